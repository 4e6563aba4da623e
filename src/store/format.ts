import { createHash } from 'node:crypto';
import { UnavailableError } from '../errors/errors.js';

/** The version of folders, tables and backups that this code writes, and the newest that it reads. */
export const FORMAT = 1;

export interface DocumentRecord {
  id: string;
  version: number;
  /** With `savedAt`, tells a later state of a document from another document that has the same id. */
  createdAt: string;
  savedAt: string;
  value: unknown;
}

export interface Counter {
  name: string;
  last: number;
}

/** One stored thing cannot be read. The rest of the store is still usable. */
export class DamagedError extends UnavailableError {}

export function damaged(what: string, why: string): DamagedError {
  return DamagedError.of(
    '',
    `${what} is damaged (${why}) and has been left as it is. Repair it, or move it away and restore a backup.`,
  );
}

/** A `catch` handler that passes damage to `skip`, and lets every other failure through. */
export function skipping(skip: (error: DamagedError) => void): (error: unknown) => undefined {
  return (error) => {
    if (!(error instanceof DamagedError)) throw error;
    skip(error);
    return undefined;
  };
}

export function newerFormat(what: string, format: number): string {
  return `${what} has format ${format}, and this Pitchline reads up to format ${FORMAT}. Upgrade Pitchline.`;
}

/** Nothing, unless the text is JSON. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isObject(data: unknown): data is Record<string, unknown> {
  return typeof data === 'object' && data !== null;
}

export function isCount(data: unknown): data is number {
  return typeof data === 'number' && Number.isSafeInteger(data) && data >= 1;
}

export function isDocumentRecord(data: unknown): data is DocumentRecord {
  if (!isObject(data)) return false;
  const texts = [data.id, data.createdAt, data.savedAt];
  return texts.every((text) => typeof text === 'string') && isCount(data.version) && data.value !== undefined;
}

export function isCounter(data: unknown): data is Counter {
  return isObject(data) && typeof data.name === 'string' && isCount(data.last);
}

export function isCollectionName(name: unknown): name is string {
  return typeof name === 'string' && /^[a-z][a-z-]{0,63}$/.test(name);
}

export function fileKeyOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function isFileKey(key: string): boolean {
  return /^[0-9a-f]{64}$/.test(key);
}

/** A short name for any text, safe on every file system: a readable hint, then a hash that keeps ids apart. */
export function keyOf(id: string): string {
  const hint = id.slice(0, 20).replace(/[^A-Za-z0-9]/g, '_');
  // As JSON, because UTF-8 would turn every lone surrogate into the same character.
  const hash = createHash('sha256').update(JSON.stringify(id)).digest('hex');
  return `${hint.toLowerCase()}-${hash.slice(0, 32)}`;
}
