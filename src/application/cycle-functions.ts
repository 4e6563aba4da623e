import type { ContextFunction } from '../rules/compile/compile-expression.js';
import type { Cycle, Phase } from './cycle.js';

/** The sums over a cycle's phases, which formulas call by name. */

/** By Hertz contact, the far half of a preloaded nut goes slack at 2^1.5 (2.83) times the preload. */
const LIFT_OFF = 2 ** 1.5;

/** The load on the flank that carries a positive force. */
export function flankLoad(force: number, preload: number): number {
  if (force >= LIFT_OFF * preload) return force;
  if (force <= -LIFT_OFF * preload) return 0;
  const squeeze = 1 + force / (LIFT_OFF * preload);
  return preload * squeeze * Math.sqrt(squeeze);
}

// `** 3` takes several times as long, and a sweep calls this for each preloaded part.
const cube = (value: number): number => value * value * value;

/** The cubic mean over distance: of all phases, or of each flank over the whole cycle, whichever carries more. */
export function cubicMeanLoad({ phases, separateDirections }: Cycle, preload: number): number {
  let forward = 0;
  let backward = 0;
  let travel = 0;
  for (const { force, distance } of phases) {
    forward += cube(flankLoad(separateDirections ? force : Math.abs(force), preload)) * distance;
    if (separateDirections) backward += cube(flankLoad(-force, preload)) * distance;
    travel += distance;
  }
  return Math.cbrt(Math.max(forward, backward) / travel);
}

/** `drive` holds torque per thrust when driving and when overhauled, drag, the inertia that turns, and the lead. */
export function torqueIn({ resistance, acceleration }: Phase, drive: ArrayLike<number>): number {
  const perThrust = (resistance < 0 ? drive[1] : drive[0]) ?? NaN;
  const spinUp = ((drive[3] ?? NaN) * 2 * Math.PI * acceleration) / (drive[4] ?? NaN);
  return resistance * perThrust + (drive[2] ?? NaN) + spinUp;
}

const DRIVE = ['length', 'length', 'torque', 'inertia', 'length'] as const;

export const CYCLE_FUNCTIONS: Record<string, ContextFunction<Cycle | undefined>> = {
  cubicMeanLoad: {
    reads: ['equivalentLoad'],
    takes: ['force'],
    gives: 'force',
    compute: (cycle, values) => (cycle ? cubicMeanLoad(cycle, values[0] ?? NaN) : NaN),
  },
  largestTorque: {
    reads: ['peakThrust'],
    takes: DRIVE,
    gives: 'torque',
    compute(cycle, values) {
      let largest = cycle ? 0 : NaN;
      for (const phase of cycle?.phases ?? []) largest = Math.max(largest, Math.abs(torqueIn(phase, values)));
      return largest;
    },
  },
  rootMeanSquareTorque: {
    reads: ['peakThrust', 'travelRate'],
    takes: [...DRIVE, 'torque'],
    gives: 'torque',
    compute(cycle, values) {
      if (!cycle) return NaN;
      let sum = (values[5] ?? NaN) ** 2 * cycle.pause;
      for (const phase of cycle.phases) sum += torqueIn(phase, values) ** 2 * phase.time;
      return Math.sqrt(sum / (cycle.movingTime + cycle.pause));
    },
  },
};
