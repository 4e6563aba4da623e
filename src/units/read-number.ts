import { InputError } from '../errors/errors.js';

/** What one comma before three digits means. `thousands-only` also refuses decimal commas. */
export type CommaUse = 'thousands-only' | 'thousands' | 'ambiguous';

const DIGITS = String.raw`(?:\d{1,3}(?:[ ']\d{3}(?![\d/]))+(?:[.,]\d+)?|\d+(?:[.,]\d+)*\.?|\.\d+)`;
const FRACTION = String.raw`(?:\d+[ -])?\d+ ?/ ?\d+`;
const SCALE = String.raw`(?:e[+-]?\d+| ?[x×*] ?10\^-?\d+| ?(?:thousand|million|billion)\b)`;

/** A number at the start of a text, as sign, fraction, digits and scale. */
export const LEADING_NUMBER = new RegExp(`^([+-]?) ?(?:(${FRACTION})|(${DIGITS})(${SCALE})?)`);

const SCALE_WORDS = new Map([
  ['thousand', '3'],
  ['million', '6'],
  ['billion', '9'],
]);

function readFraction(text: string): number {
  const [denominator = 1, numerator = 0, whole = 0] = (text.match(/\d+/g) ?? []).map(Number).reverse();
  if (denominator === 0) throw InputError.of('', `The fraction ${text} divides by zero.`);
  return whole + numerator / denominator;
}

function plainDigits(written: string, commas: CommaUse, unit: string): string {
  const digits = written.replace(/[ ']/g, '');
  if (/^\d*\.?\d*$/.test(digits)) return digits;
  const withoutCommas = digits.replaceAll(',', '');
  const asDecimal = digits.replaceAll('.', '').replace(',', '.');
  const grouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits);
  const spelled = (number: string): string => `${Number(number)} ${unit}`.trim();

  if (/^\d+,\d{3}$/.test(written) && commas === 'ambiguous') {
    const readings = `${spelled(withoutCommas)} or ${spelled(asDecimal)}`;
    throw InputError.of('', `"${written} ${unit}" could mean ${readings}. Write the one you mean, without a comma.`);
  }
  if (grouped) return withoutCommas;
  if (commas !== 'thousands-only' && /^(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+$/.test(digits)) return asDecimal;
  if (commas !== 'thousands-only' && /^[1-9]\d{0,2}(\.\d{3}){2,}$/.test(digits)) return asDecimal;
  if (/^\d+,\d+$/.test(digits)) {
    const fix = `For a decimal, write ${spelled(asDecimal)}.`;
    throw InputError.of(
      '',
      `With inch and pound units a comma marks thousands, which "${written}" does not fit. ${fix}`,
    );
  }
  throw InputError.of('', `"${written}" is not a number. Write it with one decimal point and no other marks.`);
}

/** The value of a match of LEADING_NUMBER. `unit` only serves the messages. */
export function readNumber(match: RegExpExecArray, commas: CommaUse, unit: string): number {
  const [, sign, fraction, digits = '', scale = ''] = match;
  const exponent = SCALE_WORDS.get(scale.trim()) ?? /[+-]?\d+$/.exec(scale)?.[0] ?? '0';
  const size = fraction ? readFraction(fraction) : Number(`${plainDigits(digits, commas, unit)}e${exponent}`);
  return sign === '-' && size !== 0 ? -size : size;
}
