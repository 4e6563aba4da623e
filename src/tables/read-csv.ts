import { CsvError, parse } from 'csv-parse/sync';
import type { InputError } from '../errors/errors.js';
import { detectDelimiter } from './delimiter.js';
import { unguardFormula } from './formula-guard.js';
import { fileError, TABLE_LIMITS, tooManyColumns, tooManyRows } from './limits.js';
import { withoutTrailingBlanks, type Cell, type Row } from './sheet.js';

interface RawRecord {
  record: string[];
  raw: string;
}

const LINE_END = /\r\n|\n|\r/;

export function readCsv(whole: string): Row[] {
  // Excel hides this line, so it has no row number.
  const declared = /^sep=([^"\r\n])[\t;|, ]*(?:\r\n|\n|\r)/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? detectDelimiter(text);
  const records = parseRecords(withoutBlankTail(text, delimiter), delimiter);
  if (records.length > TABLE_LIMITS.rows) throw tooManyRows();

  return records.flatMap((record, index) => {
    const number = index + 1;
    if (swallowsRows(record, delimiter)) throw unclosedQuote(number);
    if (record.record.findLastIndex((field) => field.trim() !== '') >= TABLE_LIMITS.columns)
      throw tooManyColumns(number);
    const cells = withoutTrailingBlanks(record.record.slice(0, TABLE_LIMITS.columns).map(toCell));
    return cells.length === 0 ? [] : [{ number, cells }];
  });
}

function parseRecords(text: string, delimiter: string, rtrim = true): RawRecord[] {
  try {
    // csv-parse's types do not follow the `raw` option.
    return parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      rtrim,
      relax_quotes: true,
      relax_column_count: true,
      raw: true,
      to: TABLE_LIMITS.rows + 1,
    }) as unknown as RawRecord[];
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // Trimming allows a space after a closing quote, but refuses a cell such as: "Best" nut.
    if (rtrim) return parseRecords(text, delimiter, false);
    throw unclosedQuote(Number(error.records) + 1);
  }
}

/** Spreadsheets often save thousands of empty rows under a table, and those must not count against the limit. */
function withoutBlankTail(text: string, delimiter: string): string {
  const blanks = `${delimiter} \t\r\n\x1a`;
  let end = text.length;
  while (end > 0 && blanks.includes(text.charAt(end - 1))) end--;
  return text.slice(0, end);
}

/** Whether a cell of several lines is a mistake: an unclosed quotation mark has swallowed rows up to the next one. */
function swallowsRows({ record, raw }: RawRecord, delimiter: string): boolean {
  return record.slice(0, TABLE_LIMITS.columns).some((field) => {
    if (!LINE_END.test(field)) return false;
    if (!raw.includes(`"${field.replaceAll('"', '""')}"`)) return true;
    const closedByInchOrDittoMark = /\d$/.test(field) || field.endsWith(delimiter);
    if (!closedByInchOrDittoMark) return false;
    const widths = raw
      .split(LINE_END)
      .filter((line) => line.trim() !== '')
      .map((line) => line.split(delimiter).length);
    return field.includes(delimiter) && widths.every((width) => width >= Math.max(2, record.length));
  });
}

function toCell(field: string): Cell {
  const text = field.trim();
  // ="007" is how many exports keep Excel from dropping leading zeros.
  return { text: /^="([^"]*)"$/.exec(text)?.[1]?.trim() ?? unguardFormula(text) };
}

function unclosedQuote(row: number): InputError {
  return fileError(`Row ${row} has a cell that opens with a quote mark (") and is not closed. Close or remove it.`);
}
