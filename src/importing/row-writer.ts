import { InputError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { meansTheSame, withCells, type Cells, type RowDocument } from './cells.js';
import { TABLES, type Table } from './columns.js';
import { withoutStrays, type LineTables } from './line-tables.js';
import type { FileRow } from './read-rows.js';

/** Puts a file's rows into a line's tables, and remembers which row of the file wrote what. */
export class RowWriter {
  readonly problems = new Problems();
  readonly rows: Record<Table, RowDocument[]>;
  private readonly written = new Map<string, { row: FileRow; cells: Cells }[]>();

  constructor(readonly before: LineTables) {
    const { screws, nuts, accessories, ends } = before;
    this.rows = { screws: [...screws], nuts: [...nuts], accessories: [...accessories], ends: [...ends] };
  }

  /** The first row of the file that wrote to this row of a table. */
  writerOf(table: Table, index: number): FileRow | undefined {
    return this.written.get(`${table} ${index}`)?.[0]?.row;
  }

  /** Writes to the row at `index`, or to a new one. Returns its index. */
  write(table: Table, index: number | undefined, cells: Cells, row: FileRow): number {
    const at = index ?? this.rows[table].push({}) - 1;
    const earlier = this.written.get(`${table} ${at}`) ?? [];
    for (const column of this.before.columns[table].filter(({ key }) => cells.has(key))) {
      const text = cells.get(column.key) ?? '';
      const other = earlier.find((each) => !meansTheSame(each.cells.get(column.key) ?? text, text, column));
      if (other)
        this.problems.add(
          row.place(column.key),
          `This gives ${text || 'nothing'}, but row ${other.row.number} gives ${other.cells.get(column.key) ?? ''} for the same part. Make them agree.`,
        );
    }
    this.written.set(`${table} ${at}`, [...earlier, { row, cells }]);
    try {
      this.rows[table][at] = withCells(this.rows[table][at] ?? {}, this.before.columns[table], cells);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { field, message } of error.errors) this.problems.add(row.place(field), message);
    }
    return at;
  }

  /** With `retire`, a table that the file speaks of keeps only the rows that it lists. */
  finish(retire: boolean): { tables: LineTables; origins: Map<unknown, FileRow> } {
    const tables: LineTables = { ...this.before, ...this.rows };
    const origins = new Map<unknown, FileRow>();
    for (const table of TABLES) {
      const listed = this.rows[table].filter((document, index) => {
        const row = this.writerOf(table, index);
        if (row) origins.set(document, row);
        return row;
      });
      if (retire && table !== 'ends' && listed.length > 0) tables[table] = listed;
    }
    return { tables: retire ? withoutStrays(this.before, tables) : tables, origins };
  }
}
