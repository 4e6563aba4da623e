import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { SHORT_LIVED } from '../support/command-line.js';
import { afterTest } from './places.js';

/** Runs a script of this folder, and collects the lines of JSON that it prints. `fileLimit` is in 512-byte blocks. */
export function start(script, settings, { fileLimit = undefined } = {}) {
  const command = [
    process.execPath,
    ...SHORT_LIVED,
    fileURLToPath(new URL(script, import.meta.url)),
    JSON.stringify(settings),
  ];
  if (fileLimit) command.unshift('sh', '-c', `ulimit -f ${fileLimit}; exec "$@"`, 'sh');
  const child = spawn(command[0], command.slice(1), { stdio: ['pipe', 'pipe', 'inherit'] });
  const messages = [];
  const lines = createInterface({ input: child.stdout }).on('line', (line) => messages.push(JSON.parse(line)));
  const ended = once(child, 'close');
  const said = (key) => messages.flatMap((message) => message[key] ?? []);
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  afterTest(kill);

  async function until(key, count = 1) {
    const tooSoon = ended.then(() => Promise.reject(new Error(`${script} ended: ${JSON.stringify(messages.at(-1))}`)));
    tooSoon.catch(() => undefined);
    while (said(key).length < count) await Promise.race([once(lines, 'line'), tooSoon]);
  }
  return { child, ended, said, until, kill };
}
