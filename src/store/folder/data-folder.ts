import { stat } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { messageOf, UnavailableError } from '../../errors/errors.js';
import { codeOf, ifMissing, makeFolder, namesIn, syncFolder } from '../disk.js';
import { readJson, writeJson } from './json-file.js';
import { Claim, isClaimed } from './lock.js';
import { Queue } from './queue.js';

const ATTEMPTS = 3;

/** The folder as a whole: its format version, its areas (subfolders) and the lock of each. */
export class DataFolder {
  readonly root: string;
  readonly #queues = new Map<string, Queue>();
  readonly #prepared = new Set<string>();
  #hasExisted = false;

  constructor(root: string) {
    this.root = resolve(root);
  }

  get formatFile(): string {
    return join(this.root, 'format.json');
  }

  /** Refuses a newer format. Says whether anything has been stored here. */
  async checkFormat(): Promise<boolean> {
    const exists = (await readJson(this.formatFile)) !== undefined;
    // If the folder has vanished, as when a disk is unmounted, a new one would give out the same numbers again.
    if (this.#hasExisted && !exists) {
      throw UnavailableError.of('', `${this.formatFile} has gone. Put the data folder back, or restart Pitchline.`);
    }
    this.#hasExisted ||= exists;
    return exists;
  }

  /** Turns the system's errors into one that names the folder and the fix. */
  async guard<R>(work: () => Promise<R>): Promise<R> {
    try {
      return await work();
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
      const fix = 'Check that it is a folder, that this user may write to it and that its disk has room.';
      throw UnavailableError.of('', `Cannot use the data folder ${this.root} (${messageOf(error)}). ${fix}`, error);
    }
  }

  /** Runs `work` while nobody else writes to the area. It runs again if it stalled and lost the lock. */
  locked<R>(area: string, work: (claim: Claim) => Promise<R>): Promise<R> {
    const queue = this.#queues.get(area) ?? new Queue();
    this.#queues.set(area, queue);
    return queue.run(async () => {
      for (let attempt = 1; ; attempt++) {
        try {
          if (!this.#prepared.has(area)) await this.#prepare(area);
          return await this.#holding(area, work);
        } catch (error) {
          if (codeOf(error) !== 'ENOENT' || attempt === ATTEMPTS) throw error;
          this.#prepared.delete(area);
        }
      }
    });
  }

  isClaimed(area: string, token: string): Promise<boolean> {
    return isClaimed(this.#lockOf(area), token);
  }

  /** The area's JSON files. Some file systems miss a file that is replaced meanwhile, so writers are held off. */
  async steadyNames(area: string): Promise<string[]> {
    const path = join(this.root, area);
    if (!(await stat(path).catch(ifMissing))) return [];
    const names = await this.locked(area, () => namesIn(path)).catch((error: unknown) => {
      // A full or read-only disk must not prevent a backup.
      if (codeOf(error) === undefined) throw error;
      return namesIn(path);
    });
    return names.filter(isJsonName).sort();
  }

  async #holding<R>(area: string, work: (claim: Claim) => Promise<R>): Promise<R> {
    const claim = await Claim.take(this.#lockOf(area));
    try {
      return await work(claim);
    } finally {
      await claim.release();
    }
  }

  async #prepare(area: string): Promise<void> {
    if (!(await this.checkFormat())) {
      await makeFolder(this.#lockOf('format'));
      await this.#holding('format', async (claim) => {
        if (!(await this.checkFormat())) await writeJson(this.formatFile, {}, claim);
      });
      this.#hasExisted = true;
    }
    await makeFolder(this.#lockOf(area));
    await makeFolder(join(this.root, area));
    // Another process may have made these folders and been killed before it synced them.
    await syncFolder(join(this.root, area, '..'));
    await syncFolder(this.root);
    this.#prepared.add(area);
  }

  #lockOf(area: string): string {
    return join(this.root, 'locks', area.replace('/', '.'));
  }
}

/** Leaves out what editors and file browsers drop into folders. */
export function isJsonName(name: string): boolean {
  return /^[a-z0-9_]*-[0-9a-f]{32}\.json$/.test(name);
}
