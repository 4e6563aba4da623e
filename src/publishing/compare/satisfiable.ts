import { comparisonsIn, otherFact, type Comparison, type Condition } from '../../rules/condition.js';
import type { Operator } from '../../rules/documents.js';
import type { FactBook } from '../../rules/fact-book.js';
import { isQuantity, type Fact, type FactValue } from '../../rules/fact.js';
import type { Rule } from '../../rules/rule.js';

/**
 * Whether conditions can hold, found by trying a value from each stretch between their constants.
 * Facts are taken as unrelated, so "no" is certain and "yes" means that nothing in the conditions rules it out.
 */

/** `null` is a fact that was not asked for: no comparison with it holds. */
type Value = FactValue | null;

/** A comparison of two facts is one of their difference with zero. */
interface Test {
  variable: string;
  operator: Operator;
  constants: FactValue[];
  fact?: Fact;
}

export interface Question {
  holding: Condition;
  failing?: Condition;
  /** For comparing editions: parameters are left open, and facts may be absent. */
  open?: boolean;
}

const MOST_STEPS = 20_000;
const MIRRORED: Partial<Record<Operator, Operator>> = {
  greaterThan: 'lessThan',
  lessThan: 'greaterThan',
  greaterThanInclusive: 'lessThanInclusive',
  lessThanInclusive: 'greaterThanInclusive',
};

export const firingOf = <C>({ scope, conditions }: Rule<C>): Condition => ({
  all: [...(scope ? [scope] : []), conditions],
});

/** 1 ft and 12 in differ in their last binary digits. */
const rounded = (value: FactValue): FactValue => (typeof value === 'number' ? Number(value.toPrecision(11)) : value);

function testOf<C>(comparison: Comparison, book: FactBook<C>, open: boolean): Test {
  const { fact, operator, value } = comparison;
  const other = otherFact(comparison);
  const limit =
    other === undefined ? (value as FactValue | FactValue[]) : open ? undefined : book.parameters.get(other);
  if (limit !== undefined)
    return { variable: fact, operator, constants: [limit].flat().map(rounded), fact: book.facts.get(fact) };
  if (fact === other) return { variable: '', operator, constants: [0] };
  const isInOrder = fact < (other ?? '');
  return {
    variable: [fact, other].sort().join(' '),
    operator: isInOrder ? operator : (MIRRORED[operator] ?? operator),
    constants: [0],
  };
}

function valuesToTry({ variable, fact }: Test, constants: FactValue[], parameter?: number): Value[] {
  if (variable === '') return [0];
  if (parameter !== undefined) return [rounded(parameter)];
  if (fact?.type === 'boolean') return [true, false];
  if (fact && !isQuantity(fact.type)) return [...(fact.choices ?? [...new Set(constants), '\0'])];
  const points = [...new Set([0, ...(constants as number[])])].sort((one, other) => one - other);
  if (variable === 'quantity')
    return [1, ...points.flatMap((point) => [-1, 0, 1].map((step) => Math.floor(point) + step))].filter(
      (each) => each >= 1,
    );
  const all = [
    (points[0] ?? 0) - 1,
    ...points.flatMap((point, at) => [point, (point + (points[at + 1] ?? point * 2 + 2)) / 2]),
  ];
  const isMagnitude = fact !== undefined && fact.origin !== 'formula' && variable !== 'reduction';
  return isMagnitude ? all.filter((each) => each >= 0) : all;
}

function passes({ operator, constants }: Test, value: FactValue): boolean {
  const [limit = 0] = constants;
  if (operator === 'greaterThan') return value > limit;
  if (operator === 'greaterThanInclusive') return value >= limit;
  if (operator === 'lessThan') return value < limit;
  if (operator === 'lessThanInclusive') return value <= limit;
  return constants.includes(value) === (operator === 'equal' || operator === 'in');
}

/** Undefined if there are too many cases to try. */
export function isPossible<C>({ holding, failing, open = false }: Question, book: FactBook<C>): boolean | undefined {
  const comparisons = [holding, failing ?? []].flat().flatMap(comparisonsIn);
  const tests = new Map(comparisons.map((each) => [each, testOf(each, book, open)]));
  const variables = [...new Map([...tests.values()].map((test) => [test.variable, test]))].map(([name, test]) => {
    const constants = [...tests.values()].flatMap((each) => (each.variable === name ? each.constants : []));
    const mayBeAbsent = open && test.fact?.origin !== 'catalog';
    const values = valuesToTry(test, constants, open ? undefined : book.parameters.get(name));
    return { name, values: mayBeAbsent ? [...values, null] : values };
  });
  const chosen = new Map<string, Value>();

  function truthOf(condition: Condition, negated = false): boolean | undefined {
    if ('not' in condition) return truthOf(condition.not, !negated);
    if ('fact' in condition) {
      const test = tests.get(condition);
      const value = test && chosen.get(test.variable);
      return !test || value === undefined ? undefined : value !== null && passes(test, value) !== negated;
    }
    const deciding = 'all' in condition === negated;
    const truths = ('all' in condition ? condition.all : condition.any).map((member) => truthOf(member, negated));
    return truths.includes(deciding) ? deciding : truths.includes(undefined) ? undefined : !deciding;
  }

  let steps = 0;
  function search(depth: number): boolean {
    const [holds, fails] = [truthOf(holding), failing ? truthOf(failing) : false];
    if (holds === false || fails === true || ++steps > MOST_STEPS) return false;
    const variable = variables[depth];
    if (!variable || (holds && fails === false)) return true;
    const isFound = variable.values.some((value) => {
      chosen.set(variable.name, value);
      return search(depth + 1);
    });
    chosen.delete(variable.name);
    return isFound;
  }
  return search(0) || (steps > MOST_STEPS ? undefined : false);
}
