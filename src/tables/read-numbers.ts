import { Decimal } from 'decimal.js';
import type { Cell } from './sheet.js';

export type DecimalMark = '.' | ',';

/** Values are exact decimal text with a point, such as "-1250.5". */
export type NumberReading =
  | { kind: 'number'; value: string }
  | { kind: 'empty' }
  /** `readings` has the value for each answer to "which is the decimal mark?". */
  | { kind: 'ambiguous'; readings: Record<DecimalMark, string>; message: string }
  | { kind: 'invalid'; message: string };

export interface NumberOptions {
  /** Decides how to read an ambiguous number, such as 1,250 or 1.250. Other numbers are not affected. */
  decimalMark?: DecimalMark;
  /** The file's other numbers, as evidence of its decimal mark. Leave out part numbers and other codes. */
  elsewhere?: readonly (string | Cell)[];
  /** The column is in inch-pound units, so the decimal mark is a point unless the file shows decimal commas. */
  inchPound?: boolean;
}

type Readings = Partial<Record<DecimalMark, string>>;

const EMPTY = /^(?:[\p{Pd}−]*|n\/a|n\.a\.?|na|null|nil|nan)$/iu;
const FRACTION = /^(?:(\d{1,6})[ -])?(\d{1,4})[/⁄](2|4|8|16|32|64|128)$/;
const LONGEST = 60;

/** Nothing, a dash, or a word for nothing. */
export const isBlank = (text: string): boolean => EMPTY.test(text);

/** Reads a column of numbers, without units, as makers print them. Gives one reading for each cell. */
export function readNumbers(column: readonly (string | Cell)[], options: NumberOptions = {}): NumberReading[] {
  const mark = options.decimalMark ?? markShownBy([...column, ...(options.elsewhere ?? [])], options.inchPound);
  return column.map((cell) => {
    const text = textOf(cell);
    if (isBlank(text)) return { kind: 'empty' };
    const { '.': point, ',': comma } = readingsOf(cell);
    if (point !== undefined && comma !== undefined && point !== comma) {
      const readings = { '.': point, ',': comma };
      if (mark !== undefined) return { kind: 'number', value: readings[mark] };
      const message = `"${text}" could be ${point} or ${comma}. Say whether the decimal mark is a point or a comma.`;
      return { kind: 'ambiguous', readings, message };
    }
    const value = point ?? comma;
    if (value !== undefined) return { kind: 'number', value };
    return { kind: 'invalid', message: `"${text}" is not a number. Write it like 1250 or 13.75, or leave it empty.` };
  });
}

/** The decimal mark that the unambiguous numbers use, or nothing if they disagree. */
function markShownBy(cells: readonly (string | Cell)[], inchPound = false): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    // Most are whole numbers, which show nothing, and each column asks about all of a file's.
    if (!/\D/.test(textOf(cell))) continue;
    const readings = readingsOf(cell);
    if (readings['.'] !== undefined && readings[','] === undefined) shown.add('.');
    if (readings[','] !== undefined && readings['.'] === undefined) shown.add(',');
  }
  if (shown.size === 0) return inchPound ? '.' : undefined;
  return shown.size === 1 ? [...shown][0] : undefined;
}

function textOf(cell: string | Cell): string {
  return (typeof cell === 'string' ? cell : cell.text).trim();
}

function readingsOf(cell: string | Cell): Readings {
  const text = textOf(cell);
  // A numeric cell has one value, and says nothing of how the text cells around it were typed.
  if (typeof cell !== 'string' && cell.number !== undefined) {
    return text.endsWith('%') ? {} : eitherWay(new Decimal(text).toFixed());
  }
  if (text.length > LONGEST) return {};
  const plain = text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s/g, ' ')
    .replace(/[’ʼ]/g, "'");
  const sign = plain.startsWith('-') ? '-' : '';
  const digits = plain.replace(/^[-+] ?/, '');

  const [, whole = '0', numerator, denominator] = FRACTION.exec(digits) ?? [];
  if (numerator !== undefined && denominator !== undefined) {
    if (Number(numerator) >= Number(denominator)) return {};
    return eitherWay(sign + new Decimal(numerator).div(denominator).plus(whole).toFixed());
  }
  return { '.': readWith('.', sign, digits), ',': readWith(',', sign, digits) };
}

function eitherWay(value: string): Readings {
  return { '.': value, ',': value };
}

// Thousands come in threes, under one kind of mark, after a group that starts with no zero and never before an exponent.
const SPELLINGS = {
  '.': /^(?<whole>\d*|[1-9]\d{0,2}([, '])\d{3}(?:\2\d{3})*(?!.*e))(?:\.(?<part>\d*))?(?<power>e[-+]?\d{1,2})?$/i,
  ',': /^(?<whole>\d*|[1-9]\d{0,2}([. '])\d{3}(?:\2\d{3})*(?!.*e))(?:,(?<part>\d+))?(?<power>e[-+]?\d{1,2})?$/i,
};

function readWith(mark: DecimalMark, sign: string, digits: string): string | undefined {
  const { whole = '', part = '', power = '' } = SPELLINGS[mark].exec(digits)?.groups ?? {};
  if (whole === '' && part === '') return undefined;
  return new Decimal(`${sign}0${whole.replace(/\D/g, '')}.${part}0${power}`).toFixed();
}
