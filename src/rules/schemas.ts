import { BOOLEAN, choice, list, object, pattern, QUANTITY, record, SLUG, text, type Schema } from '../schema/build.js';
import { KIND_NAMES } from '../units/kinds.js';
import { OPERATORS, OUTCOMES } from './documents.js';

const FACT_NAME = pattern(
  /^[a-z][A-Za-z0-9]*$/,
  'one word that starts with a small letter, such as "permissibleSpeed"',
);
const VALUE: Schema = { type: ['string', 'number', 'boolean'] };
const CONDITION: Schema = { $ref: '#/$defs/condition' };

/** Goes at the top of any schema that holds rules. */
export const CONDITION_DEFINITIONS: Schema = {
  $defs: {
    condition: object({
      all: list(CONDITION, 1, 50),
      any: list(CONDITION, 1, 50),
      not: CONDITION,
      fact: FACT_NAME,
      operator: choice(OPERATORS),
      value: {
        ...object({ fact: FACT_NAME }, ['fact']),
        ...list(text(), 1),
        type: ['string', 'number', 'boolean', 'array', 'object'],
      },
    }),
  },
};

export function ruleSchema(topic: Schema, event: Schema): Schema {
  const example = object(
    { name: text(), facts: record(VALUE), application: { type: 'object' }, expect: choice(OUTCOMES) },
    ['name', 'expect'],
  );
  return object(
    {
      id: SLUG,
      title: text(),
      topic,
      safety: BOOLEAN,
      capacity: BOOLEAN,
      lines: list(SLUG, 1),
      appliesWhen: CONDITION,
      conditions: CONDITION,
      event,
      message: text(600),
      passMessage: text(600),
      source: text(400),
      examples: list(example),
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
