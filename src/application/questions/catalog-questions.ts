import type { Declarations } from '../../catalog/declarations.js';
import type { ProductLine } from '../../catalog/model.js';
import { BOOLEAN, either, optionalText, pattern } from '../../schema/build.js';
import { SECTIONS } from './load-model.js';
import { choicesOf, type Choice, type Question } from './question.js';

/** `choose`, which narrows the catalog, and `part`, which describes a screw that is not in it. */

const TYPES = [
  { value: 'ball', label: 'Ball', synonyms: ['ball screw'] },
  { value: 'acme', label: 'Acme', synonyms: ['acme screw', 'lead screw', 'trapezoidal'] },
] as const;
export const YES_NO = choicesOf({ true: 'Yes', false: 'No' });

export const CHOOSE = {
  line: { label: 'Product line', kind: 'text', placeholder: 'Any' },
  type: { label: 'Type', kind: 'choice', choices: TYPES, placeholder: 'Ball or acme' },
  lead: { label: 'Lead (travel per turn)', kind: 'length', help: 'Often called pitch.', placeholder: 'any' },
  diameter: { label: 'Diameter', kind: 'length', placeholder: 'any' },
  hand: {
    label: 'Hand',
    kind: 'choice',
    default: 'right',
    choices: [
      { value: 'right', label: 'Right', synonyms: ['RH', 'right hand', 'right-handed'] },
      { value: 'left', label: 'Left', synonyms: ['LH', 'left hand', 'left-handed'] },
    ],
  },
  material: { label: 'Screw or nut material', kind: 'text', placeholder: 'Any' },
  screw: { label: 'Screw', kind: 'text', placeholder: 'any' },
  nut: { label: 'Nut', kind: 'text', placeholder: 'any' },
  ends: {
    label: 'Ends',
    kind: 'text',
    schema: pattern(/^\s*\w+\s*\/\s*\w+\s*$/, 'the codes of the drive end and the other end, such as "EK/EN"'),
    isHidden: true,
  },
  driveEnd: {
    label: 'Drive end code',
    kind: 'text',
    help: '00 is unfinished, without a bearing.',
    placeholder: 'to suit',
  },
  otherEnd: { label: 'Other end code', kind: 'text', placeholder: 'to suit' },
  grade: { label: 'Accuracy grade', kind: 'text', placeholder: 'standard' },
  integralFlange: { label: 'Nut with its own flange', kind: 'boolean', placeholder: 'Any' },
  modified: { label: 'Modified to my drawing', kind: 'boolean', default: false },
} as const satisfies Record<string, Omit<Question, 'name'>>;

export const PART = {
  type: { label: 'Type', kind: 'choice', choices: TYPES, default: 'ball' },
  length: { label: 'Overall length', kind: 'length', sign: 'positive' },
  ratingBasis: {
    label: 'Rated for',
    kind: 'text',
    placeholder: 'Not known',
    choices: [
      { value: '1e6 in', label: 'A million inches' },
      { value: '1e6 rev', label: 'A million turns' },
    ],
  },
  preloadable: { label: 'Its preload can be set', kind: 'boolean', default: false },
  freeWheeling: { label: 'It is free-wheeling', kind: 'boolean', default: false },
} as const satisfies Record<string, Omit<Question, 'name'>>;

const plain = (values: readonly string[]): Choice[] => values.map((value) => ({ value, label: value }));

export const materialsOf = (lines: readonly ProductLine[]): string[] => [
  ...new Set(lines.flatMap(({ screws, nuts }) => [...screws, ...nuts].map(({ material }) => material))),
];

/** The names by which the choices of an option, such as its coatings, are asked for. */
export const variantsOf = (lines: readonly ProductLine[], option: string): string[] => [
  ...new Set(
    lines.flatMap(({ accessories }) =>
      accessories.flatMap(({ document }) => (document.option === option ? (document.variant ?? []) : [])),
    ),
  ),
];

function optionQuestion(
  { name, label, help }: Declarations['options'][number],
  lines: readonly ProductLine[],
): Question {
  const variants = plain(variantsOf(lines, name));
  const asked = { name, label, help, kind: 'boolean', placeholder: 'As needed' } as const;
  if (name === 'flange')
    return {
      ...asked,
      choices: [...YES_NO, { value: 'reversed', label: 'Yes, reversed' }],
      schema: { enum: [true, false, 'reversed'] },
    };
  return variants.length > 0
    ? { ...asked, choices: [...YES_NO, ...variants], schema: either(BOOLEAN, optionalText(80)) }
    : asked;
}

export function catalogQuestions({ options, figures }: Declarations, lines: readonly ProductLine[]): Question[] {
  const named = (table: Readonly<Record<string, Omit<Question, 'name'>>>): Question[] =>
    Object.entries(table).map(([name, question]) => ({ name, ...question }));
  const within = (group: 'choose' | 'part', questions: Question[]): Question[] =>
    questions.map((question) => ({ ...question, name: `${group}.${question.name}`, section: SECTIONS[group] }));
  const { modified, line, material, ...pins } = CHOOSE;
  const { type, ...traits } = PART;
  return [
    ...within('choose', [
      ...named({
        line: { ...line, choices: lines.map(({ id, document }) => ({ value: id, label: document.name })) },
        material: { ...material, choices: plain(materialsOf(lines)) },
        ...pins,
      }),
      ...options.map((option) => optionQuestion(option, lines)),
      ...named({ modified }),
    ]),
    ...within('part', [
      ...named({ type }),
      ...[...figures.values()]
        .filter(({ describable }) => describable)
        .map(({ name, label, kind }) => ({ name, label, kind })),
      ...named(traits),
    ]),
  ];
}
