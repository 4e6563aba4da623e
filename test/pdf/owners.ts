import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { environmentWith, SHORT_LIVED } from '../support/command-line.js';
import { pdfPages } from '../support/pdf.js';

/** Printers in processes of their own, under a temporary folder that no other test uses. */
export class Owners {
  readonly folder = mkdtempSync(join(tmpdir(), 'pdf-'));
  readonly #children = [];

  start(options = {}, env = {}) {
    const child = fork(new URL('owner.js', import.meta.url).pathname, [JSON.stringify(options)], {
      env: environmentWith({ TMPDIR: this.folder, ...env }),
      execArgv: SHORT_LIVED,
      serialization: 'advanced',
    });
    this.#children.push(child);
    const ask = async (message) => {
      child.send(message);
      return (await once(child, 'message'))[0];
    };
    /** The text of the PDF, or the error. */
    const print = async (text) => {
      const { pdf, error } = await ask({ text });
      return error ?? (await pdfPages(pdf))[0];
    };
    return { child, ask, print };
  }

  profiles() {
    return readdirSync(this.folder).filter((name) => name.startsWith('pl-browser'));
  }

  /** The live processes of these printers' browsers, the main process first. */
  browserProcesses() {
    return execFileSync('ps', ['-A', '-ww', '-o', 'pid=,args='], { encoding: 'utf8' })
      .split('\n')
      .filter((line) => line.includes(`--user-data-dir=${this.folder}/`))
      .map((line) => ({ pid: parseInt(line), args: line }))
      .sort((a, b) => Number(a.args.includes('--type=')) - Number(b.args.includes('--type=')));
  }

  /** Those that are still there after time to end. */
  async survivors() {
    for (let tries = 0; tries < 200 && this.browserProcesses().length > 0; tries++) await sleep(100);
    return this.browserProcesses();
  }

  async remove() {
    for (const child of this.#children) child.kill('SIGKILL');
    await this.survivors();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}
