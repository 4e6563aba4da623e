import { needsTls } from '../../src/mail/smtp-transport.js';
import { withServices } from '../../src/service/services.js';
import { readSettings } from '../../src/service/settings.js';
import { isMailSetUp, sendTestMail } from '../../src/service/test-mail.js';
import { shipped } from '../support/editions.js';
import { scratchFolder } from '../support/folders.js';
import { startSmtp } from '../support/smtp.js';

const testWith = (SMTP_URL, to = 'buyer@example.org') =>
  withServices(readSettings({ SMTP_URL }, scratchFolder()), async (services) => ({
    isSetUp: isMailSetUp(services),
    ...(await sendTestMail(services, to, shipped.seller)),
    waiting: await services.mailer.waiting(),
  }));

test('a test message says what became of it', async () => {
  const smtp = await startSmtp({
    onMail({ to }) {
      if (to[0] === 'gone@example.org') throw Object.assign(new Error('No such user here'), { responseCode: 550 });
    },
  });
  try {
    expect(await testWith(smtp.url)).toMatchObject({ isSetUp: true, outcome: 'sent' });
    expect(await testWith(smtp.url, 'gone@example.org')).toMatchObject({
      outcome: 'refused',
      message: 'Not sent: 550 No such user here',
      waiting: [],
    });
    await expect(testWith(smtp.url, 'a@example.org,b@example.org')).rejects.toThrow(/^to: /);
  } finally {
    await smtp.stop();
  }
  expect(smtp.received).toMatchObject([{ from: 'sales@example.com', to: ['buyer@example.org'] }]);
  expect(await testWith(smtp.url)).toMatchObject({ outcome: 'unreachable', waiting: [] });
  expect(await testWith('')).toMatchObject({ isSetUp: false, outcome: 'no-smtp' });
});

test.each([
  ['smtp://user:secret@mail.example.com:587', true],
  ['smtp://user:secret@127.0.0.1.example.com', true],
  ['smtp://user:secret@mail.example.com?ignoreTLS=true', true],
  ['smtp://user:secret@mail.example.com?requireTLS=false', false],
  ['smtp://mail.example.com', false],
  ['smtp://user:secret@LocalHost', false],
  ['smtp://user:secret@127.0.0.2', false],
  ['smtp://user:secret@[::1]:25', false],
])('%s needs TLS: %s', (url, expected) => expect(needsTls(new URL(url))).toBe(expected));

test('a password is not sent to a server without STARTTLS, unless the URL allows it', async () => {
  const smtp = await startSmtp({ login: { user: 'postbox', password: 'secret' } });
  // 127.0.0.1 as IPv6 writes it: the same test server, under a name that does not count as loopback.
  const url = smtp.url.replace('127.0.0.1', 'postbox:secret@[::ffff:7f00:1]');
  try {
    expect(await testWith(url)).toMatchObject({
      outcome: 'refused',
      message: expect.stringContaining('no encryption'),
    });
    expect(smtp.received).toEqual([]);
    expect(await testWith(`${url}?requireTLS=false`)).toMatchObject({ outcome: 'sent' });
  } finally {
    await smtp.stop();
  }
});
