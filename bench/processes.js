import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';

export const MAIN = join(import.meta.dirname, '..', 'dist', 'cli', 'main.js');

/** Never the database or mail server of whoever runs the benchmark. */
export const ENVIRONMENT = { ...process.env, DATABASE_URL: '', SMTP_URL: '', PITCHLINE_REQUESTS_PER_MINUTE: '999999' };

export async function inScratchFolder(work) {
  const folder = await mkdtemp(join(tmpdir(), 'pitchline-bench-'));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Runs `work` with a `pitchline serve` process. Its log is written as usual, and thrown away. */
export async function withServer(data, work) {
  const child = spawn(process.execPath, [MAIN, 'serve', '--port', '0', '--data', data], { env: ENVIRONMENT });
  let lastLog = '';
  child.stderr.on('data', (lines) => (lastLog = String(lines)));
  const ended = once(child, 'exit');
  try {
    const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), ended]);
    const [url] = /http:\S+/.exec(line) ?? [];
    if (!url) throw new Error(`The server did not start: ${lastLog}`);
    return await work({ url, pid: child.pid });
  } finally {
    child.kill();
    await ended;
  }
}
