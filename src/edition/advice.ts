import { WORD } from '../catalog/declarations.js';
import { at } from '../errors/problems.js';
import { compileCondition } from '../rules/compile/compile-condition.js';
import type { Closure } from '../rules/compile/lane.js';
import { readCondition } from '../rules/condition.js';
import type { ConditionDocument } from '../rules/documents.js';
import { FactBook } from '../rules/fact-book.js';
import { factsUsedIn } from '../rules/facts-used.js';
import { accepting, BOOLEAN, list, object, objectWithAll, SLUG, text, type Infer } from '../schema/build.js';
import type { Context } from './context.js';
import { factsFor } from './rule-sets.js';

const FACT = objectWithAll({ fact: WORD });

/** rules/advice.json: how one part is recommended over the others that pass. Without it, the cheapest is. */
export const ADVICE_SCHEMA = object({
  /** The life that a part has, as a multiple of the life that it should have. */
  lifeReserve: FACT,
  /** What it should have in hand on each of the rules in `marginOn`. */
  margin: FACT,
  marginOn: list(SLUG),
  /** Prefer the part and the mounting with the fewest cautions. */
  avoidCautions: BOOLEAN,
  /** What another part must save, or gain in margin or in life, to be worth naming beside it. */
  cheaperBy: FACT,
  strongerBy: FACT,
  longerBy: FACT,
  /** Beyond this, more margin is no gain. */
  ampleMargin: FACT,
  /** What the formulas take for granted, said when it bears on the answer. */
  assumptions: list(
    objectWithAll({ id: SLUG, when: accepting<ConditionDocument>({ $ref: '#/$defs/condition' }), message: text(600) }),
  ),
});

export interface Advice extends Omit<Infer<typeof ADVICE_SCHEMA>, 'assumptions'> {
  assumptions: { holds: Closure<Context>; message: string }[];
}

export function readAdvice(
  { assumptions = [], ...advice }: Infer<typeof ADVICE_SCHEMA>,
  book: FactBook<Context>,
): Advice {
  const facts = factsFor('selection', book);
  for (const name of factsUsedIn([advice, assumptions])) facts.fact(name);
  return {
    ...advice,
    assumptions: assumptions.map(({ when, message }, index) => ({
      message,
      holds: at(`assumptions[${index}].when`, () => compileCondition(readCondition(when, facts), book)),
    })),
  };
}
