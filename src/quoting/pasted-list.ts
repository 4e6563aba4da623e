import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import type { Row, Sheet } from '../tables/sheet.js';
import { isKnownItem, nameItem } from './name-item.js';
import type { DraftLine } from './record.js';
import { MOST_LINES, MOST_PIECES } from './request.js';

/** A customer's list of references and quantities. Every row becomes a line, or is named among those left out. */

export interface PastedList {
  lines: DraftLine[];
  /** Titles and headings. */
  leftOut: string[];
}

interface Columns {
  item: number;
  quantity: number;
}

const ITEM_HEADINGS = [
  /^(order )?ref(erence)?s?\b/i,
  /^(part|article|model|product|p\/?n|sku)\b/i,
  /^(item|description)\b/i,
];
const QUANTITY_HEADING = /^(order(ed)? )?(qty|quantity|quantities|pcs|pieces|count|units)\b/i;
const UNITS = String.raw`(?:pcs?|pieces?|ea|each|off|units?)\.?`;
const PIECES = new RegExp(
  String.raw`^(?:qty\.?:? ?|[x×] ?)?(\d+|\d{1,3}(?:[, ]\d{3})+)(?:[.,]0{1,2})? ?(?:[x×]|${UNITS})?$`,
  'i',
);
const QUANTITY_FIRST = new RegExp(String.raw`^(\d[\d,]*) ?(?:[x×*]|${UNITS}(?: of)?)? (.+)$`, 'i');
const QUANTITY_LAST = new RegExp(
  String.raw`^(.+?)(?:\s*[,;:]\s*|\s+(?:[-–] )?)((?:qty\.?:? ?|[x×] ?)?-?\d[\d.,]*(?: ?${UNITS})?)$`,
  'i',
);

/** 0 for anything but a plain count. "1.000" could be one or a thousand, so it is asked about. */
export function readPieces(text: string): number {
  const pieces = Number(PIECES.exec(text.normalize('NFKC').trim())?.[1]?.replace(/[, ]/g, ''));
  return pieces >= 1 && pieces <= MOST_PIECES ? pieces : 0;
}

function columnsOf({ cells }: Row): Columns | undefined {
  const texts = cells.map(({ text }) => text);
  const quantity = texts.findIndex((text) => QUANTITY_HEADING.test(text));
  const item = ITEM_HEADINGS.map((heading) => texts.findIndex((text) => heading.test(text))).find(
    (index) => index >= 0,
  );
  // A row of headings with none for the quantity still counts as headings: the list then has no quantities.
  const isHeading = quantity >= 0 || (texts.length > 1 && !texts.some((text) => /\d/.test(text)));
  return isHeading && item !== undefined ? { item, quantity } : undefined;
}

/** One piece of text that holds both, as in "2 x R40-3" or "R40-3, 2". */
function splitText(edition: Edition, text: string): [item: string, quantity: string] {
  if (isKnownItem(edition, text)) return [text, ''];
  const [, before = '', rest = ''] = QUANTITY_FIRST.exec(text) ?? [];
  const [, item = '', after = ''] = QUANTITY_LAST.exec(text) ?? [];
  const readings: [string, string][] = [
    [item, after],
    [rest, before],
  ];
  return readings.find(([name]) => name && isKnownItem(edition, name)) ?? readings.find(([name]) => name) ?? [text, ''];
}

function splitRow(edition: Edition, { cells }: Row, columns?: Columns): [item: string, quantity: string] {
  const texts = cells.map(({ text }) => text);
  if (columns && texts.length > 1) return [texts[columns.item] ?? '', texts[columns.quantity] ?? ''];
  const filled = texts.filter(Boolean);
  if (filled.length === 1) return splitText(edition, filled[0] ?? '');
  const item =
    filled.find((text) => isKnownItem(edition, text)) ??
    filled.reduce((one, other) => (other.length > one.length ? other : one));
  const numbers = filled.filter((text) => text !== item && /^\W*\d/.test(text));
  // With two numbers in a row, either could be a line number, so the quantity is left for the person to give.
  return [item, numbers.length === 1 ? (numbers[0] ?? '') : ''];
}

const textOf = ({ cells }: Row): string =>
  cells
    .map(({ text }) => text)
    .filter(Boolean)
    .join(' | ');

/** Joins two rows that are a valid item only together, since mail programs wrap long lines. */
function unwrapped(edition: Edition, rows: readonly Row[]): Row[] {
  const holdsItem = (row: Row): boolean => isKnownItem(edition, splitRow(edition, row)[0]);
  return rows.reduce<Row[]>((kept, row) => {
    const before = kept.at(-1);
    if (before?.cells.length !== 1 || row.cells.length !== 1 || holdsItem(before) || holdsItem(row))
      return [...kept, row];
    const joined = { number: before.number, cells: [{ text: `${textOf(before)} ${textOf(row)}` }] };
    return holdsItem(joined) ? [...kept.slice(0, -1), joined] : [...kept, row];
  }, []);
}

/** A first column that counts 1, 2, 3 holds line numbers, not quantities. */
function withoutLineNumbers(rows: readonly Row[]): readonly Row[] {
  const isNumbered =
    rows.length > 2 && rows.every(({ cells }, index) => cells.length > 1 && cells[0]?.text === String(index + 1));
  return isNumbered ? rows.map((row) => ({ ...row, cells: row.cells.slice(1) })) : rows;
}

export function readList(edition: Edition, sheets: readonly Sheet[]): PastedList {
  const list: PastedList = { lines: [], leftOut: [] };
  const count = sheets.reduce((sum, { rows }) => sum + rows.length, 0);
  const tooLong = (): InputError =>
    InputError.of('list', `This list has ${count} rows, and a quote holds ${MOST_LINES} lines. Split it.`);
  if (count > 2 * MOST_LINES) throw tooLong();

  for (const { name, rows } of sheets) {
    const place = (row: Row): string =>
      `${sheets.length > 1 ? `${name}, row` : 'Row'} ${row.number}: ${textOf(row).slice(0, 300)}`;
    const headingAt = rows.findIndex(columnsOf);
    const heading = rows[headingAt];
    const isTitle = (row: Row, index: number): boolean =>
      index <= headingAt && !isKnownItem(edition, splitRow(edition, row)[0]);
    list.leftOut.push(...rows.filter(isTitle).map(place));
    for (const row of unwrapped(
      edition,
      heading ? rows.filter((each, index) => !isTitle(each, index)) : withoutLineNumbers(rows),
    )) {
      const [item, quantity] = splitRow(
        edition,
        row,
        heading && row.number > heading.number ? columnsOf(heading) : undefined,
      );
      list.lines.push({
        ...nameItem(edition, item || textOf(row)),
        quantity: readPieces(quantity),
        asPasted: place(row),
      });
    }
  }
  if (list.lines.length > MOST_LINES) throw tooLong();
  if (list.lines.length === 0)
    throw InputError.of('list', 'There are no rows. Paste one item on each line, or choose a file.');
  return list;
}

/** Pasted text as a sheet. Commas do not divide it, since they also stand in "1,000" and in mistyped lengths. */
export function sheetOfText(text: string): Sheet {
  const rows = text.split('\n').map((line, index) => {
    const plain = line
      .replace(/^[ >]*(?:(?:[-*•]|\d{1,3}[.)]) +)?/, '')
      .replace(/ *\((\d+)[ a-z.]*\)\s*$/i, ', $1')
      .trimEnd();
    const isCommaHeading =
      plain.includes(',') && plain.split(',').some((cell) => QUANTITY_HEADING.test(cell.trim()) && !/\d/.test(cell));
    return {
      number: index + 1,
      cells: plain.split(isCommaHeading ? ',' : /[\t;|]/).map((cell) => ({ text: cell.trim() })),
    };
  });
  return { name: '', rows: rows.filter(({ cells }) => cells.some((cell) => cell.text !== '')) };
}
