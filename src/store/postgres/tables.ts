import { UnavailableError } from '../../errors/errors.js';
import { FORMAT, newerFormat } from '../format.js';
import type { Connection } from './connection.js';

/** An index entry has a size limit, so only the start of a sort key is in it. */
export const SORT_START = 'substring(sort FROM 1 FOR 400)';

// One transaction, under a lock: IF NOT EXISTS alone fails when two servers start together.
const CREATE = `
  SELECT pg_advisory_xact_lock(hashtext('pitchline_tables'));
  CREATE TABLE IF NOT EXISTS pitchline_format (format integer PRIMARY KEY);
  INSERT INTO pitchline_format SELECT ${FORMAT} WHERE NOT EXISTS (SELECT FROM pitchline_format);
  CREATE TABLE IF NOT EXISTS pitchline_counters (
    key text COLLATE "C" PRIMARY KEY,
    name bytea NOT NULL,
    last bigint NOT NULL
  );
  CREATE TABLE IF NOT EXISTS pitchline_files (key text COLLATE "C" PRIMARY KEY, bytes bytea NOT NULL);
  CREATE TABLE IF NOT EXISTS pitchline_documents (
    collection text COLLATE "C" NOT NULL,
    key text COLLATE "C" NOT NULL,
    id bytea NOT NULL,
    document text NOT NULL,
    stamp uuid NOT NULL,
    summary_version integer NOT NULL,
    sort bytea NOT NULL,
    words tsvector NOT NULL,
    fields jsonb NOT NULL,
    PRIMARY KEY (collection, key)
  );
  CREATE INDEX IF NOT EXISTS pitchline_by_sort ON pitchline_documents (collection, (${SORT_START}));
  CREATE INDEX IF NOT EXISTS pitchline_by_summary ON pitchline_documents (collection, summary_version);
  CREATE INDEX IF NOT EXISTS pitchline_by_word ON pitchline_documents USING gin (words);
  CREATE INDEX IF NOT EXISTS pitchline_by_field ON pitchline_documents USING gin (fields jsonb_path_ops);`;

/** Creates the tables in an empty database, and refuses those of a newer format. */
export async function prepareTables(connection: Connection): Promise<void> {
  const { count } = await connection.query(`SELECT WHERE to_regclass('pitchline_format') IS NOT NULL`);
  if (count === 0) await connection.query(CREATE);
  const { rows } = await connection.query<{ format: number }>('SELECT format FROM pitchline_format');
  for (const { format } of rows) {
    if (format > FORMAT) throw UnavailableError.of('', newerFormat('The database', format));
  }
}
