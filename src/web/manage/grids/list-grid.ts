import type { FigureDeclaration } from '../../../catalog/declarations.js';
import { isSample, type PriceKey } from '../../../catalog/prices.js';
import type { Edition } from '../../../edition/edition.js';
import { Problems } from '../../../errors/problems.js';
import { cellOf, isScaled, type RowDocument } from '../../../importing/cells.js';
import { PROVENANCE, type Column } from '../../../importing/columns.js';
import type { Member } from '../../../rules/facts-used.js';
import { KINDS } from '../../../units/kinds.js';
import { showUnit } from '../../../units/show-quantity.js';
import type { UnitSystem } from '../../../units/unit-table.js';
import { optionsOf } from '../../core/fields.js';
import { withTypedCells } from '../catalog/cell-fields.js';
import type { Cells, Grid, GridColumn, TypedRow } from './grid-page.js';

/** A list in an edition's JSON as a grid, and back. What has no column stays as it is. */

/** A key with a slash, such as `journal/seatLength`, leads into the row. */
export type ListColumn = Column & Partial<Pick<GridColumn, 'width' | 'options' | 'unit' | 'placeholder'>>;

export interface ListOptions {
  system: UnitSystem;
  currency: string;
  /** How a figure that is typed here was arrived at. Without it, a plain one counts as published. */
  method?: string;
}

export interface ListGrid<Row> {
  grid: Grid;
  /** `finish` completes a row from its cells. Each row that comes of it is noted in `shown`. */
  read(rows: readonly TypedRow[], shown: Map<unknown, string>, finish?: (row: Member, old?: Row) => Member): Row[];
}

const fieldKey = (key: string): string => key.replace('/', '.');
const SCALED = 'Scaled by size, as the seller gave it.';

function flattened(row: object, columns: readonly Column[]): RowDocument {
  const inner = columns.flatMap(({ key }) => {
    const [outer = '', name] = key.split('/');
    const value = name && ((row as Member)[outer] as Member | undefined)?.[name];
    return value === undefined ? [] : [[key, value] as const];
  });
  return { ...row, ...Object.fromEntries(inner) };
}

function nested(flat: RowDocument, columns: readonly Column[]): Member {
  const row = new Map(Object.entries(flat).filter(([key]) => !key.includes('/')));
  for (const [outer = '', name] of columns.map(({ key }) => key.split('/'))) {
    if (name === undefined) continue;
    const all = Object.entries({ ...(row.get(outer) as Member | undefined), [name]: flat[`${outer}/${name}`] });
    const given = all.filter(([, value]) => value !== undefined);
    if (given.length > 0) row.set(outer, Object.fromEntries(given));
    else row.delete(outer);
  }
  return Object.fromEntries(row);
}

function columnOf({ key, label, type, kind, choices, options, ...look }: ListColumn, system: UnitSystem): GridColumn {
  return {
    key: fieldKey(key),
    label,
    type: type === 'switch' ? 'checkbox' : undefined,
    unit: look.unit ?? (kind && showUnit(KINDS[kind][system])),
    options: options ?? (choices && optionsOf(choices)),
    width: look.width ?? (type === 'number' && !options ? 'narrow' : undefined),
    placeholder: look.placeholder,
  };
}

export function listGrid<Row extends object>(
  heading: Omit<Grid, 'columns' | 'rows'>,
  list: readonly Row[],
  columns: readonly ListColumn[],
  options: ListOptions,
): ListGrid<Row> {
  const flat = list.map((row) => flattened(row, columns));
  const cellsOf = (row: RowDocument): Cells =>
    Object.fromEntries(
      columns.map((column) => [
        fieldKey(column.key),
        column.type === 'switch' ? (row[column.key] ? 'true' : '') : cellOf(row, column),
      ]),
    );
  const markOfCell = (row: RowDocument, { key, type }: Column): string =>
    type === 'money' && isSample(row, key as PriceKey)
      ? 'sample'
      : (row[key] as Member | undefined)?.basis === 'estimated'
        ? 'estimate'
        : '';
  const withProvenance = columns.flatMap((column): Column[] =>
    column.type === 'figure'
      ? [column, ...PROVENANCE.map((part) => ({ key: `${column.key}.${part}`, label: part, type: 'text' as const }))]
      : [column],
  );

  function changed(old: RowDocument, cells: Cells): Member {
    const was = cellsOf(old);
    const edits = new Map<string, string>();
    for (const { key, type } of columns) {
      const text = cells[fieldKey(key)] ?? '';
      if (text === was[fieldKey(key)]) continue;
      edits.set(key, text);
      const method = options.method ?? (isScaled(text) ? SCALED : '');
      if (type === 'figure')
        edits
          .set(`${key}.basis`, method && 'estimated')
          .set(`${key}.method`, method)
          .set(`${key}.source`, '');
    }
    return nested(
      withTypedCells(old, withProvenance, options, (key) => edits.get(key)),
      columns,
    );
  }

  return {
    grid: {
      ...heading,
      columns: columns.map((column) => columnOf(column, options.system)),
      rows: flat.map(cellsOf),
      marks: flat.map((row) =>
        Object.fromEntries(columns.map((column) => [fieldKey(column.key), markOfCell(row, column)])),
      ),
    },
    read(rows, shown, finish = (row) => row) {
      const problems = new Problems();
      const read = rows.flatMap(({ prefix, from = -1, cells }) => {
        const own = new Problems();
        const row = own.attempt('', () => finish(changed(flat[from] ?? {}, cells), list[from]));
        for (const { field, message } of own.list) problems.add(prefix + fieldKey(field), message);
        if (row) shown.set(row, prefix);
        return row ? [row as Row] : [];
      });
      problems.throwIfAny();
      return read;
    },
  };
}

export const column = (
  key: string,
  label: string,
  type: Column['type'] = 'text',
  more: Partial<ListColumn> = {},
): ListColumn => ({ key, label, type, ...more });

export const figureColumns = (
  { declared }: Edition,
  test: (figure: FigureDeclaration) => boolean,
  within = '',
): ListColumn[] =>
  [...declared.figures.values()]
    .filter(test)
    .map(({ name, label, kind, mayBeZero }) => column(within + name, label, 'figure', { kind, mayBeZero }));
