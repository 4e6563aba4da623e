import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';

import { select } from '../../src/sizing/select/select.js';
import { afterTest, scratchFolder } from '../store/places.js';
import { pitchline } from '../support/command-line.js';
import { BUYER, FEEDER } from '../support/examples.js';
import { startSite } from '../support/site.js';

/** If this fails, sellers' data would not open. Mend the code, and leave the samples as they are. */
const fileOf = (format, name) => join(import.meta.dirname, '..', 'fixtures', `format-${format}`, name);

// Nook's worked example at the sample prices of the day, which later editions do not change.
const REFERENCE = '1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS';
const PRICE = '809.54';

function unpack(format, data) {
  const files = JSON.parse(String(gunzipSync(readFileSync(fileOf(format, 'folder.json.gz')))));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(data, path)), { recursive: true });
    writeFileSync(join(data, path), text);
  }
}

const restore = (format, data) => pitchline(['restore', fileOf(format, 'backup.gz'), '--data', data]);

/** What the sample of format 2 holds besides: quantity breaks, an enquiry, a customer, an own edition and a draft. */
async function additionsOf({ services, visit }, get, cookie) {
  const [enquiry, breaks] = (await get('/quotes?search=second')).quotes;
  const { live, edition } = await services.drafts.open();
  return {
    prices: (await get(`/quotes/${breaks.number}`)).lines[0].breaks.map(({ unitPrice }) => unitPrice),
    drawing: await (await visit(`/desk/quotes/${enquiry.number}/attached/1`, { cookie })).text(),
    country: (await services.customers.withEmail('stores@example.org')).value.country,
    leadTimes: [live.seller.leadTime, edition.seller.leadTime],
  };
}

// Five cost 5% less: 809.54 × 0.95 = 769.063.
const ADDITIONS = { prices: [PRICE, '769.06'], drawing: '0\nEOF\n', country: 'DE', leadTimes: ['3 days', '4 days'] };

test.each([
  ['data folder', 1, unpack, 3],
  ['backup', 1, restore, 3],
  ['data folder', 2, unpack, 5, ADDITIONS],
  ['backup', 2, restore, 5, ADDITIONS],
])('a %s of format %i opens whole', async (_what, format, putInPlace, nextNumber, additions = false) => {
  const { token, email, password } = JSON.parse(readFileSync(fileOf(format, 'keys.json'), 'utf8'));
  const data = scratchFolder();
  await putInPlace(format, data);
  const site = await startSite({ data });
  afterTest(() => site.stop());
  const get = async (path) => (await site.api(path, undefined, token)).body;

  const { quotes, unreadable } = await get('/quotes?search=muller');
  expect([quotes.map(({ status }) => status), unreadable]).toEqual([['in-review', 'accepted'], []]);
  const [inReview, accepted] = await Promise.all(quotes.map(({ number }) => get(`/quotes/${number}`)));
  expect(accepted).toMatchObject({ total: PRICE, poNumber: 'PO-4711', lines: [{ reference: REFERENCE }] });
  expect(inReview.approvals).toContainEqual(expect.objectContaining({ safety: true }));

  const signedIn = await site.visit('/sign-in', { form: { email, password } });
  const cookie = signedIn.headers.getSetCookie().at(-1).split(';')[0];
  for (const [path, words] of [
    [`${accepted.link}/html`, PRICE],
    [accepted.link, 'PO-4711'],
    [inReview.link, inReview.number],
    [`/desk/quotes/${accepted.number}`, PRICE],
    [`/desk/quotes/${inReview.number}`, inReview.lines[0].reference],
    ['/desk?view=orders&owner=nobody&sort=value', accepted.number],
    ['/admin', 'Sample'],
  ]) {
    const response = await site.visit(path, { cookie });
    expect([path, response.status, (await response.text()).includes(words)]).toEqual([path, 200, true]);
  }

  expect(additions && (await additionsOf(site, get, cookie))).toEqual(additions);

  const { editions } = site.services;
  const edition = await editions.get(accepted.edition);
  expect((await editions.history()).at(-1).edition).toBe(edition.id);
  expect(select(edition, FEEDER).candidates[0]).toMatchObject({ reference: REFERENCE, price: { unitPrice: PRICE } });

  const next = await site.api('/quotes', { customer: BUYER, lines: [{ application: FEEDER, quantity: 1 }] });
  expect(next.body.number).toBe(inReview.number.replace(/2$/, String(nextNumber)));
});
