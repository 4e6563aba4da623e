import { TOLERANCE } from './tolerance.js';

/** Powers of length, mass, time, temperature, current and money. A turn is a plain count, so rpm is 1 / time. */
export type Dimension = readonly number[];

const BASE_UNITS = ['m', 'kg', 's', 'K', 'A', 'money'];
const base = (index: number): Dimension => BASE_UNITS.map((_, at) => (at === index ? 1 : 0));

export const NONE = base(-1);
export const LENGTH = base(0);
export const MASS = base(1);
export const TIME = base(2);
export const TEMPERATURE = base(3);
export const CURRENT = base(4);
export const MONEY = base(5);

export function times(left: Dimension, right: Dimension): Dimension {
  return left.map((exponent, at) => exponent + (right[at] ?? 0));
}

export function power(dimension: Dimension, exponent: number): Dimension {
  return dimension.map((own) => own * exponent);
}

export function per(left: Dimension, right: Dimension): Dimension {
  return times(left, power(right, -1));
}

export function sameDimension(left: Dimension, right: Dimension): boolean {
  return left.every((exponent, at) => Math.abs(exponent - (right[at] ?? 0)) < TOLERANCE);
}

/** In base units, such as `m^2*kg`, for a dimension that has no name. */
export function spellDimension(dimension: Dimension): string {
  const factors = BASE_UNITS.flatMap((unit, at) => {
    const exponent = Number((dimension[at] ?? 0).toFixed(3));
    if (exponent === 0) return [];
    return exponent === 1 ? unit : `${unit}^${exponent}`;
  });
  return factors.join('*');
}

export const RATE = per(NONE, TIME);
export const SPEED = per(LENGTH, TIME);
export const ACCELERATION = per(SPEED, TIME);
export const AREA = power(LENGTH, 2);
export const FORCE = times(MASS, ACCELERATION);
export const TORQUE = times(FORCE, LENGTH);
export const POWER = per(TORQUE, TIME);
export const STRESS = per(FORCE, AREA);
export const VOLTAGE = per(POWER, CURRENT);
