import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';

import { select } from '../../src/sizing/select/select.js';
import { afterTest, scratchFolder } from '../store/places.js';
import { pitchline } from '../support/command-line.js';
import { BUYER, FEEDER } from '../support/examples.js';
import { startSite } from '../support/site.js';

/** If this fails, sellers' data would not open. Mend the code, and leave the sample as it is. */
const SAMPLE = join(import.meta.dirname, '..', 'fixtures', 'format-1');
const { token, email, password } = JSON.parse(readFileSync(join(SAMPLE, 'keys.json'), 'utf8'));

// Nook's worked example at the sample prices of the day, which later editions do not change.
const REFERENCE = '1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS';
const PRICE = '809.54';

function unpack(data) {
  const files = JSON.parse(String(gunzipSync(readFileSync(join(SAMPLE, 'folder.json.gz')))));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(data, path)), { recursive: true });
    writeFileSync(join(data, path), text);
  }
}

const restore = (data) => pitchline(['restore', join(SAMPLE, 'backup.gz'), '--data', data]);

test.each([
  ['data folder', unpack],
  ['backup', restore],
])('a %s of format 1 opens whole', async (_what, putInPlace) => {
  const data = scratchFolder();
  await putInPlace(data);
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

  const { editions } = site.services;
  const edition = await editions.get(accepted.edition);
  expect((await editions.history()).at(-1).edition).toBe(edition.id);
  expect(select(edition, FEEDER).candidates[0]).toMatchObject({ reference: REFERENCE, price: { unitPrice: PRICE } });

  const next = await site.api('/quotes', { customer: BUYER, lines: [{ application: FEEDER, quantity: 1 }] });
  expect(next.body.number).toBe(inReview.number.replace(/2$/, '3'));
});
