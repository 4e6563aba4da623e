import { torqueIn } from '../application/cycle-functions.js';
import { loadOnOneScrew } from '../application/cycle.js';
import type { Load } from '../application/read-load.js';
import { compileExpression } from '../rules/compile/compile-expression.js';
import { factsIn, type Expression } from '../rules/expression.js';
import { inSentence, showFactValue } from '../rules/fact.js';
import { simplified, takenBranch, write, type Writer } from '../rules/words/show-working.js';
import type { Evaluation } from '../sizing/check/sizing.js';
import type { Candidate } from '../sizing/results.js';
import type { Kind } from '../units/kinds.js';
import { show } from '../units/show-quantity.js';
import { GRAVITY } from '../units/unit-table.js';
import { cubicMeanInNumbers, MATHEMATICS } from './sheet-calls.js';

/** The arithmetic of a calculation sheet. */

export interface WorkedFormula {
  label: string;
  names: string;
  numbers: string;
  value: string;
  source: string;
}

export interface Working {
  formulas: WorkedFormula[];
  /** Every fact that the formulas shown and the checks made have read. */
  read: ReadonlySet<string>;
}

function writersFor({ row, sizing }: Evaluation): { inWords: Writer; inNumbers: Writer } {
  const { system, application } = sizing;
  const valueOf = (expression: Expression): number => row.run(compileExpression(expression, row.book));
  return {
    inWords: {
      fact: (name) => inSentence(row.book.fact(name).label).replace(/, (.*)/, ' ($1)'),
      call: ({ operator }, operands) => MATHEMATICS[operator]?.inWords(operands),
    },
    inNumbers: {
      fact: (name) => showFactValue(row.book.fact(name).type, row.value(name), system),
      call: ({ operator, operands }) =>
        MATHEMATICS[operator]?.inNumbers(operands.map(valueOf), application.cycle, (value, kind) =>
          show(value, kind, system),
        ),
    },
  };
}

/** Each formula behind a check or a result, after the formulas that it uses. One that gives zero, or only hands on a value, says nothing. */
export function workingOf(evaluation: Evaluation, { checks }: Candidate): Working {
  const { row, sizing } = evaluation;
  const { inWords, inNumbers } = writersFor(evaluation);
  const { book, selection } = sizing.edition;
  const read = new Set<string>();
  const formulas: WorkedFormula[] = [];
  const visit = (name: string): void => {
    if (read.has(name) || row.value(name) === undefined) return;
    read.add(name);
    const formula = book.formulas.get(name);
    if (!formula || formula.document.kind === 'boolean' || row.value(name) === 0) return;
    const { label, kind, source } = formula.document;
    const taken = simplified(takenBranch(formula.expression, row), row);
    factsIn(taken).forEach(visit);
    if (taken.node !== 'apply') return;
    formulas.push({
      label,
      names: write(taken, inWords),
      numbers: write(taken, inNumbers),
      value: showFactValue(kind, row.value(name), sizing.system),
      source,
    });
  };
  const made = selection.filter((_, index) => checks[index]?.status !== 'skipped');
  [
    'span',
    'overallLength',
    ...made.flatMap(({ conditionFacts }) => conditionFacts),
    ...sizing.edition.results.map(({ name }) => name),
  ].forEach(visit);
  return { formulas, read };
}

export interface Loads {
  method: string[];
  phases: { name: string; force: string; distance: string; time: string; torque: string }[];
}

function forceInNumbers(
  { mass, friction, externalForce, counterweight, counterforce }: Extract<Load, { given: 'mass' }>,
  angle: string,
  shown: (value: number, kind: Kind) => string,
): string {
  const balance = counterweight * GRAVITY + counterforce;
  const terms = [
    [
      'weight × (friction × cos(incline) ± sin(incline))',
      `${shown(mass * GRAVITY, 'force')} × (${friction} × cos ${angle} ± sin ${angle})`,
    ],
    balance > 0 ? ['∓ counterbalance', `∓ ${shown(balance, 'force')}`] : [],
    externalForce > 0 ? ['+ external force', `+ ${shown(externalForce, 'force')}`] : [],
    ['+ moving mass × acceleration', `+ ${shown(mass + counterweight, 'mass')} × acceleration`],
  ];
  const [words, numbers] = [0, 1].map((side) => terms.flatMap((term) => term[side] ?? []).join(' '));
  return `Force = ${words ?? ''} = ${numbers ?? ''}. The sign says which way it acts.`;
}

/** The phases of the cycle with their forces, and how the equivalent load follows from them. */
export function loadsOf({ row, sizing }: Evaluation): Loads {
  const { inputs, cycle } = sizing.application;
  const [load, { incline, screws }] = [loadOnOneScrew(inputs), inputs];
  const shown = (value: number, kind: Kind): string =>
    Number.isNaN(value) ? 'unknown' : show(value, kind, sizing.system);
  const peak = sizing.edition.book.formulas.get('peakTorque')?.expression;
  const drive =
    peak?.node === 'apply' && peak.operator === 'largestTorque'
      ? peak.operands.map((operand) => row.run(compileExpression(operand, row.book)))
      : [];
  const { peakSpeed, accelTime } = cycle.profile;

  const isPreloaded = row.book.facts.has('preloadForce') && row.number('preloadForce') > 0;

  const method = [
    `Peak speed is ${shown(peakSpeed, 'speed')}${accelTime > 0 ? `, reached in ${shown(accelTime, 'time')}: a = ${shown(peakSpeed / accelTime, 'acceleration')}` : ''}.`,
    screws > 1 && `The forces are those on one of ${screws} screws.`,
    load.given === 'mass' && forceInNumbers(load, shown(incline, 'angle'), shown),
    `Equivalent load, ${cycle.separateDirections ? 'in the direction that carries more' : 'both directions pooled'} = ${cubicMeanInNumbers(cycle, 0, shown)} = ${shown(row.number('equivalentLoad'), 'force')}.`,
    isPreloaded && 'With a preload P, a force F under 2.83 P loads the flank with P × (1 + F / (2.83 P))^1.5.',
    `The torque is that at the motor.${cycle.pause > 0 ? ` The pause after each cycle is ${shown(cycle.pause, 'time')}.` : ''}`,
  ].filter((line) => typeof line === 'string');
  const phases = cycle.phases
    .filter(({ time }) => time > 0)
    .map((phase) => ({
      name: phase.name,
      force: shown(phase.force, 'force'),
      distance: shown(phase.distance, 'length'),
      time: shown(phase.time, 'time'),
      torque: shown(torqueIn(phase, drive), 'torque'),
    }));
  return { method, phases };
}
