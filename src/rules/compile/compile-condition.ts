import { otherFact, type Comparison, type Condition } from '../condition.js';
import type { FactBook } from '../fact-book.js';
import { isQuantity, type FactValue } from '../fact.js';
import { combine, constant, logic, not, noUnlessAsked } from './closures.js';
import { KERNELS } from './kernels.js';
import { encode, Lane, YES, type Closure } from './lane.js';

function compileComparison<C>(comparison: Comparison, book: FactBook<C>, negated: boolean): Closure<C> {
  const { fact, operator, value } = comparison;
  const fixed = (each: FactValue): Closure<C> => constant(Lane.holding(encode(each)));
  const left = book.closureOf(fact);
  const isNegative = (operator === 'notEqual' || operator === 'notIn') !== negated;

  if (Array.isArray(value)) {
    const isAny = value
      .map((each) => combine(KERNELS.is, left, fixed(each)))
      .reduce((sofar, next) => combine(KERNELS.max, sofar, next));
    return isNegative ? not(isAny) : isAny;
  }
  if (typeof value === 'boolean') return value === isNegative ? not(left) : left;
  const right = typeof value === 'object' ? book.closureOf(otherFact(comparison) ?? '') : fixed(value);
  if (operator === 'equal' || operator === 'notEqual') {
    const isSame = combine(isQuantity(book.fact(fact).type) ? KERNELS['=='] : KERNELS.is, left, right);
    return isNegative ? not(isSame) : isSame;
  }
  const isStrict = (operator === 'greaterThan' || operator === 'lessThan') !== negated;
  const kernel = isStrict ? KERNELS['>'] : KERNELS['<='];
  const isLeftTheHigher = operator === 'greaterThan' || operator === 'lessThanInclusive';
  return isLeftTheHigher ? combine(kernel, left, right) : combine(kernel, right, left);
}

/**
 * Compiles a condition to a closure that gives 1, 0, or NaN where missing data could decide it.
 * Negation is pushed down to the comparisons, so that "not asked for" means "does not fire" under `not` too.
 */
export function compileCondition<C>(condition: Condition, book: FactBook<C>, negated = false): Closure<C> {
  if ('fact' in condition) {
    const { fact } = condition;
    const other = otherFact(condition) ?? fact;
    const simpler = book.restsOn(other).size < book.restsOn(fact).size ? other : fact;
    const compile = (): Closure<C> =>
      noUnlessAsked(compileComparison(condition, book, negated), book.closureOf(simpler));
    // Many rules ask for the same line or type.
    return book.fact(condition.fact).type === 'text'
      ? book.shared(JSON.stringify([condition, negated]), compile)
      : compile();
  }
  if ('not' in condition) return compileCondition(condition.not, book, !negated);
  if ('all' in condition && condition.all.length === 0) return constant(YES);
  const operator = 'all' in condition === negated ? 'or' : 'and';
  return ('all' in condition ? condition.all : condition.any)
    .map((member) => compileCondition(member, book, negated))
    .reduce((left, right) => logic(operator, left, right));
}
