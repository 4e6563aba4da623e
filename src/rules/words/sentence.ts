import { listWords } from '../../errors/nearest.js';
import type { FactFinder } from '../condition.js';
import type { ConditionDocument, Operator } from '../documents.js';
import { inSentence } from '../fact.js';

export const OPERATOR_WORDS: Readonly<Record<Operator, string>> = {
  equal: 'is',
  notEqual: 'is not',
  greaterThan: 'is above',
  greaterThanInclusive: 'is at least',
  lessThan: 'is below',
  lessThanInclusive: 'is at most',
  in: 'is one of',
  notIn: 'is none of',
};

// In order: "an end is machined" is denied by "no end is machined", which "an end is not machined" would not do.
const DENIALS: readonly (readonly [RegExp, string])[] = [
  [/^an? /, 'no '],
  [/ (is|are) /, ' $1 not '],
  [/ has /, ' does not have '],
];

function denied(statement: string): string {
  const denial = DENIALS.find(([pattern]) => pattern.test(statement));
  return denial ? statement.replace(...denial) : `not (${statement})`;
}

function describeComparison(
  { fact = '', operator = 'equal', value = '' }: ConditionDocument,
  book: FactFinder,
): string {
  const label = inSentence(book.fact(fact).label);
  if (typeof value === 'boolean') return value === (operator === 'equal') ? label : denied(label);
  if (Array.isArray(value)) return `${label} ${OPERATOR_WORDS[operator]} ${listWords(value, 'or')}`;
  const right = typeof value === 'object' ? inSentence(book.fact(value.fact).label) : String(value);
  return `${label} ${OPERATOR_WORDS[operator]} ${right}`;
}

/** "peak speed is above permissible speed". The labels of yes-or-no facts are statements, so they stand alone. */
export function describeCondition(condition: ConditionDocument, book: FactFinder, nested = false): string {
  if (condition.not) return `not (${describeCondition(condition.not, book)})`;
  const members = condition.all ?? condition.any;
  if (!members) return describeComparison(condition, book);
  if (members.length === 0) return 'always';
  const isGroup = members.length > 1;
  const text = members
    .map((member) => describeCondition(member, book, isGroup || nested))
    .join(condition.all ? ' and ' : ' or ');
  return nested && isGroup ? `(${text})` : text;
}
