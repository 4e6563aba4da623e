import type { Backend } from './backend.js';
import { skipping, type Counter, type DamagedError, type DocumentRecord } from './format.js';

/** One thing in a store, on its way to or from a backup or another store. */
export type Entry =
  | { kind: 'document'; collection: string; record: DocumentRecord }
  | { kind: 'file'; bytes: Uint8Array }
  | { kind: 'counter'; counter: Counter };

type Skip = (error: DamagedError) => void;

export async function* documentsOf(backend: Backend, skip: Skip): AsyncGenerator<Entry> {
  for (const collection of await backend.collections()) {
    for await (const record of backend.collection(collection).all(skip)) yield { kind: 'document', collection, record };
  }
}

/** The files whose keys are not yet in `seen`, which gains them. */
export async function* filesOf(backend: Backend, skip: Skip, seen = new Set<string>()): AsyncGenerator<Entry> {
  for (const key of await backend.fileKeys()) {
    if (seen.has(key)) continue;
    seen.add(key);
    const bytes = await backend.getFile(key).catch(skipping(skip));
    if (bytes) yield { kind: 'file', bytes };
  }
}

export async function* countersOf(backend: Backend, skip: Skip): AsyncGenerator<Entry> {
  for (const counter of await backend.counters(skip)) yield { kind: 'counter', counter };
}
