import type { Hand, ScrewType } from '../../catalog/documents.js';
import type { Grade, Part } from '../../catalog/model.js';
import { InputError } from '../../errors/errors.js';
import { readQuantity } from '../../units/read-quantity.js';
import { isAbove } from '../../units/tolerance.js';
import { gradeNamed } from '../configure/fitting.js';

/** Narrowing the catalog without an application. Sizes are in metres, and ratings in newtons. */

export type Range = readonly [least: number, most: number];

export interface CatalogFilter {
  type?: ScrewType;
  line?: string;
  hand?: Hand;
  diameter?: Range;
  lead?: Range;
  leastRating?: number;
  grade?: string;
}

/**
 * How far a size may be from the one asked for. A diameter is only a name, so 8 mm finds 5/16 in and 5/8 in finds 0.631.
 * A lead is exact but for the catalogs' rounding: 5 mm is not 0.2 in.
 */
export const NEAR = { diameter: 0.01, lead: 0.002 };

export const around = (size: number, of: keyof typeof NEAR): Range => [size * (1 - NEAR[of]), size * (1 + NEAR[of])];

/** "16 mm", "16-25 mm" or "1/2 to 1 in". The dash of "1-1/4 in" is no range. */
export function readRange(text: string, of: keyof typeof NEAR): Range {
  const sizes = text.split(/\s*(?:\bto\b|[–…]|\.\.+)\s*|\s+-\s+|-(?!\d+\/)/i);
  if (sizes.length > 2 || sizes.includes(''))
    throw InputError.of('', 'Give one size or a range, such as 16 mm or 16 to 25 mm.');
  const unit = /[^\d\s.,/]+$/.exec(text.trim())?.[0] ?? '';
  const values = sizes.map((size) => readQuantity(/\d$/.test(size) ? `${size} ${unit}` : size, 'length').value);
  return [around(Math.min(...values), of)[0], around(Math.max(...values), of)[1]];
}

/** The grade of that name, if this screw is made in it. */
function gradeOf(part: Part, name: string): Grade | undefined {
  const grade = gradeNamed(part.line, name);
  return (grade?.sizes?.some(({ fits }) => fits(part)) ?? true) ? grade : undefined;
}

const isWithin = (value: number | undefined, range: Range | undefined): boolean =>
  !range || (value !== undefined && value >= range[0] && value <= range[1]);

export function partsWithin(parts: readonly Part[], filter: CatalogFilter): Part[] {
  const { type, line, hand, diameter, lead, leastRating, grade } = filter;
  return parts.filter(
    (part) =>
      (type ?? part.line.document.type) === part.line.document.type &&
      (line ?? part.line.id) === part.line.id &&
      (hand ?? part.screw.hand) === part.screw.hand &&
      isWithin(part.figures.diameter?.value, diameter) &&
      isWithin(part.figures.lead?.value, lead) &&
      (leastRating === undefined || !isAbove(leastRating, part.figures.dynamicRating?.value ?? 0)) &&
      (grade === undefined || gradeOf(part, grade) !== undefined),
  );
}
