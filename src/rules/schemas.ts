import {
  BOOLEAN,
  choice,
  either,
  list,
  object,
  pattern,
  QUANTITY,
  record,
  SLUG,
  text,
  type Schema,
  type Shape,
} from '../schema/build.js';
import { KIND_NAMES } from '../units/kinds.js';

export const OPERATORS = [
  'equal',
  'notEqual',
  'greaterThan',
  'greaterThanInclusive',
  'lessThan',
  'lessThanInclusive',
  'in',
  'notIn',
] as const;

/** `skipped`: not asked for, or does not apply. `unverified`: a catalog figure is missing. */
export const OUTCOMES = ['fires', 'passes', 'unverified', 'skipped'] as const;

const FACT_NAME = pattern(
  /^[a-z][A-Za-z0-9]*$/,
  'one word that starts with a small letter, such as "permissibleSpeed"',
);
export const VALUE: Schema<string | number | boolean> = { type: ['string', 'number', 'boolean'] };

const COMPARISON = {
  fact: FACT_NAME,
  operator: choice(OPERATORS),
  value: either(VALUE, list(text(), 1), object({ fact: FACT_NAME }, ['fact'])),
};

/** A type that holds itself cannot be inferred, so the three ways to nest conditions are written out. */
export interface ConditionDocument extends Shape<typeof COMPARISON> {
  all?: ConditionDocument[];
  any?: ConditionDocument[];
  not?: ConditionDocument;
}

const CONDITION: Schema<ConditionDocument> = { $ref: '#/$defs/condition' };

/** Goes at the top of any schema that holds rules. */
export const CONDITION_DEFINITIONS: Schema = {
  $defs: {
    condition: object({ all: list(CONDITION, 0, 50), any: list(CONDITION, 1, 50), not: CONDITION, ...COMPARISON }),
  },
};

const ANY_OBJECT: Schema = { type: 'object' };

export const RULE_EXAMPLE_SCHEMA = object(
  {
    name: text(),
    /** Any fact may be given, and then stands in for its formula or parameter. */
    facts: record(VALUE),
    /** A whole application that names one part, in place of `facts`. */
    application: ANY_OBJECT,
    expect: choice(OUTCOMES),
  },
  ['name', 'expect'],
);

export function ruleSchema(topic: Schema<string>, event: Schema) {
  return object(
    {
      id: SLUG,
      title: text(),
      topic,
      /** Loosening or removing it needs a stated reason. */
      safety: BOOLEAN,
      /** Its margin may be the governing one. */
      capacity: BOOLEAN,
      lines: list(SLUG, 1),
      appliesWhen: CONDITION,
      conditions: CONDITION,
      event,
      message: text(600),
      passMessage: text(600),
      source: text(400),
      examples: list(RULE_EXAMPLE_SCHEMA),
    },
    ['id', 'title', 'topic', 'conditions', 'event', 'message', 'source', 'examples'],
  );
}

const NAMED = { name: FACT_NAME, label: text(), help: text(600), source: text(400) };

export const PARAMETER_SCHEMA = object(
  {
    ...NAMED,
    kind: choice(KIND_NAMES),
    value: QUANTITY,
    /** The way in which a change is the more cautious one. */
    safer: choice(['lower', 'higher']),
    least: QUANTITY,
    most: QUANTITY,
  },
  ['name', 'label', 'kind', 'value', 'source'],
);

export const FORMULA_SCHEMA = object(
  {
    ...NAMED,
    kind: choice([...KIND_NAMES, 'boolean']),
    expression: text(1000),
    examples: list(object({ name: text(), facts: record(VALUE), value: VALUE }, ['name', 'facts', 'value'])),
  },
  ['name', 'label', 'kind', 'expression', 'source'],
);
