import * as D from './dimension.js';

export interface KindOfQuantity {
  /** Completes "this is ...". */
  noun: string;
  dimension: D.Dimension;
  inch: string;
  metric: string;
  /** Dimensions cannot tell an angle from a percentage, so such kinds list their units. */
  only?: RegExp;
}

function kind(noun: string, dimension: D.Dimension, inch: string, metric = inch, only?: RegExp): KindOfQuantity {
  return { noun, dimension, inch, metric, only };
}

/** Where kinds share a dimension, the first names it in messages. */
export const KINDS = {
  number: kind('a plain number', D.NONE, '', '', /^$/),
  ratio: kind('a percentage', D.NONE, '%', '%', /^(%|percent)$/),
  angle: kind('an angle', D.NONE, '°', '°', /^(°|deg|rad)[a-z.]*$/),
  revolutions: kind('a count of revolutions', D.NONE, 'rev', 'rev', /^(rev|turn)[a-z.]*$/),
  leadAccuracy: kind('a lead error per length', D.NONE, 'in/ft', 'mm/300mm', /\/|per/),
  length: kind('a length', D.LENGTH, 'in', 'mm'),
  travel: kind('a distance', D.LENGTH, 'in', 'km'),
  area: kind('an area', D.AREA, 'in^2', 'mm^2'),
  mass: kind('a weight or mass', D.MASS, 'lb', 'kg'),
  force: kind('a force', D.FORCE, 'lbf', 'N'),
  time: kind('a time', D.TIME, 's'),
  hours: kind('a time', D.TIME, 'h'),
  speed: kind('a linear speed', D.SPEED, 'in/min', 'mm/s'),
  dn: kind('a diameter times rpm', D.SPEED, 'in*rpm', 'mm*rpm'),
  acceleration: kind('an acceleration', D.ACCELERATION, 'in/s^2', 'm/s^2'),
  rpm: kind('a speed of rotation', D.RATE, 'rpm'),
  frequency: kind('a frequency', D.RATE, 'Hz'),
  torque: kind('a torque', D.TORQUE, 'lbf*in', 'N*m'),
  inertia: kind('a moment of inertia', D.times(D.MASS, D.AREA), 'lb*in^2', 'kg*m^2'),
  power: kind('a power', D.POWER, 'hp', 'W'),
  stress: kind('a stress', D.STRESS, 'psi', 'MPa'),
  stiffness: kind('a stiffness', D.per(D.FORCE, D.LENGTH), 'lbf/in', 'N/um'),
  pressureSpeed: kind('a pressure times a speed', D.times(D.STRESS, D.SPEED), 'psi*ft/min', 'MPa*m/min'),
  density: kind('a density', D.per(D.MASS, D.power(D.LENGTH, 3)), 'lb/in^3', 'kg/m^3'),
  temperature: kind('a temperature', D.TEMPERATURE, '°F', '°C'),
  temperatureChange: kind('a change of temperature', D.TEMPERATURE, '°F', '°C'),
  expansion: kind('a growth per degree', D.per(D.NONE, D.TEMPERATURE), '/°F', '/°C'),
  current: kind('a current', D.CURRENT, 'A'),
  voltage: kind('a voltage', D.VOLTAGE, 'V'),
  resistance: kind('a resistance', D.per(D.VOLTAGE, D.CURRENT), 'ohm'),
  torqueConstant: kind('a torque per ampere', D.per(D.TORQUE, D.CURRENT), 'lbf*in/A', 'N*m/A'),
  voltageConstant: kind('a voltage per speed', D.per(D.VOLTAGE, D.RATE), 'V/krpm'),
  money: kind('an amount of money', D.MONEY, '', '', /^$/),
} as const;

export type Kind = keyof typeof KINDS;

export const KIND_NAMES = Object.keys(KINDS) as Kind[];

/** "a force", or the base units where no kind has the dimension. */
export function describeDimension(dimension: D.Dimension): string {
  const named = Object.values(KINDS).find((candidate) => D.sameDimension(candidate.dimension, dimension));
  return named?.noun ?? `a quantity in ${D.spellDimension(dimension)}`;
}
