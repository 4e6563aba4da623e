import { guardFormula } from './formula-guard.js';
import { assertFinite, type CellValue, type TableRows } from './sheet.js';

// Any delimiter that a reader might try, and the starts that would pass for another kind of file.
const NEEDS_QUOTES = /[",;|\t\r\n]|\x1a$|^\s*(?:<|sep=)/i; // eslint-disable-line no-control-regex

/** CSV as Excel opens it: UTF-8 with a byte-order mark, commas and CRLF. */
export function writeCsv(rows: TableRows): Uint8Array {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  const lines = rows.map(
    (row) => `${Array.from({ length: width }, (_, column) => toField(row[column])).join(',')}\r\n`,
  );
  return Buffer.from(`\ufeff${lines.join('')}`);
}

function toField(value: CellValue): string {
  if (value === undefined) return '';
  if (typeof value === 'number') {
    assertFinite(value);
    return String(value);
  }
  const text = guardFormula(value);
  if (!NEEDS_QUOTES.test(text)) return text;
  // The space, which reading trims, tells this closing quote from an inch or ditto mark after swallowed rows.
  const padding = /[\r\n]/.test(text) && text.includes(',') && /[\d,]$/.test(text) ? ' ' : '';
  return `"${text.replaceAll('"', '""')}${padding}"`;
}
