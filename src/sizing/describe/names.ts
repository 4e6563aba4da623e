import { describeSize } from '../../catalog/configuration.js';
import type { ScrewType } from '../../catalog/documents.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import type { Named } from '../../reference/trade-names.js';
import { convert, show, showNumber } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import type { Assembly } from '../results.js';

/** A screw in the words of the trade. Its size is always in the units that it is made in. */

export function kindOfScrew(type: ScrewType, system: UnitSystem): string {
  return `${type === 'ball' ? 'ball' : system === 'metric' ? 'trapezoidal' : 'acme'} screw`;
}

/** "20 × 10 mm ball screw". */
export function nameOfScrew(part: Part): string {
  const { type, system } = part.line.document;
  return `${describeSize(part)} ${part.screw.hand === 'left' ? 'left-hand ' : ''}${kindOfScrew(type, system)}`;
}

/** "16 × 5.08 mm", for a reader whose units are not the screw's. */
export function sizeIn({ figures: { diameter, lead } }: Part, system: UnitSystem): string {
  const across = showNumber(convert(diameter?.value ?? NaN, 'length', system).value, 3);
  return `${across} × ${show(lead?.value ?? NaN, 'length', system, 3)}`;
}

/** Undefined for a part that an application describes. */
export function partOf(
  { lines }: Edition,
  { line, screw, nut }: Pick<Assembly, 'line' | 'screw' | 'nut'>,
): Part | undefined {
  return lines.find(({ id }) => id === line)?.parts.find((part) => part.screw.name === screw && part.nut.name === nut);
}

/** "a 16 × 5 mm ball screw", but "an 8 × 2 mm" one. */
export const withArticle = (name: string): string => `${/^(8|1[18]\b)/.test(name) ? 'an' : 'a'} ${name}`;

/** What a trade name was read as, with its article. */
export function describeNamed({ type, system, diameter, lead, hand, length, grade, supports }: Named): string {
  const size =
    lead === undefined
      ? show(diameter, 'length', system)
      : `${showNumber(convert(diameter, 'length', system).value)} × ${show(lead, 'length', system)}`;
  return [
    withArticle(`${size} ${hand === 'left' ? 'left-hand ' : ''}${kindOfScrew(type, system)}`),
    length && `${show(length, 'length', system)} long`,
    grade && `grade ${grade}`,
    supports && `on ${supports}`,
  ]
    .filter(Boolean)
    .join(', ');
}
