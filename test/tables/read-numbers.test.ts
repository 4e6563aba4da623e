import { readNumbers } from '../../src/tables/read-numbers.js';

function first(column, options?) {
  const [reading] = readNumbers(column, options);
  return reading.kind === 'number' ? reading.value : reading.kind;
}

test.each([
  ['13,75', '13.75'],
  ['13.75', '13.75'],
  ['0,250', '0.25'],
  ['.250', '0.25'],
  ['1234,567', '1234.567'],
  ['1,250.50', '1250.5'],
  ['1.250,50', '1250.5'],
  ['1,250,000', '1250000'],
  ['1.250.000', '1250000'],
  ['1\u202f250,125', '1250.125'],
  ['1 250', '1250'],
  ['1’250.5', '1250.5'],
  ["12'500", '12500'],
  ['−20', '-20'],
  ['– 0,5', '-0.5'],
  ['+5', '5'],
  ['１３．７５', '13.75'],
  ['10²', 'invalid'],
  ['-0', '0'],
  ['007', '7'],
  ['1,250E-3', '0.00125'],
  ['3/8', '0.375'],
  ['1-1/2', '1.5'],
  ['-2 1/4', '-2.25'],
  ['12345678901234567890123.45', '12345678901234567890123.45'],
  ...['', ' ', '-', '—', '--', 'N/A', 'n.a.'].map((text) => [text, 'empty']),
  ...['1,25,0', '12 5', '1.2.3', '1,250 000', '5-10', '1/3', '20/4', '.', 'e5', '1e999', '0x10', '#REF!', '5 mm'].map(
    (text) => [text, 'invalid'],
  ),
])('%j is %s, whatever the options', (text, expected) => {
  for (const options of [{}, { decimalMark: '.' }, { decimalMark: ',' }, { inchPound: true }]) {
    expect(first([text], options)).toBe(expected);
  }
});

test('gives both readings of what nothing settles', () => {
  expect(readNumbers(['1,250', '-1.250', '40'])).toMatchObject([
    { kind: 'ambiguous', readings: { '.': '1250', ',': '1.25' }, message: expect.stringContaining('1250 or 1.25') },
    { kind: 'ambiguous', readings: { '.': '-1.25', ',': '-1250' } },
    { kind: 'number', value: '40' },
  ]);
});

test.each([
  [['1,250', '0.5'], {}, '1250'],
  [['1,250', '13,75'], {}, '1.25'],
  [['1.250', '2.000.000'], {}, '1250'],
  [['1.250'], { elsewhere: ['13,75'] }, '1250'],
  [['1,250', '0.5'], { elsewhere: ['13,75'] }, 'ambiguous'],
  [['1,250', '0.5'], { decimalMark: ',' }, '1.25'],
  [['1,250'], { inchPound: true }, '1250'],
  [['1.250'], { inchPound: true }, '1.25'],
  [['1.250'], { inchPound: true, elsewhere: ['0,5'] }, '1250'],
  [['1.250', '0.5', '0,5'], { inchPound: true }, 'ambiguous'],
  [[{ text: '1.125', number: 1.125 }], { decimalMark: ',' }, '1.125'],
  [['1,250', { text: '0.5', number: 0.5 }], {}, 'ambiguous'],
  [[{ text: '90%', number: 0.9 }], {}, 'invalid'],
])('the first of %j with %j is %s', (column, options, expected) => {
  expect(first(column, options)).toBe(expected);
});
