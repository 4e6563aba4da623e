import { workingYear, workOut } from '../../application/application.js';
import type { Inputs } from '../../application/inputs.js';
import { InputError } from '../../errors/errors.js';
import type { Kind } from '../../units/kinds.js';
import { readQuantity } from '../../units/read-quantity.js';
import { spellRounded } from '../../units/show-quantity.js';
import { reevaluate, type Evaluation } from '../check/sizing.js';
import type { Proposal } from './proposal.js';

/** An input that can be turned down by a factor until the part passes. */
interface Lever {
  /** Undefined where the factor goes too far to make sense. */
  turn(factor: number): Inputs | undefined;
  propose(turned: Inputs): Proposal;
}

type Spell = (value: number, kind: Kind, direction?: 'down' | 'up') => string;

/** A remedy that keeps less than this of what was asked for is no remedy. */
const LEAST_FACTOR = 0.02;
const HALVINGS = 15;

function lengthLever(inputs: Inputs, evaluation: Evaluation, spell: Spell): Lever {
  const { move, span, document, overTravel = 0 } = inputs;
  const room = document.stroke === undefined ? 0 : evaluation.row.number('nutLength') + overTravel;
  const strokeWithin = (shorter: number): number => Math.min(move.stroke, shorter - room);
  return {
    turn(factor) {
      const stroke = span === undefined ? move.stroke * factor : strokeWithin(span * factor);
      return stroke > 0 ? { ...inputs, span: span && span * factor, move: { ...move, stroke } } : undefined;
    },
    propose(turned) {
      if (turned.span === undefined) {
        const stroke = spell(turned.move.stroke, 'length');
        return { kind: 'span', message: `Shorten the stroke to ${stroke}.`, change: { stroke } };
      }
      const shorter = spell(turned.span, 'length');
      const fitting = strokeWithin(readQuantity(shorter, 'length').value);
      if (document.stroke === undefined || fitting >= move.stroke)
        return { kind: 'span', message: `Shorten the span to ${shorter}.`, change: { span: shorter } };
      const stroke = spell(fitting, 'length');
      return {
        kind: 'span',
        message: `Shorten the span to ${shorter}, which leaves a stroke of ${stroke}.`,
        change: { span: shorter, stroke },
      };
    },
  };
}

function speedLever(inputs: Inputs, spell: Spell): Lever {
  const { move, load, document } = inputs;
  return {
    turn: (factor) => ({
      ...inputs,
      move: { ...move, speed: move.speed && move.speed * factor, moveTime: move.moveTime && move.moveTime / factor },
      load:
        load.given === 'mass'
          ? load
          : { ...load, steps: load.steps.map((step) => ({ ...step, speed: step.speed && step.speed * factor })) },
    }),
    propose(turned) {
      if (turned.move.moveTime !== undefined) {
        const moveTime = spell(turned.move.moveTime, 'time', 'up');
        return { kind: 'speed', message: `Allow ${moveTime} for the move.`, change: { moveTime } };
      }
      const speeds = turned.load.given === 'forces' ? turned.load.steps.flatMap(({ speed }) => speed ?? []) : [];
      const top = spell(Math.max(turned.move.speed ?? 0, ...speeds), 'speed');
      const duty = document.duty?.map((step, index) => ({ ...step, speed: spell(speeds[index] ?? 0, 'speed') }));
      const change = { ...(move.speed !== undefined && { speed: top }), ...(speeds.length > 0 && { duty }) };
      return {
        kind: 'speed',
        message: speeds.length > 0 ? `Slow every step down, the fastest to ${top}.` : `Slow down to ${top}.`,
        change,
      };
    },
  };
}

function loadLevers(inputs: Inputs, spell: Spell): Lever[] {
  const { load, document } = inputs;
  if (load.given === 'mass') {
    const lever = (key: 'mass' | 'externalForce', field: string, label: string, kind: Kind): Lever => ({
      turn: (factor) => ({ ...inputs, load: { ...load, [key]: load[key] * factor } }),
      propose(turned) {
        const text = spell(turned.load.given === 'mass' ? turned.load[key] : NaN, kind);
        return { kind: field, message: `Lower the ${label} to ${text}.`, change: { [field]: text } };
      },
    });
    return [
      lever('mass', 'load', 'load', 'mass'),
      ...(load.externalForce > 0 ? [lever('externalForce', 'externalForce', 'external force', 'force')] : []),
    ];
  }
  const spellForce = (force: number): string => spell(force, 'force', force < 0 ? 'up' : 'down');
  return [
    {
      turn: (factor) => ({
        ...inputs,
        load: { ...load, steps: load.steps.map((step) => ({ ...step, force: step.force * factor })) },
      }),
      propose(turned) {
        const forces = turned.load.given === 'forces' ? turned.load.steps.map(({ force }) => force) : [];
        const signed = (index: number, force: number): string =>
          load.steps[index]?.reverses ? `±${spellForce(Math.abs(force))}` : spellForce(force);
        const most = spellForce(Math.max(...forces.map(Math.abs)));
        if (!document.duty)
          return {
            kind: 'load',
            message: `Lower the thrust to ${signed(0, Math.abs(forces[0] ?? 0))}.`,
            change: { thrust: signed(0, Math.abs(forces[0] ?? 0)) },
          };
        const duty = document.duty.map((step, index) => ({ ...step, force: signed(index, forces[index] ?? 0) }));
        return { kind: 'load', message: `Lower every step's force, the largest to ${most}.`, change: { duty } };
      },
    },
  ];
}

function lifeLevers(inputs: Inputs, spell: Spell): Lever[] {
  const { life } = inputs;
  if (!life) return [];
  const written = (amount: number): string => {
    if (life.measure === 'distance') return spell(amount, 'travel');
    if (life.measure === 'cycles') return `${spell(amount, 'number')} cycles`;
    if (life.measure === 'time') return spell(amount, 'hours');
    return amount >= 1 ? `${spell(amount, 'number')} years` : spell(amount * workingYear(inputs), 'hours');
  };
  return [
    {
      turn: (factor) => ({ ...inputs, life: { ...life, amount: life.amount * factor } }),
      propose(turned) {
        const shorter = written(turned.life?.amount ?? NaN);
        return { kind: 'life', message: `Plan to replace it after ${shorter}.`, change: { life: shorter } };
      },
    },
  ];
}

/** The least turn of each lever that clears the failing rules, rounded to the safe side. */
export function leverProposals(evaluation: Evaluation, clears: (evaluation: Evaluation) => boolean): Proposal[] {
  const { sizing } = evaluation;
  const { inputs } = sizing.application;
  const spell: Spell = (value, kind, direction = 'down') => spellRounded(value, kind, sizing.system, direction);

  // An impossible move counts as far enough: the search then ends at its edge, where the final run settles it.
  const isFarEnough = (turned: Inputs | undefined): boolean => {
    try {
      return !turned || clears(reevaluate(evaluation, { ...sizing, application: workOut(turned) }));
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  };

  const levers = [
    lengthLever(inputs, evaluation, spell),
    speedLever(inputs, spell),
    ...loadLevers(inputs, spell),
    ...lifeLevers(inputs, spell),
  ];
  return levers.flatMap((lever) => {
    let [enough, tooLittle] = [LEAST_FACTOR, 1];
    if (!isFarEnough(lever.turn(enough))) return [];
    for (let step = 0; step < HALVINGS; step++) {
      const middle = Math.sqrt(enough * tooLittle);
      if (isFarEnough(lever.turn(middle))) enough = middle;
      else tooLittle = middle;
    }
    // A limit that is itself a round number lies between the two, and only the first rounds to it.
    return [tooLittle, enough].flatMap((factor) => lever.turn(factor) ?? []).map((turned) => lever.propose(turned));
  });
}
