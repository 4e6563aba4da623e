import { quantitiesText, readQuantities } from '../../src/quoting/read-quantities.js';

test.each([
  ['12', { quantity: 12 }],
  ['1,000', { quantity: 1000 }],
  ['10 pcs', { quantity: 10 }],
  ['5, 5', { quantity: 5 }],
  ['1, 10, 50', { quantities: [1, 10, 50] }],
  ['1/10/50', { quantities: [1, 10, 50] }],
  ['1,10,100', { quantities: [1, 10, 100] }],
  ['1 10 50', { quantities: [1, 10, 50] }],
  ['1, 10 and 50', { quantities: [1, 10, 50] }],
  ['500; 1,000', { quantities: [500, 1000] }],
])('%s pieces', (text, read) => expect(readQuantities(text)).toEqual(read));

test.each([
  ['2.25', { quantity: 2.25 }],
  ['2,25', { quantity: 2.25 }],
  ['0,125', { quantity: 0.125 }],
  ['.5', { quantity: 0.5 }],
  ['1,000', { quantity: 1000 }],
  ['1.5, 3', { quantities: [1.5, 3] }],
])('%s hours', (text, read) => expect(readQuantities(text, true)).toEqual(read));

test.each([
  ['50,100', false, 'either 50100 or 50, 100'],
  ['1.000', false, 'whole number'],
  ['2.5', false, 'whole number'],
  ['1, 0', false, 'whole number'],
  ['1 2 3 4 5 6 7 8 9', false, 'up to 8'],
  ['1.500', true, 'either 1500 or 1.5'],
  ['1.125', true, 'either 1125 or 1.1250'],
  ['1,10', true, 'either 1.1 or 1, 10'],
  ['1/2', true, 'such as 0.5'],
  ['0.0', true, 'over 0'],
])('%s is asked about', (text, mayBeFractional, words) => {
  expect(() => readQuantities(text, mayBeFractional)).toThrow(words);
});

test.each([{ quantity: 1.125 }, { quantity: 1500 }, { quantities: [50, 100] }])(
  '%j reads back as it is shown',
  (line) => {
    expect(readQuantities(quantitiesText(line), true)).toEqual(line);
  },
);
