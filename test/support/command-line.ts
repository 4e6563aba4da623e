import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

export const MAIN = join(import.meta.dirname, '..', '..', 'dist', 'cli', 'main.js');

/** A process that lives for seconds spends more on optimising its code than it gets back, and on freeing memory. */
export const SHORT_LIVED = ['--no-opt', '--min-semi-space-size=16'];

/** Never the database or mail server of whoever runs the tests. */
export function environmentWith(settings) {
  // With extra certificates, Node parses all of its own at each start. Only a test database could need them.
  const certificates = settings.DATABASE_URL ? {} : { NODE_EXTRA_CA_CERTS: undefined };
  return { ...process.env, DATABASE_URL: '', SMTP_URL: '', ...certificates, ...settings };
}

/** Runs the built command. An `input` that is not text is sent as JSON. */
export async function pitchline(words, { input = '', environment = {}, cwd } = {}) {
  const child = spawn(process.execPath, [...SHORT_LIVED, MAIN, ...words], { cwd, env: environmentWith(environment) });
  child.stdin
    .on('error', () => undefined)
    .end(typeof input === 'string' || input instanceof Uint8Array ? input : JSON.stringify(input));
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr, json: words.includes('--json') ? JSON.parse(stdout) : undefined };
}
