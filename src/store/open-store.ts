import { UnavailableError } from '../errors/errors.js';
import type { Backend } from './backend.js';
import { collectionOn } from './collection.js';
import { openFolder } from './folder/folder-backend.js';
import { fileKeyOf, isCollectionName, isFileKey } from './format.js';
import type { Collection, CollectionSpec, Store } from './store.js';

export interface StoreSettings {
  folder: string;
  /** When set, the store is this PostgreSQL database and the folder is not used. */
  databaseUrl?: string | undefined;
}

/** Opens the store. A data folder is not created until the first write. */
export async function openStore({ folder, databaseUrl }: StoreSettings): Promise<Store> {
  if (databaseUrl === undefined || databaseUrl === '') return storeOn(await openFolder(folder));
  // Loaded only here, so that the command line starts without the driver.
  const { openDatabase } = await import('./postgres/postgres-backend.js');
  return storeOn(await openDatabase(databaseUrl));
}

function storeOn(backend: Backend): Store {
  const inHand = new Set<Promise<unknown>>();
  let closing: Promise<void> | undefined;
  let isClosed = false;

  async function track<R>(work: () => Promise<R>): Promise<R> {
    if (isClosed) throw UnavailableError.of('', 'The store has been closed.');
    const result = work();
    inHand.add(result);
    try {
      return await result;
    } finally {
      inHand.delete(result);
    }
  }

  async function close(): Promise<void> {
    while (inHand.size > 0) await Promise.allSettled(inHand);
    isClosed = true;
    await backend.close();
  }

  return {
    backend,
    collection<T>(spec: CollectionSpec<T>): Collection<T> {
      const { name } = spec;
      if (!isCollectionName(name)) throw new TypeError(`A collection's name is lower-case letters and dashes.`);
      const documents = collectionOn(backend.collection(name), spec);
      return {
        get: (id) => track(() => documents.get(id)),
        create: (id, value) => track(() => documents.create(id, value)),
        createMissing: (many) => track(() => documents.createMissing(many)),
        replace: (id, version, value) => track(() => documents.replace(id, version, value)),
        update: (id, change) => track(() => documents.update(id, change)),
        remove: (id, version) => track(() => documents.remove(id, version)),
        list: (query) => track(() => documents.list(query)),
      };
    },
    nextNumber: (counter) => track(() => backend.nextNumber(counter)),
    putFile: (given) =>
      track(async () => {
        // Copied, so that the bytes still match their key if the caller reuses its buffer.
        const bytes = Buffer.from(given);
        const key = fileKeyOf(bytes);
        await backend.putFile(key, bytes);
        return key;
      }),
    getFile: (key) => track(async () => (isFileKey(key) ? await backend.getFile(key) : undefined)),
    ping: () => track(() => backend.ping()),
    close: () => (closing ??= close()),
  };
}
