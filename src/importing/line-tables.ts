import { describeFit } from '../catalog/configuration.js';
import type { AccessoryDocument, EndsDocument, Fit, LineDocument, ScrewDocument } from '../catalog/documents.js';
import type { Edition } from '../edition/edition.js';
import { readFile, withFile, type EditionFiles } from '../edition/files.js';
import { accessoryId, numbered, screwId } from '../edition/items.js';
import { NotFoundError } from '../errors/errors.js';
import type { RowDocument } from './cells.js';
import { columnsFor, type Columns, type Table } from './columns.js';

/** One line's files, to be edited as tables. `endsFile` is all of the ends; the table `ends` holds only their prices. */
export interface LineTables extends Record<Table, readonly RowDocument[]> {
  id: string;
  line: LineDocument;
  endsFile: EndsDocument;
  columns: Columns;
  currency: string;
}

export const linePath = (id: string, name: string): string => `catalog/${id}/${name}.json`;

export const hasLine = (files: EditionFiles, id: string): boolean => Object.hasOwn(files, linePath(id, 'line'));

export function endRows({ supports, drives }: EndsDocument): RowDocument[] {
  return [
    ...supports.flatMap(({ code, description, sizes }) =>
      sizes.map((size) => ({
        ...size,
        name: `${code}: ${description}${sizes.length > 1 ? `, ${describeFit(size)}` : ''}`,
      })),
    ),
    ...drives.map(({ code, description, price, ourCost }) => ({
      name: `Drive ${code}: ${description || 'none'}`,
      machiningPrice: price,
      ...(ourCost && { machiningCost: ourCost }),
    })),
  ];
}

function withEndRows(ends: EndsDocument, rows: readonly RowDocument[]): EndsDocument {
  const rest = [...rows];
  const sizeOf = ({ name, ...size }: RowDocument = {}): object => size;
  return {
    ...ends,
    supports: ends.supports.map((support) => ({ ...support, sizes: support.sizes.map(() => sizeOf(rest.shift())) })),
    drives: ends.drives.map(({ price, ourCost, ...drive }) => {
      const { machiningPrice, machiningCost } = (rest.shift() ?? {}) as Partial<Record<string, string>>;
      return {
        ...drive,
        ...(machiningPrice && { price: machiningPrice }),
        ...(machiningCost && { ourCost: machiningCost }),
      };
    }),
  };
}

export function tablesOf({ files, declared }: Pick<Edition, 'files' | 'declared'>, id: string): LineTables {
  if (!hasLine(files, id))
    throw NotFoundError.of('line', `There is no line "${id.slice(0, 60)}". It may have been retired.`);
  const list = (name: Table): RowDocument[] => (files[linePath(id, name)] as Record<Table, RowDocument[]>)[name];
  const endsFile = files[linePath(id, 'ends')] as EndsDocument;
  const line = files[linePath(id, 'line')] as LineDocument;
  return {
    id,
    line,
    endsFile,
    columns: columnsFor(declared),
    currency: readFile(files, 'seller').currency,
    screws: list('screws'),
    nuts: list('nuts'),
    accessories: list('accessories'),
    ends: endRows(endsFile),
  };
}

/** What tells each row of a table from the others. */
export function idsOf(table: Table, rows: readonly RowDocument[]): string[] {
  const idOf = (row: object): string =>
    table === 'screws'
      ? screwId(row as ScrewDocument)
      : table === 'accessories'
        ? accessoryId(row as AccessoryDocument)
        : String((row as RowDocument).name);
  return numbered(rows.map(idOf));
}

export function withTables(
  files: EditionFiles,
  { id, line, endsFile, screws, nuts, accessories, ends }: LineTables,
): EditionFiles {
  const contents = {
    line,
    screws: { screws },
    nuts: { nuts },
    accessories: { accessories },
    ends: withEndRows(endsFile, ends),
  };
  return Object.entries(contents).reduce(
    (sofar, [name, content]) => withFile(sofar, linePath(id, name), content),
    files,
  );
}

export function withoutLine(files: EditionFiles, id: string): EditionFiles {
  return Object.fromEntries(Object.entries(files).filter(([path]) => !path.startsWith(`catalog/${id}/`)));
}

/** After parts were retired: drops their names from whatever fitted them, and whatever fitted nothing else. */
export function withoutStrays(before: LineTables, after: LineTables): LineTables {
  const gone = (old: readonly RowDocument[], now: readonly RowDocument[]): Set<unknown> => {
    const kept = new Set(now.map(({ name }) => name));
    return new Set(old.map(({ name }) => name).filter((name) => !kept.has(name)));
  };
  const prune = <Row extends Fit>(rows: readonly Row[], key: 'screws' | 'nuts', retired: Set<unknown>): Row[] =>
    rows.flatMap((row) => {
      const names = row[key]?.filter((name) => !retired.has(name));
      return names?.length === 0 ? [] : names?.length === row[key]?.length ? row : { ...row, [key]: names };
    });
  const screws = gone(before.screws, after.screws);
  const nuts = prune(after.nuts, 'screws', screws);
  const fitting = <Row extends Fit>(rows: readonly Row[]): Row[] =>
    prune(prune(rows, 'screws', screws), 'nuts', gone(before.nuts, nuts));
  const ends = withEndRows(after.endsFile, after.ends);
  const endsFile = {
    ...ends,
    supports: ends.supports.map((support) => ({ ...support, sizes: fitting(support.sizes) })),
    ...(ends.lengths && { lengths: fitting(ends.lengths) }),
  };
  const grades = after.line.grades?.flatMap((grade) => {
    const sizes = grade.sizes && fitting(grade.sizes);
    return sizes?.length === 0 ? [] : { ...grade, ...(sizes && { sizes }) };
  });
  return {
    ...after,
    line: { ...after.line, ...(grades && { grades }) },
    nuts,
    accessories: fitting(after.accessories),
    endsFile,
    ends: endRows(endsFile),
  };
}
