import { join } from 'node:path';
import type { Change, CollectionBackend, Filter, Summarizer } from '../backend.js';
import { allFinished, batchesOf } from '../batches.js';
import { syncFolder } from '../disk.js';
import { skipping, type DamagedError, type DocumentRecord } from '../format.js';
import type { Page } from '../store.js';
import type { DataFolder } from './data-folder.js';
import { fileNameOf, readDocument, stampOf } from './document-files.js';
import { Journal, type Note } from './journal.js';
import { writeJson } from './json-file.js';
import type { Claim } from './lock.js';
import { SummaryIndex } from './summary-index.js';

const WRITES_BETWEEN_TIDYING = 100;

/** A collection as a folder with one file for each document. Writing appends to the index and does not read it. */
export class FolderCollection implements CollectionBackend {
  readonly #area: string;
  readonly #path: string;
  readonly #journal: Journal;
  readonly #index: SummaryIndex;
  #writes = 0;

  constructor(
    private readonly folder: DataFolder,
    collection: string,
  ) {
    this.#area = `documents/${collection}`;
    this.#path = join(folder.root, this.#area);
    this.#journal = new Journal(`${this.#path}.index`);
    this.#index = new SummaryIndex(folder, this.#area, this.#journal);
  }

  read(id: string): Promise<DocumentRecord | undefined> {
    return this.folder.guard(() => readDocument(this.#path, fileNameOf(id)));
  }

  list(filter: Filter, summarizer: Summarizer): Promise<Page> {
    return this.folder.guard(() => this.#index.list(filter, summarizer));
  }

  async change(changes: readonly Change[]): Promise<void> {
    await this.folder.guard(() => this.folder.locked(this.#area, (claim) => this.#apply(changes, claim)));
    // The write has succeeded, so a failure to tidy must not be reported as its failure.
    if (++this.#writes % WRITES_BETWEEN_TIDYING === 0) await this.#index.tidy().catch(() => undefined);
  }

  forgetPast(): Promise<void> {
    return this.folder.guard(() => this.#index.compact());
  }

  async *all(skip: (error: DamagedError) => void): AsyncGenerator<DocumentRecord> {
    const names = await this.folder.guard(() => this.folder.steadyNames(this.#area));
    const read = (name: string) => readDocument(this.#path, name).catch(skipping(skip));
    for (const batch of batchesOf(names, 16)) {
      const records = await this.folder.guard(() => allFinished(batch.map(read)));
      yield* records.filter((record) => record !== undefined);
    }
  }

  async #apply(changes: readonly Change[], claim: Claim): Promise<void> {
    const { token } = claim;
    const decided = await allFinished(
      changes.map(async (change) => {
        const name = fileNameOf(change.id);
        const outcome = change.decide(await readDocument(this.#path, name));
        return outcome === 'keep' ? [] : [{ name, outcome, listing: change.listing }];
      }),
    );
    const steps = decided.flat();
    if (steps.length === 0) return;

    // The journal names the files before they change: if this process dies, readers know which ones to read again.
    const announced = steps.map(({ name }) => ({ name, token }));
    await this.#journal.append(announced, { sync: true });
    const notes = await allFinished(
      steps.map(async ({ name, outcome, listing }): Promise<Note[]> => {
        if (outcome === 'remove') {
          await claim.remove(join(this.#path, name));
          return [{ name, token, stamp: '' }];
        }
        await writeJson(join(this.#path, name), outcome, claim);
        return listing ? [{ name, token, stamp: stampOf(this.#path, name), row: { id: outcome.id, ...listing } }] : [];
      }),
    );
    await syncFolder(this.#path);
    // The write has succeeded. If these notes cannot be added, readers read the files instead.
    await this.#journal.append(notes.flat(), { sync: false }).catch(() => undefined);
  }
}
