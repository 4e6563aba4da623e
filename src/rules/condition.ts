import { InputError } from '../errors/errors.js';
import { listWords } from '../errors/nearest.js';
import { at } from '../errors/problems.js';
import { comparable } from './check-dimensions.js';
import type { ConditionDocument, Operator } from './documents.js';
import { describeType, inSentence, readFactValue, type Fact, type FactType, type FactValue } from './fact.js';

export interface Comparison {
  fact: string;
  operator: Operator;
  value: FactValue | FactValue[] | { fact: string };
}

/** A json-rules-engine condition whose facts exist and whose constants are in SI units. */
export type Condition = { all: Condition[] } | { any: Condition[] } | { not: Condition } | Comparison;

export interface FactFinder {
  fact(name: string): Fact;
}

export function operatorsFor(type: FactType): Operator[] {
  if (type === 'boolean') return ['equal', 'notEqual'];
  if (type === 'text') return ['equal', 'notEqual', 'in', 'notIn'];
  return ['greaterThan', 'greaterThanInclusive', 'lessThan', 'lessThanInclusive', 'equal', 'notEqual'];
}

function readOperand(fact: Fact, operator: Operator, value: unknown, book: FactFinder): Comparison['value'] {
  if (operator === 'in' || operator === 'notIn') {
    if (!Array.isArray(value)) throw InputError.of('', `"${operator}" needs a list of values in [ ].`);
    return value.map((each) => readFactValue(fact, each));
  }
  if (typeof value !== 'object' || value === null || !('fact' in value)) return readFactValue(fact, value);
  const other = book.fact(String(value.fact));
  if (comparable(fact.type, other.type)) return { fact: other.name };
  const [left, right] = [fact, other].map(({ label, type }) => `${inSentence(label)} (${describeType(type)})`);
  throw InputError.of('', `This compares ${left ?? ''} with ${right ?? ''}. Compare like with like.`);
}

export function readCondition(document: ConditionDocument, book: FactFinder): Condition {
  const { all, any, not, fact: name, operator, value } = document;
  const keys = Object.keys(document).length;
  const readEach = (key: string, members: ConditionDocument[]): Condition[] =>
    members.map((member, index) => at(`${key}[${index}]`, () => readCondition(member, book)));

  if (all?.length === 0) throw InputError.of('all', 'This group is empty. Add a condition, or remove it.');
  if (all && keys === 1) return { all: readEach('all', all) };
  if (any && keys === 1) return { any: readEach('any', any) };
  if (not && keys === 1) return { not: at('not', () => readCondition(not, book)) };
  if (name === undefined || operator === undefined || value === undefined || keys !== 3) {
    throw InputError.of('', 'A condition is either one of all, any and not, or a fact with an operator and a value.');
  }
  const fact = at('fact', () => book.fact(name));
  const fitting = operatorsFor(fact.type);
  if (!fitting.includes(operator)) {
    throw InputError.of('operator', `${fact.label} is ${describeType(fact.type)}. Use ${listWords(fitting, 'or')}.`);
  }
  return { fact: name, operator, value: at('value', () => readOperand(fact, operator, value, book)) };
}

/** The whole of a rule's conditions may be an empty `all`, which always holds. */
export const isAlways = (document: ConditionDocument): boolean =>
  document.all?.length === 0 && Object.keys(document).length === 1;

export function comparisonsIn(condition: Condition): Comparison[] {
  if ('fact' in condition) return [condition];
  if ('not' in condition) return comparisonsIn(condition.not);
  return ('all' in condition ? condition.all : condition.any).flatMap(comparisonsIn);
}

/** The fact on the right of a comparison, if it is not a constant. */
export function otherFact({ value }: Comparison): string | undefined {
  return typeof value === 'object' && 'fact' in value ? value.fact : undefined;
}

export function factsOf(condition: Condition): string[] {
  const names = new Set<string>();
  for (const comparison of comparisonsIn(condition))
    names.add(comparison.fact).add(otherFact(comparison) ?? comparison.fact);
  return [...names];
}
