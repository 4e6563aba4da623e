import type { Questionnaire } from '../application/questions/questionnaire.js';
import { WORD } from '../catalog/declarations.js';
import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { at } from '../errors/problems.js';
import { compileCondition } from '../rules/compile/compile-condition.js';
import type { Closure } from '../rules/compile/lane.js';
import { readCondition } from '../rules/condition.js';
import type { ConditionDocument } from '../rules/documents.js';
import { FactBook } from '../rules/fact-book.js';
import {
  accepting,
  BOOLEAN,
  choice,
  either,
  list,
  number,
  objectWithAll,
  SLUG,
  text,
  type Infer,
} from '../schema/build.js';

/** An entry of rules/remedies.json: a change to one answer that is worth trying when a part fails. */
export const HINT_SCHEMA = objectWithAll(
  {
    id: SLUG,
    /** It is tried when the rules that fail rest on all of these facts. */
    failing: list(WORD),
    when: accepting<ConditionDocument>({ $ref: '#/$defs/condition' }),
    field: text(130),
    /** An answer, null for none, or a fact's value rounded to the safe side. */
    to: either(
      text(80),
      number(),
      BOOLEAN,
      accepting<null>({ type: 'null' }),
      objectWithAll({ fact: WORD, round: choice(['up', 'down']) }),
    ),
    /** "{value}" stands for the fact's value. */
    message: text(400),
    /** Of the hints of one kind, only the first that works is offered. It is the field, if absent. */
    kind: text(60),
  },
  ['when', 'kind'],
);

export interface RemedyHint<C> {
  document: Infer<typeof HINT_SCHEMA>;
  holds?: Closure<C>;
}

export function readHint<C>(
  document: Infer<typeof HINT_SCHEMA>,
  book: FactBook<C>,
  { questions }: Questionnaire,
): RemedyHint<C> {
  const { failing, when, field, to } = document;
  if (!questions.has(field))
    throw InputError.of('field', `There is no question "${field}". ${suggest(field, questions.keys())}`);
  for (const name of failing) at('failing', () => book.fact(name));
  if (typeof to === 'object' && to) at('to.fact', () => book.fact(to.fact));
  return { document, holds: when && at('when', () => compileCondition(readCondition(when, book), book)) };
}
