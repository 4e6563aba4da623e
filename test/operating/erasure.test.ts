import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { exportCustomer } from '../../src/index.js';
import { saveDraft, issueDraft } from '../../src/quoting/quote-drafts.js';
import { latestOf } from '../../src/quoting/record.js';
import { addInternalNote, revise } from '../../src/quoting/staff-steps.js';
import { afterTest, KINDS, scratchFolder } from '../store/places.js';
import { runSql } from '../store/temporary-database.js';
import { pitchline } from '../support/command-line.js';
import { FEEDER, FEEDER_REFERENCE } from '../support/examples.js';
import { startSite } from '../support/site.js';

const SAMPLE = join(import.meta.dirname, '..', 'fixtures', 'format-1', 'backup.gz');
const STAFF = { id: 'staff', name: 'Sales', role: 'manager' };
// All that is hers holds "zyxwvuts", and nothing else does.
const EMAIL = 'ann@zyxwvuts.example';
const ANN = {
  name: 'Ann Zyxwvutsname',
  company: 'Zyxwvutsworks',
  email: 'Ann@Zyxwvuts.example',
  phone: '555 zyxwvuts',
  city: 'Zyxwvutsville',
};
const BOB = { name: 'Bob Other', company: 'Other Works', email: 'bob@example.org' };
const LINE = { reference: FEEDER_REFERENCE, quantity: 2 };

/** The files, and rows of any table, that hold the word as text, or as the database writes text for sorting. */
async function placesHolding(word, { folder, databaseUrl }) {
  const spellings = [word, word[0].toUpperCase() + word.slice(1)].flatMap((each) => {
    const wide = Buffer.from(each, 'utf16le').swap16();
    return [each, Buffer.from(each).toString('hex'), wide.toString('hex')];
  });
  const paths = existsSync(folder) ? readdirSync(folder, { recursive: true }).map((name) => join(folder, name)) : [];
  const places = paths.map((path) => [path, path + (statSync(path).isFile() ? readFileSync(path, 'utf8') : '')]);
  for (const table of databaseUrl ? ['documents', 'files', 'counters'] : [])
    for (const { key, text } of await runSql(databaseUrl, `SELECT key, t::text AS text FROM pitchline_${table} t`))
      places.push([`${table} ${key}`, text]);
  const plain = (text) => text.replaceAll('=\r\n', '');
  return places.filter(([, text]) => spellings.some((each) => plain(text).includes(each))).map(([place]) => place);
}

async function siteAt({ folder, databaseUrl }) {
  const site = await startSite({ data: folder, environment: { DATABASE_URL: databaseUrl } });
  afterTest(() => site.stop());
  return site;
}

const amountsOf = ({ number, revision, status, subtotal, freight, tax, total, issuedAt, lines }) => ({
  ...{ number, revision, status, subtotal, freight, tax, total, issuedAt },
  lines: lines.map(({ reference, quantity, unitPrice, total }) => ({ reference, quantity, unitPrice, total })),
});

/** Ann leaves every kind of trace, and Bob is mixed up with some of them. */
async function populate(site, token) {
  const { quoting, customers, baskets, store, mailer } = site.services;
  await customers.add({ ...ANN, tier: 'list', notes: 'zyxwvuts pays late' }, ['list']);
  await customers.add({ ...BOB, tier: 'list', notes: `Copy to ${EMAIL}` }, ['list']);
  const application = { ...FEEDER, description: 'The zyxwvuts feeder' };
  const request = { customer: ANN, rfqNumber: 'zyxwvuts-1', notes: 'zyxwvuts gate', deliveryAddress: 'Zyxwvuts road' };
  const ask = async (more, as?) => (await site.api('/quotes', { ...request, ...more }, as)).body;

  const ordered = await ask({ calculationSheet: true, lines: [{ application, quantity: 2, note: 'zyxwvuts tag' }] });
  await site.visit(ordered.link, { form: { do: 'change', revision: 1, change: 'zyxwvuts wishes' } });
  await site.visit(ordered.link, {
    form: { do: 'accept', revision: 1, name: 'Zyxwvuts Buyer', poNumber: 'zyxwvuts-2' },
  });
  await addInternalNote(quoting, STAFF, ordered.number, 'zyxwvuts rang');
  const pdf = await store.putFile(Buffer.from('%PDF, where no word can be searched for'));
  await quoting.book.update(ordered.number, (record) => ({
    ...record,
    revisions: record.revisions.map((each) => ({ ...each, issue: { ...each.issue, pdf } })),
  }));

  const typed = [
    { description: 'Visit to Ann Zyxwvutsname', quantity: 1, unitPrice: '140' },
    { ...LINE, unitPrice: '700', reason: 'zyxwvuts is a friend' },
  ];
  const passedOn = await ask({ lines: typed }, token);
  await revise(quoting, STAFF, passedOn.number);
  const { edits } = await saveDraft(quoting, STAFF, passedOn.number, undefined, () => ({
    request: { customer: BOB, lines: [LINE] },
  }));
  await issueDraft(quoting, STAFF, passedOn.number, edits, true);

  const body = new FormData();
  const fields = {
    csrf: 'token',
    'customer.name': ANN.name,
    'customer.email': EMAIL,
    note: 'zyxwvuts needs',
    key: 'k',
  };
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  body.append('files', new File(['zyxwvuts drawing'], 'zyxwvuts.pdf'));
  await fetch(`${site.url}/enquiry`, { method: 'POST', body, headers: { Cookie: 'pitchline-csrf=token' } });

  await site.api('/quotes', { customer: BOB, notes: `Ask Ann Zyxwvutsname, ${EMAIL}.`, lines: [LINE] }, token);
  await site.api('/quotes', { customer: { ...BOB, email: 'jo.ann@example.org' }, lines: [LINE] });
  await baskets.change('secret', (basket) => ({ ...basket, typed: { 'customer.email': EMAIL, notes: 'zyxwvuts' } }));
  await store.putFile(Buffer.from(`<p>A quote whose write failed, for ${EMAIL}</p>`));
  await mailer.deliverDue();
  await mailer.stop();
  const from = { name: '', address: 'sales@example.com' };
  await mailer.withhold({ key: 'Q-00001/x', from, to: from, subject: 'Hello', text: 'zyxwvuts' }, 'refused', '550 No');
  return { pdf };
}

test.each(KINDS)('on a %s, a person is exported whole and erased without a trace', async (_, newPlace) => {
  const place = await newPlace();
  const site = await siteAt(place);
  const { cookie } = await site.addStaff('admin');
  const token = await site.token('admin');
  const { pdf } = await populate(site, token);
  const paths = ['Q-00001', 'Q-00002?revision=1', 'Q-00002', 'Q-00003', 'Q-00004', 'Q-00005'];
  const read = () => Promise.all(paths.map(async (path) => (await site.api(`/quotes/${path}`, undefined, token)).body));
  const before = await read();
  expect((await site.api('/quotes?search=zyxwvuts', undefined, token)).body.total).toBe(2);
  expect((await placesHolding('zyxwvuts', place)).length).toBeGreaterThan(15);

  const { body: exported } = await site.api('/customer/export', { email: EMAIL }, token);
  expect(exported).toMatchObject({
    customers: [{ notes: 'zyxwvuts pays late' }],
    quotes: [
      { internalNotes: 'Sales: zyxwvuts rang' },
      { revisions: [{ revision: 1 }] },
      { enquiry: { note: 'zyxwvuts needs' } },
    ],
    baskets: [{ typed: { notes: 'zyxwvuts' } }],
    mentionedIn: ['Q-00004'],
  });
  expect(exported.files.at(-1)).toMatchObject({ name: 'zyxwvuts.pdf', base64: btoa('zyxwvuts drawing') });
  expect(JSON.stringify(exported)).not.toMatch(/Bob Other|"secret"/);

  // From another process, while the server runs.
  const environment = { DATABASE_URL: place.databaseUrl ?? '' };
  const erase = () => pitchline(['customer', 'erase', EMAIL, '--json', '--data', place.folder], { environment });
  expect((await erase()).json).toMatchObject({
    customers: 1,
    baskets: 1,
    quotes: ['Q-00001', 'Q-00002', 'Q-00003'],
    mentionedIn: ['Q-00004'],
    kept: [],
  });
  expect(await placesHolding('zyxwvuts', place)).toEqual([]);
  expect(await site.services.store.getFile(pdf)).toBeUndefined();
  expect((await site.services.store.collection({ name: 'request-keys' }).list()).total).toBe(0);
  expect((await site.api('/quotes?search=zyxwvuts', undefined, token)).body.total).toBe(0);

  const after = await read();
  expect(after.map(amountsOf)).toEqual(before.map(amountsOf));
  expect(after.map(({ customer }) => customer.name).join()).toBe('Erased,Erased,Bob Other,Erased,Bob Other,Bob Other');
  expect(after[5]).toEqual(before[5]);
  expect(await placesHolding('jo.ann', place)).toContainEqual(expect.stringContaining('outbox'));
  const pages = [...paths, 'Q-00001/html', 'Q-00001/order/order.json'].map((path) => `/desk/quotes/${path}`);
  for (const path of [...pages, '/desk', after[0].link, after[3].link])
    expect([path, (await site.visit(path, { cookie })).status]).toEqual([path, 200]);
  expect(await (await site.visit(`${after[0].link}/html`)).text()).toMatch(/Not the original[^]*1,619\.08/);
  expect((await erase()).json).toMatchObject({ customers: 0, quotes: [], files: 0 });
});

test('quotes of format 1 are erased from the admin’s page, and again after a restore', async () => {
  const place = { folder: scratchFolder() };
  const restore = () => pitchline(['restore', SAMPLE, '--data', place.folder]);
  await restore();
  const site = await siteAt(place);
  const { cookie } = await site.addStaff('admin', 'Second');
  const email = 'buyer@example.com';
  const post = async (form) => {
    const response = await site.visit('/admin/personal-data', { cookie, form: { email, ...form } });
    return `${response.status} ${await response.text()}`;
  };
  expect(await post({ do: 'find' })).toMatch(/^200[^]*Q-00001[^]*809\.54[^]*Q-00002/);
  expect(await post({ do: 'erase', again: 'other@example.com' })).toMatch(/^400[^]*Nothing was erased/);
  const { exportedAt, ...exported } = await exportCustomer(email, { data: place.folder });
  expect(JSON.parse((await post({ do: 'export' })).slice(4))).toMatchObject(exported);
  expect([exported.quotes.length, exportedAt]).toEqual([2, expect.any(String)]);

  for (const round of ['first', 'after a restore']) {
    expect(await post({ do: 'erase', again: email })).toContain('is erased');
    for (const word of [email, 'müller', 'muller', 'purchasing', 'PO-4711'])
      expect([round, word, await placesHolding(word, place)]).toEqual([round, word, []]);
    await restore();
  }
  const accepted = await site.services.quoting.book.get('Q-00001');
  expect(latestOf(accepted)).toMatchObject({ status: 'accepted', priced: { total: '809.54' } });
  for (const [path, total] of [
    ['Q-00001', '809.54'],
    ['Q-00001/html', '809.54'],
    ['Q-00002', '268.17'],
  ])
    expect(await (await site.visit(`/desk/quotes/${path}`, { cookie })).text()).toMatch(
      new RegExp(`Erased[^]*${total}`),
    );
});
