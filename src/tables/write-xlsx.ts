import type { CellObject } from 'write-excel-file/node';
import { assertFinite, type CellValue, type TableRows } from './sheet.js';

const WIDTH = { least: 8, most: 60, padding: 2 };
const NAME_LENGTH = 31;

/** A workbook with a bold, frozen header row on each sheet. Sheet names are changed only as far as Excel demands. */
export async function writeXlsx(sheets: readonly { name: string; rows: TableRows }[]): Promise<Uint8Array> {
  const { default: writeXlsxFile } = await import('write-excel-file/node');
  const taken = new Set<string>();
  return writeXlsxFile(
    sheets.map(({ name, rows }) => ({
      sheet: claimName(name, taken),
      data: rows.map((row, index) => Array.from(row, (value) => toCell(value, index === 0))),
      columns: columnWidths(rows).map((width) => ({ width })),
      stickyRowsCount: 1,
    })),
  ).toBuffer();
}

function toCell(value: CellValue, isHeader: boolean): CellObject | null {
  if (value === undefined || value === '') return null;
  const style = isHeader ? { fontWeight: 'bold' as const } : {};
  // A string cell is never run as a formula, and the Text format keeps it so after someone edits it.
  if (typeof value === 'string') return { ...style, type: String, format: '@', value: escapeText(value) };
  assertFinite(value);
  return { ...style, type: Number, value };
}

/** Uses xlsx's _xHHHH_ escape for what XML cannot hold, which the library would drop. */
function escapeText(text: string): string {
  const escape = (found: string) =>
    found.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`);
  // The library looks strings up in a plain object, where "constructor" and its like are already present.
  if (text in Object.prototype) return escape(text);
  return text.replace(/_(?=x[\dA-Fa-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\ufffd]/gu, escape);
}

function columnWidths(rows: TableRows): number[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, value] of row.entries()) {
      const needed = String(value ?? '').length + WIDTH.padding;
      widths[column] = Math.min(WIDTH.most, Math.max(widths[column] ?? WIDTH.least, needed));
    }
  }
  return widths;
}

function claimName(wanted: string, taken: Set<string>): string {
  const allowed = wanted.replace(/[\\/?*:[\]\p{Cc}]/gu, ' ');
  for (let copy = 1; ; copy++) {
    const suffix = copy === 1 ? '' : ` (${copy})`;
    const stem = allowed.slice(0, NAME_LENGTH - suffix.length).replace(/^['\s]+|['\s]+$|\p{Cs}/gu, '');
    const name = (stem || 'Sheet') + suffix;
    if (taken.has(name.toLowerCase())) continue;
    taken.add(name.toLowerCase());
    return name;
  }
}
