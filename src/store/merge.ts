import { isDeepStrictEqual } from 'node:util';
import type { Backend } from './backend.js';
import { allFinished } from './batches.js';
import type { Entry } from './entries.js';
import { fileKeyOf, skipping, type DamagedError, type DocumentRecord } from './format.js';

export interface RestoreReport {
  /** Documents that were missing, or were there in an earlier state. */
  restored: number;
  alreadyPresent: number;
  /** Documents that differ and were left as they are. */
  kept: { collection: string; id: string }[];
  /** Files that were missing. */
  files: number;
  /** One message for each damaged thing that was passed over. */
  unreadable: string[];
}

type Outcome = 'restored' | 'alreadyPresent' | 'kept';

const BATCH_SIZE = 64;

/** Adds entries to a store that may be in use, without taking anything from it. */
export class Merge {
  readonly report: RestoreReport = { restored: 0, alreadyPresent: 0, kept: [], files: 0, unreadable: [] };

  constructor(private readonly backend: Backend) {}

  readonly skip = ({ message }: DamagedError): void => {
    if (!this.report.unreadable.includes(message)) this.report.unreadable.push(message);
  };

  async add(entries: AsyncIterable<Entry> | Iterable<Entry>): Promise<void> {
    let collection = '';
    const batch = new Map<string, DocumentRecord>();
    const flush = async () => {
      if (batch.size > 0) await this.#addDocuments(collection, [...batch.values()]);
      batch.clear();
    };
    for await (const entry of entries) {
      if (entry.kind === 'counter') await this.backend.raiseCounter(entry.counter).catch(skipping(this.skip));
      else if (entry.kind === 'file') await this.#addFile(entry.bytes).catch(skipping(this.skip));
      else {
        if (entry.collection !== collection || batch.size === BATCH_SIZE) await flush();
        collection = entry.collection;
        batch.set(entry.record.id, entry.record);
      }
    }
    await flush();
  }

  async #addFile(bytes: Uint8Array): Promise<void> {
    const key = fileKeyOf(bytes);
    if (await this.backend.getFile(key)) return;
    await this.backend.putFile(key, bytes);
    this.report.files++;
  }

  async #addDocuments(collection: string, records: DocumentRecord[]): Promise<void> {
    const stored = this.backend.collection(collection);
    const outcomes = new Map<string, Outcome>();
    const decide = (record: DocumentRecord, current: DocumentRecord | undefined) => {
      const outcome = outcomeOf(record, current);
      outcomes.set(record.id, outcome);
      return outcome === 'restored' ? record : 'keep';
    };
    // A first look without the lock, so that a damaged document does not hold up its batch.
    const look = async (record: DocumentRecord) => decide(record, await stored.read(record.id));
    await allFinished(records.map((record) => look(record).catch(skipping(this.skip))));

    const wanted = records.filter(({ id }) => outcomes.get(id) === 'restored');
    if (wanted.length > 0) {
      await stored.change(wanted.map((record) => ({ id: record.id, decide: (current) => decide(record, current) })));
    }
    for (const { id } of records) {
      const outcome = outcomes.get(id);
      if (outcome === 'kept') this.report.kept.push({ collection, id });
      else if (outcome) this.report[outcome]++;
    }
  }
}

/** A stored document is replaced only by a later version of itself, never by a different one with the same id. */
function outcomeOf(record: DocumentRecord, current: DocumentRecord | undefined): Outcome {
  if (!current) return 'restored';
  const isLater = record.version > current.version && record.savedAt >= current.savedAt;
  if (isLater && record.createdAt === current.createdAt) return 'restored';
  return isDeepStrictEqual(record.value, current.value) ? 'alreadyPresent' : 'kept';
}
