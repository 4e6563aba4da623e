import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { open, stat, type FileHandle } from 'node:fs/promises';
import type { Listing } from '../backend.js';
import { batchesOf } from '../batches.js';
import { ifMissing, PRIVATE_FILE } from '../disk.js';
import { FORMAT, isCount, isObject, parseJson } from '../format.js';
import type { Claim } from './lock.js';

export interface Row extends Listing {
  id: string;
}

/**
 * Without a stamp: the claim with this token is about to change the file.
 * With one: the file as that claim left it, and its summary unless it is gone.
 */
export interface Note {
  name: string;
  token: string;
  stamp?: string;
  row?: Row;
}

export interface Reader {
  /** The journal is a new one: forget what the old one said. */
  restart(): void;
  note(note: Note): void;
  /** A line could not be read, so a change may have been missed. */
  gap(): void;
}

const CHUNK_BYTES = 1 << 20;
const HEAD_BYTES = 64;

/** A collection's index on disk: lines of JSON that writers append and each process reads from where it left off. */
export class Journal {
  #head = '';
  #offset = 0;
  #seen = '';

  constructor(private readonly path: string) {}

  async append(notes: readonly Note[], { sync }: { sync: boolean }): Promise<void> {
    const handle = await open(this.path, 'a', PRIVATE_FILE);
    try {
      const { size } = await handle.stat();
      // The line break keeps these notes apart from a line that a failed write left unfinished.
      const bytes = Buffer.from((size === 0 ? newHead() : '\n') + linesOf(notes));
      // One call, unless the disk is filling up, so that two processes' lines do not mix.
      for (let done = 0; done < bytes.length;) done += (await handle.write(bytes, done)).bytesWritten;
      if (sync) await handle.datasync();
    } finally {
      await handle.close();
    }
  }

  async replace(notes: readonly Note[], claim: Claim): Promise<void> {
    const head = newHead();
    let length = 0;
    function* pieces() {
      yield head;
      for (const batch of batchesOf(notes, 1000)) {
        const lines = linesOf(batch);
        length += Buffer.byteLength(lines);
        yield lines;
      }
    }
    await claim.write(this.path, pieces());
    this.#head = head.slice(0, HEAD_BYTES);
    this.#offset = head.length + length;
  }

  /** Tells the reader what has been added since the last call. */
  async catchUp(reader: Reader): Promise<void> {
    const seen = describe(await stat(this.path).catch(ifMissing));
    if (seen === this.#seen) return;
    const handle = await open(this.path, 'r').catch(ifMissing);
    try {
      const size = (await handle?.stat())?.size ?? 0;
      const head = handle ? (await readAt(handle, 0, HEAD_BYTES)).toString() : '';
      if (head !== this.#head || size < this.#offset) {
        [this.#head, this.#offset] = [head, 0];
        reader.restart();
      }
      if (handle) await this.#readLines(handle, size, reader);
      this.#seen = seen;
    } finally {
      await handle?.close();
    }
  }

  async #readLines(handle: FileHandle, size: number, reader: Reader): Promise<void> {
    let unfinished: Buffer = Buffer.alloc(0);
    for (let position = this.#offset; position < size;) {
      const chunk = await readAt(handle, position, Math.min(CHUNK_BYTES, size - position));
      if (chunk.length === 0) return;
      position += chunk.length;
      const bytes = Buffer.concat([unfinished, chunk]);
      const end = bytes.lastIndexOf('\n') + 1;
      for (const line of bytes.toString('utf8', 0, end).split('\n')) if (line !== '') readLine(line, reader);
      unfinished = bytes.subarray(end);
      this.#offset += end;
    }
  }
}

/** Longer than HEAD_BYTES, and different for every journal. */
function newHead(): string {
  return `${JSON.stringify({ journal: randomUUID(), format: FORMAT, of: 'summaries' })}\n`;
}

function linesOf(notes: readonly Note[]): string {
  return notes.map(({ name, token, stamp, row }) => `${JSON.stringify({ name, token, stamp, row })}\n`).join('');
}

function describe(status: Stats | undefined): string {
  return status ? `${status.ino} ${status.size} ${status.mtimeMs}` : 'none';
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

function readLine(line: string, reader: Reader): void {
  const data = parseJson(line);
  if (isNote(data)) reader.note(data);
  else if (!isObject(data) || !('journal' in data)) reader.gap();
}

function isNote(data: unknown): data is Note {
  if (!isObject(data) || typeof data.name !== 'string' || typeof data.token !== 'string') return false;
  const { stamp, row } = data;
  if (row === undefined) return stamp === undefined || stamp === '';
  if (typeof stamp !== 'string' || !isObject(row) || !isObject(row.fields) || !isCount(row.summaryVersion))
    return false;
  return typeof row.id === 'string' && typeof row.sort === 'string' && typeof row.words === 'string';
}
