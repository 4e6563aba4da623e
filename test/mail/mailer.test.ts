import { mkdtemp, readdir, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InputError, NotFoundError } from '../../src/errors/errors.js';
import { MailQueue } from '../../src/mail/mail-queue.js';
import { Mailer } from '../../src/mail/mailer.js';
import { openStore } from '../../src/store/open-store.js';
import { startSmtp } from '../support/smtp.js';

const MAIL = {
  key: 'Q-1/issued',
  from: { name: 'Sales', address: 'sales@example.com' },
  to: { name: 'Buyer', address: 'buyer@example.org' },
  subject: 'Your quote',
  text: 'Größe: https://example.com/q?k=AB',
};
const MINUTE = 60_000;

let folder, outboxFolder, store, smtp, cleanUps;

beforeEach(async () => {
  folder = await mkdtemp(join(tmpdir(), 'pitchline-mail-'));
  outboxFolder = join(folder, 'outbox');
  cleanUps = [() => rm(folder, { recursive: true })];
  store = await connect();
});
afterEach(async () => {
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
});

async function connect() {
  const opened = await openStore({ folder: join(folder, 'data') });
  cleanUps.push(() => opened.close());
  return opened;
}

async function mailerWithSmtp(serverOptions = {}, options = {}) {
  smtp = await startSmtp(serverOptions);
  const mailer = new Mailer(store, { smtpUrl: smtp.url, outboxFolder, ...options });
  cleanUps.push(smtp.stop, () => mailer.stop());
  return mailer;
}

test('sends a mail with its attachment once, however often it is queued', async () => {
  const mailer = await mailerWithSmtp();
  const fileKey = await store.putFile(Buffer.from('%PDF-1.7'));
  const mail = {
    ...MAIL,
    replyTo: { name: 'Desk', address: 'desk@example.com' },
    html: '<p>Hello</p>',
    attachments: [{ filename: 'Q-1.pdf', fileKey, contentType: 'application/pdf' }],
  };
  await Promise.all([mailer.enqueue(mail), mailer.enqueue(mail)]);
  expect(await mailer.deliverDue()).toEqual({ sent: 1, failed: 0 });
  await mailer.enqueue(mail);
  await mailer.retryNow(mail.key);
  await mailer.deliverDue();

  expect(smtp.received).toMatchObject([{ from: 'sales@example.com', to: ['buyer@example.org'] }]);
  for (const part of ['Reply-To: Desk <desk@example.com>', MAIL.text, '<p>Hello</p>', 'Q-1.pdf', 'JVBERi0xLjc']) {
    expect(smtp.received[0].text).toContain(part);
  }
  expect(await mailer.waiting()).toEqual([]);
});

test('without SMTP writes to the outbox, once that can be written', async () => {
  const mailer = new Mailer(store, { outboxFolder });
  await writeFile(outboxFolder, 'in the way');
  await mailer.enqueue({ ...MAIL, key: '../../x' });
  expect(await mailer.deliverDue()).toEqual({ sent: 0, failed: 1 });
  await rm(outboxFolder);
  await mailer.retryNow('../../x');
  await mailer.deliverDue();

  const names = await readdir(outboxFolder);
  expect(names).toEqual([expect.stringMatching(/^[\w-]+\.eml$/)]);
  expect(await readFile(join(outboxFolder, names[0]), 'utf8')).toContain('Subject: Your quote\r\n');
});

test('retries with growing delay while the server is down, and delivers after a restart', async () => {
  const errors = [];
  const mailer = await mailerWithSmtp({}, { onError: (error) => errors.push(error.message) });
  await smtp.stop();
  await mailer.enqueue(MAIL);
  let now = Date.now();
  const delays = [];
  for (let attempt = 1; attempt <= 8; attempt++) {
    await mailer.deliverDue(new Date(now));
    const [waiting] = await mailer.waiting();
    expect(waiting).toMatchObject({
      key: MAIL.key,
      attempts: attempt,
      lastError: expect.stringContaining('ECONNREFUSED'),
    });
    delays.push(Math.floor((Date.parse(waiting.nextAttemptAt) - now) / MINUTE));
    expect(await mailer.deliverDue(new Date(now))).toEqual({ sent: 0, failed: 0 });
    now = Date.parse(waiting.nextAttemptAt);
  }
  expect(delays).toEqual([1, 2, 4, 8, 16, 32, 60, 60]);
  expect(errors).toHaveLength(8);

  await smtp.restart();
  await new Mailer(await connect(), { smtpUrl: smtp.url, outboxFolder }).deliverDue(new Date(now));
  expect(smtp.received).toHaveLength(1);
});

test('a mail that fails does not hold up the next', async () => {
  const mailer = await mailerWithSmtp();
  await mailer.enqueue({
    ...MAIL,
    attachments: [{ filename: 'a.pdf', fileKey: 'gone', contentType: 'application/pdf' }],
  });
  await mailer.enqueue({ ...MAIL, key: 'next' });
  expect(await mailer.deliverDue()).toEqual({ sent: 1, failed: 1 });
  expect(await mailer.waiting()).toMatchObject([{ lastError: 'The attachment "a.pdf" is missing from the store.' }]);
});

test('servers that share a store send each mail once', async () => {
  const mailer = await mailerWithSmtp();
  const other = new Mailer(await connect(), { smtpUrl: smtp.url, outboxFolder });
  const addresses = [...'abcdef'].map((name) => `${name}@example.org`);
  for (const address of addresses) await mailer.enqueue({ ...MAIL, key: address, to: { name: '', address } });
  await Promise.all([mailer.deliverDue(), other.deliverDue(), mailer.deliverDue()]);
  expect(smtp.received.flatMap((mail) => mail.to).sort()).toEqual(addresses);
});

test('mail leased by a server that died is sent when the lease ends, and not before', async () => {
  const mailer = await mailerWithSmtp();
  await mailer.enqueue(MAIL);
  const queue = new MailQueue(store);
  await queue.lease((await queue.due(new Date()))[0].id, new Date());
  await mailer.retryNow(MAIL.key);
  expect((await mailer.deliverDue()).sent).toBe(0);
  expect((await mailer.deliverDue(new Date(Date.now() + 16 * MINUTE))).sent).toBe(1);
});

test('once started sends unasked, and stopping finishes the mail in hand', async () => {
  let arrived;
  const stopping = new Promise((resolve) => (arrived = () => resolve(mailer.stop())));
  const mailer = await mailerWithSmtp({ onMail: (mail) => mail.text.includes('Subject: Last') && arrived() });
  mailer.start();
  await mailer.enqueue(MAIL);
  await smtp.waitFor(1);
  await mailer.enqueue({ ...MAIL, key: 'last', subject: 'Last' });
  await stopping;
  expect(smtp.received).toHaveLength(2);
  expect(await mailer.waiting()).toEqual([]);
});

test('signs in, and keeps credentials out of errors', async () => {
  await mailerWithSmtp({ login: { user: 'postbox', password: 'r@ight' } });
  const errors = [];
  const using = (login) =>
    new Mailer(store, {
      smtpUrl: smtp.url.replace('//', `//${login}@`),
      outboxFolder,
      onError: (error) => errors.push(error),
    });
  const wrong = using('postbox:s3c%40ret');
  await wrong.enqueue(MAIL);
  await wrong.deliverDue();
  expect((await wrong.waiting())[0].lastError).toContain('535 No *** with ***');
  expect(errors[0].message).toContain('535 No *** with ***');

  await wrong.retryNow(MAIL.key);
  expect((await using('postbox:r%40ight').deliverDue()).sent).toBe(1);
});

test("users' text stays text in headers and file names", async () => {
  const mailer = await mailerWithSmtp();
  const fileKey = await store.putFile(Buffer.from('x'));
  await mailer.enqueue({
    ...MAIL,
    to: { ...MAIL.to, name: 'A" <other@example.org>,\r\nBcc: other@example.org' },
    subject: 'Hi\r\nX-Extra: 1 =?utf-8?Q?a?=',
    attachments: [{ filename: '../a"\r\nX-Extra: 1.pdf', fileKey, contentType: 'application/pdf' }],
  });
  await mailer.deliverDue();
  const [{ to, raw, text }] = smtp.received;
  expect(to).toEqual(['buyer@example.org']);
  expect(raw).not.toMatch(/^(Bcc|X-Extra):/m);
  expect(text).toContain('Subject: Hi X-Extra: 1 = ?utf-8?Q?a?=\r\n');
  expect(text).toContain('filename="-a- X-Extra- 1.pdf"');
});

test('a path in place of the text is not read', async () => {
  const mailer = await mailerWithSmtp();
  const path = join(folder, 'private.txt');
  await writeFile(path, 'private');
  await mailer.enqueue({ ...MAIL, text: { path } });
  await mailer.deliverDue();
  expect((await mailer.waiting())[0].lastError).toMatch(/File access rejected/);
});

test('refuses a list of addresses, an unknown key and a bad URL', async () => {
  const mailer = new Mailer(store, { outboxFolder });
  await expect(mailer.enqueue({ ...MAIL, to: { name: '', address: 'a@example.org,b@example.org' } })).rejects.toThrow(
    InputError,
  );
  await expect(mailer.retryNow(MAIL.key)).rejects.toThrow(NotFoundError);
  for (const smtpUrl of ['mail.example.com:25', 'smtp://', 'https://example.com']) {
    expect(() => new Mailer(store, { smtpUrl, outboxFolder })).toThrow(/^smtpUrl: Write it like/);
  }
});
