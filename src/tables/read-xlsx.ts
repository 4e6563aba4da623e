import { Decimal } from 'decimal.js';
import readXlsxFile from 'read-excel-file/node';
import { InputError } from '../errors/errors.js';
import { damagedWorkbook, fileError, TABLE_LIMITS, tooManyRows } from './limits.js';
import { marksOf, withMarks } from './sheet-marks.js';
import { measureSheet, numberFormats, tidySheet } from './sheet-xml.js';
import { withoutTrailingBlanks, type Cell, type Sheet } from './sheet.js';
import { unzip, zip } from './zip.js';

const EXCEL_DIGITS = 15;

export async function readXlsx(archive: Buffer): Promise<Sheet[]> {
  try {
    const files = await unzip(archive, (name) => /^mimetype$|\.xml(\.rels)?$/.test(name));
    assertWorkbook(files);
    const marks = marksOf(files);
    // Packed again, so that the library reads exactly what was measured.
    const tabs = await readXlsxFile<Cell>(zip(withTidySheets(files)), { parseNumber: toNumberCell });
    // A tab that is a chart has no data.
    const sheets = tabs
      .map((tab, index) => ({ ...tab, marks: marks[index] }))
      .filter(({ data }) => Array.isArray(data));
    // Rows are counted again, since a workbook can list one sheet's file under many names.
    if (sheets.reduce((rows, { data }) => rows + data.length, 0) > TABLE_LIMITS.rows) throw tooManyRows();
    return sheets.map(({ sheet: name, data, marks: own }) => {
      const rows = data
        .map((values, index) => ({ number: index + 1, cells: withoutTrailingBlanks(values.map(toCell)) }))
        .filter((row) => row.cells.length > 0);
      return own ? withMarks({ name, rows }, own) : { name, rows };
    });
  } catch (error) {
    throw error instanceof InputError ? error : damagedWorkbook(error);
  }
}

function assertWorkbook(files: ReadonlyMap<string, Buffer>): void {
  if (files.has('xl/workbook.xml')) return;
  throw fileError(
    files.get('mimetype')?.includes('opendocument')
      ? 'This is an OpenDocument (.ods) file. Save it as .xlsx or CSV.'
      : 'This is a zip archive or another kind of document, not an .xlsx workbook. Save the table as .xlsx or CSV.',
  );
}

function withTidySheets(files: Map<string, Buffer>): Map<string, Buffer> {
  const formats = numberFormats(files.get('xl/styles.xml')?.toString() ?? '');
  let rows = 0;
  for (const [name, file] of files) {
    const xml = file.toString();
    if (!/<(?:[^\s<>:]*:)?sheetData\b/.test(xml)) continue;
    const tidy = tidySheet(xml, formats);
    rows += measureSheet(tidy);
    if (rows > TABLE_LIMITS.rows) throw tooManyRows();
    files.set(name, Buffer.from(tidy));
  }
  return files;
}

function toNumberCell(stored: string): Cell {
  const number = Number(stored.replace(/%$/, ''));
  if (!Number.isFinite(number)) throw damagedWorkbook();
  if (/^0\d+$/.test(stored)) return { text: stored, number };
  const shown = new Decimal(number.toPrecision(EXCEL_DIGITS));
  return { text: stored.endsWith('%') ? `${shown.times(100).toFixed()}%` : shown.toFixed(), number };
}

function toCell(value: unknown): Cell {
  if (value === null) return { text: '' };
  if (typeof value === 'string') return { text: value };
  if (typeof value === 'boolean') return { text: value ? 'TRUE' : 'FALSE' };
  if (value instanceof Date) return { text: value.toISOString().replace(/(T00:00:00)?\.\d+Z$/, '') };
  return value as Cell;
}
