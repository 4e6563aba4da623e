import type { Edition } from '../../edition/edition.js';
import { findItems } from './find-items.js';
import { roleOf, rolesIn, type Role } from './headings.js';
import { isOfTheTrade } from './reading.js';
import type { Column } from './table-rows.js';
import { anyWord, pattern, PIECES, PRICE, STOCK, WANTING } from './words.js';

/** Tables in plain text: cells between tabs, bars, semicolons, commas or spaces. */

const DELIMITERS = ['\t', '|', ';', ',', '  ', ' '] as const;
type Delimiter = (typeof DELIMITERS)[number];

export interface Table {
  columns: Column[];
  /** Absent in a spreadsheet. */
  delimiter?: Delimiter;
}

const WITH_UNIT = pattern(String.raw`^(?:${PIECES}|mm|€|eur|usd)\.?$`);

export const isRule = (text: string): boolean => /^[\s|+:=_*~-]+$/.test(text);

/** Spaces leave no trace of an empty cell, and they and commas also stand in sentences. */
export const isLoose = ({ delimiter }: Table): boolean =>
  delimiter === ',' || (delimiter?.trim() === '' && delimiter !== '\t');

function split(text: string, delimiter: Delimiter): string[] {
  if (delimiter === ' ' || delimiter === '  ') return text.trim().split(delimiter === ' ' ? /\s+/ : /\s{2,}/);
  const inner = delimiter === '|' ? text.trim().replace(/^\||\|$/g, '') : text;
  const cell = new RegExp(`(?<=^|[${delimiter}])(?: *"((?:[^"]|"")*)" *(?=[${delimiter}]|$)|([^${delimiter}]*))`, 'g');
  const cells: string[] = [];
  for (let at = 0; at <= inner.length; at = cell.lastIndex + 1) {
    cell.lastIndex = at;
    const [, inQuotes, bare = ''] = cell.exec(inner) ?? [];
    cells.push((inQuotes?.replaceAll('""', '"') ?? bare).trim());
  }
  return cells;
}

/** Between single spaces, an item's name and a number with its unit are one cell each. */
function wordsAsCells(edition: Edition, text: string): string[] {
  const tied = findItems(edition, text)
    .filter(isOfTheTrade)
    .reduce(
      (rest, { start, end }) => rest.slice(0, start) + rest.slice(start, end).replace(/\s/g, '\0') + rest.slice(end),
      text,
    );
  return split(tied, ' ')
    .reduce<string[]>(
      (cells, word) =>
        WITH_UNIT.test(word) && /\d$/.test(cells.at(-1) ?? '')
          ? [...cells.slice(0, -1), `${cells.at(-1) ?? ''} ${word}`]
          : [...cells, word],
      [],
    )
    .map((cell) => cell.replaceAll('\0', ' '));
}

function tableOf(edition: Edition, cells: readonly string[], delimiter?: Delimiter): Table | undefined {
  const roles = rolesIn(cells);
  if (!roles || cells.some((cell) => findItems(edition, cell).some(isOfTheTrade))) return undefined;
  const table = { delimiter, columns: roles.map((role, at) => ({ role, heading: cells[at] ?? '' })) };
  const unknown = roles.filter((role) => role === 'unknown').length;
  const isProse = cells.some((cell) => /[?!]$/.test(cell) || cell.split(' ').length > 4) || unknown > roles.length / 2;
  return isLoose(table) && (isProse || (delimiter === ' ' && unknown > 0)) ? undefined : table;
}

/** The table that this line is the heading of. */
export function tableUnder(edition: Edition, text: string, cells?: readonly string[]): Table | undefined {
  if (cells) return tableOf(edition, cells);
  for (const delimiter of DELIMITERS) {
    const headings = split(
      delimiter === ' ' ? text.replace(/ (?=(?:no|nr|number)\b)|(?<=unit) (?=price)/gi, '_') : text,
      delimiter,
    );
    const table = headings.length > 1 && tableOf(edition, headings, delimiter);
    if (table) return table;
  }
  return undefined;
}

/** A line's cells, if they can be told to stand under the table's headings. */
export function cellsUnder(edition: Edition, table: Table, text: string): string[] | undefined {
  const { delimiter = '\t', columns } = table;
  const cells = split(text, delimiter);
  if (!isLoose(table)) return cells.length > 1 ? cells : undefined;
  if (delimiter === ',') return cells.length > 1 && cells.length >= columns.length - 1 ? cells : undefined;
  return [split(text, '  '), wordsAsCells(edition, text)].find((each) => each.length === columns.length);
}

const ASKS = anyWord(
  `(?!price)(?:${WANTING})|please|bitte|for|für|if|whether|ob|best|besten?|out of|low|check|confirm`,
);
const TELLS = { stock: anyWord(STOCK), price: anyWord(PRICE) };

/** The role of a heading or a sentence that stands over a list of stock or of prices. */
export function loneHeading(text: string): Role | undefined {
  if (/^[\p{L} ]{3,30}:?$/u.test(text) && text.split(' ').length <= 3)
    return (['stock', 'share', 'price', 'length'] as const).find((role) => role === roleOf(text));
  const isStatement = /^[\p{L} ,'’()-]{3,100}[.:]?$/u.test(text) && !ASKS.test(text);
  return isStatement ? (['stock', 'price'] as const).find((role) => TELLS[role].test(text)) : undefined;
}
