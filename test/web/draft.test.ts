import { latestOf } from '../../src/quoting/record.js';
import { formOfDraft } from '../../src/web/desk/draft-form.js';
import { BUYER, FEEDER_REFERENCE } from '../support/examples.js';
import { atTestPrices } from '../support/price-list.js';
import { startSite } from '../support/site.js';

const site = await startSite();
const [sales, manager] = [await site.addStaff('sales'), await site.addStaff('manager')];
const { editions, quoting, customers } = site.services;
afterAll(() => site.stop());

const withCosts = atTestPrices((files) => {
  files['catalog/nook-powertrac/nuts.json'].nuts.find(({ name }) => name === 'SBN7508').ourCost = '77.31';
  for (const screw of files['catalog/nook-powertrac/screws.json'].screws) screw.ourCost = '12.00';
});
await editions.publish(withCosts, { origin: 'browser', by: 'Test', note: '' }, (await editions.latest()).number);

const pathOf = (number) => `/desk/quotes/${number}`;
const stored = async (number) => latestOf(await quoting.book.get(number));
const textAt = async (path, who) => (await site.visit(path, who)).text();

async function add(form = {}) {
  const response = await site.visit('/desk/drafts', { ...sales, form });
  return response.headers.get('Location')?.split('/').at(-1) ?? response.status;
}

const rows = (...lines) =>
  Object.fromEntries(
    lines.flatMap((line, index) =>
      Object.entries({ quantity: '1', ...line }).map(([key, text]) => [`lines[${index}].${key}`, text]),
    ),
  );

/** Sends the editor's form. Gives the page if it is shown again, or else where it leads. */
async function send(number, typed, who = sales) {
  const { edits } = await quoting.book.get(number);
  const response = await site.visit(pathOf(number), { ...who, form: { do: 'save', edits, ...typed } });
  return response.headers.get('Location') ?? response.text();
}

async function saved(typed) {
  const number = await add();
  expect(await send(number, typed)).toMatch(/done=saved$/);
  return { number, ...(await stored(number)) };
}

describe('money and rates', () => {
  test('are read as people type them', async () => {
    const { priced } = await saved({
      ...rows(
        { description: 'Fitting', quantity: '2,25', unitPrice: '70,50' },
        { description: 'Crate', unitPrice: '$1.200,00', discount: '2,5' },
      ),
      discount: '10 %',
      freight: '45,-',
      'taxes[0].name': 'QST',
      'taxes[0].rate': '9,975',
    });
    // 158.63 + 1,170.00, less 132.86, and 45.00 of freight make 1,240.77 to be taxed.
    expect(priced).toMatchObject({
      subtotal: '1328.63',
      discount: { amount: '132.86' },
      tax: '123.77',
      total: '1364.54',
    });
  });

  test.each([
    [{ freight: '1.200' }, 'could mean 1,200.00 or 1.20 USD'],
    [rows({ description: 'Crate', unitPrice: '1,200' }), 'could mean 1,200.00 or 1.20 USD'],
    [rows({ description: 'Crate', unitPrice: '90 €' }), 'Amounts here are in USD'],
    [rows({ description: 'Crate', unitPrice: '-5' }), 'zero or more'],
    [rows({ item: 'FLG7571', quantity: '1, 10', unitPrice: '9/8/7', reason: 'Agreed' }), 'one for each quantity'],
    [rows({ item: 'FLG7571', quantity: '2.5' }), 'whole number'],
    [{ discount: '110' }, '100% or less'],
    [{ validityDays: '0' }, 'from 1 to 730'],
  ])('%j is refused, and also marked while typing', async (typed, message) => {
    const number = await add();
    expect(await send(number, typed)).toContain(message);
    expect(await send(number, { ...typed, do: 'look' })).toContain(message);
    expect((await quoting.book.get(number)).edits).toBe(0);
  });
});

test('what the form shows of a draft reads back the same', async () => {
  const { number, request } = await saved({
    ...rows(
      { item: 'FLG7571', quantity: '1/10/50', unitPrice: '80 / 72,5 / 65', reason: 'Agreed' },
      { description: 'Washer', quantity: '1.1250', unitPrice: '1.2550', alternative: 'true' },
    ),
    validityDays: '10',
    rfqNumber: '4471',
  });
  expect(request.lines).toMatchObject([
    { quantities: [1, 10, 50], unitPrices: ['80.00', '72.50', '65.00'] },
    { quantity: 1.125, unitPrice: '1.255', alternative: true },
  ]);
  const form = formOfDraft(request);
  const names = [...(await textAt(pathOf(number), sales)).matchAll(/ name="([^"]+)"/g)].map(([, name]) => name);
  await send(number, Object.fromEntries(names.filter((name) => form.has(name)).map((name) => [name, form.text(name)])));
  expect((await quoting.book.get(number)).edits).toBe(1);
});

test('a wrong reference is kept and marked, and a right one opens in the builder even without its quantity', async () => {
  const { number } = await saved(
    rows({ item: FEEDER_REFERENCE.replace('7508', '7580') }, { item: FEEDER_REFERENCE, quantity: '' }),
  );
  expect(await textAt(pathOf(number), sales)).toMatch(
    /Show what is wrong[^]*Give a quantity[^]*Change it in the builder/,
  );
});

test('rows move without scripts, and the alternative to a removed line joins no other', async () => {
  const text = (description, more) => ({ description, unitPrice: '1', ...more });
  const moved = await saved({ ...rows(text('A'), text('B'), text('C')), move: '2:up' });
  expect(moved.request.lines.map(({ description }) => description)).toEqual(['A', 'C', 'B']);
  const { request } = await saved(
    rows(
      text('A'),
      text('B', { remove: 'true' }),
      text('C', { alternative: 'true' }),
      text('D', { alternative: 'true' }),
    ),
  );
  expect(request.lines.map(({ alternative }) => alternative)).toEqual([undefined, undefined, true]);
});

test('a draft is issued at once only with the amounts that were seen, and holds for its own days', async () => {
  const typed = { ...rows({ description: 'Crate', unitPrice: '90' }), 'customer.name': 'Counter', validityDays: '7' };
  const [unseen, number] = [await add(), await add()];
  expect(await send(unseen, { ...typed, do: 'issue' })).toMatch(/done=check$/);
  const [, seen] = /name="seen" value="([\w-]+)"/.exec(await send(number, { ...typed, do: 'look' }));
  await send(number, { ...typed, seen, do: 'issue' });
  const { issue } = await stored(number);
  expect(Date.parse(issue.validUntil) - Date.parse(issue.date)).toBe(7 * 86_400_000);
  expect((await customers.list({ search: 'Counter' })).total).toBe(1);
});

test('a new customer is filed once, at the first tier, and is then found', async () => {
  const typed = { 'customer.name': 'Goods in', 'customer.company': 'Zephyr', 'customer.email': 'in@zephyr.example' };
  await saved({ ...typed, tier: 'distributor' });
  const { number } = await saved({ ...typed, 'customer.email': 'IN@zephyr.example' });
  const { customers: filed } = await customers.list({ search: 'zeph' });
  expect(filed).toMatchObject([{ tier: 'list', id: (await quoting.book.get(number)).customerId }]);
  expect(await send(await add(), { findCustomer: 'zeph', do: 'look' })).toContain(`value="${filed[0].id}"`);
});

test('the editor’s form sent again is a repeat if it is the same, and is shown back if it is not', async () => {
  const { number } = await saved({ notes: 'Gate 4' });
  expect(await send(number, { notes: 'Gate 4', edits: 0 })).toMatch(/done=saved$/);
  expect(await send(number, { notes: 'Gate 5', edits: 0 })).toMatch(/Nothing was saved[^]*Gate 5/);
});

describe('adding to a draft again', () => {
  test('makes a new draft only if the content has changed', async () => {
    const form = { key: 'one', item: 'FLG7571', quantity: '1, 10, 50' };
    const [first, again, changed] = [await add(form), await add(form), await add({ ...form, quantity: '7' })];
    expect(again).toBe(first);
    expect([(await stored(first)).request.lines, (await stored(changed)).request.lines]).toMatchObject([
      [{ quantities: [1, 10, 50] }],
      [{ quantity: 7 }],
    ]);
  });

  test('adds the same line once, and replaces a line as often as it is changed', async () => {
    const number = await add();
    for (const quantity of ['1/10', '1/10', '3']) await add({ key: 'two', draft: number, item: 'FLG7571', quantity });
    for (const quantity of ['4', '4', '5'])
      expect(await add({ key: 'three', to: number, replace: '0.2', item: 'EZM-2020', quantity })).toBe(number);
    expect((await stored(number)).request.lines).toEqual([
      { partNumber: 'EZM-2020', quantity: 5 },
      { partNumber: 'FLG7571', quantity: 3 },
    ]);
    expect(await add({ key: 'four', to: number, replace: '1.2', item: 'EZM-2020', quantity: '1' })).toBe(409);
  });
});

test('a manager sees why, what is given away and the margin, and nobody else sees a cost', async () => {
  const token = await site.token('sales');
  const lines = [{ partNumber: 'SBN7508', quantity: 1, discount: '10%' }];
  const { number, status, link } = (await site.api('/quotes', { customer: BUYER, tier: 'distributor', lines }, token))
    .body;
  expect(status).toBe('in-review');
  // 128.00 less 12% and 10% is 101.38, of which 24.07 is over the cost.
  expect(await textAt(pathOf(number), manager)).toMatch(/distributor tier[^]*20\.8%[^]*23\.7%[^]*Cost 77\.31/);
  const pages = [await textAt(pathOf(number), sales)];

  const step = (who, edits) => site.visit(`${pathOf(number)}/step`, { ...who, form: { do: 'approve', edits } });
  expect([(await step(sales, 0)).status, (await step(manager, 0)).status]).toEqual([403, 303]);
  const typed = { ...rows({ item: 'SBN7508', discount: '10' }), tier: 'distributor', do: 'issue' };
  await send(number, {
    ...typed,
    ...Object.fromEntries(Object.entries(BUYER).map(([key, text]) => [`customer.${key}`, text])),
  });
  expect((await stored(number)).status).toBe('issued');

  for (const path of [pathOf(number), link, '/desk/find?q=SBN7508', '/catalog?q=SBN7508'])
    pages.push(await textAt(path, sales));
  pages.push(JSON.stringify([await quoting.book.get(number), await site.api(`/quotes/${number}`, undefined, token)]));
  expect(pages.filter((text) => /77\.31|24\.07|23\.7%/.test(text))).toEqual([]);
});

test('an assembly’s margin says which costs it lacks', async () => {
  const { number } = await saved(rows({ item: FEEDER_REFERENCE }, { description: 'Crate', unitPrice: '90' }));
  // 46.74 in of screw at 12.00 a foot, and the nut.
  expect(await textAt(pathOf(number), manager)).toMatch(
    /Cost 124\.05[^]*685\.49[^]*no cost for [^.]*machining[^]*line 2/,
  );
});
