import type { CellValue, TableRows } from '../tables/sheet.js';
import { writeCsv } from '../tables/write-csv.js';
import { writeXlsx } from '../tables/write-xlsx.js';
import { KINDS } from '../units/kinds.js';
import { readQuantity } from '../units/read-quantity.js';
import { convert } from '../units/show-quantity.js';
import { cellOf, isScaled } from './cells.js';
import { ROW_KIND, TABLE_WORDS, TABLES, type Column, type Table } from './columns.js';
import type { LineTables } from './line-tables.js';

export const FORMATS = ['xlsx', 'csv'] as const;
export type Format = (typeof FORMATS)[number];

/** Offered even while no row has them, so that they can be filled in. */
const ALWAYS = [
  'name',
  'partNumber',
  'price',
  'diameter',
  'lead',
  'rootDiameter',
  'screws',
  'dynamicRating',
  'staticRating',
  'nutLength',
];

function rowsOf(tables: LineTables, which: readonly Table[], format: Format): TableRows {
  const { system } = tables.line;
  const used = which.flatMap((table) =>
    tables.columns[table].filter(
      (column) => ALWAYS.includes(column.key) || tables[table].some((row) => cellOf(row, column) !== ''),
    ),
  );
  const columns = [...new Map(used.map((column) => [column.key, column])).values()];
  const valueOf = (text: string, { type, kind }: Column): CellValue => {
    if (text === '') return undefined;
    if (kind) return isScaled(text) ? text : convert(readQuantity(text, kind).value, kind, system).value;
    // A spreadsheet keeps 15 digits.
    return (type === 'money' || type === 'number') && format === 'xlsx' && text.length <= 15 ? Number(text) : text;
  };
  return [
    [
      ROW_KIND.label,
      ...columns.map(({ label, kind }) => (kind && KINDS[kind][system] ? `${label} (${KINDS[kind][system]})` : label)),
    ],
    ...which.flatMap((table) =>
      tables[table].map((row) => [
        TABLE_WORDS[table].one,
        ...columns.map((column) =>
          tables.columns[table].some(({ key }) => key === column.key)
            ? valueOf(cellOf(row, column), column)
            : undefined,
        ),
      ]),
    ),
  ];
}

/** A workbook has a sheet for each table. A CSV file has them one under the other. */
export async function exportLine(tables: LineTables, format: Format): Promise<Uint8Array> {
  if (format === 'csv') return writeCsv(rowsOf(tables, TABLES, format));
  return writeXlsx(TABLES.map((table) => ({ name: TABLE_WORDS[table].title, rows: rowsOf(tables, [table], format) })));
}
