import { suggest } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import { withCells } from './cells.js';
import { ROW_KIND, TABLE_WORDS, TABLES } from './columns.js';
import { idsOf } from './line-tables.js';
import type { FileRow } from './read-rows.js';
import type { RowWriter } from './row-writer.js';

const NAMING = ['name', 'hand', 'material', 'partNumber', 'description', 'variant', 'screws', 'nuts'];

/** Rows as Pitchline exports them: each is one screw, nut, accessory or end, and an emptied cell removes its value. */
export function writeOwnRows(writer: RowWriter, rows: readonly FileRow[]): void {
  const kindOf = ({ cells }: FileRow): string => cells.get('kind')?.toLowerCase() ?? '';
  for (const row of rows.filter((each) => !ROW_KIND.choices?.includes(kindOf(each))))
    writer.problems.add(
      row.place('kind'),
      `"${kindOf(row)}" is no kind of row. ${suggest(kindOf(row), ROW_KIND.choices ?? [])}`,
    );

  for (const table of TABLES) {
    const columns = writer.before.columns[table];
    const own = rows.filter((row) => kindOf(row) === TABLE_WORDS[table].one);
    // An accessory may be known only by the diameter that it fits, which an export writes in the line's units.
    const diameters = table === 'accessories' ? writer.before[table].filter(({ maxDiameter }) => maxDiameter) : [];
    const named = own.map(({ cells }) => {
      const naming = new Problems().attempt('', () =>
        withCells({}, columns, new Map([...cells].filter(([key]) => NAMING.includes(key)))),
      );
      const size = new Map([['maxDiameter', cells.get('maxDiameter') ?? '']]);
      return {
        ...naming,
        maxDiameter:
          diameters.find((old) => withCells(old, columns, size) === old)?.maxDiameter ??
          (size.get('maxDiameter') || undefined),
      };
    });
    const known = new Map(idsOf(table, writer.before[table]).map((id, index) => [id, index]));
    for (const [at, id] of idsOf(table, named).entries()) {
      const row = own[at];
      if (!row) continue;
      if (table === 'ends' && !known.has(id))
        writer.problems.add(
          row.place('name'),
          `This line has no end "${id}". An import can change only the prices of its ends.`,
        );
      else writer.write(table, known.get(id), row.cells, row);
    }
  }
}
