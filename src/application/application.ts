import type { FactValue, FactValues } from '../rules/fact.js';
import { cubicMeanLoad } from './cycle-functions.js';
import { cycleOf, isStill, slopeOf, type Cycle } from './cycle.js';
import type { Inputs } from './inputs.js';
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
    ['movingMass', load.given === 'mass' ? (load.mass + load.counterweight) / inputs.screws : 0],
    ['screwCount', inputs.screws],
    ['slopeCosine', slopeOf(inputs.incline).cosine],
    ['thrust', largest(moving.filter(({ acceleration }) => acceleration === 0))],
    ['peakThrust', largest(phases)],
    ['movingThrust', largest(moving)],
    ['reverseThrust', Math.min(Math.max(0, ...forces), -Math.min(0, ...forces))],
    ['equivalentLoad', cubicMeanLoad(cycle, 0)],
    ['holdingLoad', cycle.holdingLoad],
    ['unsupportedWeight', cycle.unsupportedWeight],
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
