import { isIPv4 } from 'node:net';
import { unescape } from 'node:querystring';
import { InputError, messageOf } from '../errors/errors.js';
import { Refusal, type Transport } from './compose.js';

const TIMEOUTS = { dnsTimeout: 15_000, connectionTimeout: 15_000, greetingTimeout: 30_000, socketTimeout: 60_000 };

// RFC 4954: these ask for a sign-in or for TLS, which the operator can put right for all mail at once.
const SIGN_IN_CODES = [530, 534, 535, 538];

interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
}

export function smtpTransport(url: string): Transport {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  // Without a host, nodemailer would quietly try localhost. The URL is not repeated, since it may hold a password.
  if (parsed === undefined || !/^smtps?:$/.test(parsed.protocol) || parsed.hostname === '') {
    throw InputError.of(
      'smtpUrl',
      'Write it like smtps://user:password@mail.example.com:465, with any @ : / ? # in the user or password percent-encoded.',
    );
  }
  return async ({ options }, signal) => {
    const { createTransport } = await import('nodemailer');
    const transport = createTransport({ url, ...(needsTls(parsed) && { requireTLS: true }), ...TIMEOUTS });
    try {
      await transport.sendMail({ ...options, signal });
    } catch (error) {
      // Never with the cause, which may hold credentials: errors get logged.
      throw failureOf(error as SmtpError, parsed);
    } finally {
      transport.close();
    }
  };
}

/** Whether a password would otherwise cross a network in clear. */
export function needsTls({ username, password, hostname, searchParams }: URL): boolean {
  const host = hostname.toLowerCase();
  const isLoopback = host === 'localhost' || host === '[::1]' || (isIPv4(host) && host.startsWith('127.'));
  return (username !== '' || password !== '') && !isLoopback && searchParams.get('requireTLS') !== 'false';
}

function failureOf(error: SmtpError, url: URL): Error {
  const { code, command, response = '', responseCode } = error;
  const clean = (text: string): string => withoutCredentials(text, url).replace(/\s+/g, ' ').slice(0, 500);
  if (responseCode === undefined) return new Error(clean(messageOf(error)));
  if (command === 'STARTTLS')
    return new Refusal(
      `The mail server offers no encryption, so nothing was sent to it (${clean(response)}). Use its smtps:// port, or add ?requireTLS=false to SMTP_URL to send in clear.`,
      false,
    );
  const isAboutThisMail = (code === 'EENVELOPE' || code === 'EMESSAGE') && !SIGN_IN_CODES.includes(responseCode);
  return new Refusal(clean(response), isAboutThisMail && responseCode >= 500);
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
