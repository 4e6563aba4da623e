import { guardFormula } from './formula-guard.js';
import { assertFinite, type CellValue, type TableRows } from './sheet.js';

// Quote text that holds any common delimiter, or that starts like the signature of another file format.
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
  // Our CSV reader would take this closing quote for an inch or ditto mark, and the cell for a mistake. A space before
  // it prevents that, and is trimmed on reading.
  const padding = /[\r\n]/.test(text) && text.includes(',') && /[\d,]$/.test(text) ? ' ' : '';
  return `"${text.replaceAll('"', '""')}${padding}"`;
}
