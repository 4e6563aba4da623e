import { withTaxes } from '../../src/publishing/prices/rule-tables.js';
import { priceQuote } from '../../src/quoting/price-quote.js';
import { readRequest } from '../../src/quoting/request.js';
import { editionWith, problemsOf } from '../support/editions.js';

const row = (where, rate, more) => ({ name: 'VAT', rate, where, isAdded: false, note: '', ...more });
const withRows = (rows) =>
  editionWith((files) => {
    files['rules/seller.json'].country = 'DE';
    files['rules/pricing.json'].rules = withTaxes(files['rules/pricing.json'].rules, rows, 'Test');
  });
const GERMAN = withRows([
  row('anywhere', '19%'),
  row('eu-business', '0%', { note: 'Reverse charge.' }),
  row('outside-eu', '0%'),
]);
const LINES = [{ description: 'Work', quantity: 1, unitPrice: '200.00' }];
const quoted = async (edition, customer, more) =>
  (await priceQuote(edition, { customer: { name: 'Buyer', ...customer }, lines: LINES, ...more })).priced;

test.each([
  [{ country: 'Deutschland', vatNumber: 'DE123456789' }, '38.00', undefined],
  [{ country: 'AT', vatNumber: 'ATU12345678' }, '0.00', ['Reverse charge.']],
  [{ country: 'AT' }, '38.00', undefined],
  [{ country: 'AT', vatNumber: 'DE123456789' }, '38.00', [expect.stringContaining('was not counted')]],
  [{ country: 'Switzerland' }, '0.00', undefined],
  [{}, '38.00', [expect.stringContaining('country, which is not known')]],
  [{ country: 'Bavaria' }, '38.00', [expect.stringContaining('country, which is not known')]],
])('a German seller taxes %j', async (customer, tax, notes) => {
  const priced = await quoted(GERMAN, customer);
  expect([priced.tax, priced.taxNotes]).toEqual([tax, notes]);
});

test('an exempt customer pays none, and only staff can say so', async () => {
  expect(await quoted(GERMAN, { country: 'DE' }, { taxExempt: true })).toMatchObject({
    total: '200.00',
    taxNotes: ['The customer is exempt from tax.'],
  });
  const request = {
    customer: { name: 'Buyer', email: 'buyer@example.com', country: 'Germany' },
    lines: [{ partNumber: 'FLG7571', quantity: 1 }],
  };
  expect(readRequest(request, false).customer.country).toBe('DE');
  expect(Object.keys(await problemsOf(() => readRequest({ ...request, taxExempt: true }, false)))).toEqual([
    'taxExempt',
  ]);
});

test('a tax that always applies needs no country, and one that is added comes on top', async () => {
  const priced = await quoted(
    withRows([row('anywhere', '5%'), row('anywhere', '7%', { name: 'Provincial', isAdded: true })]),
    {},
  );
  expect([priced.tax, priced.lacksCountry]).toEqual(['24.00', undefined]);
});

test('a row for one country goes above a wider row that would hide it, and no further', async () => {
  const edition = withRows([
    row('eu-business', '0%'),
    row('outside-eu', '0%'),
    row('abroad', '5%'),
    row('FR', '20%'),
    row('CH', '8.1%'),
  ]);
  const customers = [{ country: 'FR' }, { country: 'FR', vatNumber: 'FR12345678901' }, { country: 'CH' }];
  const taxes = await Promise.all(customers.map(async (customer) => (await quoted(edition, customer)).tax));
  expect(taxes).toEqual(['40.00', '0.00', '16.20']);
});

test('a rule that names a country in words fires for any name of it', async () => {
  const edition = editionWith((files) =>
    files['rules/pricing.json'].rules.push({
      id: 'vat',
      title: 'VAT',
      topic: 'tax',
      message: 'VAT',
      source: 'Test',
      examples: [],
      conditions: { all: [{ fact: 'country', operator: 'in', value: ['Germany', 'AUSTRIA'] }] },
      event: { type: 'tax', params: { rate: '19%' } },
    }),
  );
  const taxes = await Promise.all(
    ['DE', 'germany', 'Österreich', 'FR'].map(async (country) => (await quoted(edition, { country })).tax),
  );
  expect(taxes).toEqual(['38.00', '38.00', '38.00', '0.00']);
});
