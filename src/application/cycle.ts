import { InputError } from '../errors/errors.js';
import { show } from '../units/show-quantity.js';
import { isAbove } from '../units/tolerance.js';
import { GRAVITY } from '../units/unit-table.js';
import type { Inputs } from './inputs.js';
import { profileOf, type Profile } from './profile.js';
import type { DutyStep, Load } from './read-load.js';

/** A stretch of a cycle with one axial force. */
export interface Phase {
  name: string;
  /** On the nut. The sign says which flank of the thread carries it. */
  force: number;
  /** Against the motion; negative where the load drives the screw. */
  resistance: number;
  /** Along the motion. */
  acceleration: number;
  distance: number;
  time: number;
}

/** Two strokes and the pause after them. */
export interface Cycle {
  profile: Profile;
  phases: Phase[];
  movingTime: number;
  pause: number;
  /** What pushes on the nut at rest. */
  holdingLoad: number;
  /** What would if the counterforce failed. Zero without one. */
  unsupportedWeight: number;
  separateDirections: boolean;
}

/** A duty step without speed. */
export const isStill = ({ distance, time }: Phase): boolean => distance === 0 && time > 0;

type Stage = Pick<Phase, 'name' | 'acceleration' | 'distance' | 'time'>;

function stagesOf({ peakSpeed, accelTime, runTime, decelTime }: Profile): Stage[] {
  const ramp = (name: string, time: number, sign: number): Stage[] =>
    time === 0 ? [] : [{ name, time, acceleration: (sign * peakSpeed) / time, distance: (peakSpeed * time) / 2 }];
  // The run stays even when a triangle leaves it no length: it gives the thrust at steady speed.
  const run = { name: 'run', time: runTime, acceleration: 0, distance: peakSpeed * runTime };
  return [...ramp('speed up', accelTime, 1), run, ...ramp('slow down', decelTime, -1)];
}

/** The cosine is written as a sine so that it is exactly 0 when vertical. */
export const slopeOf = (turns: number): { sine: number; cosine: number } => ({
  sine: Math.sin(2 * Math.PI * turns),
  cosine: Math.sin(2 * Math.PI * (0.25 - turns)),
});

type Mass = Extract<Load, { given: 'mass' }>;

/** What is left of the weight along the screw, once it is balanced. Negative where the balance is the stronger. */
const unbalanced = ({ mass, counterweight, counterforce }: Mass, incline: number): number =>
  (mass * slopeOf(incline).sine - counterweight) * GRAVITY - counterforce;

/** What falls on one of several screws. A force that reverses becomes two steps. */
export function loadOnOneScrew({ load, screws }: Inputs): Load {
  if (load.given === 'mass') {
    const { mass, externalForce, counterweight, counterforce } = load;
    return {
      ...load,
      mass: mass / screws,
      externalForce: externalForce / screws,
      counterweight: counterweight / screws,
      counterforce: counterforce / screws,
    };
  }
  const steps = load.steps.flatMap((step) =>
    (step.reverses ? [1, -1] : [1]).map((sign, _, { length }) => ({
      ...step,
      force: (sign * step.force) / screws,
      share: step.share / length,
    })),
  );
  return { ...load, steps };
}

function phasesOfMass(load: Mass, incline: number, profile: Profile): Phase[] {
  const { cosine } = slopeOf(incline);
  const ways = incline > 0 ? (['Up', 'Down'] as const) : (['Out', 'Back'] as const);
  return ways.flatMap((way, index) => {
    const sign = index === 0 ? 1 : -1;
    const steady = load.mass * GRAVITY * load.friction * cosine + sign * unbalanced(load, incline) + load.externalForce;
    return stagesOf(profile).map(({ name, acceleration, distance, time }) => {
      const resistance = steady + (load.mass + load.counterweight) * acceleration;
      return { name: `${way}, ${name}`, force: sign * resistance, resistance, acceleration, distance, time };
    });
  });
}

/** Where in the stroke a step falls is not known, so each takes its share of every stage. */
function phasesByTravel(steps: DutyStep[], profile: Profile): Phase[] {
  return steps.flatMap(({ force, share }, index) =>
    stagesOf(profile).map(({ name, acceleration, distance, time }) => ({
      name: `${steps.length > 1 ? `Step ${index + 1}` : 'Both strokes'}, ${name}`,
      force,
      resistance: Math.abs(force),
      acceleration,
      distance: 2 * share * distance,
      time: 2 * share * time,
    })),
  );
}

function cycleByTime(steps: DutyStep[], { move }: Inputs): Pick<Cycle, 'profile' | 'phases'> {
  const peakSpeed = Math.max(move.speed ?? 0, ...steps.map(({ speed = 0 }) => speed));
  const meanSpeed = steps.reduce((sum, { speed = 0, share }) => sum + speed * share, 0);
  const cycleTime = (2 * move.stroke) / meanSpeed;
  const accelTime = move.accelTime ?? (move.acceleration === undefined ? 0 : peakSpeed / move.acceleration);
  const profile = { peakSpeed, accelTime, runTime: cycleTime / 2, decelTime: move.decelTime ?? accelTime };
  const phases = steps.map(({ force, share, speed = 0 }, index) => {
    const time = share * cycleTime;
    return {
      name: `Step ${index + 1}`,
      force,
      resistance: Math.abs(force),
      acceleration: 0,
      distance: speed * time,
      time,
    };
  });
  // The steps hold all of the time, so the ramps count towards the peak torque only.
  const hardest = phases
    .filter((phase) => !isStill(phase))
    .reduce((one, other) => (other.resistance > one.resistance ? other : one));
  const ramps = stagesOf(profile).filter(({ acceleration }) => acceleration !== 0);
  return {
    profile,
    phases: [
      ...phases,
      ...ramps.map(({ name, acceleration }) => ({
        ...hardest,
        name: `${hardest.name}, ${name}`,
        acceleration,
        distance: 0,
        time: 0,
      })),
    ],
  };
}

function movingPart(inputs: Inputs): Pick<Cycle, 'profile' | 'phases'> {
  const { load, move, incline, system } = inputs;
  if (load.given === 'forces' && load.steps[0]?.speed !== undefined) return cycleByTime(load.steps, inputs);
  const profile = profileOf(move, system);
  return {
    profile,
    phases: load.given === 'mass' ? phasesOfMass(load, incline, profile) : phasesByTravel(load.steps, profile),
  };
}

function holdingLoadOf({ load, incline }: Inputs): number {
  if (load.given === 'mass') return Math.abs(unbalanced(load, incline));
  return incline > 0 ? Math.max(...load.steps.map(({ force }) => Math.abs(force))) : 0;
}

const unsupportedWeightOf = ({ load, incline }: Inputs): number =>
  load.given === 'mass' && load.counterforce > 0 ? Math.max(0, unbalanced({ ...load, counterforce: 0 }, incline)) : 0;

export function cycleOf(ofAllScrews: Inputs): Cycle {
  const inputs = { ...ofAllScrews, load: loadOnOneScrew(ofAllScrews) };
  const { document, cycleTime, system } = inputs;
  const { profile, phases } = movingPart(inputs);
  const movingTime = phases.reduce((sum, { time }) => sum + time, 0);
  if (cycleTime !== undefined && isAbove(movingTime, cycleTime)) {
    const most = Math.floor(360_000 / movingTime) / 100;
    throw InputError.of(
      document.cycleTime === undefined ? 'cyclesPerHour' : 'cycleTime',
      `This rate is impossible: out and back takes ${show(movingTime, 'time', system)}, so ${most} cycles fit in an hour. Lower the rate or move faster.`,
    );
  }
  return {
    profile,
    phases,
    movingTime,
    pause: Math.max(0, (cycleTime ?? 0) - movingTime),
    holdingLoad: holdingLoadOf(inputs),
    unsupportedWeight: unsupportedWeightOf(inputs),
    separateDirections: document.loadDirections === 'separate',
  };
}
