import { showNumber } from '../../units/show-quantity.js';
import { compileExpression } from '../compile/compile-expression.js';
import { factsIn, type Expression } from '../expression.js';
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
const SIGNS = new Map(
  Object.entries({ '*': '×', '-': '−', '<=': '≤', '>=': '≥', '==': '=', '!=': '≠', sqrt: '√', cbrt: '∛' }),
);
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

/** The expression without its terms of zero, its plain factors of one, and the bounds that do not bite. */
export function simplified<C>(expression: Expression, row: Row<C>): Expression {
  if (expression.node !== 'apply') return expression;
  const { operator } = expression;
  const operands = expression.operands.map((operand) => simplified(operand, row));
  const valueOf = (operand: Expression): number => row.run(compileExpression(operand, row.book));
  const isPlain = (name: string): boolean => ['number', 'ratio'].includes(row.book.fact(name).type);
  const decisive = ['max', 'min'].includes(operator) && operands.find((each) => valueOf(each) === valueOf(expression));
  if (decisive) return decisive;
  const isIdle = (operand: Expression, at: number): boolean => {
    if (operator === '+' || (operator === '-' && at === 1)) return valueOf(operand) === 0;

    const isFactor = operator === '*' || (operator === '/' && at === 1);
    return isFactor && valueOf(operand) === 1 && factsIn(operand).every(isPlain);
  };
  const [only = operands[0], ...more] = operands.filter((operand, at) => !isIdle(operand, at));
  if (only && more.length === 0 && operands.length > 1) return only;
  return { ...expression, operands };
}

export interface Writer {
  fact(name: string): string;
  /** The mathematics of a function that is not one of arithmetic. `operands` are already written. */
  call?(call: Extract<Expression, { node: 'apply' }>, operands: string[]): string | undefined;
}

/** An expression as it is written by hand. */
export function write(expression: Expression, writer: Writer, around = 0): string {
  if (expression.node === 'constant') {
    return typeof expression.value === 'number' ? showNumber(expression.value, 6) : String(expression.value);
  }
  if (expression.node === 'fact') {
    const text = expression.name === 'pi' ? 'π' : writer.fact(expression.name);
    return around === TIGHTEST && /[ %]/.test(text) ? `(${text})` : text;
  }
  const { operator, operands } = expression;
  const level = PRECEDENCE.get(operator);
  const operand = (at: number, tightness: number): string =>
    operands[at] ? write(operands[at], writer, tightness) : '';
  if (level === undefined || operator === 'if') {
    const written = operands.map((_, at) => operand(at, 0));
    const text = writer.call?.(expression, written) ?? `${SIGNS.get(operator) ?? operator}(${written.join(', ')})`;
    return around === TIGHTEST ? `(${text})` : text;
  }

  let text = `${operand(0, level)} ${SIGNS.get(operator) ?? operator} ${operand(1, level + 1)}`;
  if (operator === '^') text = operand(0, TIGHTEST) + (POWERS.get(operand(1, 0)) ?? `^${operand(1, TIGHTEST)}`);
  if (operands.length === 1) text = `${operator === 'not' ? 'not ' : '−'}${operand(0, level)}`;
  return level < around ? `(${text})` : text;
}
