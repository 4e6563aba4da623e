import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';

export const MAIN = join(import.meta.dirname, '..', '..', 'dist', 'cli', 'main.js');

/** Runs the built command. An `input` that is not text is sent as JSON. */
export async function pitchline(words, { input = '', environment = {}, cwd } = {}) {
  const child = spawn(process.execPath, [MAIN, ...words], {
    cwd,
    env: { ...process.env, DATABASE_URL: '', SMTP_URL: '', ...environment },
  });
  child.stdin
    .on('error', () => undefined)
    .end(typeof input === 'string' || input instanceof Uint8Array ? input : JSON.stringify(input));
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status, stdout, stderr, json: words.includes('--json') ? JSON.parse(stdout) : undefined };
}
