import { ConflictError } from '../errors/errors.js';
import type { Collection, Query, Store, Stored } from '../store/store.js';
import { HOUR, timeIn, type Clock } from './clock.js';

/** Every document that a query finds, in the list's order. */
export async function readAll<T>(collection: Collection<T>, query: Query = {}): Promise<Stored<T>[]> {
  const found: Stored<T>[] = [];
  for (const { id } of (await collection.list({ ...query, limit: Number.MAX_SAFE_INTEGER })).items) {
    const stored = await collection.get(id);
    if (stored !== undefined) found.push(stored);
  }
  return found;
}

/** Changes a document that may not exist yet, starting again if someone else wrote first. */
export async function upsert<T>(collection: Collection<T>, id: string, change: (value?: T) => T): Promise<T> {
  for (;;) {
    const stored = await collection.get(id);
    const value = change(stored?.value);
    if (await wins(stored ? collection.replace(id, stored.version, value) : collection.create(id, value))) return value;
  }
}

/** False if someone else changed or removed the document first. */
export async function wins(write: Promise<unknown>): Promise<boolean> {
  try {
    await write;
    return true;
  } catch (error) {
    if (error instanceof ConflictError) return false;
    throw error;
  }
}

/** Documents that are treated as absent from their `expiresAt` on, even before they are deleted. */
export class Expiring<T extends { expiresAt: string }> {
  readonly documents: Collection<T>;
  #nextSweep = '';

  constructor(
    store: Store,
    name: string,
    private readonly clock: Clock,
  ) {
    this.documents = store.collection<T>({
      name,
      summarize: ({ expiresAt }) => ({ sort: expiresAt, text: '', fields: { expiresAt } }),
    });
  }

  async get(id: string): Promise<Stored<T> | undefined> {
    const stored = await this.documents.get(id);
    return stored && this.#isLive(stored) ? stored : undefined;
  }

  async all(): Promise<Stored<T>[]> {
    return (await readAll(this.documents)).filter((stored) => this.#isLive(stored));
  }

  /** To call before adding a document. It sweeps at most hourly, which bounds the collection without a timer. */
  async sweepIfDue(): Promise<void> {
    if (this.#nextSweep > this.clock().toISOString()) return;
    this.#nextSweep = timeIn(this.clock, HOUR);
    for (const stored of await readAll(this.documents, {
      range: { expiresAt: { below: this.clock().toISOString() } },
    })) {
      if (!this.#isLive(stored)) await wins(this.documents.remove(stored.id, stored.version));
    }
  }

  #isLive({ value }: Stored<T>): boolean {
    return value.expiresAt > this.clock().toISOString();
  }
}
