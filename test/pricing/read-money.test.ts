import { readMoney } from '../../src/pricing/read-money.js';

test.each([
  ['70,50', 'EUR', '70.50'],
  ['70.5', 'EUR', '70.50'],
  ['1200', 'EUR', '1200.00'],
  ['1.200,00 €', 'EUR', '1200.00'],
  ['EUR 1 200,5', 'EUR', '1200.50'],
  ['1\u202f200 euros', 'EUR', '1200.00'],
  ['$1,200.50', 'USD', '1200.50'],
  ['US$ 12', 'USD', '12.00'],
  ['1’200.–', 'CHF', '1200.00'],
  ['45,-', 'EUR', '45.00'],
  ['1.200.000', 'EUR', '1200000.00'],
  ['₹1,20,000.50', 'INR', '120000.50'],
  ['0,125', 'EUR', '0.125'],
  ['1.2550', 'USD', '1.255'],
  ['1234.567', 'USD', '1234.567'],
  ['.5', 'USD', '0.50'],
  ['−$5', 'USD', '-5.00'],
  ['¥1,200', 'JPY', '1200'],
  ['1.200', 'KWD', '1.200'],
])('%s in %s is %s', (typed, currency, amount) => {
  expect(readMoney(typed, currency)).toBe(amount);
});

test.each([
  ['1.200', 'EUR', '"1.200" could mean 1,200.00 or 1.20 EUR. Write 1200 for the first, or 1.20 for the second.'],
  ['1,255', 'USD', '"1,255" could mean 1,255.00 or 1.255 USD. Write 1255 for the first, or 1.2550 for the second.'],
  ['1,200', 'KWD', 'could mean 1,200.000 or 1.200 KWD'],
  ['1.200', 'JPY', 'could mean 1,200 or 1.2 JPY'],
  ['£45', 'EUR', 'Amounts here are in EUR, and "£45" says "£"'],
  ['1.2k', 'USD', 'says "k"'],
  ...['', 'free', '1,2,3', '12 50', '1.200.5', '1e3', '1/2', '--5', '5-'].map((typed) => [typed, 'USD', 'no amount']),
])('%s in %s is not guessed at', (typed, currency, message) => {
  expect(() => readMoney(typed, currency)).toThrow(message);
});

test('a stored amount that comes back as it was shown stays as it is', () => {
  expect(readMoney('1.250', 'USD', '1.250')).toBe('1.250');
  expect(readMoney('12', 'USD', '12')).toBe('12');
  expect(() => readMoney('1.350', 'USD', '1.250')).toThrow('could mean');
});
