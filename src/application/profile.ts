import { InputError } from '../errors/errors.js';
import { show } from '../units/show-quantity.js';
import { isAbove, TOLERANCE } from '../units/tolerance.js';
import type { UnitSystem } from '../units/unit-table.js';

/** One stroke as it was given. */
export interface Move {
  stroke: number;
  speed?: number;
  moveTime?: number;
  accelTime?: number;
  decelTime?: number;
  acceleration?: number;
}

/** One stroke as it runs: speed up, run, slow down. Ramps of no time mean that no acceleration was given. */
export interface Profile {
  peakSpeed: number;
  accelTime: number;
  runTime: number;
  decelTime: number;
}

function atSpeed(move: Move, peakSpeed: number, system: UnitSystem): Profile {
  const accelTime = move.accelTime ?? (move.acceleration === undefined ? 0 : peakSpeed / move.acceleration);
  const decelTime = move.decelTime ?? accelTime;
  const ramps = (peakSpeed * (accelTime + decelTime)) / 2;
  if (isAbove(ramps, move.stroke)) {
    const [needed, stroke] = [ramps, move.stroke].map((length) => show(length, 'length', system));
    throw InputError.of(
      move.accelTime === undefined ? 'acceleration' : 'accelTime',
      `This move is impossible: reaching the speed and stopping again takes ${needed ?? ''}, and the stroke is ${stroke ?? ''}. Accelerate faster or lower the speed.`,
    );
  }
  return { peakSpeed, accelTime, decelTime, runTime: Math.max(0, move.stroke - ramps) / peakSpeed };
}

/** From stroke = speed x (time - ramps / 2), where a ramp lasts speed / acceleration. */
function accelTimeFor({ stroke, decelTime }: Move, moveTime: number, acceleration: number): number {
  const [squared, linear] = decelTime === undefined ? [1, moveTime] : [1 / 2, moveTime - decelTime / 2];
  const discriminant = linear ** 2 * (1 + TOLERANCE) - (4 * squared * stroke) / acceleration;
  if (discriminant < 0 || linear <= 0) {
    throw InputError.of(
      'acceleration',
      'This move is impossible: at this acceleration the stroke takes longer than moveTime. Raise either.',
    );
  }
  return (2 * stroke) / acceleration / (linear + Math.sqrt(discriminant));
}

function inTime(move: Move, moveTime: number, system: UnitSystem): Profile {
  const { stroke, acceleration } = move;
  const accelTime =
    move.accelTime ?? (acceleration === undefined ? moveTime / 2 : accelTimeFor(move, moveTime, acceleration));
  const decelTime = move.decelTime ?? accelTime;
  if (isAbove(accelTime + decelTime, moveTime)) {
    const [ramps, whole] = [accelTime + decelTime, moveTime].map((time) => show(time, 'time', system));
    throw InputError.of(
      acceleration === undefined ? 'accelTime' : 'acceleration',
      `This move is impossible: speeding up and slowing down take ${ramps ?? ''}, and moveTime is ${whole ?? ''}. Shorten the ramps or allow more time.`,
    );
  }
  const runTime = Math.max(0, moveTime - accelTime - decelTime);
  return { peakSpeed: stroke / (moveTime - (accelTime + decelTime) / 2), accelTime, runTime, decelTime };
}

/** A move time with no acceleration is a triangle, so its peak speed is twice the mean. */
export function profileOf(move: Move, system: UnitSystem): Profile {
  return move.moveTime === undefined ? atSpeed(move, move.speed ?? NaN, system) : inTime(move, move.moveTime, system);
}
