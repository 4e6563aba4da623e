import type { FactFinder } from '../../rules/condition.js';
import type { Expression } from '../../rules/expression.js';

/** Loosest first. */
const LEVELS = [
  ['if', 'ifMissing'],
  ['or'],
  ['and'],
  ['not'],
  ['==', '!=', '<', '<=', '>', '>=', 'known'],
  ['+', '-'],
  ['*', '/'],
  ['negate'],
  ['^'],
];
const SIGNS = new Map(Object.entries({ '*': '×', '-': '−', '<=': '≤', '>=': '≥', '==': 'is', '!=': 'is not' }));
const FUNCTIONS = new Map(
  Object.entries({
    min: 'the least of ',
    max: 'the greatest of ',
    sqrt: '√',
    cbrt: 'the cube root of ',
    abs: 'the size of ',
  }),
);

/** A formula as a manager would say it, with labels in place of names. */
export function formulaInWords(expression: Expression, facts: FactFinder, around = 0): string {
  if (expression.node === 'constant') return String(expression.value);
  if (expression.node === 'fact') return facts.fact(expression.name).label;
  const { operator, operands } = expression;
  const level = LEVELS.findIndex((operators) => operators.includes(operator));
  // A chain reads from the left, and an "otherwise" runs on, so those need no brackets at their own level.
  const runsOn = operator === 'if' ? 2 : ['ifMissing', 'known', 'negate', '^'].includes(operator) ? -1 : 0;
  const words = operands.map((operand, at) => formulaInWords(operand, facts, at === runsOn ? level : level + 1));
  if (level < 0) return `${FUNCTIONS.get(operator) ?? operator}(${words.join('; ')})`;

  const [first = '', second = '', otherwise = ''] = words;
  const special = new Map([
    ['if', `if ${first} then ${second}, otherwise ${otherwise}`],
    ['ifMissing', `${first}, or if that is not known, ${second}`],
    ['known', `${first} is known`],
    ['not', `not ${first}`],
    ['negate', `−${first}`],
    ['^', `${first} ^ ${second}`],
  ]);
  const text = special.get(operator) ?? `${first} ${SIGNS.get(operator) ?? operator} ${second}`;
  return level < around ? `(${text})` : text;
}
