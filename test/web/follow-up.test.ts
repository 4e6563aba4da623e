import { accept, decline } from '../../src/quoting/answers.js';
import { overviewOf } from '../../src/quoting/overview.js';
import { issueDraft, startDraft } from '../../src/quoting/quote-drafts.js';
import { requestQuote } from '../../src/quoting/request-quote.js';
import { revise } from '../../src/quoting/staff-steps.js';
import { readTable } from '../../src/tables/read-table.js';
import { startSite } from '../support/site.js';

let clock = new Date('2027-03-01T15:00:00Z');
const site = await startSite({ now: () => clock });
afterAll(() => site.stop());
const { quoting, accounts } = site.services;
const boss = { id: 'boss', name: 'Boss', role: 'manager' };

/** Started on a day, and issued so many minutes later. */
async function quote(company, day, minutes, line, staff = boss) {
  clock = new Date(`${day}T15:00:00Z`);
  const request = {
    customer: { name: 'Buyer', company },
    freight: '0',
    taxes: [],
    lines: [{ description: 'Work', quantity: 1, ...line }],
  };
  const { number } = await startDraft(quoting, staff, { request });
  clock = new Date(clock.getTime() + minutes * 60_000);
  await issueDraft(quoting, boss, number, 0, true);
  return { number, revision: 1, who: 'Customer' };
}

// Quotes hold for 30 days, and today is 10 March.
const expired = await quote('Expired', '2027-01-05', 10, { unitPrice: '5' });
const order = await quote('=Order', '2027-01-20', 30, { unitPrice: '7', quantity: undefined, quantities: [1, 10] });
await accept(quoting, order, 'PO-77', 'Buyer', { choices: [{ line: 1, quantity: 10 }] });
await quote('Expiring', '2027-02-15', 50, { unitPrice: '900' });
const declined = await quote('Declined', '2027-03-01', 60, { unitPrice: '3' });
await decline(quoting, declined, '');
const live = await quote('Live', '2027-03-02', 120, { unitPrice: '1000.50' });
const euros = await quote('Euros', '2027-02-16', 40, { unitPrice: '40' });
await quoting.book.update(euros.number, (record) => {
  record.revisions[0].priced.seller.currency = 'EUR';
  return record;
});
clock = new Date('2027-03-10T15:00:00Z');
const [{ cookie }, manager] = [await site.addStaff('sales', 'Sam Reed'), await site.addStaff('manager')];
const sam = (await accounts.staff.list()).find(({ name }) => name === 'Sam Reed');

const follow = ({ number }, form, who = { cookie }) => site.visit(`/desk/quotes/${number}/follow-up`, { ...who, form });
const exported = async (query, type = 'csv') => {
  const file = await site.visit(`/desk/export/quotes.${type}?${query}`, { cookie });
  const [{ rows }] = await readTable(Buffer.from(await file.arrayBuffer()));
  return rows.slice(1).map(({ cells }) => cells.map(({ text }) => text));
};

/** The companies on the inbox's page, which its export must agree with. */
async function listed(query) {
  const html = await (await site.visit(`/desk?${query}`, { cookie })).text();
  const shown = [...html.matchAll(/<td class="text">(\S*)/g)].map(([, name]) => name.replace('&#x3D;', '='));
  expect((await exported(query)).map((cells) => cells[4])).toEqual(shown);
  return shown.join(' ');
}

test('the inbox sorts, keeps currencies apart, and values an order at what was picked', async () => {
  expect(await listed('sort=-value')).toBe('Live Expiring =Order Expired Declined Euros');
  expect(await listed('sort=customer&search=ex')).toBe('Expired Expiring');
  expect(await listed('sort=started&status=issued')).toBe('Expiring Euros Live');
  // 15 February holds to 17 March, which is the seventh day from today. 16 February holds a day longer.
  expect(await listed('view=expiring')).toBe('Expiring');
  expect((await exported('view=orders', 'xlsx')).map((cells) => cells.slice(4, 9))).toEqual([
    ['=Order', 'Buyer', 'Boss', '70', 'USD'],
  ]);
});

test('the overview adds no two currencies, counts an expiry as a loss, and leaves out instant quotes', async () => {
  await requestQuote(
    quoting,
    {
      customer: { name: 'Web', company: 'Web' },
      freight: '0',
      taxes: [],
      lines: [{ description: 'Work', quantity: 2, unitPrice: '1' }],
    },
    { staff: boss },
  );
  const { open, months, ...year } = await overviewOf(quoting.book, '2027-03-10');
  expect(open.map(({ currency, total, spans }) => [currency, total, spans.map((span) => Number(span.total))])).toEqual([
    ['USD', '1902.50', [900, 0, 0, 1000.5, 2]],
    ['EUR', '40.00', [0, 40, 0, 0, 0]],
  ]);
  expect(year).toEqual({ won: 1, lost: 2, quoted: 6, minutesToQuote: 45, losses: [{ reason: '', count: 2 }] });
  expect(months.slice(-3)).toEqual([
    { month: '2027-01', won: 1, lost: 0, quoted: 2, minutesToQuote: 20 },
    { month: '2027-02', won: 0, lost: 1, quoted: 2, minutesToQuote: 45 },
    { month: '2027-03', won: 0, lost: 1, quoted: 2, minutesToQuote: 90 },
  ]);
  expect(await (await site.visit('/desk/overview', { cookie })).text()).toMatch(/1,902\.50[^]*33%[^]*45 min/);
});

test('mine are those that I own and that still need something', async () => {
  await follow(expired, { follow: 'take' });
  await follow(declined, { follow: 'take' });
  await follow(order, { follow: 'assign', owner: sam.id }, manager);
  expect((await follow(live, { follow: 'assign', owner: 'no such id' })).status).toBe(400);
  expect([await listed('view=mine&sort=customer'), await listed('owner=nobody')]).toEqual(['Expired =Order', 'Web']);
  await follow(expired, { follow: 'lose', revision: 1, lossReason: 'silence' });
  expect(await listed('view=mine')).toBe('=Order');
  const { months, losses } = await overviewOf(quoting.book, '2027-03-10', sam.id);
  expect([months.at(-2).lost, losses.map(({ reason }) => reason)]).toEqual([1, ['', 'silence']]);
});

test('an order waits until it is entered, and a second person who enters it is told', async () => {
  expect((await follow(live, { follow: 'enter' })).status).toBe(409);
  const entering = { follow: 'enter', orderNumber: 'SO-5150' };
  expect([(await follow(order, entering)).status, (await follow(order, entering)).status]).toEqual([303, 303]);
  expect(await (await follow(order, entering, manager)).text()).toContain('Sam Reed has already entered');
  expect([await listed('view=orders'), await listed('search=so-5150')]).toEqual(['', '=Order']);
  await follow(order, { follow: 'put-back' });
  expect((await site.visit('/manage/old-orders', { cookie, form: {} })).status).toBe(403);
  expect(await listed('view=orders')).toBe('=Order');
  await site.visit('/manage/old-orders', { ...manager, form: {} });
  expect(await listed('view=orders')).toBe('');
});

test('a loss is hidden from the customer, and lapses with an acceptance or a revision', async () => {
  const losing = { follow: 'lose', revision: 1, lossReason: 'price', lossNote: 'Undercut by a rival' };
  expect((await follow(live, { ...losing, lossReason: 'constructor' })).status).toBe(400);
  for (const each of [live, declined]) await follow(each, losing);
  expect(await listed('turn=customer&sort=customer')).toBe('Euros Expiring Web');
  const { secret } = await quoting.book.get(live.number);
  const theirs = await (await site.visit(`/q/${live.number}/${secret}`)).text();
  expect([theirs.includes('1,000.50'), /Undercut|\blost\b/i.test(theirs)]).toEqual([true, false]);

  await accept(quoting, live, 'PO-78', 'Buyer');
  await revise(quoting, boss, declined.number);
  expect((await follow(declined, losing)).status).toBe(409);
  expect(await overviewOf(quoting.book, '2027-03-10')).toMatchObject({ won: 2, losses: [{ reason: 'silence' }] });
});
