import { decodeText, markedEncoding } from './decode-text.js';
import { fileError, fileTooLarge, TABLE_LIMITS } from './limits.js';
import type { Sheet } from './sheet.js';

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [
    /^\xd0\xcf.\xe0/,
    'This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV, without a password.',
  ],
  [/^%PDF-/, 'This is a PDF. Copy its table into a spreadsheet, and save that as .xlsx or CSV.'],
];
const MARKUP = /^\s*<(?:\?xml|!doctype|html|table)\b/i;
const CONTROL_CODE = /[\0-\x08\x0e-\x19\x1b]/; // eslint-disable-line no-control-regex

/** The sheets of an xlsx or delimited text file that hold anything. There is at least one, with at least one row. */
export async function readTable(bytes: Uint8Array): Promise<Sheet[]> {
  if (bytes.length > TABLE_LIMITS.fileBytes) throw fileTooLarge();
  const sheets = await readSheets(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const filled = sheets.filter((sheet) => sheet.rows.length > 0);
  if (filled.length === 0) throw fileError('The file is empty. Choose a CSV or .xlsx file that holds the table.');
  return filled;
}

async function readSheets(file: Buffer): Promise<Sheet[]> {
  const start = file.toString('latin1', 0, 8);
  if (start.startsWith('PK\x03\x04')) return (await import('./read-xlsx.js')).readXlsx(file);
  for (const [signature, message] of OTHER_FORMATS) if (signature.test(start)) throw fileError(message);

  const text = decodeText(file);
  if (MARKUP.test(text))
    throw fileError('This is a web page or XML. Open it in a spreadsheet and save it as .xlsx or CSV.');
  if (markedEncoding(file) !== 'utf-8' && CONTROL_CODE.test(text)) {
    throw fileError('This file is neither text nor an .xlsx workbook. Save the table as .xlsx or CSV.');
  }
  return [{ name: '', rows: (await import('./read-csv.js')).readCsv(text) }];
}
