import { addFormulas } from '../../src/rules/add-formulas.js';
import { FactBook } from '../../src/rules/fact-book.js';
import { declareFacts } from '../../src/rules/fact.js';
import { Row } from '../../src/rules/row.js';
import { simplified, takenBranch, write } from '../../src/rules/words/show-working.js';

function rowWith(expression, kind = 'length', ...others) {
  const book = new FactBook(
    declareFacts('catalog', {
      a: ['A', 'length'],
      b: ['B', 'length'],
      gone: ['Gone', 'length'],
      f: ['F', 'force'],
      hand: ['Hand', ['left', 'right']],
    }),
  );
  addFormulas(book, [{ name: 'x', label: 'X', kind, expression }, ...others]);
  return new Row(book, [new Map(Object.entries({ a: 3, b: 4, f: 10, hand: 'left' }))], undefined);
}

test.each([
  ['sqrt(a^2 + b^2)', 5],
  ['a + b * 2', 11],
  ['a - b - a', -4],
  ['a / 3 / 2', 0.5],
  ['-a + abs(a - b)', -2],
  ['cbrt(a^3)', 3],
  ['(b^3)^(1/3)', 4],
  ['max(a, b, 2 * a) + min(a, 0)', 6],
  ["hand == 'left' and not (a > b) ? a : b", 3],
  ["hand != 'left' or a >= b ? a : b", 4],
  ['ifMissing(gone, b)', 4],
  ['known(gone) ? gone : a', 3],
  ['2 * pi * a', 18.84955592],
])('%s', (expression, value) => {
  expect(rowWith(expression).value('x')).toBeCloseTo(value, 7);
});

test.each(['a + gone', 'max(a, gone)', 'gone > a ? a : b', 'a * (gone / b)^0'])('%s is missing', (expression) => {
  expect(rowWith(expression).value('x')).toBeUndefined();
});

test.each([
  ['a + f', /adds a length and a force/],
  ['a * b', /works out to an area, but it is declared as a length/],
  ['a + 1', /adds a length and a plain number/],
  ['a > f ? a : b', /compares a length and a force/],
  ['a ? a : b', /needs a test/],
  ["hand == 'lift' ? a : b", /never "lift". Choose left or right/],
  ['a^b', /needs a plain number/],
  ['-a^2 / a', /minus sign before a power/],
  ['aa', /no fact "aa"/],
  ['sqr(a)', /no function "sqr"/],
  ['abs(a, b)', /takes 1 values, not 2/],
  ['a +', /not a formula/],
  ['a b', /operator between every two values/],
  ['constructor', /no fact "constructor"/],
  ['toString(a)', /no function "toString"/],
  ['process.exit(1)', /Use only facts/],
  ['a["constructor"]', /Use only facts/],
  ['x + a', /depends on itself: x → x/],
])('%s is refused', (expression, message) => {
  expect(() => rowWith(expression)).toThrow(message);
});

test('a circle through other formulas is spelled out', () => {
  const link = (name, expression) => ({ name, label: name, kind: 'length', expression });
  expect(() => rowWith('y', 'length', link('y', 'z + a'), link('z', 'x'))).toThrow('x → y → z → x');
});

test('the working shows the branch taken, with numbers, units and only the brackets that matter', () => {
  const row = rowWith("hand == 'left' ? (a + b) * (a / b) / (a / b)^2 : a");
  const taken = takenBranch(row.book.formulas.get('x').expression, row);
  expect(write(taken, { fact: (name) => name })).toBe('(a + b) × (a / b) / (a / b)²');
  expect(write(taken, { fact: (name) => `${row.number(name)} m` })).toBe('(3 m + 4 m) × (3 m / 4 m) / (3 m / 4 m)²');
});

test.each([
  ['sqrt(a * b) + 0 * a', '√(a × b)'],
  ['max(a, 0 * b) * 1 / 1^2', 'a'],
  // 4 m less 3 m is 1 m, which is no plain factor.
  ['a * (b - a) / b', 'a × (b − a) / b'],
])('the working of %s leaves out what says nothing: %s', (expression, written) => {
  const row = rowWith(expression);
  expect(write(simplified(row.book.formulas.get('x').expression, row), { fact: (name) => name })).toBe(written);
});
