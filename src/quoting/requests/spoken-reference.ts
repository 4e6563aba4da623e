import type { ProductLine } from '../../catalog/model.js';
import { codesOf } from '../../reference/codes.js';
import { formatOf, type Field, type Segment } from '../../reference/format.js';

/** A reference number without its punctuation and leading zeros, as it is taken down over the phone. */

const ATOM = /\p{L}+|\d+(?:\.\d+|,\d{1,2}(?![\d.,]))?/gu;
const LONGEST = 160;
const MOST_FAULTS = 2;

export interface Spoken {
  /** Letters and numbers run together, with a space only between two numbers. */
  key: string;
  /** For each place in the key at which a word ends, that place in the text. */
  wordEnds: Map<number, number>;
}

export function spoken(text: string): Spoken {
  const wordEnds = new Map<number, number>();
  let key = '';
  for (const { 0: atom, index } of text.slice(0, LONGEST).matchAll(ATOM)) {
    if (/^\d/.test(atom) && /\d$/.test(key)) key += ' ';
    key += atom
      .toUpperCase()
      .replace(',', '.')
      .replace(/^0+(?=\d)/, '');
    if (!/^[\p{L}\d]/u.test(text.charAt(index + atom.length))) wordEnds.set(key.length, index + atom.length);
  }
  return { key, wordEnds };
}

const keysByLine = new WeakMap<ProductLine, Map<Field, [key: string, code: string][]>>();

function keysOf(line: ProductLine, field: Field): [key: string, code: string][] {
  const fields = keysByLine.get(line) ?? new Map<Field, [string, string][]>();
  keysByLine.set(line, fields);
  const keys =
    fields.get(field) ??
    [...codesOf(line).codes[field].values()].filter(Boolean).map((code): [string, string] => [spoken(code).key, code]);
  fields.set(field, keys);
  return keys;
}

const standsAt = (key: string, code: string, at: number): boolean =>
  key.startsWith(code, at) && !(/\d$/.test(code) && /[\d.]/.test(key.charAt(at + code.length)));

/** Whether a reference of this line could begin so. */
export const opens = (line: ProductLine, { key }: Spoken): boolean =>
  keysOf(line, formatOf(line)[0]?.field ?? 'screw').some(([code]) => standsAt(key, code, 0));

/** What a field is when nothing is said of it: no flange, and not modified. */
function unsaid({ document: { reference } }: ProductLine, { field, optional }: Segment): string | undefined {
  if (optional) return '';
  return field === 'flange' ? reference.flange?.none : field === 'modified' ? reference.modified.no : undefined;
}

export interface Heard {
  /** With the line's punctuation. It may still be a wrong reference. */
  written: string;
  /** Where it ends in the text. */
  end: number;
  /** Words that are no code of their field. */
  faults: number;
  /** Fields that were said rightly. */
  matched: number;
}

/** The best reading of the start of a text as a reference of this line. */
export function hearReference(line: ProductLine, { key, wordEnds }: Spoken): Heard | undefined {
  const segments = formatOf(line);
  const unit = line.document.system === 'inch' ? /^(?:INCHES|INCH|IN)?/ : /^(?:MM)?/;
  let best: Heard | undefined;

  function walk(
    index: number,
    from: number,
    written: string,
    faults: number,
    matched: number,
    endsWell: boolean,
  ): void {
    const segment = segments[index];
    if (!segment) {
      const end = wordEnds.get(from);
      if (end === undefined || !endsWell || matched <= 2 * faults) return;
      if (!best || faults < best.faults || (faults === best.faults && end > best.end))
        best = { written, end, faults, matched };
      return;
    }
    const { field, before } = segment;
    const usual = unsaid(line, segment);
    if (usual !== undefined) walk(index + 1, from, written + (usual && before + usual), faults, matched, endsWell);
    // The L of "L500" is all that tells a length from a quantity.
    const letters = spoken(before).key;
    if (!key.startsWith(letters, from)) return;
    const at = from + letters.length + (key.charAt(from + letters.length) === ' ' ? 1 : 0);
    const next = (length: number, code: string): void =>
      walk(index + 1, at + length, written + before + code, faults, matched + 1, true);
    if (field === 'span' || field === 'overallLength') {
      const [number = ''] = /^\d+(?:\.\d+)?/.exec(key.slice(at)) ?? [];
      const [said = ''] = unit.exec(key.slice(at + number.length)) ?? [];
      if (number !== '') for (const length of new Set([0, said.length])) next(number.length + length, number);
      return;
    }
    for (const [each, code] of keysOf(line, field)) if (standsAt(key, each, at)) next(each.length, code);
    const wordEnd = [...wordEnds.keys()].find((end) => end > at);
    if (index === 0 || usual !== undefined || faults === MOST_FAULTS || wordEnd === undefined) return;
    const word = key.slice(at, wordEnd);
    if (/^\d/.test(word) && field !== 'nut') walk(index + 1, from, written + before, faults + 1, matched, false);
    walk(index + 1, wordEnd, written + before + word, faults + 1, matched, /\p{L}.*\d/u.test(word));
  }

  walk(0, 0, '', 0, 0, true);
  return best;
}
