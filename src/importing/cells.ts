import { readFigure, SCALES, type FigureDocument } from '../catalog/figures.js';
import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import { Decimal } from '../pricing/money.js';
import { readQuantity } from '../units/read-quantity.js';
import { PROVENANCE, type Column } from './columns.js';

/** A row of a catalog file as text, and back. A cell that means what the row holds already changes nothing. */

export type RowDocument = Readonly<Record<string, unknown>>;
export type Cells = ReadonlyMap<string, string>;

type FullFigure = Partial<Extract<FigureDocument, object>>;

const SWITCHES = new Map(
  Object.entries({ yes: true, true: true, y: true, x: true, 1: true, no: false, false: false, n: false, 0: false }),
);
const TERM = /^([\d.]+) ?[×x*] ?(diameter|lead|dynamic rating)$/i;

const inFull = (figure: unknown): FullFigure =>
  typeof figure === 'object' && figure ? figure : { value: figure as string | undefined };

export const isScaled = (text: string): boolean => text.split('+').every((term) => TERM.test(term.trim()));

function figureText({ value, times }: FullFigure, { kind }: Column): string {
  if (times)
    return Object.entries(times)
      .map(([name, factor]) => `${factor} × ${SCALES[name as keyof typeof SCALES].label.toLowerCase()}`)
      .join(' + ');
  return kind === 'ratio' && Number(value) > 0
    ? `${new Decimal(value ?? 0).times(100).toFixed()}%`
    : String(value ?? '');
}

export function cellOf(row: RowDocument, column: Column): string {
  const [name = '', part] = column.key.split('.');
  const value = row[name];
  if (part) return inFull(value)[part as (typeof PROVENANCE)[number]] ?? '';
  if (column.type === 'figure') return figureText(inFull(value), column);
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? value.join('; ') : String((value as string | number | undefined) ?? '');
}

export function meansTheSame(one: string, other: string, { type, kind }: Column): boolean {
  if (one.trim() === other.trim()) return true;
  if (one === '' || other === '') return false;
  if (type === 'money' || type === 'number') return Number(one) === Number(other);
  if (type === 'switch') return SWITCHES.get(one.toLowerCase()) === SWITCHES.get(other.toLowerCase());
  const [left = NaN, right = NaN] = [one, other].map(
    (text) => kind && new Problems().attempt('', () => readQuantity(text, kind).value),
  );
  return Math.abs(left - right) <= 1e-10 * Math.abs(left);
}

/** A list is divided by semicolons, or by line breaks if it has any, since a name may hold a semicolon. */
function valueOf(text: string, { type, choices, label }: Column): unknown {
  if (text === '') return undefined;
  if (choices) {
    const chosen = choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
    if (!chosen) throw InputError.of('', `${label} cannot be "${text}". ${suggest(text, choices)}`);
    return chosen;
  }
  if (type === 'list')
    return text
      .split(text.includes('\n') ? '\n' : ';')
      .map((name) => name.trim())
      .filter(Boolean);
  if (type === 'switch') {
    if (!SWITCHES.has(text.toLowerCase())) throw InputError.of('', `Write yes or no, not "${text}".`);
    return SWITCHES.get(text.toLowerCase());
  }
  if (type !== 'money' && type !== 'number') return text;
  if (!/^(\d{1,12}(\.\d{1,6})?|\.\d{1,6})$/.test(text))
    throw InputError.of(
      '',
      `${label} cannot be "${text}". Give zero or more, with a point and no other marks, such as 1250.5.`,
    );
  const exact = new Decimal(text);
  return type === 'number' ? exact.toNumber() : exact.toFixed(Math.max(2, exact.decimalPlaces()));
}

function figureOf(old: unknown, column: Column, changed: ReadonlyMap<string, unknown>): unknown {
  const { value, times, ...known } = inFull(old);
  const text = changed.get(column.key) as string | undefined;
  if (changed.has(column.key) ? text === undefined : old === undefined) return undefined;
  const terms =
    text !== undefined && isScaled(text) ? text.split('+').map((term) => TERM.exec(term.trim()) ?? []) : undefined;
  const scaled = terms?.map(
    ([, factor, name = '']) => [name.toLowerCase().replace(' r', 'R'), Number(factor)] as const,
  );
  const size = text === undefined ? { value, times } : scaled ? { times: Object.fromEntries(scaled) } : { value: text };
  const [basis = 'published', method, source] = PROVENANCE.map((part) =>
    changed.has(`${column.key}.${part}`) ? (changed.get(`${column.key}.${part}`) as string | undefined) : known[part],
  );
  const isPlain = basis === 'published' && (method ?? source ?? size.times) === undefined;
  const figure = (
    isPlain ? size.value : JSON.parse(JSON.stringify({ ...size, basis, method, source }))
  ) as FigureDocument;
  readFigure(figure, { kind: 'number', ...column }, '');
  return figure;
}

/** The row with these cells in it. An empty cell removes its value. Problems are placed by column key. */
export function withCells(row: RowDocument, columns: readonly Column[], cells: Cells): RowDocument {
  const problems = new Problems();
  const changed = new Map<string, unknown>();
  for (const column of columns) {
    const text = cells.get(column.key);
    if (text !== undefined && !meansTheSame(cellOf(row, column), text, column))
      changed.set(
        column.key,
        problems.attempt(column.key, () => valueOf(text, column)),
      );
  }
  problems.throwIfAny();
  if (changed.size === 0) return row;
  const result = new Map(Object.entries(row));
  for (const column of columns.filter(({ key }) => !key.includes('.'))) {
    const { key, type } = column;
    if (!changed.has(key) && !PROVENANCE.some((part) => changed.has(`${key}.${part}`))) continue;
    const value =
      type === 'figure' ? problems.attempt(key, () => figureOf(row[key], column, changed)) : changed.get(key);
    if (value === undefined) result.delete(key);
    else result.set(key, value);
  }
  problems.throwIfAny();
  return Object.fromEntries(result);
}
