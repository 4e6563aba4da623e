import { torqueIn } from '../application/cycle-functions.js';
import { compileExpression } from '../rules/compile/compile-expression.js';
import { factsIn } from '../rules/expression.js';
import { showFactValue } from '../rules/fact.js';
import { showWorking, takenBranch } from '../rules/words/show-working.js';
import type { Evaluation } from '../sizing/check/sizing.js';
import type { Candidate } from '../sizing/results.js';
import type { Kind } from '../units/kinds.js';
import { show } from '../units/show-quantity.js';
import { GRAVITY } from '../units/unit-table.js';

/** The arithmetic of a calculation sheet. */

export interface WorkedFormula {
  name: string;
  label: string;
  names: string;
  /** Empty where the formula only hands on one value. */
  numbers: string;
  value: string;
  source: string;
}

export interface Working {
  formulas: WorkedFormula[];
  /** Every fact that the formulas shown and the checks made have read. */
  read: ReadonlySet<string>;
}

/** Each formula behind a check or a result, after the formulas that it uses. */
export function workingOf({ row, sizing }: Evaluation, { checks }: Candidate): Working {
  const { book, selection } = sizing.edition;
  const read = new Set<string>();
  const formulas: WorkedFormula[] = [];
  const visit = (name: string): void => {
    if (read.has(name) || row.value(name) === undefined) return;
    read.add(name);
    const formula = book.formulas.get(name);
    if (!formula || formula.document.kind === 'boolean') return;
    const { label, kind, source } = formula.document;
    const taken = takenBranch(formula.expression, row);
    factsIn(taken).forEach(visit);
    const { names, numbers } = showWorking(taken, row, sizing.system);
    formulas.push({
      name,
      label,
      names,
      numbers: taken.node === 'apply' ? numbers : '',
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

/** The phases of the cycle with their forces, and how the equivalent load follows from them. */
export function loadsOf({ row, sizing }: Evaluation): Loads {
  const { inputs, cycle } = sizing.application;
  const { load, incline } = inputs;
  const shown = (value: number, kind: Kind): string =>
    Number.isNaN(value) ? 'unknown' : show(value, kind, sizing.system);
  const peak = sizing.edition.book.formulas.get('peakTorque')?.expression;
  const drive =
    peak?.node === 'apply' && peak.operator === 'largestTorque'
      ? peak.operands.map((operand) => row.run(compileExpression(operand, row.book)))
      : [];
  const { peakSpeed, accelTime } = cycle.profile;
  const angle = shown(incline, 'angle');
  const terms = cycle.phases.filter(({ distance }) => distance > 0);
  const largerFlank = Math.sign(terms.reduce((sum, { force, distance }) => sum + force ** 3 * distance, 0)) || 1;
  const counted = terms.filter(({ force }) => !cycle.separateDirections || Math.sign(force) === largerFlank);
  const cubes =
    counted
      .map(({ force, distance }) => `(${shown(Math.abs(force), 'force')})³ × ${shown(distance, 'length')}`)
      .join(' + ') || '0';

  const method = [
    `Peak speed is ${shown(peakSpeed, 'speed')}${accelTime > 0 ? `, reached in ${shown(accelTime, 'time')}: a = ${shown(peakSpeed / accelTime, 'acceleration')}` : ''}.`,
    ...(load.given === 'mass'
      ? [
          `Force = weight × (friction × cos(incline) ± sin(incline)) + external force + mass × a = ${shown(load.mass * GRAVITY, 'force')} × (${load.friction} × cos ${angle} ± sin ${angle}) + ${shown(load.externalForce, 'force')} + ${shown(load.mass, 'mass')} × a. The sign says which way it acts.`,
        ]
      : []),
    `Equivalent load, ${cycle.separateDirections ? 'in the direction that carries more' : 'both directions pooled'} = cbrt((${cubes}) / ${shown(2 * inputs.move.stroke, 'length')}) = ${shown(row.number('equivalentLoad'), 'force')}.`,
    'cubicMeanLoad(P) is that mean with a preload P: under 2.83 P, a force F counts as P × (1 + F / 2.83 P)^1.5.',
    `Torque = force × torque per thrust + drag + turning inertia × 2π a / lead. The pause after each cycle is ${shown(cycle.pause, 'time')}.`,
  ];
  const phases = cycle.phases.map((phase) => ({
    name: phase.name,
    force: shown(phase.force, 'force'),
    distance: shown(phase.distance, 'length'),
    time: shown(phase.time, 'time'),
    torque: shown(torqueIn(phase, drive), 'torque'),
  }));
  return { method, phases };
}
