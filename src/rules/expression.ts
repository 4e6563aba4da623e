import jsep from 'jsep';
import { InputError, messageOf } from '../errors/errors.js';

/** `operator` is a sign (`+`, `^`, `<=`), a word (`and`, `not`, `negate`, `if`) or a function's name. */
export type Expression =
  | { node: 'constant'; value: number | string | boolean }
  | { node: 'fact'; name: string }
  | { node: 'apply'; operator: string; operands: Expression[] };

const FOR_PARSER = new Map([
  ['^', '**'],
  ['and', '&&'],
  ['or', '||'],
  ['not', '!'],
]);
const FROM_PARSER = new Map([...FOR_PARSER].map(([ours, theirs]) => [theirs, ours]));
const SIGNS = new Set(['+', '-', '*', '/', '<', '<=', '>', '>=', '==', '!=', '**', '&&', '||']);

const apply = (operator: string, operands: jsep.Expression[]): Expression => ({
  node: 'apply',
  operator: FROM_PARSER.get(operator) ?? operator,
  operands: operands.map(fromTree),
});

function fromTree(parsed: jsep.Expression): Expression {
  const tree = parsed as jsep.CoreExpression;
  if (tree.type === 'Literal' && tree.value !== null && !(tree.value instanceof RegExp)) {
    return { node: 'constant', value: tree.value };
  }
  if (tree.type === 'Identifier') return { node: 'fact', name: tree.name };
  if (tree.type === 'UnaryExpression' && tree.operator === '-') return apply('negate', [tree.argument]);
  if (tree.type === 'UnaryExpression' && tree.operator === '!') return apply('!', [tree.argument]);
  if (tree.type === 'ConditionalExpression') return apply('if', [tree.test, tree.consequent, tree.alternate]);
  if (tree.type === 'BinaryExpression' && SIGNS.has(tree.operator)) {
    // The parser reads -x^2 as (-x)^2, which is not what an engineer means.
    if (tree.operator === '**' && tree.left.type === 'UnaryExpression') {
      throw InputError.of('', 'A minus sign before a power is unclear. Write -(x^2) or (0 - x)^2.');
    }
    return apply(tree.operator, [tree.left, tree.right]);
  }
  if (tree.type === 'CallExpression' && tree.callee.type === 'Identifier') {
    return apply((tree.callee as jsep.Identifier).name, tree.arguments);
  }
  throw InputError.of(
    '',
    'Use only facts, numbers, functions and + - * / ^ ( ), with an operator between every two values.',
  );
}

/** Parses a formula into a tree. Nothing in it is ever run as code. */
export function parseExpression(text: string): Expression {
  const forParser = text.replace(/"[^"]*"|'[^']*'|\^|\b(?:and|or|not)\b/g, (token) => FOR_PARSER.get(token) ?? token);
  let tree: jsep.Expression;
  try {
    tree = jsep(forParser);
  } catch (error) {
    throw InputError.of('', `This is not a formula: ${messageOf(error).replace(/ at character \d+/, '')}.`);
  }
  return fromTree(tree);
}

export function factsIn(expression: Expression): string[] {
  if (expression.node === 'constant') return [];
  return expression.node === 'fact' ? [expression.name] : [...new Set(expression.operands.flatMap(factsIn))];
}

/** Every operator and function that an expression applies. */
export function operatorsIn(expression: Expression): string[] {
  return expression.node === 'apply' ? [expression.operator, ...expression.operands.flatMap(operatorsIn)] : [];
}

/** The value of an exponent such as `3`, `-2` or `1/3`; undefined if it depends on a fact. */
export function constantOf(expression: Expression | undefined): number | undefined {
  if (expression?.node === 'constant') return typeof expression.value === 'number' ? expression.value : undefined;
  if (expression?.node !== 'apply') return undefined;
  const [left, right] = expression.operands.map(constantOf);
  if (expression.operator === 'negate' && left !== undefined) return -left;
  return expression.operator === '/' && left !== undefined && right ? left / right : undefined;
}
