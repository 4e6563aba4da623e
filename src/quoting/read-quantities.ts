import { InputError } from '../errors/errors.js';
import { MOST_PIECES, MOST_QUANTITIES, quantitiesOf, type LineRequest } from './request.js';

/** A quantity field: one quantity, or several to be priced, as in "1, 10, 50" or "1/10/50". */

export type Quantities = Pick<LineRequest, 'quantity' | 'quantities'>;

const SEPARATOR = /\s*[/;|]\s*|,\s+|\s+(?:and|or|&)\s+/i;
const IN_THOUSANDS = /^[1-9]\d{0,2}([, ]\d{3})+$/;
const UNITS = String.raw`(?:pcs?|pieces?|ea|each|off|units?)\.?`;
const PIECES = new RegExp(
  String.raw`^(?:qty\.?:? ?|[x×] ?)?(\d+|\d{1,3}(?:[, ]\d{3})+)(?:[.,]0{1,2})? ?(?:[x×]|${UNITS})?$`,
  'i',
);

/** 0 for anything but a plain count. "1.000" could be one or a thousand, so it is asked about. */
function readPieces(text: string): number {
  const pieces = Number(PIECES.exec(text.normalize('NFKC').trim())?.[1]?.replace(/[, ]/g, ''));
  return pieces >= 1 && pieces <= MOST_PIECES ? pieces : 0;
}

function eitherOf(text: string, one: string, other: string): InputError {
  return InputError.of('', `"${text}" can be read in two ways. Write either ${one} or ${other}.`);
}

function readFraction(text: string): number | undefined {
  const [, whole = '', mark, decimals] = /^(\d{0,6})([.,])(\d{1,3})$/.exec(text) ?? [];
  if (decimals === undefined || (mark === ',' && decimals === '000')) return undefined;
  const fraction = Number(`0${whole}.${decimals}`);
  if (decimals.length === 3 && Number(whole) > 0 && whole.length <= 3)
    throw eitherOf(text, whole + decimals, decimals.endsWith('0') ? String(fraction) : `${fraction}0`);
  if (mark === ',' && /^[1-9]0$/.test(decimals)) throw eitherOf(text, String(fraction), `${whole}, ${decimals}`);
  return fraction;
}

/** What stands between two separators. A bare comma or space may still divide it, or may mark its thousands. */
function readPart(text: string, mayBeFractional: boolean): number[] {
  if (mayBeFractional && /^\d{1,6}\.\d{3}0$/.test(text)) return [Number(text)];
  const fraction = mayBeFractional ? readFraction(text) : undefined;
  if (fraction !== undefined) return [fraction];
  const parts = text.split(/[, ]/);
  const isList = parts.length > 1 && parts.every((part) => /^[1-9]\d*$/.test(part));
  if (isList && IN_THOUSANDS.test(text)) throw eitherOf(text, parts.join(''), parts.join(', '));
  return (isList ? parts : [text]).map(readPieces);
}

export function readQuantities(typed: string, mayBeFractional = false): Quantities {
  const text = typed.normalize('NFKC').trim().replace(/\s+/g, ' ');
  const [, over, under] = /^(?:\d+ )?([1-9])\/([2-8])$/.exec(text) ?? [];
  if (mayBeFractional && Number(over) < Number(under))
    throw eitherOf(text, 'a decimal number such as 0.5', 'a list such as 1, 2');
  const all = text.split(SEPARATOR).flatMap((part) => readPart(part, mayBeFractional));
  if (all.some((each) => each <= 0 || each > MOST_PIECES)) {
    const one = mayBeFractional ? 'a number over 0, such as 2.25' : 'a whole number from 1 to 1,000,000';
    throw InputError.of('', `Give ${one}, or several to compare, as in 1, 10, 50.`);
  }
  const quantities = [...new Set(all)];
  if (quantities.length > MOST_QUANTITIES) throw InputError.of('', `Give up to ${MOST_QUANTITIES} quantities.`);
  return quantities.length > 1 ? { quantities } : { quantity: quantities[0] };
}

/** As a field shows them, in a way that reads back the same. */
export function quantitiesText(line: LineRequest): string {
  return quantitiesOf(line)
    .filter((quantity) => quantity > 0)
    .map((quantity) => String(quantity).replace(/^[1-9]\d{0,2}\.\d{3}$/, '$&0'))
    .join(', ');
}
