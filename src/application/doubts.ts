import { within, type Problems } from '../errors/problems.js';
import { patchOf, type ApplicationDocument } from './document.js';

/** An answer with two readings: how it was read, and how to write each so that no doubt is left. */
export interface Doubt {
  /** A point that may mark thousands, a load in newtons that may be a thrust, or a press with a load and no force. */
  kind: 'point' | 'load' | 'force';
  field: string;
  message: string;
  /** The reading that was taken comes first. `change` is a JSON merge patch for the application. */
  readings: { label: string; change: Record<string, unknown> }[];
}

/** A point before exactly three digits, with a unit in which much of the world writes thousands that way. */
const DOUBTFUL =
  /^\s*([-±]?)\s*([1-9]\d{0,2})\.(\d{3})\s*(kgf?|N|daN|mm(?:\/\w+)?|km|h|hrs?|hours|rpm|cycles|strokes|rev)\s*$/i;
const DECIMAL_COMMA = /^\s*-?[\d.]+,(\d{1,2}|\d{4,})(?![\d,])/;

function textsIn(value: unknown, field = ''): [field: string, text: string][] {
  if (typeof value === 'string') return field === 'description' ? [] : [[field, value]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    textsIn(member, within(field, Array.isArray(value) ? `[${key}]` : key)),
  );
}

function changeOf(document: ApplicationDocument, field: string, text: string): Record<string, unknown> {
  const [, index, key = ''] = /^duty\[(\d+)\]\.(\w+)$/.exec(field) ?? [];
  return index
    ? { duty: document.duty?.map((step, at) => (at === Number(index) ? { ...step, [key]: text } : step)) }
    : patchOf(field, text);
}

function readingsOf(text: string): { decimal: string; thousands: string; plain: string } | undefined {
  const [, sign = '', whole, rest = '', unit = ''] = DOUBTFUL.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const decimal = `${sign}${Number(`${whole}.${rest}`)} ${unit}`;
  // A fourth decimal tells 2.1250 from two thousand and more.
  const plain = rest.endsWith('0') ? decimal : `${sign}${whole}.${rest}0 ${unit}`;
  return { decimal, thousands: `${sign}${whole}${rest} ${unit}`, plain };
}

/** An answer as it was typed, followed by its reading if it has two. */
export function withReading(text: string): string {
  const readings = readingsOf(text);
  return readings ? `${text} (read as ${readings.decimal}, not ${readings.thousands})` : text;
}

/**
 * A point is a decimal point, so "2.500 kg" is 2.5 kg, and the answer says so. Beside a decimal comma the writer
 * plainly follows another convention, and it is refused.
 */
export function doubtfulPoints(document: ApplicationDocument, problems?: Problems): Doubt[] {
  const texts = textsIn(document);
  const hasDecimalComma = texts.some(([, text]) => DECIMAL_COMMA.test(text));
  return texts.flatMap(([field, text]) => {
    const readings = readingsOf(text);
    if (!readings) return [];
    const { decimal, thousands, plain } = readings;
    if (hasDecimalComma)
      problems?.add(
        field,
        `Beside a decimal comma, "${text}" could mean ${thousands} or ${decimal}. Write it without the point, or with a comma.`,
      );
    return {
      kind: 'point',
      field,
      message: `"${text.trim()}" is read as ${decimal}, not as ${thousands}.`,
      readings: [
        { label: decimal, change: changeOf(document, field, plain) },
        { label: thousands, change: changeOf(document, field, thousands) },
      ],
    };
  });
}
