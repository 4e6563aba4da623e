import fc from 'fast-check';
import { readRate } from '../../src/pricing/money.js';
import { lineTotal, totalsOf } from '../../src/pricing/totals.js';

test.each([
  ['1.005', 1, undefined, '1.01'],
  ['0.335', 3, undefined, '1.01'],
  ['1.004999', 1, undefined, '1.00'],
  ['19.99', 3, '10%', '53.97'],
  ['0.05', 1, '50%', '0.03'],
  ['0.15', 7, '10%', '0.95'],
  ['140.00', 1, '100%', '0.00'],
  ['999999999999.99', 1000000, undefined, '999999999999990000.00'],
])('%s x %i less %s is rounded once, half up, to %s', (price, quantity, discount, total) => {
  expect(lineTotal(price, quantity, discount, 'USD')).toBe(total);
});

test('two taxes are each rounded half up, and neither is on the other', () => {
  const totals = totalsOf(
    ['140.00'],
    '0',
    [
      { name: 'GST', rate: '5%' },
      { name: 'QST', rate: '9.975%' },
    ],
    'CAD',
  );
  expect([totals.taxes.map(({ amount }) => amount), totals.tax, totals.total]).toEqual([
    ['7.00', '13.97'],
    '20.97',
    '160.97',
  ]);
});

test('a tax is rounded on the whole quote, not line by line', () => {
  expect(totalsOf(['0.10', '0.10', '0.10'], '0', [{ name: 'Tax', rate: '5%' }], 'USD').tax).toBe('0.02');
});

test('yen have no cents', () => {
  expect(totalsOf([lineTotal('100.5', 1, undefined, 'JPY')], '0', [{ name: 'Tax', rate: '10%' }], 'JPY')).toMatchObject(
    { subtotal: '101', tax: '10', total: '111' },
  );
});

test.each(['10', '-5%', '101%', '1e1%', '5,5%', ''])('%j is no rate', (text) => {
  expect(() => readRate(text)).toThrow(/percent sign|100% or less/);
});

test('totals agree with arithmetic in whole cents', () => {
  const text = (cents) => `${cents / 100n}.${String(cents % 100n).padStart(2, '0')}`;
  const line = fc.tuple(fc.bigInt(0n, 10n ** 9n), fc.integer({ min: 1, max: 5000 }), fc.integer({ min: 0, max: 100 }));
  fc.assert(
    fc.property(fc.array(line, { maxLength: 8 }), fc.bigInt(0n, 30000n), (lines, rate) => {
      const subtotal = lines.reduce(
        (sum, [cents, quantity, off]) => sum + (cents * BigInt(quantity) * BigInt(100 - off) + 50n) / 100n,
        0n,
      );
      const totals = lines.map(([cents, quantity, off]) => lineTotal(text(cents), quantity, `${off}%`, 'USD'));
      expect(totalsOf(totals, '0', [{ name: 'Tax', rate: `${Number(rate) / 1000}%` }], 'USD').total).toBe(
        text(subtotal + (subtotal * rate + 50000n) / 100000n),
      );
    }),
    { seed: 12, numRuns: 500 },
  );
});
