import * as D from './dimension.js';

export type UnitSystem = 'inch' | 'metric';

export interface Unit {
  /** SI value of one of these. */
  factor: number;
  dimension: D.Dimension;
  /** Absent for units that both systems share, such as seconds. */
  system?: UnitSystem;
}

/** Standard gravity: it defines the pound-force and the kilogram-force. */
export const GRAVITY = 9.80665;

export const INCH = 0.0254;
const POUND = 0.45359237;
const POUND_FORCE = POUND * GRAVITY;

const ROWS: [spellings: string, factor: number, dimension: D.Dimension, system?: UnitSystem][] = [
  ['in inch inches "', INCH, D.LENGTH, 'inch'],
  ["ft foot feet '", 12 * INCH, D.LENGTH, 'inch'],
  ['yd yard', 36 * INCH, D.LENGTH, 'inch'],
  ['mi mile', 63360 * INCH, D.LENGTH, 'inch'],
  ['thou mil', INCH / 1000, D.LENGTH, 'inch'],
  ['um μm micron micrometer micrometre', 1e-6, D.LENGTH, 'metric'],
  ['mm millimeter millimetre', 1e-3, D.LENGTH, 'metric'],
  ['cm centimeter centimetre', 1e-2, D.LENGTH, 'metric'],
  ['m meter metre', 1, D.LENGTH, 'metric'],
  ['km kilometer kilometre', 1e3, D.LENGTH, 'metric'],
  ['lb lbm pound #', POUND, D.MASS, 'inch'],
  ['oz ounce', POUND / 16, D.MASS, 'inch'],
  ['g gram', 1e-3, D.MASS, 'metric'],
  ['kg kilo kilogram', 1, D.MASS, 'metric'],
  ['t tonne', 1e3, D.MASS, 'metric'],
  ['lbf', POUND_FORCE, D.FORCE, 'inch'],
  ['ozf', POUND_FORCE / 16, D.FORCE, 'inch'],
  ['kip', 1000 * POUND_FORCE, D.FORCE, 'inch'],
  ['n newton', 1, D.FORCE, 'metric'],
  ['dan', 10, D.FORCE, 'metric'],
  ['kn kilonewton', 1e3, D.FORCE, 'metric'],
  ['kgf kp', GRAVITY, D.FORCE, 'metric'],
  ['gf', GRAVITY / 1000, D.FORCE, 'metric'],
  ['tf', GRAVITY * 1000, D.FORCE, 'metric'],
  ['ms msec millisecond', 1e-3, D.TIME],
  ['s sec second', 1, D.TIME],
  ['min minute', 60, D.TIME],
  ['h hr hour', 3600, D.TIME],
  ['ipm', INCH / 60, D.SPEED, 'inch'],
  ['ips', INCH, D.SPEED, 'inch'],
  ['fpm', INCH / 5, D.SPEED, 'inch'],
  ['fps', 12 * INCH, D.SPEED, 'inch'],
  ['rpm', 1 / 60, D.RATE],
  ['krpm', 1000 / 60, D.RATE],
  ['rps hz pps', 1, D.RATE],
  ['khz', 1e3, D.RATE],
  ['r rev revolution turn', 1, D.NONE],
  ['deg degree °', 1 / 360, D.NONE],
  ['rad radian', 1 / (2 * Math.PI), D.NONE],
  ['% percent', 0.01, D.NONE],
  ['nm', 1, D.TORQUE, 'metric'],
  ['ncm', 1e-2, D.TORQUE, 'metric'],
  ['nmm mnm', 1e-3, D.TORQUE, 'metric'],
  ['w watt', 1, D.POWER, 'metric'],
  ['kw kilowatt', 1e3, D.POWER, 'metric'],
  ['hp horsepower', 550 * 12 * INCH * POUND_FORCE, D.POWER, 'inch'],
  ['psi', POUND_FORCE / INCH ** 2, D.STRESS, 'inch'],
  ['ksi', (1000 * POUND_FORCE) / INCH ** 2, D.STRESS, 'inch'],
  ['pa', 1, D.STRESS, 'metric'],
  ['mpa', 1e6, D.STRESS, 'metric'],
  ['gpa', 1e9, D.STRESS, 'metric'],
  ['°f f degf fahrenheit', 5 / 9, D.TEMPERATURE, 'inch'],
  ['°c c degc celsius', 1, D.TEMPERATURE, 'metric'],
  ['k kelvin', 1, D.TEMPERATURE, 'metric'],
  ['a amp ampere', 1, D.CURRENT],
  ['ma', 1e-3, D.CURRENT],
  ['v vdc volt', 1, D.VOLTAGE],
  ['mv', 1e-3, D.VOLTAGE],
  ['ohm ω', 1, D.per(D.VOLTAGE, D.CURRENT)],
];

const UNITS = new Map<string, Unit>(
  ROWS.flatMap(([spellings, factor, dimension, system]) =>
    spellings.split(' ').map((spelling) => [spelling, { factor, dimension, system }] as const),
  ),
);

/** The unit that one lower-case word names, singular or plural. */
export function unitNamed(word: string): Unit | undefined {
  // "kgs" and "ins" are plurals; "ns" and "gs" are not.
  return UNITS.get(word) ?? (word.length > 2 && word.endsWith('s') ? UNITS.get(word.slice(0, -1)) : undefined);
}
