import { createHash, randomBytes } from 'node:crypto';
import { readlinkSync } from 'node:fs';
import { mkdir, readdir, rm, rmdir, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, ifMissing, PRIVATE_FOLDER, renamePatiently, writeSynced } from '../disk.js';

/** A holder that may be alive loses the lock when it has written nothing for this long. */
const STALLED_MS = 5000;
const MACHINE = machineId();

/**
 * A held lock: the only claim (a subfolder) in the lock's folder. Every write is renamed out of the claim, so a holder
 * whose claim was taken away cannot write any more, and taking one away is safe even if its holder is alive.
 */
export class Claim {
  /** Sorts by age, and names the holder. */
  readonly token = [Date.now().toString(36), MACHINE, process.pid, randomBytes(4).toString('hex')].join('-');
  readonly #path: string;

  private constructor(lock: string) {
    this.#path = join(lock, this.token);
  }

  static async take(lock: string): Promise<Claim> {
    const claim = new Claim(lock);
    try {
      while (!(await claim.#tryToHold(lock))) await sleep(1 + Math.random() * 3);
    } catch (error) {
      await claim.release();
      throw error;
    }
    return claim;
  }

  async #tryToHold(lock: string): Promise<boolean> {
    await mkdir(this.#path, PRIVATE_FOLDER).catch((error: unknown) => {
      if (codeOf(error) !== 'EEXIST') throw error;
    });
    const tokens = (await readdir(lock)).filter((name) => !name.startsWith('.'));
    const others = tokens.filter((token) => token !== this.token);
    if (others.length === 0) return tokens.length === 1;
    // The oldest claim stays, so a busy process cannot starve another.
    if (others.some((token) => token < this.token)) await this.release();
    for (const token of others) await removeIfAbandoned(join(lock, token));
    return false;
  }

  /** Puts a file in place whole. The caller then syncs its folder. */
  async write(target: string, content: string | Uint8Array | Iterable<string>): Promise<void> {
    const staged = join(this.#path, basename(target));
    await writeSynced(staged, content);
    await renamePatiently(staged, target);
  }

  async remove(target: string): Promise<void> {
    await renamePatiently(target, join(this.#path, basename(target)));
  }

  /** Never fails: a claim that is left behind is removed by the next process that waits for it. */
  async release(): Promise<void> {
    await rmdir(this.#path)
      .catch(() => rm(this.#path, { recursive: true, force: true }))
      .catch(() => undefined);
  }
}

/** Whether the claim with this token could still write. */
export async function isClaimed(lock: string, token: string): Promise<boolean> {
  return token !== '' && (await stat(join(lock, token)).catch(ifMissing)) !== undefined;
}

async function removeIfAbandoned(claim: string): Promise<void> {
  const status = await stat(claim).catch(ifMissing);
  if (!status) return;
  const [, machine, pid] = basename(claim).split('-');
  const hasDied = machine === MACHINE && !isRunning(Number(pid));
  if (!hasDied && Math.abs(Date.now() - status.mtimeMs) < STALLED_MS) return;
  await rm(claim, { recursive: true, force: true }).catch((error: unknown) => {
    if (codeOf(error) !== 'ENOTEMPTY') throw error;
  });
}

function isRunning(pid: number): boolean {
  try {
    // Signal 0 does nothing to the process, but fails if there is none.
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}

/** A process id means something only on the same host, and in the same container. */
function machineId(): string {
  const hash = createHash('sha256').update(hostname());
  try {
    hash.update(readlinkSync('/proc/self/ns/pid'));
  } catch {
    // Only Linux has these namespaces.
  }
  return hash.digest('hex').slice(0, 6);
}
