import { resolve } from 'node:path';
import { InputError } from '../errors/errors.js';

/** What an installation sets. docs/operating.md has the table. */
export interface Settings {
  data: string;
  databaseUrl?: string;
  smtpUrl?: string;
  /** Where customers reach the site. Links in mail never come from a request's Host header. */
  publicUrl?: string;
  /** How many proxies stand in front, each adding to X-Forwarded-For. */
  proxies: number;
  requestsPerMinute: number;
  quotesPerHour: number;
  /** The most 3D models that may be waiting or being built, and the time allowed for each. */
  cadQueue: number;
  cadSeconds: number;
  logLevel: string;
}

const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug'];

export function readSettings(environment: NodeJS.ProcessEnv, data?: string): Settings {
  const given = (name: string): string | undefined =>
    environment[name]?.trim() === '' ? undefined : environment[name]?.trim();
  const count = (name: string, usual: number, least: number): number => {
    const text = given(name) ?? String(usual);
    if (!/^\d{1,9}$/.test(text) || Number(text) < least)
      throw InputError.of(name, `"${text}" will not do. Give a whole number, ${least} or more.`);
    return Number(text);
  };
  const url = (name: string, form: RegExp, example: string): string | undefined => {
    const text = given(name);
    // The value may hold a password, so the message leaves it out.
    if (text !== undefined && !(form.test(text) && URL.canParse(text)))
      throw InputError.of(name, `This should be a URL such as ${example}.`);
    return text;
  };
  const logLevel = given('PITCHLINE_LOG') ?? 'info';
  if (!LOG_LEVELS.includes(logLevel)) throw InputError.of('PITCHLINE_LOG', `Choose one of ${LOG_LEVELS.join(', ')}.`);

  return {
    data: resolve(data ?? given('PITCHLINE_DATA') ?? 'quotes'),
    databaseUrl: given('DATABASE_URL'),
    smtpUrl: url('SMTP_URL', /^smtps?:\/\//, 'smtps://user:password@mail.example.com'),
    publicUrl: url('PITCHLINE_URL', /^https?:\/\/[^/?#]+\/?$/, 'https://quotes.example.com, without a path')?.replace(
      /\/$/,
      '',
    ),
    proxies: count('PITCHLINE_PROXIES', 0, 0),
    requestsPerMinute: count('PITCHLINE_REQUESTS_PER_MINUTE', 3000, 1),
    quotesPerHour: count('PITCHLINE_QUOTES_PER_HOUR', 300, 1),
    cadQueue: count('PITCHLINE_CAD_QUEUE', 8, 1),
    cadSeconds: count('PITCHLINE_CAD_SECONDS', 60, 1),
    logLevel,
  };
}
