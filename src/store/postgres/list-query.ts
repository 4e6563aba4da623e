import type { Filter } from '../backend.js';
import type { Page } from '../store.js';
import type { Connection } from './connection.js';
import { decodeFields, encodeFields, fromBytes, toHex } from './encoding.js';
import { SORT_START } from './tables.js';

type Row = { total: string } & ({ id: null } | { id: Buffer; fields: Record<string, string> });

/** One statement, so that the total and the page agree. Every value goes in as a parameter. */
export async function listPage(connection: Connection, collection: string, filter: Filter): Promise<Page> {
  const values: unknown[] = [];
  const bind = (value: unknown) => `$${values.push(value)}`;

  const conditions = [`collection = ${bind(collection)}`, 'summary_version > 0'];
  // A word is letters and digits only, so it needs no escaping.
  const prefixes = filter.words.map((word) => `'${word}':*`);
  if (prefixes.length > 0) conditions.push(`words @@ ${bind(prefixes.join(' & '))}::tsquery`);
  for (const [field, allowed] of filter.where) {
    conditions.push(`fields @> ANY (${bind(allowed.map((value) => encodeFields({ [field]: value })))}::jsonb[])`);
  }
  for (const [field, { from, below }] of filter.range) {
    const value = `(fields ->> ${bind(toHex(field))}::text) COLLATE "C"`;
    if (from !== undefined) conditions.push(`${value} >= ${bind(toHex(from))}`);
    if (below !== undefined) conditions.push(`${value} < ${bind(toHex(below))}`);
  }

  const matching = `FROM pitchline_documents WHERE ${conditions.join(' AND ')}`;
  const { rows } = await connection.query<Row>(
    `SELECT total, id, fields FROM (SELECT count(*) AS total ${matching}) AS counted
     LEFT JOIN (
       SELECT id, sort, fields ${matching} ORDER BY ${SORT_START} DESC, sort DESC, id DESC
       LIMIT ${bind(filter.limit)} OFFSET ${bind(filter.offset)}
     ) AS page ON true
     ORDER BY sort DESC, id DESC`,
    values,
  );
  return {
    total: Number(rows[0]?.total),
    items: rows.flatMap((row) => (row.id ? [{ id: fromBytes(row.id), fields: decodeFields(row.fields) }] : [])),
  };
}
