import { meaningsOf } from '../../src/quoting/customer-table.js';
import { startSite } from '../support/site.js';

const site = await startSite();
afterAll(() => site.stop());
const [sales, manager] = [await site.addStaff('sales'), await site.addStaff('manager')];
const { customers } = site.services;
const onFile = async (search) => (await customers.all(search)).map(({ value }) => value);

/** The preview's page, and a function that confirms it. */
async function preview({ cookie }, content) {
  const body = new FormData();
  body.set('csrf', 'token');
  body.set('file', new Blob([content]), 'customers');
  const headers = { Cookie: `pitchline-csrf=token; ${cookie}` };
  const html = await (await fetch(`${site.url}/desk/customers/import`, { method: 'POST', body, headers })).text();
  const hidden = Object.fromEntries(
    [...html.matchAll(/name="(table|shown|key)" value="([^"]*)"/g)].map((found) => found.slice(1)),
  );
  const confirm = async (more) =>
    (await site.visit('/desk/customers/import', { cookie, form: { ...hidden, do: 'import', ...more } })).text();
  return { html, confirm };
}

test('headings are read as a set', () => {
  expect(meaningsOf(['Name', 'Contact', 'E-Mail', 'Tel.', 'Mobile', 'Credit limit']).join()).toBe(
    'company,name,email,phone,other,other',
  );
  expect(meaningsOf(['Vorname', 'Name', 'Firma', 'Straße', 'PLZ']).join()).toBe(
    'firstName,lastName,company,address,postalCode',
  );
});

test('an import accounts for every row, erases nothing, and files nobody twice', async () => {
  await customers.add({ name: 'Dana', email: 'dana@harbour.example', city: 'Leeds', notes: 'Pays late', tier: 'oem' }, [
    'oem',
  ]);
  const { html, confirm } = await preview(
    manager,
    `Our customers;;;;;
Contact;Company;Email;ZIP;Tier;Trade
;Harbour <b>;DANA@harbour.example;;;Marine
Jo;Acme;jo@acme.example;01234;Distributor;
Joe;Acme;jo@acme.example;;;
Al;Bad;al at bad;;;
Bo;Gold;;;gold;
;=Only a company;;;;`,
  );
  expect(html).toMatch(
    /Row 1, above[^]*Left out: 3[^]*Changed: 1[^]*New: 2[^]*Row 4 is the same[^]*al at bad[^]*gold[^]*&lt;b&gt;/,
  );
  expect(await confirm({ 'columns[5]': 'nothing' })).toContain('Nothing has been stored yet');
  expect(await confirm({ 'columns[5]': 'email' })).toContain('Two columns are taken as Email');
  expect(await onFile()).toHaveLength(1);
  await Promise.all([confirm(), confirm()]);
  expect(await onFile()).toMatchObject([
    { name: '=Only a company', tier: 'list' },
    { name: 'Jo', postalCode: '01234', tier: 'distributor' },
    { name: 'Dana', company: 'Harbour <b>', city: 'Leeds', tier: 'oem', notes: 'Pays late\nTrade: Marine' },
  ]);
  expect(await confirm()).toContain('Unchanged: 3');
});

test.each(['csv', 'xlsx'])('an export as %s imports with no change', async (type) => {
  const file = await (await site.visit(`/desk/export/customers.${type}`, sales)).arrayBuffer();
  expect((await preview(sales, file)).html).toContain('Unchanged: 3');
});

test('only a manager sets a tier, by form or by import', async () => {
  const save = async (who, id, form) =>
    (await site.visit(`/desk/customers/${id}`, { ...who, form: { name: 'Walk-in', ...form } })).status;
  expect([await save(sales, 'new', { tier: 'distributor' }), await save(sales, 'new', { tier: 'list' })]).toEqual([
    403, 303,
  ]);
  const [{ id }] = await customers.all('walk');
  expect(await save(sales, id, { version: 1, tier: 'oem' })).toBe(403);
  expect(await save(manager, id, { version: 1, tier: 'oem' })).toBe(303);
  expect(await save(sales, id, { version: 2, tier: 'oem', city: 'York' })).toBe(303);
  expect(await save(sales, id, { version: 3, tier: 'oem', company: 'Somebody else' })).toBe(400);
  const { confirm } = await preview(sales, 'Name,Phone,Tier\nWalk-in,123,distributor\nWalker,456,distributor');
  expect(await confirm()).toContain('Only a manager can make it distributor');
  expect(await onFile('walk')).toMatchObject([{ tier: 'oem', city: 'York', phone: '123' }, { tier: 'list' }]);
});

test('a file with no headings is refused', async () => {
  expect((await preview(sales, 'Jo,jo@acme.example')).html).toContain('No row of headings');
});
