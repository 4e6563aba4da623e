import { FIXITIES, HANDS, OPTIONS, SCREW_TYPES } from '../catalog/documents.js';
import {
  BOOLEAN,
  choice,
  each,
  integer,
  list,
  number,
  object,
  optionalText,
  pattern,
  QUANTITY,
  text,
  type Schema,
} from '../schema/build.js';
import { validator } from '../schema/validator.js';
import * as A from './document.js';

const quantities = <const Name extends string>(...names: Name[]): Record<Name, typeof QUANTITY> =>
  each(names, QUANTITY);

export const PART_SCHEMA = object(
  {
    type: choice(SCREW_TYPES),
    ...quantities('diameter', 'rootDiameter', 'lead', 'dynamicRating', 'staticRating', 'length', 'nutLength'),
    ...quantities('efficiency', 'dnLimit', 'leadAccuracy', 'backlash'),
    ratingBasis: text(80),
    preloadable: BOOLEAN,
    freeWheeling: BOOLEAN,
  },
  ['diameter', 'lead'],
);

export const APPLICATION_SCHEMA = object({
  description: optionalText(2000),
  ...quantities('load', 'incline', 'externalForce', 'thrust', 'shockLoad', 'sideLoad', 'momentLoad'),
  orientation: choice(A.ORIENTATIONS),
  friction: number(0, 2),
  guide: text(80),
  duty: list(object(quantities('force', 'share', 'speed', 'timeShare'), ['force']), 1, 100),
  ...quantities('stroke', 'overTravel', 'span', 'speed', 'moveTime', 'accelTime', 'decelTime', 'acceleration'),
  cyclesPerHour: number(0.0001, 1e6),
  hoursPerDay: number(0.001, 24),
  daysPerYear: number(0.001, 366),
  ...quantities('cycleTime', 'life', 'accuracy', 'resolution', 'backlash', 'preload'),
  loadFactor: number(1, 100),
  loadDirections: choice(A.LOAD_DIRECTIONS),
  fixity: choice(FIXITIES),
  loading: choice(A.LOADINGS),
  temperature: object(quantities('min', 'max')),
  lubrication: choice(A.LUBRICATIONS),
  lubricantAdditive: choice(A.ADDITIVES),
  contamination: choice(A.CONTAMINATIONS),
  corrosive: BOOLEAN,
  backdriving: choice(A.BACKDRIVINGS),
  positionFeedback: BOOLEAN,
  rotatingNut: BOOLEAN,
  liftsPeople: BOOLEAN,
  motor: object({
    ...quantities('maxSpeed', 'inertia', 'peakTorque', 'continuousTorque', 'maxPulseRate', 'torqueConstant'),
    ...quantities(
      'voltageConstant',
      'resistance',
      'maxCurrent',
      'drivePeakCurrent',
      'driveContinuousCurrent',
      'supplyVoltage',
    ),
    stepsPerRev: integer(1, 1e8),
  }),
  choose: object({
    ...Object.fromEntries(
      ['line', 'screw', 'nut', 'material', 'grade', 'driveEnd', 'otherEnd'].map((name) => [name, text(80)]),
    ),
    ends: pattern(/^\s*\w+\s*\/\s*\w+\s*$/, 'the codes of the drive end and the other end, such as "EK/EN"'),
    type: choice(SCREW_TYPES),
    ...quantities('diameter', 'lead'),
    hand: choice(HANDS),
    ...Object.fromEntries(OPTIONS.map((option) => [option, BOOLEAN])),
    flange: { enum: [true, false, 'reversed'] },
    coating: { type: ['boolean', 'string'], maxLength: 80 },
    integralFlange: BOOLEAN,
    modified: BOOLEAN,
  }),
  part: PART_SCHEMA,
}) as Schema<A.ApplicationDocument>;

export const applicationValidator = validator(APPLICATION_SCHEMA);
