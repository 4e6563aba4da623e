import { each, list, object, optionalText, QUANTITY, type Infer } from '../../schema/build.js';
import type { Question } from './question.js';

/** The questions that the load model itself computes with. All others are the edition's, in rules/inputs.json. */

export const SECTIONS = {
  start: 'Start',
  move: 'Move and life',
  forces: 'Forces',
  mounting: 'Mounting',
  choose: 'Narrow the search',
  part: 'Check a screw of your own',
  description: 'Describe the job',
} as const;
const { move, forces, mounting } = SECTIONS;

export const DUTY_STEP = {
  force: { label: 'Force', kind: 'force' },
  share: { label: 'Share of travel', kind: 'ratio' },
  speed: { label: 'Speed', kind: 'speed' },
  timeShare: { label: 'Share of time', kind: 'ratio' },
} as const;

const DUTY_STEP_SCHEMA = object(each(Object.keys(DUTY_STEP) as (keyof typeof DUTY_STEP)[], QUANTITY), ['force']);
export type DutyStepDocument = Infer<typeof DUTY_STEP_SCHEMA>;

export const MOST_DUTY_STEPS = 100;

export const LOAD_MODEL = {
  load: { label: 'Load', kind: 'mass', help: 'Weight moved.' },
  stroke: { label: 'Stroke', kind: 'length', sign: 'positive', help: 'How far it travels.' },
  speed: { label: 'Speed', kind: 'speed', sign: 'positive', help: 'At its fastest.' },
  use: {
    label: 'Machine',
    kind: 'choice',
    placeholder: 'Any other',
    help: 'Its usual figures fill in what you leave out.',
  },
  orientation: {
    label: 'Orientation',
    kind: 'choice',
    default: 'horizontal',
    choices: [
      { value: 'horizontal', label: 'Horizontal', picture: 'horizontal', synonyms: ['level', 'flat'] },
      {
        value: 'inclined',
        label: 'Inclined',
        picture: 'inclined',
        synonyms: ['incline', 'sloped', 'tilted', 'angled'],
      },
      { value: 'vertical', label: 'Vertical', picture: 'vertical', synonyms: ['upright'] },
    ],
  },
  incline: { label: 'Incline', kind: 'angle', help: 'From the horizontal.' },
  guide: { label: 'Guides', kind: 'text' },
  friction: { label: 'Friction', kind: 'number', most: 2, placeholder: 'by the guides' },

  moveTime: {
    label: 'Move time',
    kind: 'time',
    sign: 'positive',
    section: move,
    help: 'For one stroke, in place of a speed.',
  },
  accelTime: {
    label: 'Acceleration time',
    kind: 'time',
    sign: 'positive',
    section: move,
    help: 'Without it, life and torque leave out inertia.',
  },
  decelTime: { label: 'Deceleration time', kind: 'time', sign: 'positive', section: move, placeholder: 'the same' },
  acceleration: {
    label: 'Acceleration',
    kind: 'acceleration',
    sign: 'positive',
    section: move,
    help: 'In place of its time.',
  },
  life: {
    label: 'Required life',
    kind: 'text',
    schema: QUANTITY,
    section: move,
    help: 'Such as 5 years, 20000 h, 1e6 cycles or 500 km.',
    placeholder: 'not checked',
  },
  cyclesPerHour: {
    label: 'Cycles per hour',
    kind: 'number',
    least: 0.0001,
    most: 1e6,
    section: move,
    help: 'A cycle is out and back.',
    placeholder: 'without pause',
  },
  cycleTime: {
    label: 'Complete cycle time',
    kind: 'time',
    sign: 'positive',
    section: move,
    help: 'In place of cycles per hour.',
  },
  hoursPerDay: { label: 'Hours per day', kind: 'number', least: 0.001, most: 24, default: 24, section: move },
  daysPerYear: { label: 'Days per year', kind: 'number', least: 0.001, most: 366, default: 365, section: move },
  loadFactor: {
    label: 'Load factor',
    kind: 'number',
    least: 1,
    most: 100,
    default: 1,
    section: move,
    help: 'Allows for shock and vibration.',
  },
  loadDirections: {
    label: 'Load directions',
    kind: 'choice',
    default: 'pooled',
    choices: [
      { value: 'pooled', label: 'Pooled' },
      { value: 'separate', label: 'Separate' },
    ],
    section: move,
    help: 'Separate counts each flank of the thread alone. Pooled is safer.',
  },

  externalForce: {
    label: 'External force',
    kind: 'force',
    section: forces,
    help: 'Opposes the motion both ways.',
    placeholder: '0',
  },
  thrust: {
    label: 'Thrust',
    kind: 'force',
    sign: 'any',
    section: forces,
    help: 'The axial force itself, in place of a load. With ± it acts both ways.',
  },
  counterweight: {
    label: 'Counterweight',
    kind: 'mass',
    section: forces,
    help: 'Takes its weight off, and adds its mass.',
    placeholder: 'none',
  },
  counterforce: {
    label: 'Counterbalancing force',
    kind: 'force',
    section: forces,
    help: 'From a cylinder or a spring.',
    placeholder: 'none',
  },
  screws: {
    label: 'Screws that share the load',
    kind: 'number',
    whole: true,
    least: 1,
    most: 24,
    default: 1,
    section: forces,
  },
  duty: {
    label: 'Duty steps',
    kind: 'text',
    schema: list(DUTY_STEP_SCHEMA, 1, MOST_DUTY_STEPS),
    section: forces,
    isHidden: true,
  },

  fixity: {
    label: 'End fixity',
    kind: 'choice',
    placeholder: 'To suit',
    choices: [
      {
        value: 'fixed-free',
        label: 'Fixed-free',
        picture: 'fixed-free',
        synonyms: ['free-fixed', 'cantilever', 'overhung'],
      },
      {
        value: 'simple-simple',
        label: 'Simple-simple',
        picture: 'simple-simple',
        synonyms: ['supported-supported', 'pinned-pinned', 'simply supported'],
      },
      {
        value: 'fixed-simple',
        label: 'Fixed-simple',
        picture: 'fixed-simple',
        synonyms: [
          'fixed-supported',
          'fixed-support',
          'fixed-floating',
          'fixed-pinned',
          'simple-fixed',
          'supported-fixed',
        ],
      },
      { value: 'fixed-fixed', label: 'Fixed-fixed', picture: 'fixed-fixed', synonyms: ['both fixed', 'rigid-rigid'] },
    ],
    section: mounting,
    help: 'Stiffer bearings allow more speed and more push.',
  },
  span: {
    label: 'Span',
    kind: 'length',
    sign: 'positive',
    section: mounting,
    help: 'Between the bearings.',
    placeholder: 'worked out',
  },
  overTravel: {
    label: 'Over-travel',
    kind: 'length',
    section: mounting,
    help: 'Spare travel in the span.',
    placeholder: '1 in or 25 mm',
  },

  description: {
    label: 'What the screw is for',
    kind: 'text',
    schema: optionalText(2000),
    section: SECTIONS.description,
    help: 'For our engineers. No check reads it, so send anything unusual to one of them.',
  },
} as const satisfies Record<string, Omit<Question, 'name'>>;
