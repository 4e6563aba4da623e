import { existsSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { InputError, messageOf, UnavailableError } from '../errors/errors.js';
import { readBackup, writeBackup } from './backup-file.js';
import { codeOf } from './disk.js';
import { countersOf, documentsOf, filesOf, type Entry } from './entries.js';
import type { DamagedError } from './format.js';
import { Merge, type RestoreReport } from './merge.js';
import type { Store } from './store.js';

export type { RestoreReport };

export interface BackupReport {
  documents: number;
  files: number;
  counters: number;
}

/** Mistakes in the name that was typed, unlike a failing disk. */
const BAD_PATH = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'EACCES', 'ENAMETOOLONG']);

/**
 * Writes everything to one file, while others may be writing. If something is damaged, the rest goes to
 * `FILE.incomplete` and UnavailableError names what is missing.
 */
export async function backup({ backend }: Store, file: string): Promise<BackupReport> {
  const report = { documents: 0, files: 0, counters: 0 };
  const damage: DamagedError[] = [];
  const skip = (error: DamagedError) => void damage.push(error);
  const incomplete = `${file}.incomplete`;

  async function* entries() {
    // Documents first: a document's number and files are stored before it, so the backup is then sure to hold them.
    for (const entriesOf of [documentsOf, filesOf, countersOf]) {
      for await (const entry of entriesOf(backend, skip)) {
        report[`${entry.kind}s`]++;
        yield entry;
      }
    }
  }
  function nameOf(): string {
    if (damage.length > 0) return incomplete;
    if (Object.values(report).some((count) => count > 0) || !existsSync(file)) return file;
    throw InputError.of('', `The store is empty, so ${file} was not replaced. Check which data folder is meant.`);
  }

  await withFile(file, 'write', () => writeBackup(file, entries(), nameOf));
  if (damage.length === 0) return report;
  const rest = { field: '', message: `Everything else has been backed up to ${incomplete}.` };
  throw new UnavailableError([...damage.flatMap(({ errors }) => errors), rest]);
}

/** Checks the whole backup, then adds it to the store, which may be in use. Running it again is harmless. */
export function restore(file: string, { backend }: Store): Promise<RestoreReport> {
  return withFile(file, 'read', async () => {
    // One handle for every pass, in case a new backup takes the file's name meanwhile.
    const handle = await open(file, 'r');
    async function* only(kind: Entry['kind']) {
      for await (const entry of readBackup(file, handle)) if (entry.kind === kind) yield entry;
    }
    try {
      const counters = [];
      for await (const entry of only('counter')) counters.push(entry);
      // In this order, no document appears before its files, or while its number could be given again.
      const merge = new Merge(backend);
      for (const entries of [counters, only('file'), only('document')]) await merge.add(entries);
      return merge.report;
    } finally {
      await handle.close();
    }
  });
}

/** Adds one store to another as `restore` would, and leaves the first as it is. */
export async function copyStore({ backend: from }: Store, { backend: to }: Store): Promise<RestoreReport> {
  const merge = new Merge(to);
  const copied = new Set<string>();
  async function addCountersAndFiles() {
    await merge.add(countersOf(from, merge.skip));
    await merge.add(filesOf(from, merge.skip, copied));
  }
  // Counters and files go first, so that no document arrives without them. They go again afterwards, to catch any that
  // were added to the source meanwhile.
  await addCountersAndFiles();
  await merge.add(documentsOf(from, merge.skip));
  await addCountersAndFiles();
  return merge.report;
}

async function withFile<R>(file: string, verb: string, work: () => Promise<R>): Promise<R> {
  try {
    return await work();
  } catch (error) {
    const code = codeOf(error);
    if (code === undefined) throw error;
    const message = `Cannot ${verb} ${file} (${messageOf(error)}).`;
    if (BAD_PATH.has(code)) throw InputError.of('', `${message} Check the name and its permissions.`, error);
    throw UnavailableError.of('', `${message} Check the disk and that it has room.`, error);
  }
}
