import { within, type Problems } from '../errors/problems.js';

/** A point before exactly three digits, with a unit in which much of the world writes thousands that way. */
const DOUBTFUL = /^\s*-?([1-9]\d{0,2})\.(\d{3})\s*(kgf?|N|mm(?:\/\w+)?|km|h|hours|rpm|cycles)\s*$/i;
const DECIMAL_COMMA = /^\s*-?[\d.]+,(\d{1,2}|\d{4,})(?![\d,])/;

function textsIn(value: unknown, field = ''): [field: string, text: string][] {
  if (typeof value === 'string') return field === 'description' ? [] : [[field, value]];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) =>
    textsIn(member, within(field, Array.isArray(value) ? `[${key}]` : key)),
  );
}

/**
 * A point is a decimal point, so "2.500 kg" is 2.5 kg, and the answer says so. Beside a decimal comma the writer
 * plainly follows another convention, and it is refused.
 */
export function doubtfulPoints(document: object, problems: Problems): string[] {
  const texts = textsIn(document);
  const hasDecimalComma = texts.some(([, text]) => DECIMAL_COMMA.test(text));
  return texts.flatMap(([field, text]) => {
    const [, whole, rest = '', unit = ''] = DOUBTFUL.exec(text) ?? [];
    if (whole === undefined) return [];
    const [decimal, thousands] = [`${Number(`${whole}.${rest}`)} ${unit}`, `${whole}${rest} ${unit}`];
    if (hasDecimalComma)
      problems.add(
        field,
        `Beside a decimal comma, "${text}" could mean ${thousands} or ${decimal}. Write it without the point, or with a comma.`,
      );
    return `"${text.trim()}" is read as ${decimal}, not as ${thousands}.`;
  });
}
