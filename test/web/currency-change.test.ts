import { latestOf } from '../../src/quoting/record.js';
import { editionWith } from '../support/editions.js';
import { startSite } from '../support/site.js';

const site = await startSite();
const manager = await site.addStaff('manager');
const { editions, quoting } = site.services;
afterAll(() => site.stop());

const WARNING = 'were typed in USD, and now count as EUR without being converted';
const CRATE = {
  'customer.name': 'Purchasing',
  'lines[0].description': 'Crate',
  'lines[0].quantity': '1',
  'lines[0].unitPrice': '100',
};
const FLANGE = { 'customer.name': 'Purchasing', 'lines[0].item': 'FLG7571', 'lines[0].quantity': '1' };

const numberIn = (response) => /quotes\/([^/?]+)/.exec(response.headers.get('Location'))[1];
const pageOf = async (number) => (await site.visit(`/desk/quotes/${number}`, manager)).text();
const statusOf = async (number) => latestOf(await quoting.book.get(number)).status;

async function send(number, form, to = '') {
  const { edits } = await quoting.book.get(number);
  return site.visit(`/desk/quotes/${number}${to}`, { ...manager, form: { edits, revision: 1, ...form } });
}

async function draft(form) {
  const number = numberIn(await site.visit('/desk/drafts', { ...manager, form: {} }));
  await send(number, { ...form, do: 'save' });
  return number;
}

const [open, listed, shipped] = [await draft(CRATE), await draft(FLANGE), await draft({ ...FLANGE, freight: '20' })];
const issued = await draft(CRATE);
await send(issued, { ...CRATE, do: 'issue' });
const inEuros = editionWith((files) => (files['rules/seller.json'].currency = 'EUR'));
await editions.publish(inEuros, { origin: 'browser', by: 'Test', note: '' }, (await editions.latest()).number);

test('a price typed in dollars does not go out as euros unseen', async () => {
  expect(await pageOf(open)).toContain(WARNING);
  await send(open, { ...CRATE, do: 'issue' });
  expect([await statusOf(open), await pageOf(open)]).toEqual(['draft', expect.stringContaining(WARNING)]);

  await send(open, { ...CRATE, do: 'issue' });
  expect(await statusOf(open)).toBe('issued');
  await send(open, { do: 'revise' }, '/step');
  expect([await statusOf(open), await pageOf(open)]).toEqual(['draft', expect.not.stringContaining(WARNING)]);
});

test('freight is warned of too, and list prices are not', async () => {
  expect(await pageOf(shipped)).toContain(WARNING);
  expect(await pageOf(listed)).not.toContain(WARNING);
});

test('a copy and a revision of an issued quote warn', async () => {
  expect(await pageOf(numberIn(await send(issued, { do: 'copy' }, '/step')))).toContain(WARNING);
  await send(issued, { do: 'revise' }, '/step');
  expect(await pageOf(issued)).toContain(WARNING);
});
