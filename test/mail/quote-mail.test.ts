import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { letterToCustomer } from '../../src/service/letters.js';
import { eventually } from '../operating/servers.js';
import { afterTest } from '../store/places.js';
import { FEEDER_REFERENCE } from '../support/examples.js';
import { startSite } from '../support/site.js';
import { startSmtp } from '../support/smtp.js';

const requestFor = (email) => ({
  customer: { name: 'CHEAP PILLS', company: 'CHEAP PILLS', email },
  rfqNumber: 'CHEAP PILLS',
  notes: 'CHEAP PILLS',
  lines: [{ reference: FEEDER_REFERENCE, quantity: 1, note: 'CHEAP PILLS' }],
});

async function siteWithSmtp(onMail?) {
  const smtp = await startSmtp({ onMail });
  afterTest(() => smtp.stop());
  const start = async (data?) => {
    const site = await startSite({ data, environment: { SMTP_URL: smtp.url } });
    afterTest(() => site.stop());
    return site;
  };
  return { smtp, start, site: await start() };
}

const pageOf = async (site, path, cookie) => (await site.visit(path, { cookie })).text();
const accept = (site, { link }) =>
  site.visit(link, { form: { do: 'accept', revision: '1', name: 'CHEAP PILLS', poNumber: 'CHEAP PILLS' } });
const stateOf = (site, { number }, state) =>
  eventually(async () => (await site.services.mailer.list({ topic: number, states: [state] }))[0]);

test('without SMTP the start, the desk and the admin page say that nothing is sent', async () => {
  const site = await startSite();
  afterTest(() => site.stop());
  const { cookie } = await site.addStaff('admin');
  const { body: quote } = await site.api('/quotes', requestFor('buyer@example.org'));
  await stateOf(site, quote, 'outbox');
  expect(site.notices.join()).toContain('No mail will be sent, since SMTP_URL is not set');
  expect(await pageOf(site, `/desk/quotes/${quote.number}`, cookie)).toContain('Nothing was sent to the customer');
  expect(await pageOf(site, '/admin', cookie)).toContain('Nothing is sent,');
});

test('a visitor cannot have their own words mailed, or one mailbox mailed about more than five quotes a day', async () => {
  const { site, smtp } = await siteWithSmtp();
  const quotes = [];
  for (const local of ['victim', 'Victim', 'victim+1', 'vic.tim', 'victim+2', 'victim+3', 'other'])
    quotes.push((await site.api('/quotes', requestFor(`${local}@example.org`))).body);
  for (const quote of [quotes[0], quotes[5]]) await accept(site, quote);
  await site.visit('/enquiry', {
    form: { 'customer.name': 'CHEAP PILLS', 'customer.email': 'other@example.org', note: 'CHEAP PILLS' },
  });

  // Six quotes and one order, and two acceptances for the seller.
  const mails = (await smtp.waitFor(9)).filter(({ to }) => to[0] !== 'sales@example.com');
  await eventually(async () => (await site.services.mailer.waiting()).length === 0);
  expect(mails.filter(({ to }) => !to[0].startsWith('other'))).toHaveLength(6);
  expect(mails[0].text).toContain(quotes[0].link);
  for (const { text } of mails) expect(text).not.toMatch(/PILLS|application\/pdf/);
  const { cookie } = await site.addStaff('sales');
  expect(await pageOf(site, `/desk/quotes/${quotes[5].number}`, cookie)).toContain('This mail was held back');
});

test.each([
  ['PO-7731', 'PO-7731'],
  ['4500012/B', '4500012/B'],
  ['BUY NOW 50', undefined],
  ['a.io/1', undefined],
])('a visitor’s order mail repeats the purchase order %s as %s', (poNumber, shown) => {
  const priced = { seller: { currency: 'USD' }, lines: [], taxes: [], subtotal: '0', freight: '0', total: '0' };
  const record = { number: 'Q-1', revisions: [{ revision: 1, request: {}, priced, answer: { poNumber } }] };
  const { facts } = letterToCustomer(record, 'accepted', '', false);
  expect(facts.find(({ label }) => label === 'Purchase order')?.value).toBe(shown);
});

test('a 550 is final and is shown, and sales correct the address or discard the mail', async () => {
  const { site, smtp } = await siteWithSmtp(({ to }) => {
    if (to[0].startsWith('typo')) throw Object.assign(new Error(`<${to[0]}> is unknown`), { responseCode: 550 });
  });
  const { cookie } = await site.addStaff('sales');
  const { body: first } = await site.api('/quotes', requestFor('typo@example.org'));
  const { body: second } = await site.api('/quotes', requestFor('typo2@example.org'));
  const keys = [(await stateOf(site, first, 'refused')).key, (await stateOf(site, second, 'refused')).key];
  expect(await site.services.mailer.deliverDue(new Date(Date.now() + 86_400_000))).toEqual({ sent: 0, failed: 0 });
  expect(await pageOf(site, '/desk', cookie)).toMatch(/Mail could not be delivered.*Q-00001/);
  expect(await pageOf(site, '/desk/quotes/Q-00001', cookie)).toContain('550 &lt;typo@example.org&gt; is unknown');
  expect(site.logs.join()).not.toContain('typo');

  const post = async (number, form) => (await site.visit(`/desk/quotes/${number}/mail`, { cookie, form })).status;
  expect(await post(first.number, { mailKey: keys[0], do: 'send', to: 'a@example.org, b@example.org' })).toBe(400);
  expect(await post(first.number, { mailKey: keys[1], do: 'discard' })).toBe(400);
  expect(await post(first.number, { mailKey: keys[0], do: 'send', to: 'right@example.org' })).toBe(303);
  expect(await post(second.number, { mailKey: keys[1], do: 'discard' })).toBe(303);
  expect(await post(second.number, { mailKey: keys[1], do: 'send' })).toBe(409);
  await accept(site, first);
  expect((await smtp.waitFor(3)).flatMap(({ to }) => to).sort()).toEqual([
    'right@example.org',
    'right@example.org',
    'sales@example.com',
  ]);
  expect(await pageOf(site, '/desk', cookie)).not.toContain('Mail could not be delivered');
});

test('a recipient that hangs holds up neither other mail nor a stop, and is tried again after it', async () => {
  let isHanging = true;
  const { site, smtp, start } = await siteWithSmtp(
    ({ to }) => isHanging && to[0].startsWith('slow') && new Promise(() => undefined),
  );
  for (const local of ['slow', 'slow', 'quick']) await site.api('/quotes', requestFor(`${local}@example.org`));
  expect(await smtp.waitFor(1)).toMatchObject([{ to: ['quick@example.org'] }]);
  await site.stop();
  isHanging = false;
  await start(site.data);
  expect(await smtp.waitFor(3)).toHaveLength(3);
});

test('mail that cannot be queued fails no step, and is sent after a restart as it was owed', async () => {
  const { site, smtp, start } = await siteWithSmtp();
  const obstacle = join(site.data, 'documents', 'mail');
  mkdirSync(join(obstacle, '..'), { recursive: true });
  writeFileSync(obstacle, 'in the way');
  const { status, body: quote } = await site.api('/quotes', requestFor('buyer@example.org'));
  expect([status, (await accept(site, quote)).status]).toEqual([201, 303]);
  await site.stop();
  rmSync(obstacle);

  const { services } = await start(site.data);
  const subjects = (await smtp.waitFor(3)).map(({ text }) => /^Subject: (.*)/m.exec(text)[1]);
  expect(subjects.sort()).toEqual(['Accepted: Q-00001', 'Accepted: quote Q-00001', 'Quote Q-00001']);
  await eventually(async () => (await services.quoting.book.numbersOwingMail()).length === 0);
});
