import type { Filter } from '../backend.js';
import type { Page } from '../store.js';
import type { Connection } from './connection.js';
import { decodeFields, encodeFields, fromBytes, fromHex, toHex } from './encoding.js';
import { SORT_START } from './tables.js';

type Row = { total: string; groups: [values: string[], count: number][] | null } & (
  { id: null } | { id: Buffer; fields: Record<string, string> }
);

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
  const valueOf = (field: string) => `coalesce(fields ->> ${bind(toHex(field))}::text, '') COLLATE "C"`;
  const { order, countBy } = filter;
  const way = order?.isAscending ? 'ASC' : 'DESC';
  const counted = countBy
    ? `SELECT coalesce(sum(size), 0) AS total, json_agg(json_build_array(kind, size)) AS groups FROM (
         SELECT ARRAY[${countBy.map(valueOf).join()}]::text[] AS kind, count(*) AS size ${matching} GROUP BY 1
       ) AS kinds`
    : `SELECT count(*) AS total, NULL AS groups ${matching}`;
  const { rows } = await connection.query<Row>(
    `SELECT total, groups, id, fields FROM (${counted}) AS counted
     LEFT JOIN (
       SELECT ${order ? valueOf(order.field) : SORT_START} AS lead, id, sort, fields ${matching}
       ORDER BY lead ${way}, sort ${way}, id ${way} LIMIT ${bind(filter.limit)} OFFSET ${bind(filter.offset)}
     ) AS page ON true
     ORDER BY lead ${way}, sort ${way}, id ${way}`,
    values,
  );
  const groups = (rows[0]?.groups ?? []).map(([kind, count]) => ({ values: kind.map(fromHex), count }));
  return {
    total: Number(rows[0]?.total),
    items: rows.flatMap((row) => (row.id ? [{ id: fromBytes(row.id), fields: decodeFields(row.fields) }] : [])),
    ...(countBy && { groups }),
  };
}
