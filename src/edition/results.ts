import { WORD } from '../catalog/declarations.js';
import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import type { FactFinder } from '../rules/condition.js';
import { describeType, isQuantity } from '../rules/fact.js';
import { BOOLEAN, object, type Infer } from '../schema/build.js';
import type { Kind } from '../units/kinds.js';

/** An entry of rules/results.json: a fact that every answer reports. Its label and unit are the fact's own. */
export const RESULT_SCHEMA = object(
  {
    name: WORD,
    /** Left out where it is zero, as a sliding speed is for balls. */
    unlessZero: BOOLEAN,
    /** It stands in the summary of a calculation sheet. */
    headline: BOOLEAN,
  },
  ['name'],
);

export interface Result extends Infer<typeof RESULT_SCHEMA> {
  label: string;
  kind: Kind;
}

export function readResult(document: Infer<typeof RESULT_SCHEMA>, facts: FactFinder): Result {
  const { label, type } = at('name', () => facts.fact(document.name));
  if (!isQuantity(type))
    throw InputError.of('name', `${label} is ${describeType(type)}, and a result must be a quantity.`);
  return { ...document, label, kind: type };
}
