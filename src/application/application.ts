import type { FactValue, FactValues } from '../rules/fact.js';
import { cubicMeanLoad } from './cycle-functions.js';
import { cycleOf, isStill, type Cycle } from './cycle.js';
import type { Inputs } from './inputs.js';
import { answerTo } from './questions/answers.js';
import { LOAD_MODEL } from './questions/load-model.js';

/** An application worked out as far as it can be without a screw. */
export interface Application {
  inputs: Inputs;
  cycle: Cycle;
  facts: readonly FactValues[];
}

const ALL_DAY = LOAD_MODEL.hoursPerDay.default;
const ALL_YEAR = LOAD_MODEL.daysPerYear.default;

/** Seconds of work in a year. */
export function workingYear({ document: { hoursPerDay = ALL_DAY, daysPerYear = ALL_YEAR } }: Inputs): number {
  return hoursPerDay * daysPerYear * 3600;
}

function requiredTravel(inputs: Inputs, travelRate: number): number | undefined {
  const { life, move } = inputs;
  const perUnit = { distance: 1, cycles: 2 * move.stroke, time: travelRate, years: travelRate * workingYear(inputs) };
  return life && life.amount * perUnit[life.measure];
}

/** Throws an InputError for a move or a cycle rate that is impossible. */
export function workOut(inputs: Inputs): Application {
  const { load, move, document } = inputs;
  const cycle = cycleOf(inputs);
  const { phases, movingTime, pause, profile } = cycle;
  const largest = (some: typeof phases): number => Math.max(...some.map(({ force }) => Math.abs(force)));
  const travelRate = (2 * move.stroke) / (movingTime + pause);
  const moving = phases.filter((phase) => !isStill(phase));
  const stillTime = phases.filter(isStill).reduce((sum, { time }) => sum + time, 0);
  const forces = phases.map(({ force }) => force);
  const isRateKnown = inputs.cycleTime !== undefined || (load.given === 'forces' && load.steps[0]?.speed !== undefined);

  const facts = new Map<string, FactValue | undefined>([
    ['movingMass', load.given === 'mass' ? load.mass : 0],
    ['thrust', largest(moving.filter(({ acceleration }) => acceleration === 0))],
    ['peakThrust', largest(phases)],
    ['movingThrust', largest(moving)],
    ['reverseThrust', Math.min(Math.max(0, ...forces), -Math.min(0, ...forces))],
    ['equivalentLoad', cubicMeanLoad(cycle, 0)],
    ['holdingLoad', cycle.holdingLoad],
    ['incline', inputs.incline],
    ['stroke', move.stroke],
    ['strokeGiven', document.stroke !== undefined],
    ['givenSpan', inputs.span],
    ['givenOverTravel', inputs.overTravel],
    ['peakSpeed', profile.peakSpeed],
    ['accelerationKnown', profile.accelTime > 0],
    ['travelRate', travelRate],
    ['dutyShare', isRateKnown ? (movingTime - stillTime) / (movingTime + pause) : undefined],
    ['requiredTravel', requiredTravel(inputs, travelRate)],
  ]);
  return { inputs, cycle, facts: [facts, inputs.requirements] };
}

/** What was taken for granted, in words. */
export function assumptionsOf({ inputs, cycle }: Application): string[] {
  const { document, load, life, move, incline, cycleTime } = inputs;
  const guide = load.given === 'mass' && incline < 0.25 ? load.assumedGuide : undefined;
  const isByClock = life?.measure === 'years' || life?.measure === 'time';
  const isTriangle = move.moveTime !== undefined && (move.accelTime ?? move.acceleration) === undefined;
  const hasCalendar = document.hoursPerDay !== undefined && document.daysPerYear !== undefined;
  const calendar = `${document.hoursPerDay ?? ALL_DAY} hours a day and ${document.daysPerYear ?? ALL_YEAR} days a year`;
  const assumptions: [boolean, string][] = [
    [
      guide !== undefined,
      `No guide was given, so friction is taken as ${guide?.friction ?? ''} (${guide?.label.toLowerCase() ?? ''}).`,
    ],
    [cycle.profile.accelTime === 0, 'No acceleration time was given, so forces and torques leave out inertia.'],
    [
      cycle.profile.accelTime > 0 && load.given === 'forces',
      'The forces are taken as given, so nothing is added for the inertia of the load.',
    ],
    [
      cycle.profile.accelTime > 0 &&
        answerTo(document, 'motor') !== undefined &&
        answerTo(document, 'motor.inertia') === undefined,
      'No motor inertia was given, so the torques leave it out.',
    ],
    [isTriangle, 'The move is taken as triangular, so its peak speed is twice the mean.'],
    [document.stroke === undefined, 'No stroke was given, so the whole span is taken as the stroke.'],
    [life === undefined, 'No required life was given, so life is worked out but not checked.'],
    [isByClock && cycleTime === undefined, 'No cycle rate was given, so the screw is taken to move without pause.'],
    [life?.measure === 'years' && !hasCalendar, `A year of life is taken as ${calendar}.`],
  ];
  return [...inputs.readings, ...assumptions.filter(([holds]) => holds).map(([, text]) => text)];
}
