import { join } from 'node:path';
import { setImmediate as yieldTurn } from 'node:timers/promises';
import { messageOf } from '../../errors/errors.js';
import type { Filter, Summarizer } from '../backend.js';
import { allFinished, batchesOf } from '../batches.js';
import { namesIn, syncFolder } from '../disk.js';
import { skipping } from '../format.js';
import type { Page } from '../store.js';
import { isJsonName, type DataFolder } from './data-folder.js';
import { readDocument, stampOf } from './document-files.js';
import type { Journal, Note } from './journal.js';
import { KnownFiles } from './known-files.js';
import { Queue } from './queue.js';

/** The journal is rewritten when it has three notes for each document, and this many more. */
const SPARE_NOTES = 1000;

/** A collection's summaries in memory. The documents are the truth; the journal only saves reading them. */
export class SummaryIndex {
  readonly #queue = new Queue();
  readonly #known = new KnownFiles();
  readonly #path: string;
  #checkedVersion = 0;

  constructor(
    private readonly folder: DataFolder,
    private readonly area: string,
    private readonly journal: Journal,
  ) {
    this.#path = join(folder.root, area);
  }

  list(filter: Filter, summarizer: Summarizer): Promise<Page> {
    return this.#queue.run(async () => {
      await this.journal.catchUp(this.#known);
      if (this.#known.mayHaveGaps || this.#checkedVersion < summarizer.version) await this.#check(summarizer.version);
      const unreadable = await this.#settleDoubts(summarizer);
      await this.#compactIfLong();
      const page = this.#known.table().list(filter);
      return unreadable.length > 0 ? { ...page, unreadable: unreadable.sort() } : page;
    });
  }

  /** Keeps the journal of a collection that is written but seldom listed from growing without end. */
  tidy(): Promise<void> {
    return this.#queue.run(async () => {
      await this.journal.catchUp(this.#known);
      await this.#compactIfLong();
    });
  }

  /** Rewrites the journal with only the latest summaries. */
  compact(): Promise<void> {
    return this.#queue.run(() => this.#rewrite());
  }

  /** Marks for reading every file that has changed since its summary was made, or has no summary. */
  async #check(version: number): Promise<void> {
    const names = new Set(this.#known.names());
    for (const name of await namesIn(this.#path)) if (!names.has(name) && isJsonName(name)) names.add(name);
    this.#known.leastVersion = version;
    for (const batch of batchesOf([...names], 2000)) {
      for (const name of batch) this.#known.check(name, stampOf(this.#path, name));
      await yieldTurn();
    }
    this.#known.mayHaveGaps = false;
    this.#checkedVersion = version;
  }

  /** Reads each marked document, and returns what is wrong with those that cannot be listed. */
  async #settleDoubts(summarizer: Summarizer): Promise<string[]> {
    const unreadable: string[] = [];
    for (const batch of batchesOf(this.#known.doubts(), 64)) {
      const notes = await allFinished(batch.map((doubt) => this.#settle(doubt, summarizer, unreadable)));
      const final = notes.filter((note) => note !== undefined);
      // These notes only save the next process some reading. A failure is ignored, so lists work on a full disk.
      if (final.length > 0) await this.journal.append(final, { sync: false }).catch(() => undefined);
    }
    return unreadable;
  }

  /** Reads one file's summary. Returns a note for the journal, unless the file is unreadable or still being written. */
  async #settle({ name, token }: Note, summarizer: Summarizer, unreadable: string[]): Promise<Note | undefined> {
    // Check the lock before reading: once the writer has let go of it, the file is in its final state.
    let isFinal = !(await this.folder.isClaimed(this.area, token));
    const note: Note = { name, token, stamp: stampOf(this.#path, name) };
    const leaveOut = (message: string) => {
      unreadable.push(message);
      isFinal = false;
    };
    const record = await readDocument(this.#path, name).catch(skipping((error) => leaveOut(error.message)));
    try {
      if (record) note.row = { id: record.id, ...summarizer.listingOf(record.value) };
      else note.stamp = '';
    } catch (error) {
      leaveOut(`${join(this.#path, name)} cannot be listed (${messageOf(error)}).`);
    }
    this.#known.set(note, { isDoubted: !isFinal });
    return isFinal ? note : undefined;
  }

  async #compactIfLong(): Promise<void> {
    if (this.#known.notesRead <= 3 * this.#known.size + SPARE_NOTES) return;
    // A failure does no harm: the old journal is longer, but correct.
    await this.#rewrite().catch(() => undefined);
    this.#known.notesRead = this.#known.size;
  }

  #rewrite(): Promise<void> {
    return this.folder.locked(this.area, async (claim) => {
      await this.journal.catchUp(this.#known);
      await this.journal.replace(this.#known.compacted(), claim);
      await syncFolder(join(this.#path, '..'));
    });
  }
}
