import { setTimeout as sleep } from 'node:timers/promises';
import { ConflictError, InputError, NotFoundError } from '../errors/errors.js';
import type { Change, CollectionBackend, Filter, Summarizer } from './backend.js';
import { batchesOf } from './batches.js';
import type { DocumentRecord } from './format.js';
import type { Collection, CollectionSpec, Query, Stored } from './store.js';
import { wordsOf } from './words.js';

/** The rules of versions and conflicts, which are the same whatever holds the documents. */
export function collectionOn<T>(stored: CollectionBackend, spec: CollectionSpec<T>): Collection<T> {
  const summarizer = summarizerOf(spec);
  const changed = (id: string) =>
    ConflictError.of('', `Someone else changed or removed "${id}" in ${spec.name} first. Load it again.`);

  /** `check` throws unless the stored document is the one that `version` may follow. */
  async function write(id: string, version: number, given: T, check: (current?: DocumentRecord) => void) {
    // Passed through JSON, so that the summary and the returned value match what a later `get` will read.
    const value = JSON.parse(JSON.stringify(given)) as T;
    const decide = (current?: DocumentRecord): DocumentRecord => {
      check(current);
      const savedAt = new Date().toISOString();
      return { id, version, createdAt: current?.createdAt ?? savedAt, savedAt, value };
    };
    await stored.change([{ id, decide, listing: summarizer.listingOf(value) }]);
    return { id, version, value };
  }

  return {
    async get(id) {
      const record = await stored.read(id);
      return record && { id, version: record.version, value: record.value as T };
    },

    create: (id, value) =>
      write(id, 1, value, (current) => {
        if (current) throw ConflictError.of('', `"${id}" already exists in ${spec.name}.`);
      }),

    async createMissing(documents) {
      for (const batch of batchesOf(documents, 100)) {
        const savedAt = new Date().toISOString();
        const changes = batch.map(({ id, value: given }): Change => {
          const value = JSON.parse(JSON.stringify(given)) as T;
          const record = { id, version: 1, createdAt: savedAt, savedAt, value };
          return { id, decide: (current) => (current ? 'keep' : record), listing: summarizer.listingOf(value) };
        });
        await stored.change(changes);
      }
    },

    replace: (id, version, value) =>
      write(id, version + 1, value, (current) => {
        if (current?.version !== version) throw changed(id);
      }),

    async update(id, change): Promise<Stored<T>> {
      for (let attempt = 1; ; attempt++) {
        const seen = await stored.read(id);
        if (!seen) throw NotFoundError.of('', `There is no "${id}" in ${spec.name}.`);
        const value = await change(seen.value as T);
        try {
          return await write(id, seen.version + 1, value, (current) => {
            if (current?.version !== seen.version || current.createdAt !== seen.createdAt) throw changed(id);
          });
        } catch (error) {
          if (!(error instanceof ConflictError)) throw error;
        }
        await sleep(Math.random() * Math.min(2 ** attempt, 100));
      }
    },

    remove(id, version) {
      const decide = (current?: DocumentRecord) => {
        if (current && version !== undefined && current.version !== version) throw changed(id);
        return current ? 'remove' : 'keep';
      };
      // Read first, so that removing a document that does not exist creates no data folder.
      return stored.read(id).then((found) => found && stored.change([{ id, decide }]));
    },

    async list(query = {}) {
      const filter = filterOf(query);
      const isOnlyPunctuation = filter.words.length === 0 && (query.search ?? '').trim() !== '';
      return isOnlyPunctuation ? { total: 0, items: [] } : await stored.list(filter, summarizer);
    },
  };
}

function summarizerOf<T>(spec: CollectionSpec<T>): Summarizer {
  const version = spec.summaryVersion ?? 1;
  return {
    version,
    listingOf(value) {
      const { sort, text, fields } = spec.summarize?.(value as T) ?? { sort: '', text: '', fields: {} };
      return { summaryVersion: version, sort, words: ['', ...wordsOf(text)].join(' '), fields };
    },
  };
}

function filterOf({ search = '', where = {}, range = {}, order, countBy, offset = 0, limit = 50 }: Query): Filter {
  for (const [field, count] of Object.entries({ offset, limit })) {
    if (!Number.isSafeInteger(count) || count < 0) throw InputError.of(field, 'Give a whole number, 0 or more.');
  }
  return {
    words: wordsOf(search),
    where: Object.entries(where).map(([field, values]) => [field, [...new Set([values].flat())]]),
    range: Object.entries(range).filter(([, { from, below }]) => from !== undefined || below !== undefined),
    order,
    countBy,
    offset,
    limit,
  };
}
