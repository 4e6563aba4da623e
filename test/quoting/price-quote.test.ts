import { priceQuote } from '../../src/quoting/price-quote.js';
import { readRequest } from '../../src/quoting/request.js';
import { problemsOf } from '../support/editions.js';
import { BUYER, FEEDER, FEEDER_PRICE, FEEDER_REFERENCE } from '../support/examples.js';
import { atTestPrices } from '../support/price-list.js';

const priceList = atTestPrices();
const priced = async (line, more = {}, edition = priceList) =>
  (await priceQuote(edition, { customer: BUYER, lines: [line], ...more })).priced;
const feeder = (quantity) => ({ reference: FEEDER_REFERENCE, quantity });

function withRules(...rules) {
  const complete = rules.map(([id, conditions, type, params]) => ({
    id,
    title: id,
    topic: 'adjustments',
    conditions,
    event: { type, params },
    message: id,
    source: 'Test',
    examples: [],
  }));
  return atTestPrices((files) => files['rules/pricing.json'].rules.push(...complete));
}
const ALWAYS = { fact: 'quantity', operator: 'greaterThan', value: 0 };

test('a line shows how its price came about', async () => {
  const [line] = (await priced({ application: FEEDER, quantity: 1 })).lines;
  expect(line.priceSteps.map(({ title, amount }) => [title, amount])).toEqual([
    ['Screw', '128.54'],
    ['Nut', '128.00'],
    ['Machining, drive end', '66.00'],
    ['Mount, drive end', '185.00'],
    ['Machining, other end', '48.00'],
    ['Mount, other end', '185.00'],
    ['Flange', '44.00'],
    ['Assembly', '25.00'],
  ]);
  expect([line.priceSteps[0].working, line.unitPrice]).toEqual(['46.74 in at 33.00 per 12 in', FEEDER_PRICE]);
});

test.each([
  [4, '809.54'],
  [5, '769.06'],
  [9, '769.06'],
  [10, '728.59'],
  [24, '728.59'],
  [25, '688.11'],
])('%i pieces cost %s each', async (quantity, unitPrice) => {
  expect((await priced(feeder(quantity))).lines[0].unitPrice).toBe(unitPrice);
});

test('several quantities and alternatives are each priced, and only the first is in the total', async () => {
  const lines = [
    { reference: FEEDER_REFERENCE, quantities: [1, 10, 50] },
    { partNumber: 'FLG7571', quantity: 2 },
    { partNumber: 'FLG7570', quantity: 2, alternative: true },
  ];
  const quote = await priced(undefined, { lines });
  expect(quote.lines[0].breaks.map(({ unitPrice, total }) => [unitPrice, total])).toEqual([
    ['809.54', '809.54'],
    ['728.59', '7285.90'],
    ['688.11', '34405.50'],
  ]);
  // 809.54 + 2 x 44. The largest order, which the approval rules go by, is 34,405.50 + 2 x 44.
  expect([quote.lines[2].total, quote.total]).toEqual(['64.00', '897.54']);
  expect(quote.approvals.map(({ message }) => message)).toEqual(['The total of 34,493.50 is a large order.']);
});

test.each([
  [{ partNumber: 'FLG7571' }, 'quantity'],
  [{ partNumber: 'FLG7571', quantity: 1.5 }, 'quantity'],
  [{ partNumber: 'FLG7571', quantity: 1, quantities: [1, 2] }, 'quantities'],
  [{ partNumber: 'FLG7571', quantities: [1, 0] }, 'quantities[1]'],
  [{ partNumber: 'FLG7571', quantities: [5, 5] }, 'quantities[1]'],
  [{ partNumber: 'FLG7571', quantity: 1, alternative: true }, 'alternative'],
  [{ description: 'Work', quantities: [1, 5], unitPrices: ['9'] }, 'unitPrices'],
])('the line %j is refused at its %s', async (line, field) => {
  const problems = await problemsOf(() => readRequest({ customer: BUYER, lines: [line] }, true));
  expect(Object.keys(problems)).toEqual([`lines[0].${field}`]);
});

test('free text may be for part of a unit, and have a price for each quantity', async () => {
  const line = { description: 'Fitting', quantities: [2.25, 8], unitPrices: ['70.50', '65'] };
  const { lines } = await priced(readRequest({ customer: BUYER, lines: [line] }, true).lines[0]);
  // 2.25 x 70.50 is 158.625.
  expect(lines[0].breaks.map(({ total }) => total)).toEqual(['158.63', '520.00']);
});

test('a line says how its preload is to be set', async () => {
  const application = { thrust: '50 lbf', stroke: '9 in', speed: '9 ipm', preload: '20%', choose: { screw: 'R40' } };
  expect((await priced({ application, quantity: 1 })).lines[0].description).toMatch(/preload set to 325 lbf$/);
});

test('a tier applies after the quantity break', async () => {
  expect((await priced(feeder(10), { tier: 'distributor' })).lines[0].unitPrice).toBe('641.16');
});

test('the sample list adds no tax, freight or minimum, and leaves free text alone', async () => {
  expect(await priced({ description: 'Washer', quantity: 50, unitPrice: '0.10' })).toMatchObject({
    subtotal: '5.00',
    freight: '0.00',
    tax: '0.00',
    total: '5.00',
  });
});

test('in a group only the first rule that matches applies', async () => {
  const edition = withRules(
    ['first', ALWAYS, 'discount', { rate: '50%', group: 'offer' }],
    ['second', ALWAYS, 'discount', { rate: '10%', group: 'offer' }],
  );
  expect((await priced({ partNumber: 'FLG7571', quantity: 1 }, {}, edition)).total).toBe('22.00');
});

test('a surcharge and a minimum apply in their order', async () => {
  const edition = withRules(
    ['rush', ALWAYS, 'surcharge', { rate: '25%' }],
    ['least', ALWAYS, 'minimum', { amount: '50' }],
  );
  const totalOf = async (partNumber) => (await priced({ partNumber, quantity: 1 }, {}, edition)).total;
  expect([await totalOf('FLG7571'), await totalOf('FLG7570')]).toEqual(['55.00', '50.00']);
});

test('a tax rule follows the customer’s country, unless staff give the taxes', async () => {
  const edition = withRules([
    'vat',
    { fact: 'country', operator: 'in', value: ['DE', 'GERMANY'] },
    'tax',
    { rate: '19%' },
  ]);
  const taxOf = async (country, taxes) =>
    (await priced(feeder(1), { customer: { ...BUYER, country }, taxes }, edition)).tax;
  expect([await taxOf('Germany'), await taxOf('US'), await taxOf('DE', [])]).toEqual(['153.81', '0.00', '0.00']);
});

test('a part without a price is never quoted for nothing', async () => {
  const edition = atTestPrices((files) => delete files['catalog/nook-powertrac/nuts.json'].nuts[3].price);
  expect((await priced(feeder(1), {}, edition)).lines[0].problems).toEqual([
    { field: 'unitPrice', message: expect.stringMatching(/no price/) },
  ]);
});

test.each([
  ['an ordinary line', feeder(2), []],
  ['a high value', feeder(20), ['high-value']],
  ['a modified reference', { reference: FEEDER_REFERENCE.replace(/S$/, 'M'), quantity: 1 }, ['special']],
  ['a length past the estimated longest', { reference: 'R40 RH/EK/UN/200.000/R40-2/NS', quantity: 1 }, ['special']],
  [
    'an unverified check',
    {
      application: { thrust: '9 lbf', stroke: '9 in', speed: '9 ipm', accuracy: '1 in', choose: { screw: '16x5' } },
      quantity: 25,
    },
    ['unverified-check'],
  ],
  ['a thread shorter than the estimated nut', { reference: 'R10 RH/UK/UN/2.000/STD/NS', quantity: 1 }, ['special']],
  [
    'a catalog item typed as free text',
    { description: FEEDER_REFERENCE, quantity: 1, unitPrice: '1.00' },
    ['catalog-item-as-text'],
  ],
  ['15% off', { ...feeder(1), discount: '15%' }, []],
  [
    'a typed price and a discount that come to more',
    { ...feeder(1), unitPrice: '740', reason: 'Match', discount: '10%' },
    ['deep-discount'],
  ],
])('approvals for %s', async (_, line, rules) => {
  expect((await priced(line)).approvals.map(({ rule }) => rule)).toEqual(rules);
});
