import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { Low, type Adapter } from 'lowdb';
import { codeOf } from '../disk.js';
import { damaged, DamagedError, FORMAT, isCount, isObject, newerFormat, parseJson } from '../format.js';
import type { Claim } from './lock.js';

/** Failures that belong to one file, unlike running out of memory or file handles. */
const UNREADABLE = new Set(['EACCES', 'EISDIR', 'EIO', 'ELOOP']);

export async function readBytes(path: string): Promise<Buffer | undefined> {
  try {
    return await readFile(path);
  } catch (error) {
    const code = codeOf(error) ?? '';
    if (code === 'ENOENT') return undefined;
    if (!UNREADABLE.has(code)) throw error;
    throw DamagedError.of('', `${path} cannot be read (${code}). Check its owner, its permissions and the disk.`);
  }
}

/** A lowdb adapter that checks the format version, and writes through a lock, whole and synced. */
class SyncedJsonFile implements Adapter<object | null> {
  constructor(
    private readonly path: string,
    private readonly claim?: Claim,
  ) {}

  async read(): Promise<object | null> {
    const bytes = await readBytes(this.path);
    if (!bytes) return null;
    const data = isUtf8(bytes) ? parseJson(bytes.toString()) : undefined;
    if (!isObject(data)) throw damaged(this.path, 'it is not a JSON object');
    const { format, ...content } = data;
    if (!isCount(format)) throw damaged(this.path, 'it has no format version');
    if (format > FORMAT) throw DamagedError.of('', newerFormat(this.path, format));
    return content;
  }

  async write(content: object | null): Promise<void> {
    if (!this.claim) throw new TypeError('Writing needs a lock.');
    await this.claim.write(this.path, `${JSON.stringify({ format: FORMAT, ...content })}\n`);
  }
}

export async function readJson(path: string): Promise<object | undefined> {
  const file = new Low(new SyncedJsonFile(path), null);
  await file.read();
  return file.data ?? undefined;
}

/** The caller then syncs the folder, once for all the files that it wrote. */
export function writeJson(path: string, content: object, claim: Claim): Promise<void> {
  return new Low(new SyncedJsonFile(path, claim), content).write();
}
