import type { Backend } from '../backend.js';
import { damaged, fileKeyOf, keyOf } from '../format.js';
import { Connection } from './connection.js';
import { fromBytes, toBytes } from './encoding.js';
import { PostgresCollection } from './postgres-collection.js';
import { prepareTables } from './tables.js';

/** The store as tables in a PostgreSQL database, which are created if they are missing. */
export async function openDatabase(url: string): Promise<Backend> {
  const connection = new Connection(url);
  try {
    await prepareTables(connection);
  } catch (error) {
    await connection.close();
    throw error;
  }

  async function names(statement: string): Promise<string[]> {
    return (await connection.query<{ name: string }>(statement)).rows.map(({ name }) => name);
  }

  /** `moved` is SQL for the new value of a counter that exists. */
  async function moveCounter(name: string, first: number, moved: string): Promise<number> {
    const { rows } = await connection.query<{ last: string }>(
      `INSERT INTO pitchline_counters AS counter (key, name, last) VALUES ($1, $2, $3)
       ON CONFLICT (key) DO UPDATE SET last = ${moved} RETURNING last`,
      [keyOf(name), toBytes(name), first],
    );
    return Number(rows[0]?.last);
  }

  async function getFile(key: string): Promise<Uint8Array | undefined> {
    const { rows } = await connection.query<{ bytes: Buffer }>('SELECT bytes FROM pitchline_files WHERE key = $1', [
      key,
    ]);
    const bytes = rows[0]?.bytes;
    if (bytes && fileKeyOf(bytes) !== key) throw damaged(`Row ${key} of pitchline_files`, 'its content has changed');
    return bytes;
  }

  return {
    collection: (collection) => new PostgresCollection(connection, collection),
    collections: () => names('SELECT DISTINCT collection AS name FROM pitchline_documents ORDER BY 1'),

    nextNumber: (name) => moveCounter(name, 1, 'counter.last + 1'),
    async raiseCounter({ name, last }) {
      await moveCounter(name, last, 'greatest(counter.last, excluded.last)');
    },
    async counters() {
      const { rows } = await connection.query<{ name: Buffer; last: string }>(
        'SELECT name, last FROM pitchline_counters',
      );
      return rows.map(({ name, last }) => ({ name: fromBytes(name), last: Number(last) }));
    },

    async putFile(key, bytes) {
      if (await getFile(key)) return;
      await connection.query('INSERT INTO pitchline_files VALUES ($1, $2) ON CONFLICT DO NOTHING', [key, bytes]);
    },
    getFile,
    async removeFile(key) {
      await connection.query('DELETE FROM pitchline_files WHERE key = $1', [key]);
    },
    fileKeys: () => names('SELECT key AS name FROM pitchline_files ORDER BY 1'),

    async ping() {
      // A write that changes nothing, so that a read-only replica fails the check.
      await connection.query('UPDATE pitchline_counters SET last = last WHERE false');
    },
    close: () => connection.close(),
  };
}
