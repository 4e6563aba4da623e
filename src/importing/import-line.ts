import { compileEdition, type Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { listWords } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import { Decimal } from '../pricing/money.js';
import type { Sheet } from '../tables/sheet.js';
import { readQuantity } from '../units/read-quantity.js';
import type { UnitSystem } from '../units/unit-table.js';
import { columnsFor, TABLE_WORDS, type Table, type Targets } from './columns.js';
import { convertPrices } from './exchange.js';
import { checkLayouts, layoutsOf, refuse } from './find-tables.js';
import { isLoose, ratingBasisIn } from './headings.js';
import type { Answers } from './layout.js';
import { hasLine, tablesOf, withTables, type LineTables } from './line-tables.js';
import { MakersRows } from './makers-rows.js';
import { newLine, type NewLine } from './new-line.js';
import { writeOwnRows } from './own-rows.js';
import { readRows, type FileRow } from './read-rows.js';
import { RowWriter } from './row-writer.js';
import { settleSizes, type RowNotes } from './sizes.js';

export interface ImportOptions extends Answers {
  line: string;
  /** Used only if the line does not exist. */
  newLine?: NewLine;
  /** Retires the parts that the file does not list. */
  retire?: boolean;
  /** What one of the file's currency is in the seller's, as typed. */
  rate?: string;
}

export interface Imported {
  edition: Edition;
  isNewLine: boolean;
  rows: FileRow[];
  /** That of the table's lengths. */
  system: UnitSystem;
  /** What was assumed or left out, in sentences. */
  notes: string[];
}

function systemOf(rows: readonly FileRow[], keys: string[], targets: Targets): UnitSystem | undefined {
  for (const key of keys) {
    const [text, kind] = [
      rows.find(({ cells }) => /^\d\S* [^×x*]/.test(cells.get(key) ?? ''))?.cells.get(key),
      targets.get(key)?.kind,
    ];
    if (text && kind) return readQuantity(text, kind).system;
  }
  return undefined;
}

/** The catalog's own checks speak of files. Here they speak of the row and column that was imported. */
function compiled(base: Edition, tables: LineTables, origins: ReadonlyMap<unknown, FileRow>): Edition {
  const problems = new Problems();
  const edition = problems.attempt('', () => compileEdition(withTables(base.files, tables)));
  refuse(
    problems.list.map(({ field, message }) => {
      const [, table, index, key] = /at (screws|nuts|accessories)\[(\d+)\]\.?(\w*)/.exec(field) ?? [];
      const row = table && origins.get(tables[table as Table][Number(index)]);
      const label = row && !row.cells.has(key ?? '') ? tables.columns.targets.get(key ?? '')?.label : undefined;
      return { field: row ? row.place(key) : 'line', message: label ? `${label}: ${message}` : message };
    }),
  );
  return edition ?? base;
}

/** Reads a file's sheets into a line of `base`. It changes nothing itself, and throws an InputError unless all of the file is sound. */
export function importLine(base: Edition, sheets: readonly Sheet[], options: ImportOptions): Imported {
  const { targets } = columnsFor(base.declared);
  const layouts = layoutsOf(sheets, options, base);
  checkLayouts(layouts, options, targets);
  const problems = new Problems();
  const readings = layouts.map((layout) => readRows(layout, options, problems, layouts.length > 1));
  refuse(problems.list);
  const rows = readings.flatMap((reading) => reading.rows);
  if (rows.length === 0) throw InputError.of('file', 'There are no rows of parts under the header. Add them.');

  const columns = layouts.flatMap((layout) => layout.columns);
  const exchanged = convertPrices(readings, targets, base.seller.currency, options.rate);
  const isNewLine = !hasLine(base.files, options.line);
  const known = isNewLine ? undefined : new MakersRows(new RowWriter(tablesOf(base, options.line)), '');
  const remarks: RowNotes = new Map();
  for (const [at, layout] of layouts.entries()) {
    const ofMaker = readings[at]?.rows.filter(({ cells }) => !cells.has('kind')) ?? [];
    settleSizes(layout, ofMaker, base.tradeNames, (row) => !known?.knows(row), problems, remarks);
  }
  refuse(problems.list);
  const typedIn = systemOf(
    rows,
    ['diameter', 'lead', 'rootDiameter', 'nutLength', 'dynamicRating', 'staticRating'],
    targets,
  );
  const per = columns.find((column) => column.per)?.per;
  const ratedFor = ratingBasisIn(columns.find(({ target }) => target?.key === 'dynamicRating')?.pieces.join(' ') ?? '');
  const ratingBasis = options.newLine?.ratingBasis ?? ratedFor;
  const before = isNewLine
    ? newLine(base, options.line, typedIn ?? 'metric', { pricedPer: per, ...options.newLine, ratingBasis })
    : tablesOf(base, options.line);
  const { line } = before;
  const share = new Decimal(
    (per ? readQuantity(line.pricedPer, 'length').value / readQuantity(per, 'length').value : 1).toPrecision(12),
  );
  const scaled = (row: FileRow, price = row.cells.get('screwPrice')): FileRow =>
    price && !share.equals(1)
      ? { ...row, cells: new Map(row.cells).set('screwPrice', share.times(price).toDecimalPlaces(6).toFixed()) }
      : row;

  const writer = new RowWriter(before);
  // Another line's export can start a new one, whose ends are the house's own.
  const foreignEnds = new Set(
    rows.filter(({ cells }) => isNewLine && cells.get('kind')?.toLowerCase() === TABLE_WORDS.ends.one),
  );
  writeOwnRows(
    writer,
    rows.filter((row) => row.cells.has('kind') && !foreignEnds.has(row)),
  );
  const makers = new MakersRows(writer, base.newLine.standardNutCode);
  for (const row of rows.filter(({ cells }) => !cells.has('kind'))) makers.add(scaled(row));
  refuse(writer.problems.list);
  const { tables, origins } = writer.finish(options.retire ?? false);

  const ratedIn = systemOf(rows, ['dynamicRating'], targets);
  const some = (names: string[]): string =>
    listWords(names.length > 8 ? [...names.slice(0, 6), `${names.length - 6} more`] : names, 'and');
  const left = (what: string, names: string[], list = some): string | false =>
    names.length > 0 && `${what}: ${list([...new Set(names)])}.`;
  const all = (names: string[]): string => listWords(names, 'and');
  const notes = [
    isNewLine &&
      `“${line.name}” is a new line of ${line.system} ${line.type} screws, with dynamic ratings taken as for ${line.ratingBasis} and screws priced per ${line.pricedPer}.`,
    isNewLine &&
      'It has the house ends with sample prices, the house reference format, and an estimated longest length. Under its Ends it can take standard supports, such as BK and BF.',
    !isNewLine &&
      ratedIn &&
      ratedIn !== line.system &&
      `The ratings are in ${ratedIn} units. They were taken as for ${line.ratingBasis}, like the rest of the line.`,
    ratedFor &&
      ratedFor !== line.ratingBasis &&
      `The heading gives the ratings for ${ratedFor}, but they were taken as for ${line.ratingBasis}, as the line has it.`,
    foreignEnds.size > 0 && 'The end prices in the file were left out.',
    makers.pricedWhole > 0 &&
      'The one price of a row was taken for the screw with its nut, whatever the length. Add a column such as “Screw price per m” to charge by length.',
    !share.equals(1) && `Screw prices were converted from per ${per ?? ''} to per ${line.pricedPer}.`,
    exchanged,
    left(
      'Loosely named columns were taken so',
      columns.flatMap(({ strength = 0, target, heading }) =>
        target && isLoose({ strength }) ? `“${heading}” as ${target.label.toLowerCase()}` : [],
      ),
      all,
    ),
    ...[...remarks].map(([what, names]) => left(what, names)),
    left(
      'Columns left out',
      columns.flatMap(({ target, heading }) => (target || !heading ? [] : `“${heading}”`)),
      all,
    ),
    left(
      'Rows left out',
      readings.flatMap(({ skipped }) => skipped),
    ),
    left(
      'Hidden rows left out',
      readings.flatMap(({ hidden }) => hidden),
    ),
    left(
      'Sheets left out',
      sheets.flatMap(({ name, isHidden }) =>
        layouts.some(({ sheet }) => sheet === name) ? [] : `“${name}”${isHidden ? ' (hidden)' : ''}`,
      ),
      all,
    ),
  ].filter((note) => typeof note === 'string');
  return { edition: compiled(base, tables, origins), isNewLine, rows, system: typedIn ?? line.system, notes };
}
