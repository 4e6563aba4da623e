import { randomUUID } from 'node:crypto';
import { messageOf, UnavailableError } from '../../errors/errors.js';
import type { Change, CollectionBackend, Filter, Listing, Summarizer } from '../backend.js';
import { allFinished } from '../batches.js';
import { damaged, isDocumentRecord, keyOf, parseJson, type DamagedError, type DocumentRecord } from '../format.js';
import type { Page } from '../store.js';
import type { Connection } from './connection.js';
import { listingColumns, toBytes } from './encoding.js';
import { listPage } from './list-query.js';

interface Row {
  key: string;
  document: string;
  /** New with every write. A write takes effect only if the stamp is still the one that was read. */
  stamp: string;
}

const SELECT = 'SELECT key, document, stamp FROM pitchline_documents WHERE collection = $1';
const UNCHANGED = 'WHERE collection = $1 AND key = $2 AND stamp = $3';
const SET_LISTING = 'summary_version = $4, sort = $5, words = array_to_tsvector($6), fields = $7';
const INSERT = `
  INSERT INTO pitchline_documents (collection, key, id, summary_version, sort, words, fields, document, stamp)
  VALUES ($1, $2, $3, $4, $5, array_to_tsvector($6), $7, $8, $9) ON CONFLICT DO NOTHING`;
const UPDATE = `UPDATE pitchline_documents SET ${SET_LISTING}, document = $8, stamp = $9 ${UNCHANGED}`;

const RELISTED_TYPES = ['text', 'uuid', 'integer', 'bytea', 'text[]', 'jsonb'];

/** Many rows in one commit, since an upgrade may renew every summary. They are locked in order, against deadlock. */
const relisting = (tuples: readonly string[]): string => `
  WITH fresh (key, stamp, version, sort, words, fields) AS (VALUES ${tuples.join()}),
  held AS (
    SELECT fresh.* FROM pitchline_documents AS old JOIN fresh ON old.key = fresh.key AND old.stamp = fresh.stamp
    WHERE old.collection = $1 ORDER BY old.key FOR UPDATE OF old
  )
  UPDATE pitchline_documents AS old
  SET summary_version = held.version, sort = held.sort, words = array_to_tsvector(held.words), fields = held.fields
  FROM held WHERE old.collection = $1 AND old.key = held.key AND old.stamp = held.stamp`;

/** A collection as rows of one table. */
export class PostgresCollection implements CollectionBackend {
  constructor(
    private readonly connection: Connection,
    private readonly collection: string,
  ) {}

  async read(id: string): Promise<DocumentRecord | undefined> {
    const row = await this.#row(keyOf(id));
    return row && this.#recordIn(row);
  }

  async change(changes: readonly Change[]): Promise<void> {
    await allFinished(
      changes.map(async (change) => {
        while (!(await this.#tryChange(change)));
      }),
    );
  }

  async list(filter: Filter, summarizer: Summarizer): Promise<Page> {
    const unreadable: string[] = [];
    for await (const rows of this.#batches('summary_version < $3', summarizer.version)) {
      const values: unknown[] = [this.collection];
      const tuples = rows.map((row) => {
        let listing: Listing | undefined;
        try {
          listing = summarizer.listingOf(this.#recordIn(row).value);
        } catch (error) {
          unreadable.push(`${this.#nameOf(row)} cannot be listed (${messageOf(error)}).`);
        }
        const own = [row.key, row.stamp, ...listingColumns(listing)];
        return `(${own.map((value, at) => `$${values.push(value)}::${RELISTED_TYPES[at] ?? ''}`).join()})`;
      });
      await this.connection.query(relisting(tuples), values);
    }
    const page = await listPage(this.connection, this.collection, filter);
    return unreadable.length > 0 ? { ...page, unreadable } : page;
  }

  async *all(skip: (error: DamagedError) => void): AsyncGenerator<DocumentRecord> {
    for await (const rows of this.#batches('true')) {
      for (const row of rows) {
        const record = parseJson(row.document);
        if (isDocumentRecord(record)) yield record;
        else skip(this.#damaged(row));
      }
    }
  }

  /** A row is its own index, but the planner's statistics hold samples of the rows. */
  async forgetPast(): Promise<void> {
    await this.connection.query('ANALYZE pitchline_documents');
  }

  /** False if someone else wrote first. */
  async #tryChange(change: Change): Promise<boolean> {
    const key = keyOf(change.id);
    const row = await this.#row(key);
    const outcome = change.decide(row && this.#recordIn(row));
    if (outcome === 'keep') return true;
    if (outcome === 'remove') {
      const statement = `DELETE FROM pitchline_documents ${UNCHANGED}`;
      return !row || (await this.connection.query(statement, [this.collection, key, row.stamp])).count > 0;
    }

    const stamp = randomUUID();
    const content = [...listingColumns(change.listing), JSON.stringify(outcome), stamp];
    const { count, wasRepeated } = row
      ? await this.connection.query(UPDATE, [this.collection, key, row.stamp, ...content])
      : await this.connection.query(INSERT, [this.collection, key, toBytes(change.id), ...content]);
    if (count > 0 || !wasRepeated) return count > 0;
    if ((await this.#row(key))?.stamp === stamp) return true;
    // This must not be a ConflictError: `update` would then start again, and might make its change twice.
    throw UnavailableError.of('', 'The database connection dropped while saving. Check whether the change was made.');
  }

  async #row(key: string): Promise<Row | undefined> {
    return (await this.connection.query<Row>(`${SELECT} AND key = $2`, [this.collection, key])).rows[0];
  }

  async *#batches(condition: string, ...values: unknown[]): AsyncGenerator<Row[]> {
    const statement = `${SELECT} AND key > $2 AND ${condition} ORDER BY key LIMIT 100`;
    for (let after: string | undefined = ''; after !== undefined;) {
      const { rows }: { rows: Row[] } = await this.connection.query<Row>(statement, [
        this.collection,
        after,
        ...values,
      ]);
      if (rows.length > 0) yield rows;
      after = rows.at(-1)?.key;
    }
  }

  #recordIn(row: Row): DocumentRecord {
    const record = parseJson(row.document);
    if (!isDocumentRecord(record)) throw this.#damaged(row);
    return record;
  }

  #damaged(row: Row): DamagedError {
    return damaged(this.#nameOf(row), 'it is not a document');
  }

  #nameOf({ key }: Row): string {
    return `Row ${this.collection}/${key} of pitchline_documents`;
  }
}
