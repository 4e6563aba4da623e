import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readTable } from '../../src/tables/read-table.js';
import { BUYER, FEEDER, FEEDER_REFERENCE, LIFT_FOR_PEOPLE } from '../support/examples.js';
import { publishTestPrices } from '../support/price-list.js';
import { startSite } from '../support/site.js';
import { startSmtp } from '../support/smtp.js';

const LINE = { reference: FEEDER_REFERENCE, quantity: 2 };
const REQUEST = { customer: BUYER, lines: [LINE] };
let site, token;

beforeAll(async () => {
  site = await startSite();
  await publishTestPrices(site.data);
  token = await site.token('sales');
});
afterAll(() => site.stop());

const post = (path, body, headers) =>
  fetch(site.url + path, { method: 'POST', body, headers: { 'Content-Type': 'application/json', ...headers } });
const total = async () => (await site.api('/quotes', undefined, token)).body.total;

test('select, check, decode and quotes need no account or cookie', async () => {
  expect((await site.api('/select?units=metric&limit=1', FEEDER)).body.candidates[0]).toMatchObject({
    reference: FEEDER_REFERENCE,
    results: { span: { value: 1016, unit: 'mm' } },
  });
  expect(await site.api('/check', { ...FEEDER, choose: { nut: 'SBN0827' } })).toMatchObject({
    status: 200,
    body: { verdict: 'rejected' },
  });
  expect((await site.api('/decode', { reference: FEEDER_REFERENCE.toLowerCase() })).body.reference).toBe(
    FEEDER_REFERENCE,
  );
  const { status, body } = await site.api('/quotes', REQUEST);
  expect([status, body.status, body.total, body.history]).toEqual([201, 'issued', '1619.08', undefined]);
  expect((await site.api(`/quotes/${body.number}`, undefined, token)).body).toMatchObject({
    total: '1619.08',
    history: [{ who: 'Customer' }],
  });
});

test('a quote is reached only by its own private link', async () => {
  const [mine, theirs] = [(await site.api('/quotes', REQUEST)).body, (await site.api('/quotes', REQUEST)).body];
  const statuses = [
    mine.link,
    `${mine.link}/html`,
    `${mine.link}/line-1.dxf`,
    mine.link.replace(mine.number, theirs.number),
    mine.link.slice(0, -1),
    `/q/${mine.number}`,
  ];
  expect(await Promise.all(statuses.map(async (path) => (await site.visit(path)).status))).toEqual([
    200, 200, 200, 404, 404, 404,
  ]);
});

test.each([
  [{ lines: [{ ...LINE, discount: '10%' }] }, ['lines[0].discount']],
  [{ lines: [{ ...LINE, unitPrice: '1.00', reason: 'Cheap' }] }, ['lines[0].unitPrice', 'lines[0].reason']],
  [
    { lines: [{ description: 'Gold', quantity: 1, unitPrice: '1.00' }] },
    ['lines[0].description', 'lines[0].unitPrice'],
  ],
  [{ taxes: [], freight: '0', tier: 'distributor', leadTime: 'Today' }, ['taxes', 'freight', 'leadTime', 'tier']],
])('%j is for staff only', async (change, fields) => {
  const before = await total();
  const { status, body } = await site.api('/quotes', { ...REQUEST, ...change });
  expect([status, body.errors.map(({ field }) => field), await total()]).toEqual([403, fields, before]);
  expect((await site.api('/quotes', { ...REQUEST, ...change }, token)).status).toBe(201);
});

test('the server works out the verdict: a failing part is refused, and people wait for review', async () => {
  const sized = (application, path = '/quotes') =>
    site.api(path, { ...REQUEST, lines: [{ application, quantity: 1 }] });
  expect(await sized({ ...FEEDER, choose: { nut: 'SBN0827' } })).toMatchObject({
    status: 422,
    body: { nearMisses: [{ nut: 'SBN0827' }] },
  });
  expect((await sized(LIFT_FOR_PEOPLE, '/quotes?approve=true')).body.status).toBe('in-review');
  expect((await site.api('/quotes', { ...REQUEST, status: 'issued' })).body.errors[0].field).toBe('status');
});

test('a retry with the same key gives the same quote, and another request with that key does not', async () => {
  const send = async (request) =>
    (await (await post('/api/v1/quotes', JSON.stringify(request), { 'Idempotency-Key': 'k1' })).json()).number;
  const numbers = await Promise.all([send(REQUEST), send(REQUEST), send({ ...REQUEST, notes: 'Other' })]);
  expect([numbers[0] === numbers[1], numbers[0] === numbers[2]]).toEqual([true, false]);
});

test.each([
  ['broken JSON', '{"load":', {}, 400, /not valid JSON/],
  ['no body', '', {}, 400, /empty/],
  ['null', 'null', {}, 400, /should be an object/],
  ['a prototype', '{"__proto__": {"load": "1 lb"}}', {}, 400, /no field "__proto__"/],
  ['deep nesting', `${'['.repeat(50000)}${']'.repeat(50000)}`, {}, 400, /nested/],
  ['a form', 'load=5', { 'Content-Type': 'application/x-www-form-urlencoded' }, 415, /application\/json/],
  ['too much', JSON.stringify({ description: 'x'.repeat(300_000) }), {}, 413, /256 kB/],
  ['a wrong token', '{}', { Authorization: 'Bearer nonsense' }, 401, /not known/],
])('%s gets errors as JSON', async (_, body, headers, status, message) => {
  const response = await post('/api/v1/select', body, headers);
  expect([response.status, await response.json()]).toEqual([
    status,
    { errors: [{ field: expect.any(String), message: expect.stringMatching(message) }] },
  ]);
});

test('an unknown or malformed address gets a plain answer', async () => {
  expect((await site.api('/nothing')).status).toBe(404);
  const page = await site.visit('/q/%E0%A4%A/x');
  expect([page.status, await page.text()]).toEqual([400, expect.stringContaining('not well formed')]);
});

test('pages carry a strict content policy, and leak no address to other sites', async () => {
  const { headers } = await site.visit('/');
  expect(headers.get('Content-Security-Policy')).toMatch(/^default-src 'none';script-src 'self';style-src 'self';/);
  expect(
    ['Referrer-Policy', 'X-Content-Type-Options', 'Cache-Control', 'X-Powered-By'].map((name) => headers.get(name)),
  ).toEqual(['no-referrer', 'nosniff', 'no-store', null]);
});

test('what is typed into a page comes back as text', async () => {
  const typed = encodeURIComponent('"><script>alert(1)</script>');
  const html = await (
    await site.visit(`/?load=${typed}&guide=${typed}&rank=${typed}&description=%3C/textarea%3E${typed}`)
  ).text();
  expect(html).toContain('&lt;script&gt;alert(1)');
  expect(html).not.toContain('<script>alert');
});

test('an accepted quote exports as xlsx, with text that is no formula', async () => {
  const request = { customer: BUYER, lines: [LINE, { description: '=HYPERLINK("x")', quantity: 1, unitPrice: '5' }] };
  const { number, link } = (await site.api('/quotes', request, token)).body;
  expect((await site.api(`/quotes/${number}/order/order.json`, undefined, token)).status).toBe(409);
  await site.visit(link, { form: { do: 'accept', revision: '1', poNumber: '+1', name: 'Buyer' } });
  const file = (name) =>
    fetch(`${site.url}/api/v1/quotes/${number}/order/${name}`, { headers: { Authorization: `Bearer ${token}` } });
  const [lines, parts] = await readTable(new Uint8Array(await (await file('order.xlsx')).arrayBuffer()));
  expect([lines.rows[1].cells[12].number, lines.rows[2].cells[7].text, parts.rows[4].cells[4].number]).toEqual([
    1619.08,
    '=HYPERLINK("x")',
    4,
  ]);
  expect(await (await file('lines.csv')).text()).toContain(`,'+1,Example Works,2,,,"'=HYPERLINK(""x"")"`);
});

test('without SMTP, mail goes to the outbox, and a name cannot add a header', async () => {
  const { link } = (
    await site.api('/quotes', {
      ...REQUEST,
      customer: { name: 'Eve\r\nBcc: other@example.com', email: 'eve@example.com' },
    })
  ).body;
  await site.services.mailer.deliverDue();
  const mails = readdirSync(join(site.data, 'outbox')).map((name) =>
    readFileSync(join(site.data, 'outbox', name), 'utf8').replace(/=\r?\n/g, ''),
  );
  const mail = mails.find((text) => text.includes(site.url + link));
  expect(mail).toMatch(/^To: .*eve@example\.com/m);
  expect(mail).not.toMatch(/^Bcc/im);
});

test('a mail failure loses neither the quote nor the mail', async () => {
  const smtp = await startSmtp();
  await smtp.stop();
  const other = await startSite({ environment: { SMTP_URL: smtp.url, PITCHLINE_URL: 'https://quotes.example.com' } });
  const { status, body } = await other.api('/quotes', REQUEST);
  await other.services.mailer.deliverDue();
  expect([status, (await other.services.mailer.waiting())[0].attempts]).toEqual([201, 1]);
  await smtp.restart();
  await other.services.mailer.deliverDue(new Date(Date.now() + 120_000));
  await Promise.all([other.stop(), smtp.stop()]);
  expect(smtp.received.map(({ text }) => text)).toEqual([
    expect.stringContaining(`https://quotes.example.com${body.link}`),
  ]);
});

test.each([
  ['with no proxy, X-Forwarded-For is ignored', '0', ['1.example', '2.example', '3.example'], [201, 201, 429]],
  [
    'behind one proxy, each client has a limit, and cannot choose who they are',
    '1',
    ['9, 192.0.2.1', '8, 192.0.2.1', '7, 192.0.2.1', '192.0.2.2'],
    [201, 201, 429, 201],
  ],
])('%s', async (_, proxies, forwarded, statuses) => {
  const limited = await startSite({ environment: { PITCHLINE_QUOTES_PER_HOUR: '2', PITCHLINE_PROXIES: proxies } });
  const answers = [];
  for (const from of forwarded) {
    const headers = { 'Content-Type': 'application/json', 'X-Forwarded-For': from };
    answers.push(
      await fetch(`${limited.url}/api/v1/quotes`, { method: 'POST', headers, body: JSON.stringify(REQUEST) }),
    );
  }
  await limited.stop();
  expect(answers.map(({ status }) => status)).toEqual(statuses);
  expect(Number(answers[2].headers.get('Retry-After'))).toBeGreaterThan(0);
});
