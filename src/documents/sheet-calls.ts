import { flankLoad, torqueIn } from '../application/cycle-functions.js';
import type { Cycle } from '../application/cycle.js';
import type { Kind } from '../units/kinds.js';

/** What the formulas' own functions stand for: first in words, then with the numbers of the cycle's phases. */

export interface Mathematics {
  inWords(operands: string[]): string;
  inNumbers(values: number[], cycle: Cycle, shown: (value: number, kind: Kind) => string): string;
}

export const MATHEMATICS: Partial<Record<string, Mathematics>> = {
  cubicMeanLoad: {
    inWords: () => '∛(Σ (load on the flank)³ × distance / Σ distance)',
    inNumbers: ([preload = 0], cycle, shown) => cubicMeanInNumbers(cycle, preload, shown),
  },
  largestTorque: {
    inWords: ([perThrust = '', , drag = '', inertia = '', lead = '']) =>
      `the greatest, over the phases, of force × ${perThrust} + ${drag} + ${inertia} × 2π × acceleration / ${lead.includes('/') ? `(${lead})` : lead}`,
    inNumbers: (drive, { phases }, shown) =>
      `max(${[...new Set(phases.map((phase) => shown(Math.abs(torqueIn(phase, drive)), 'torque')))].join(', ')})`,
  },
  rootMeanSquareTorque: {
    inWords: () => '√(Σ torque² × time / time of a cycle)',
    inNumbers(drive, { phases, pause, movingTime }, shown) {
      const terms = [
        ...phases.map((phase) => ({ torque: torqueIn(phase, drive), time: phase.time })),
        { torque: drive[5] ?? NaN, time: pause },
      ]
        .filter(({ torque, time }) => time > 0 && torque !== 0)
        .map(({ torque, time }) => `(${shown(Math.abs(torque), 'torque')})² × ${shown(time, 'time')}`);
      return `√((${terms.join(' + ') || '0'}) / ${shown(movingTime + pause, 'time')})`;
    },
  },
  toleranceOfGrade: {
    inWords: ([, grade = '', length = '']) => `the tolerance of the ${grade} over the ${length}, from its table`,
    inNumbers: () => '',
  },
};

/** Where the directions count separately, it is that of the flank that carries more. */
export function cubicMeanInNumbers(
  { phases, separateDirections }: Cycle,
  preload: number,
  shown: (value: number, kind: Kind) => string,
): string {
  const moving = phases.filter(({ distance }) => distance > 0);
  const [forward = [], backward = []] = [1, -1].map((sign) =>
    moving.map(({ force, distance }) => ({
      load: flankLoad(separateDirections ? sign * force : Math.abs(force), preload),
      distance,
    })),
  );
  const sumOf = (terms: typeof forward): number =>
    terms.reduce((sum, { load, distance }) => sum + load ** 3 * distance, 0);
  const cubes = (sumOf(backward) > sumOf(forward) ? backward : forward)
    .filter(({ load }) => load > 0)
    .map(({ load, distance }) => `(${shown(load, 'force')})³ × ${shown(distance, 'length')}`);
  const travel = moving.reduce((sum, { distance }) => sum + distance, 0);
  return `∛((${cubes.join(' + ') || '0'}) / ${shown(travel, 'length')})`;
}
