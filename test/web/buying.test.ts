import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import PostalMime from 'postal-mime';
import { decode } from '../../src/sizing/describe/assembly.js';
import { BUYER, FEEDER_REFERENCE } from '../support/examples.js';
import { atTestPrices } from '../support/price-list.js';
import { startSite } from '../support/site.js';

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

let site, token;

async function publish(settings) {
  const { editions } = site.services;
  const edition = atTestPrices((files) => Object.assign(files['rules/seller.json'], settings));
  await editions.publish(edition, { origin: 'browser', by: 'Test', note: '' }, (await editions.latest()).number);
}

beforeAll(async () => {
  site = await startSite();
  token = await site.token('manager');
  await publish({
    colour: '#224422',
    logo: `data:image/png;base64,${PIXEL}`,
    leadTimes: { 'nook-powertrac': '2 weeks' },
  });
});
afterAll(() => site.stop());

const quoteOf = async (request) => (await site.api('/quotes', { customer: BUYER, ...request }, token)).body;
const accept = ({ link }, fields) => site.visit(link, { form: { do: 'accept', revision: 1, name: 'Ann', ...fields } });

async function mailCalled(subject) {
  await site.services.mailer.deliverDue();
  const outbox = join(site.data, 'outbox');
  const mails = await Promise.all(
    readdirSync(outbox).map((name) => PostalMime.parse(readFileSync(join(outbox, name)))),
  );
  return mails.find((mail) => mail.subject === subject);
}

test('only what is picked is ordered, exported and repeated in the mail, and the quote stays as it was', async () => {
  const quote = await quoteOf({
    rfqNumber: '4471',
    lines: [
      { partNumber: 'FLG7571', quantities: [1, 10, 50] },
      { partNumber: 'FLG7570', quantity: 2 },
      { description: '<b>Special</b> flange', quantity: 2, unitPrice: '50', alternative: true },
    ],
    taxes: [{ name: 'VAT', rate: '19%' }],
  });
  const unpicked = await accept(quote, { 'choice.1': '1x7', poNumber: 'PO <7>' });
  expect(await unpicked.text()).toMatch(
    /Pick a quantity for line 1[^]*Pick one of lines 2 and 3[^]*value="PO &lt;7&gt;"/,
  );

  const order = { 'choice.1': '1x10', 'choice.2': '3x2', poNumber: 'PO <7>', deliveryAddress: 'Gate 4\nStuttgart' };
  const statuses = [];
  for (const fields of [order, order, { ...order, 'choice.1': '1x50' }])
    statuses.push((await accept(quote, fields)).status);
  expect(statuses).toEqual([303, 303, 409]);

  // 10 x 39.60 + 2 x 50 = 496, and 94.24 of tax. The quote's own total is (44 + 64) x 1.19.
  expect((await site.api(`/quotes/${quote.number}/order/order.json`, undefined, token)).body).toMatchObject({
    lines: [
      { line: 1, quantity: 10, unitPrice: '39.60' },
      { line: 3, total: '100.00' },
    ],
    parts: [{ partNumber: 'FLG7571', quantity: 10 }],
    tax: '94.24',
    total: '590.24',
    rfqNumber: '4471',
    deliveryAddress: 'Gate 4\nStuttgart',
  });
  expect((await site.api(`/quotes/${quote.number}`, undefined, token)).body).toMatchObject({
    total: '128.52',
    lines: quote.lines,
    ordered: { total: '590.24' },
  });

  const { text, html, attachments } = await mailCalled(`Accepted: quote ${quote.number}`);
  expect(text).toMatch(/Purchase order: PO <7>[^]*10 × 39\.60 = 396\.00[^]*Total USD: 590\.24[^]*What happens next/);
  expect(html).toMatch(/#224422[^]*cid:logo[^]*PO &lt;7&gt;[^]*&lt;b&gt;Special[^]*590\.24/);
  expect([text.includes('FLG7570'), attachments.map(({ related }) => related)]).toEqual([false, [true]]);
});

test('a price typed for several quantities does not show the customer the list price', async () => {
  const line = { partNumber: 'FLG7571', quantities: [1, 2], unitPrices: ['43', '42'], reason: 'Hush' };
  const { link } = await quoteOf({ lines: [line] });
  for (const path of [link, `${link}/html`]) {
    const html = await (await site.visit(path)).text();
    expect([/84\.00/.test(html), /Hush |Hush<|44\.00/.test(html)]).toEqual([true, false]);
  }
});

test('a basket compares quantities; the same form again is a repeat, and a changed one is not', async () => {
  const cookie = 'pitchline-basket=mine';
  for (const quantity of ['2', '2', '3', '1/10/50'])
    await site.visit('/basket/add', { cookie, form: { reference: 'FLG7571', quantity, key: 'one form' } });
  const html = await (await site.visit('/basket', { cookie })).text();
  expect(html).toMatch(/5 × 41\.80[^]*or 50 × 37\.40[^]*value="1, 10, 50"[^]*Lead time: 2 weeks/);

  const seen = /name="seen" value="([^"]+)"/.exec(html)[1];
  const links = [];
  for (const email of ['ann@example.org', 'ann@example.org', 'ann@example.com']) {
    const form = { seen, 'customer.name': 'Ann', 'customer.email': email };
    links.push((await site.visit('/basket/request', { cookie, form })).headers.get('Location'));
  }
  expect(links.map((link) => links.indexOf(link))).toEqual([0, 0, 2]);
  expect(await (await site.visit(links[2])).text()).toMatch(/ann@example\.com[^]*value="2x50"/);
});

test.each([
  ['nothing is given', undefined, undefined, undefined],
  ['the line has one', '3 weeks', undefined, '3 weeks'],
  ['the nut is in stock', '3 weeks', 'In stock', '3 weeks'],
  ['the nut takes longer', '3 weeks', '16 working days', '16 working days'],
  ['only the nut has one', undefined, '2 days', undefined],
])('the lead time of an assembly where %s', (_, ofLine, ofNut, expected) => {
  const edition = atTestPrices((files) => {
    if (ofLine) files['rules/seller.json'].leadTimes = { 'nook-powertrac': ofLine };
    if (ofNut) files['catalog/nook-powertrac/nuts.json'].nuts[3].ourLeadTime = ofNut;
  });
  expect(decode(edition, FEEDER_REFERENCE).price.leadTime).toBe(expected);
});

test('a quote takes the longest lead time only if every line has one, and a typed one replaces them all', async () => {
  const [known, unknown] = ['FLG7571', 'R40-3'].map((partNumber) => ({ partNumber, quantity: 1 }));
  const times = [];
  for (const request of [{ lines: [known] }, { lines: [known, unknown] }, { lines: [known], leadTime: 'Tomorrow' }]) {
    const { leadTime, lines } = await quoteOf(request);
    times.push([leadTime, lines[0].leadTime]);
  }
  expect(times).toEqual([
    ['2 weeks', '2 weeks'],
    ['Confirmed on order', '2 weeks'],
    ['Tomorrow', undefined],
  ]);
});

test('a purchase order number is needed only if the seller demands one', async () => {
  const request = { lines: [{ partNumber: 'FLG7571', quantity: 1 }] };
  expect((await accept(await quoteOf(request))).status).toBe(303);
  await publish({ requiresPoNumber: true });
  expect(await (await accept(await quoteOf(request))).text()).toContain('Give your purchase order number.');
});
