import { showNumber } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { compileExpression } from '../compile/compile-expression.js';
import type { Expression } from '../expression.js';
import { showFactValue } from '../fact.js';
import type { Row } from '../row.js';

const PRECEDENCE = new Map(
  [
    ['if'],
    ['or'],
    ['and'],
    ['==', '!=', '<', '<=', '>', '>='],
    ['+', '-'],
    ['*', '/'],
    ['negate', 'not'],
    ['^'],
  ].flatMap((operators, level) => operators.map((operator) => [operator, level] as const)),
);
const SIGNS = new Map(Object.entries({ '*': '×', '-': '−', '<=': '≤', '>=': '≥', '==': '=', '!=': '≠' }));
const POWERS = new Map(Object.entries({ 2: '²', 3: '³', 4: '⁴' }));
const TIGHTEST = 9;

/** The expression with each choice replaced by the branch that this row takes. */
export function takenBranch<C>(expression: Expression, row: Row<C>): Expression {
  if (expression.node !== 'apply') return expression;
  const [first, second, third] = expression.operands;
  if (first && second && (expression.operator === 'if' || expression.operator === 'ifMissing')) {
    const value = row.run(compileExpression(first, row.book));
    if (expression.operator === 'ifMissing') return takenBranch(Number.isNaN(value) ? second : first, row);
    if (third && !Number.isNaN(value)) return takenBranch(value === 1 ? second : third, row);
  }
  return { ...expression, operands: expression.operands.map((operand) => takenBranch(operand, row)) };
}

function write(expression: Expression, writeFact: (name: string) => string, around = 0): string {
  if (expression.node === 'constant') {
    return typeof expression.value === 'number' ? showNumber(expression.value, 6) : String(expression.value);
  }
  if (expression.node === 'fact') {
    const text = writeFact(expression.name);
    return around === TIGHTEST && /[ %]/.test(text) ? `(${text})` : text;
  }
  const { operator, operands } = expression;
  const level = PRECEDENCE.get(operator);
  const operand = (at: number, tightness: number): string =>
    operands[at] ? write(operands[at], writeFact, tightness) : '';
  if (level === undefined || operator === 'if')
    return `${operator}(${operands.map((_, at) => operand(at, 0)).join(', ')})`;

  let text = `${operand(0, level)} ${SIGNS.get(operator) ?? operator} ${operand(1, level + 1)}`;
  if (operator === '^') text = operand(0, TIGHTEST) + (POWERS.get(operand(1, 0)) ?? `^${operand(1, TIGHTEST)}`);
  if (operands.length === 1) text = `${operator === 'not' ? 'not ' : '−'}${operand(0, level)}`;
  return level < around ? `(${text})` : text;
}

/** An expression in names, and again with this row's numbers and units. */
export function showWorking<C>(
  expression: Expression,
  row: Row<C>,
  system: UnitSystem,
): { names: string; numbers: string } {
  const valueOf = (name: string): string => showFactValue(row.book.fact(name).type, row.value(name), system);
  return {
    names: write(expression, (name) => (name === 'pi' ? 'π' : name)),
    numbers: write(expression, (name) => (name === 'pi' ? 'π' : valueOf(name))),
  };
}
