import { OPTION_LABELS, OPTIONS } from '../../catalog/documents.js';
import type { Edition } from '../../edition/edition.js';
import { coatingsOf, materialsOf } from '../../sizing/check/read-choice.js';
import type { Kind } from '../../units/kinds.js';
import { labelledOptions, lineOptions, optionsOf, type FieldOption, type FieldSpec } from '../core/fields.js';

/** The sizing form. A field's name is its path in the application's JSON. */

export interface ApplicationField extends FieldSpec {
  /** A bare number takes this kind's unit. */
  kind?: Kind;
  /** How the text goes into the JSON, where it is not text. */
  as?: 'number' | 'switch';
}

export interface Section {
  title: string;
  fields: ApplicationField[];
}

const quantity = (name: string, label: string, kind: Kind, help?: string, placeholder?: string): ApplicationField => ({
  name,
  label,
  kind,
  help,
  placeholder,
});
const number = (name: string, label: string, help?: string, placeholder?: string): ApplicationField => ({
  name,
  label,
  as: 'number',
  help,
  placeholder,
});
const tick = (name: string, label: string, help?: string): ApplicationField => ({
  name,
  label,
  type: 'checkbox',
  as: 'switch',
  help,
});
const pick = (name: string, label: string, choices: Record<string, string>, help?: string): ApplicationField => ({
  name,
  label,
  help,
  options: labelledOptions(choices),
});
const pictured = (
  name: string,
  label: string,
  choices: [value: string, label: string, picture: string][],
  help?: string,
): ApplicationField => ({
  name,
  label,
  help,
  type: 'radios',
  options: choices.map(([value, text, picture]) => ({ value, label: text, picture })),
});
const anyOr = (name: string, label: string, options: FieldOption[], first = 'Any'): ApplicationField => ({
  name,
  label,
  options: [{ value: '', label: first }, ...options],
});

export const FIXITY_FIELD = pictured(
  'fixity',
  'End fixity',
  [
    ['', 'Least that passes', 'any-fixity'],
    ['fixed-free', 'Fixed, free', 'fixed-free'],
    ['simple-simple', 'Simple, simple', 'simple-simple'],
    ['fixed-simple', 'Fixed, simple', 'fixed-simple'],
    ['fixed-fixed', 'Fixed, fixed', 'fixed-fixed'],
  ],
  'Stiffer bearings allow more speed and more push.',
);

export function dutyFields(index: number): ApplicationField[] {
  const step = (field: string, label: string, kind: Kind): ApplicationField => ({
    ...quantity(`duty[${index}].${field}`, `Step ${index + 1}: ${label}`, kind),
    hideLabel: true,
  });
  return [
    step('force', 'force', 'force'),
    step('share', 'share of travel', 'ratio'),
    step('speed', 'speed', 'speed'),
    step('timeShare', 'share of time', 'ratio'),
  ];
}

function start({ defaults }: Edition): ApplicationField[] {
  const guides = defaults.guides.map(({ id, label, friction }) => ({
    value: id === defaults.guide ? '' : id,
    label: `${label}, ${friction}${id === defaults.guide ? ' (default)' : ''}`,
  }));
  return [
    quantity('load', 'Load', 'mass', 'Weight moved.'),
    quantity('stroke', 'Stroke', 'length', 'How far it travels.'),
    quantity('speed', 'Speed', 'speed', 'At its fastest.'),
    pictured('orientation', 'Orientation', [
      ['', 'Horizontal', 'horizontal'],
      ['inclined', 'Inclined', 'inclined'],
      ['vertical', 'Vertical', 'vertical'],
    ]),
    quantity('incline', 'Incline', 'angle', 'From the horizontal.'),
    { name: 'guide', label: 'Guides', options: guides },
    number('friction', 'Or friction', undefined, 'coefficient'),
    tick('liftsPeople', 'It lifts or carries people'),
  ];
}

function dutyAndLife({ defaults }: Edition): ApplicationField[] {
  const factors = defaults.loadFactors.map(({ label, value }) => ({
    value: value === 1 ? '' : String(value),
    label: `${value}: ${label.toLowerCase()}`,
  }));
  return [
    quantity('moveTime', 'Move time', 'time', 'For one stroke, in place of a speed.'),
    quantity('accelTime', 'Acceleration time', 'time', 'Without it, inertia is left out.'),
    quantity('decelTime', 'Deceleration time', 'time', undefined, 'the same'),
    quantity('acceleration', 'Acceleration', 'acceleration', 'In place of its time.'),
    {
      name: 'life',
      label: 'Required life',
      help: 'Such as 5 years, 20000 h, 1e6 cycles or 500 km.',
      placeholder: 'not checked',
    },
    number('cyclesPerHour', 'Cycles per hour', 'A cycle is out and back.', 'without pause'),
    quantity('cycleTime', 'Complete cycle time', 'time', 'In place of cycles per hour.'),
    number('hoursPerDay', 'Hours per day', undefined, '24'),
    number('daysPerYear', 'Days per year', undefined, '365'),
    {
      name: 'loadFactor',
      label: 'Load factor',
      as: 'number',
      options: factors,
      help: 'Allows for shock and vibration.',
    },
    pick(
      'loadDirections',
      'Load directions',
      { '': 'Pooled (safer)', separate: 'Separate' },
      'Separate counts each flank of the thread alone.',
    ),
  ];
}

const FORCES = [
  quantity('externalForce', 'External force', 'force', 'Opposes the motion both ways.', '0'),
  quantity('thrust', 'Thrust', 'force', 'The axial force itself, in place of a load.'),
  quantity('shockLoad', 'Shock load', 'force', 'The most at a stop or a crash.'),
  quantity('sideLoad', 'Side load on the nut', 'force', undefined, 'none'),
  quantity('momentLoad', 'Moment on the nut', 'torque', undefined, 'none'),
];

const MOUNTING = [
  FIXITY_FIELD,
  quantity('span', 'Span', 'length', 'Between the bearings.', 'worked out'),
  quantity('overTravel', 'Over-travel', 'length', 'Spare travel in the span.', '1 in or 25 mm'),
  pick(
    'loading',
    'The load puts the screw in',
    { '': 'Compression', tension: 'Tension only' },
    'Only compression can buckle it.',
  ),
  pick(
    'backdriving',
    'Backdriving',
    { '': 'Does not matter', forbidden: 'Must self-lock', wanted: 'Must backdrive' },
    'The load turning the screw.',
  ),
  tick('rotatingNut', 'The nut turns, not the screw'),
];

const PRECISION = [
  quantity('accuracy', 'Accuracy, ±', 'length', 'Lead error, lash, heat and stretch together.', 'not checked'),
  quantity('backlash', 'Most backlash', 'length', 'Give 0 for an anti-backlash nut.', 'not checked'),
  quantity('preload', 'Preload', 'ratio', 'Of the rating, or a force.', 'none'),
  quantity('resolution', 'Resolution', 'length', 'The most travel per motor step.'),
  tick('positionFeedback', 'Position is read from turns of the screw'),
];

const SURROUNDINGS = [
  quantity('temperature.min', 'Lowest temperature', 'temperature', undefined, 'not checked'),
  quantity('temperature.max', 'Highest temperature', 'temperature', undefined, 'not checked'),
  pick('lubrication', 'Lubrication', { '': 'Grease', oil: 'Oil', none: 'None' }),
  pick('lubricantAdditive', 'Solid additive', {
    '': 'None',
    'molybdenum-disulfide': 'Molybdenum disulfide',
    graphite: 'Graphite',
  }),
  pick('contamination', 'Dirt', { '': 'Clean', dirty: 'Some dust or chips', heavy: 'Heavy' }),
  tick('corrosive', 'Wet or corrosive'),
];

const MOTOR = [
  quantity('motor.maxSpeed', 'Top speed', 'rpm'),
  quantity('motor.inertia', 'Rotor inertia', 'inertia'),
  quantity('motor.peakTorque', 'Peak torque', 'torque', 'For a stepper: at the top speed used.'),
  quantity('motor.continuousTorque', 'Continuous torque', 'torque'),
  number('motor.stepsPerRev', 'Steps per turn', 'With microsteps, or encoder counts.'),
  quantity('motor.maxPulseRate', 'Top pulse rate', 'frequency'),
  quantity('motor.torqueConstant', 'Torque constant', 'torqueConstant'),
  quantity('motor.voltageConstant', 'Voltage constant', 'voltageConstant'),
  quantity('motor.resistance', 'Winding resistance', 'resistance'),
  quantity('motor.maxCurrent', 'Highest motor current', 'current'),
  quantity('motor.drivePeakCurrent', 'Drive’s peak current', 'current'),
  quantity('motor.driveContinuousCurrent', 'Drive’s continuous current', 'current'),
  quantity('motor.supplyVoltage', 'Supply voltage', 'voltage'),
];

function narrowing({ lines }: Edition): ApplicationField[] {
  const yesNo = [
    { value: 'true', label: 'Yes' },
    { value: 'false', label: 'No' },
  ];
  const more: Record<string, FieldOption[]> = {
    flange: [{ value: 'reversed', label: 'Yes, reversed' }],
    coating: optionsOf(coatingsOf(lines)),
  };
  return [
    anyOr('choose.line', 'Product line', lineOptions(lines)),
    pick('choose.type', 'Type', { '': 'Ball or acme', ball: 'Ball', acme: 'Acme' }),
    quantity('choose.lead', 'Lead (travel per turn)', 'length', 'Often called pitch.', 'any'),
    quantity('choose.diameter', 'Diameter', 'length', undefined, 'any'),
    anyOr('choose.hand', 'Hand', [{ value: 'left', label: 'Left' }], 'Right'),
    anyOr('choose.material', 'Screw or nut material', optionsOf(materialsOf(lines))),
    { name: 'choose.screw', label: 'Screw', placeholder: 'any' },
    { name: 'choose.nut', label: 'Nut', placeholder: 'any' },
    {
      name: 'choose.driveEnd',
      label: 'Drive end code',
      help: '00 is unfinished, without a bearing.',
      placeholder: 'to suit',
    },
    { name: 'choose.otherEnd', label: 'Other end code', placeholder: 'to suit' },
    { name: 'choose.grade', label: 'Accuracy grade', placeholder: 'standard' },
    { ...anyOr('choose.integralFlange', 'Nut with its own flange', yesNo), as: 'switch' },
    ...OPTIONS.map((option): ApplicationField => ({
      ...anyOr(`choose.${option}`, OPTION_LABELS[option], [...yesNo, ...(more[option] ?? [])], 'As needed'),
      as: 'switch',
    })),
    tick('choose.modified', 'Modified to my drawing'),
  ];
}

const OWN_PART = [
  pick('part.type', 'Type', { '': 'Ball', acme: 'Acme' }),
  quantity('part.diameter', 'Diameter', 'length'),
  quantity('part.rootDiameter', 'Root diameter', 'length'),
  quantity('part.lead', 'Lead (travel per turn)', 'length'),
  quantity('part.dynamicRating', 'Dynamic rating', 'force'),
  pick('part.ratingBasis', 'Rated for', {
    '': 'Not known',
    '1e6 in': 'A million inches',
    '1e6 rev': 'A million turns',
  }),
  quantity('part.staticRating', 'Static rating', 'force'),
  quantity('part.length', 'Overall length', 'length'),
  quantity('part.nutLength', 'Nut length', 'length'),
  quantity('part.efficiency', 'Efficiency', 'ratio'),
  quantity('part.dnLimit', 'DN limit', 'dn'),
  quantity('part.leadAccuracy', 'Lead accuracy', 'leadAccuracy'),
  quantity('part.backlash', 'Backlash', 'length'),
  tick('part.preloadable', 'Its preload can be set'),
  tick('part.freeWheeling', 'It is free-wheeling'),
];

/** The first section is always open. The duty steps follow the one called "Forces". */
export function sectionsOf(edition: Edition): Section[] {
  return [
    { title: 'Start', fields: start(edition) },
    { title: 'Move and life', fields: dutyAndLife(edition) },
    { title: 'Forces', fields: FORCES },
    { title: 'Mounting', fields: MOUNTING },
    { title: 'Precision', fields: PRECISION },
    { title: 'Surroundings', fields: SURROUNDINGS },
    { title: 'Motor', fields: MOTOR },
    { title: 'Narrow the search', fields: narrowing(edition) },
    { title: 'Check a screw of your own', fields: OWN_PART },
    {
      title: 'Describe the job',
      fields: [
        {
          name: 'description',
          label: 'What the screw is for',
          type: 'textarea',
          help: 'For our engineers: mounting style, anything unusual.',
        },
      ],
    },
  ];
}
