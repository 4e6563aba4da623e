import { unescape } from 'node:querystring';
import { InputError, messageOf } from '../errors/errors.js';
import type { Transport } from './compose.js';

const TIMEOUTS = { dnsTimeout: 15_000, connectionTimeout: 15_000, greetingTimeout: 30_000, socketTimeout: 60_000 };

export function smtpTransport(url: string): Transport {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // Without a host, nodemailer would quietly try localhost. The URL is not repeated, since it may hold a password.
  if (parsed === undefined || !/^smtps?:$/.test(parsed.protocol) || parsed.hostname === '') {
    throw InputError.of(
      'smtpUrl',
      'Write it like smtps://user:password@mail.example.com:465, with any @ : / ? # in the user or password percent-encoded.',
    );
  }
  return async ({ options }) => {
    const { createTransport } = await import('nodemailer');
    const transport = createTransport({ url, ...TIMEOUTS });
    try {
      await transport.sendMail(options);
    } catch (error) {
      // eslint-disable-next-line preserve-caught-error -- the cause may hold credentials, and errors get logged
      throw new Error(withoutCredentials(messageOf(error), parsed));
    } finally {
      transport.close();
    }
  };
}

/** Some servers repeat a refused sign-in, as typed or as it was sent. */
function withoutCredentials(text: string, { username, password }: URL): string {
  if (username === '' && password === '') return text;
  const [user, pass] = [unescape(username), unescape(password)];
  const asSent = [`\0${user}\0${pass}`, user, pass].map((secret) => Buffer.from(secret).toString('base64'));
  return [...asSent, username, password, user, pass]
    .filter((secret) => secret !== '')
    .sort((a, b) => b.length - a.length)
    .reduce((rest, secret) => rest.replaceAll(secret, '***'), text);
}
