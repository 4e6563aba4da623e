import { WORD } from '../../catalog/declarations.js';
import {
  BOOLEAN,
  choice,
  either,
  list,
  number,
  object,
  objectWithAll,
  pattern,
  record,
  text,
  type Infer,
  type Schema,
} from '../../schema/build.js';
import { KIND_NAMES } from '../../units/kinds.js';

const FIELD = pattern(
  /^[a-z][A-Za-z0-9]{0,59}(\.[a-z][A-Za-z0-9]{0,59})?$/,
  'one word that starts with a small letter, such as "roomForScrew", or two with a point between them',
);
const ANSWER = either(text(80), number(), BOOLEAN);

const CHOICE = object({ value: text(80), label: text(), synonyms: list(text(80)) }, ['value', 'label']);

export const QUESTION_KINDS = [...KIND_NAMES, 'boolean', 'choice', 'text'] as const;

/** An entry of rules/inputs.json. */
export const QUESTION_SCHEMA = object(
  {
    /** At once the field of an application, the field of the form and the fact. */
    name: FIELD,
    label: text(),
    kind: choice(QUESTION_KINDS),
    choices: list(either(text(80), CHOICE), 1, 100),
    /** What rules see when it is not answered. Without it they are skipped. */
    default: ANSWER,
    /** The heading that it stands under on the form: the first, if absent. */
    section: text(60),
    help: text(600),
    placeholder: text(60),
    /** Where rules know it by another name, or by a fuller label. */
    fact: WORD,
    factLabel: text(),
    /** Zero or more, if absent. `zero-is-none` takes a zero as no answer. */
    sign: choice(['positive', 'any', 'zero-is-none']),
    /** For a plain number. */
    whole: BOOLEAN,
    least: either(text(80), number()),
    most: either(text(80), number()),
    /** A second kind that the answer may have. It then goes to a fact of its own. */
    or: objectWithAll({ kind: choice(KIND_NAMES), fact: WORD, factLabel: text() }),
    /** Fields without which it could not be checked. */
    needs: list(FIELD, 1),
    notAbove: FIELD,
    /** Answers to other questions that contradict any but its default. */
    notWith: record(ANSWER),
  },
  ['name', 'label', 'kind'],
);
export type QuestionDocument = Infer<typeof QUESTION_SCHEMA>;

export interface Choice extends Omit<Infer<typeof CHOICE>, 'synonyms'> {
  synonyms?: readonly string[];
  picture?: string;
  /** Follows the label on the form. */
  note?: string;
}

/** Something that an application can say, whether the edition declares it or the load model does. */
export interface Question extends Omit<QuestionDocument, 'choices'> {
  /** The only answers to a `choice`. For any other kind, those that the form offers. */
  choices?: readonly Choice[];
  /** In place of the one that its kind gives. */
  schema?: Schema;
  /** It has no field on the form. */
  isHidden?: boolean;
}

export const choicesOf = (labels: Readonly<Record<string, string>>): Choice[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));
