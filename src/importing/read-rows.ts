import { Problems } from '../errors/problems.js';
import { Decimal } from '../pricing/money.js';
import { isBlank, readNumbers } from '../tables/read-numbers.js';
import { columnLetters, type Cell, type Row } from '../tables/sheet.js';
import { KINDS } from '../units/kinds.js';
import { readQuantity, unitOfKind } from '../units/read-quantity.js';
import { isScaled } from './cells.js';
import { withoutCurrency } from './currency-marks.js';
import { leftHandedRows } from './hands.js';
import { isUnitOf } from './headings.js';
import type { Answers, FileColumn, Layout } from './layout.js';

/** A data row by target key. Every figure has a decimal point and its unit; an empty or dashed cell is "". */
export interface FileRow {
  sheet: string;
  number: number;
  cells: Map<string, string>;
  /** Something other than a column of hands says so. */
  isLeft?: boolean;
  /** "row 5, column D (Ca)", for messages. */
  place: (key?: string) => string;
}

export interface Reading {
  rows: FileRow[];
  /** Rows that hold no part, such as sub-headings and footnotes. */
  skipped: string[];
  hidden: string[];
  currencies: Set<string>;
}

const DITTO = /^(?:["″〃↑]|ditto)$/i;
const NUMBER_THEN_UNIT = /^([-+−–±]? ?[\d.,][\d\s.,'’/⁄-]*?(?:e[-+]?\d+)?) ?((?!e[-+]?\d)[a-zµμ°%"″”#].*)?$/is;
const AT_MOST = /^(?:[≤≦<]=?|max\.?|up to)|(?:or less|max\.?)$/i;
const NUMERIC = ['figure', 'quantity', 'money', 'number'];
/** A line break in one of these only wraps it in its cell. */
const NAMES = ['name', 'partNumber', 'screw', 'nut'];
const NO_CELL: Cell = { text: '' };

interface Split {
  number: Cell | string;
  unit?: string;
  currency?: string;
}

/** Makers put a figure in brackets to say that it follows from others, mark footnotes, and give lash as a limit. */
function withoutRemarks(cell: Cell, { target }: FileColumn): Cell {
  if (!target?.kind || cell.number !== undefined) return cell;
  const bare = cell.text.replace(/(?<=\d) ?[*†‡※]+$/, '').replace(/^\(([\d.,]+)\)$/, '$1');
  return { text: target.key === 'backlash' ? bare.replace(AT_MOST, '').trim() : bare };
}

function split(cell: Cell, { target }: FileColumn): Split {
  if (target?.type === 'money' && cell.number === undefined) {
    const { text, currency } = withoutCurrency(cell.text);
    return { number: text.replace(/(?<=\d)[.,]-$/, ''), currency };
  }
  const [, number, unit] = target?.kind
    ? (NUMBER_THEN_UNIT.exec(cell.text.slice(0, 80).replace(/''$/, '"')) ?? [])
    : [];
  if (number === undefined || unit === undefined) return { number: cell };
  // A spreadsheet's own percentage is written with a point, whatever the file's other numbers use.
  const text = number.replace('±', '').trim();
  return { number: cell.number === undefined ? text : { text, number: Number(text) }, unit: unit.replace(/[″”]/, '"') };
}

function isPart({ cells }: Row, { columns }: Layout): boolean {
  const filled = cells.filter(({ text }) => text !== '');
  const isHeaderAgain = cells.every(
    ({ text }, index) => text === '' || columns[index]?.pieces.includes(text.replace(/\s+/g, ' ')),
  );
  const isTotal = /^(?:sub|grand )?totals?:?$/i.test(filled[0]?.text ?? '');
  const units = new Set(columns.map(({ unit }) => unit?.toLowerCase()));
  const isUnits = filled.every(
    ({ text }) =>
      isBlank(text) || withoutCurrency(text).text === '' || units.has(text.replace(/[()[\]]/g, '').toLowerCase()),
  );
  return (
    filled.length > 1 &&
    !isUnits &&
    !isHeaderAgain &&
    !isTotal &&
    columns.some(({ target, index }) => target && cells[index]?.text)
  );
}

export function placeIn({ sheet }: Layout, row: number, column?: FileColumn, isOneOfSeveral = false): string {
  const named = column && `column ${columnLetters(column.index)}${column.heading && ` (${column.heading})`}`;
  return [isOneOfSeveral && `sheet ${sheet}`, `row ${row}`, named].filter(Boolean).join(', ');
}

/** Adds what is wrong or ambiguous to `problems`, by row and column. */
export function readRows(
  layout: Layout,
  { decimalMark }: Answers,
  problems: Problems,
  isOneOfSeveral: boolean,
): Reading {
  const columns = layout.columns.filter(({ target }) => target);
  const place = (row: number, column?: FileColumn): string => placeIn(layout, row, column, isOneOfSeveral);
  const data = new Set(layout.rows.filter((row) => !row.isHidden && isPart(row, layout)));
  const named = ({ number, cells }: Row): string =>
    `${place(number)} (“${cells.find(({ text }) => text)?.text.slice(0, 40) ?? ''}”)`;
  const skipped = layout.rows.filter((row) => !data.has(row) && !row.isHidden).map(named);
  const hidden = layout.rows.filter(({ isHidden }) => isHidden).map(named);
  const left = leftHandedRows(layout);
  const rows = [...data].map(({ number, cells }): FileRow => {
    if (cells.length > layout.columns.length && layout.sheet === '')
      problems.add(
        place(number),
        'This row has more cells than the header. Put quotes around a number with a comma in it, or give the last column a heading.',
      );
    return {
      sheet: layout.sheet,
      number,
      cells: new Map(),
      isLeft: left.has(number),
      place: (key) =>
        place(
          number,
          columns.find(({ target }) => target?.key === key),
        ),
    };
  });
  const cellsIn = ({ index }: FileColumn): Cell[] => {
    let above = NO_CELL;
    return [...data].map(({ cells: { [index]: cell = NO_CELL } }) => (above = DITTO.test(cell.text) ? above : cell));
  };
  const numeric = new Map(
    columns
      .filter(({ target }) => NUMERIC.includes(target?.type ?? ''))
      .map((column) => [column, cellsIn(column).map((cell) => split(withoutRemarks(cell, column), column))]),
  );
  const elsewhere = [...numeric.values()].flat().map(({ number }) => number);
  const textOf = (number: Cell | string): string => (typeof number === 'string' ? number : number.text);
  const isOwn =
    columns.some(({ target }) => target?.key === 'kind') && !elsewhere.some((number) => textOf(number).includes(','));
  const isInch = (unit: string | undefined, { target }: FileColumn): boolean =>
    !!unit && !!target?.kind && unitOfKind(unit.toLowerCase(), target.kind)?.system === 'inch';
  const systems = [...numeric].flatMap(([column, splits]) =>
    column.target?.kind ? splits.map(({ unit }) => isInch(unit ?? column.unit, column)) : [],
  );
  const beside = layout.columns
    .filter(({ heading, isGiven }) => !isGiven && /^(?:currency|währung)$/i.test(heading))
    .flatMap((column) => cellsIn(column).map(({ text }) => withoutCurrency(text)));
  const prices = [...numeric].filter(([{ target }]) => target?.type === 'money');
  const marked = prices.flatMap(([column, splits]) => [column, ...splits, ...beside]);
  const currencies = new Set(marked.flatMap(({ currency }) => currency ?? []));
  if (prices.length > 0 && currencies.size === 0 && layout.currency) currencies.add(layout.currency);

  for (const column of columns) {
    const { key = '', kind, label = '' } = column.target ?? {};
    const splits = numeric.get(column);
    if (!splits) {
      cellsIn(column).forEach(({ text }, at) =>
        rows[at]?.cells.set(key, isBlank(text) ? '' : NAMES.includes(key) ? text.replace(/\s*[\r\n]\s*/g, ' ') : text),
      );
      continue;
    }
    const isInchPound = kind
      ? splits.every(
          ({ number, unit }) => textOf(number) === '' || isBlank(textOf(number)) || isInch(unit ?? column.unit, column),
        )
      : (systems.length > 0 && systems.every(Boolean)) || ['$', 'USD'].some((sign) => currencies.has(sign));
    const readings = readNumbers(
      splits.map(({ number }) => number),
      { decimalMark: decimalMark ?? (isOwn ? '.' : undefined), elsewhere, inchPound: isInchPound },
    );
    let hasAsked = false;
    for (const [at, row] of rows.entries()) {
      const [reading, { number = '', unit = column.unit } = {}] = [readings[at], splits[at]];
      const whole = `${textOf(number)} ${splits[at]?.unit ?? ''}`.trim();
      if (!reading || reading.kind === 'empty') row.cells.set(key, '');
      else if (kind && isScaled(whole)) row.cells.set(key, whole);
      else if (reading.kind !== 'number')
        problems.add(row.place(key), reading.message, reading.kind === 'ambiguous' ? 'which-decimal-mark' : undefined);
      else if (!kind || (kind === 'number' && !unit)) row.cells.set(key, reading.value);
      else if (kind === 'ratio' && !unit)
        row.cells.set(key, `${new Decimal(reading.value).times(Number(reading.value) > 1 ? 1 : 100).toFixed()}%`);
      else if (!unit) {
        if (!hasAsked)
          problems.add(
            row.place(key),
            `${label} has no unit. Put it in the heading, as in “${column.heading} (${KINDS[kind].metric})”, or say which it is.`,
            'which-unit',
          );
        hasAsked = true;
      } else {
        const text = `${reading.value}${unit === '%' ? '' : ' '}${unit}`;
        if (isUnitOf(unit, kind) && problems.attempt(row.place(key), () => readQuantity(text, kind)))
          row.cells.set(key, text);
        else if (!isUnitOf(unit, kind))
          problems.add(
            row.place(key),
            `"${whole}" is not ${KINDS[kind].noun}. Give one number with its unit, such as ${KINDS[kind].metric}.`,
          );
      }
    }
  }
  return { rows, skipped, hidden, currencies };
}
