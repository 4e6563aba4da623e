import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rm, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { InputError } from '../errors/errors.js';
import { codeOf, PRIVATE_FILE, renamePatiently, syncFolder } from './disk.js';
import type { Entry } from './entries.js';
import {
  FORMAT,
  isCollectionName,
  isCount,
  isCounter,
  isDocumentRecord,
  isObject,
  newerFormat,
  parseJson,
} from './format.js';

// A backup is gzipped lines of JSON: a heading, one line for each entry, and a closing count. Gzip holds the checksum.

const KIND = 'pitchline-backup';

/**
 * Writes to a temporary file beside `file`, then renames it as `nameOf` says, so a failure spoils no earlier backup.
 */
export async function writeBackup(file: string, entries: AsyncIterable<Entry>, nameOf: () => string): Promise<void> {
  async function* lines() {
    yield lineOf({ kind: KIND, format: FORMAT, startedAt: new Date().toISOString() });
    let count = 0;
    for await (const entry of entries) {
      count++;
      yield lineOf(entry.kind === 'file' ? { ...entry, bytes: Buffer.from(entry.bytes).toString('base64') } : entry);
    }
    yield lineOf({ kind: 'end', count });
  }

  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    await pipeline(lines, createGzip(), createWriteStream(partial, { flags: 'wx', mode: PRIVATE_FILE, flush: true }));
    await renamePatiently(partial, nameOf());
    await syncFolder(dirname(file));
  } finally {
    await rm(partial, { force: true });
  }
}

/** Reads from the start. The backup is only known to be whole once the last entry has been asked for. */
export async function* readBackup(file: string, handle: FileHandle): AsyncGenerator<Entry> {
  const refuse = (why: string) => InputError.of('', `${file} ${why}. Use another file that "pitchline backup" made.`);
  let count = -1;
  let hasEnded = false;
  try {
    for await (const line of linesIn(handle)) {
      const data = parseJson(line);
      if (count < 0) {
        if (!isObject(data) || data.kind !== KIND || !isCount(data.format)) throw refuse('is not a Pitchline backup');
        if (data.format > FORMAT) throw InputError.of('', newerFormat(file, data.format));
      } else if (isObject(data) && data.kind === 'end' && data.count === count) hasEnded = true;
      else {
        const entry = entryIn(data);
        if (!entry || hasEnded) throw refuse(`is damaged at line ${count + 2}`);
        yield entry;
      }
      count++;
    }
  } catch (error) {
    if (!codeOf(error)?.startsWith('Z_')) throw error;
    if (codeOf(error) === 'Z_BUF_ERROR') throw refuse('is cut short');
    throw refuse(count < 0 ? 'is damaged, or is not a Pitchline backup' : 'is damaged');
  }
  if (!hasEnded) throw refuse('is cut short');
}

function lineOf(data: object): string {
  return `${JSON.stringify(data)}\n`;
}

function entryIn(data: unknown): Entry | undefined {
  if (!isObject(data)) return undefined;
  const { kind, collection, record, bytes, counter } = data;
  if (kind === 'document' && isCollectionName(collection) && isDocumentRecord(record))
    return { kind, collection, record };
  if (kind === 'file' && typeof bytes === 'string') return { kind, bytes: Buffer.from(bytes, 'base64') };
  return kind === 'counter' && isCounter(counter) ? { kind, counter } : undefined;
}

/** Splits at line feeds only: JSON text may hold the other characters at which `readline` ends a line. */
async function* linesIn(handle: FileHandle): AsyncGenerator<string> {
  const text = createGunzip({ chunkSize: 1 << 16 }).setEncoding('utf8');
  // A failure reaches the loop below through `text`.
  const feeding = pipeline(chunksIn(handle), text).catch(() => undefined);
  try {
    let unfinished = '';
    for await (const chunk of text as AsyncIterable<string>) {
      const [first = '', ...others] = chunk.split('\n');
      unfinished += first;
      for (const next of others) {
        yield unfinished;
        unfinished = next;
      }
    }
    if (unfinished !== '') yield unfinished;
  } finally {
    await feeding;
  }
}

async function* chunksIn(handle: FileHandle): AsyncGenerator<Buffer> {
  for (let position = 0; ;) {
    const { buffer, bytesRead } = await handle.read({ buffer: Buffer.allocUnsafe(1 << 16), position });
    if (bytesRead === 0) return;
    position += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}
