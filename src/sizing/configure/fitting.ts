import { wishFor, type ChooseDocument } from '../../application/document.js';
import type { Declarations } from '../../catalog/declarations.js';
import type { Fixity } from '../../catalog/documents.js';
import { endOn, endOrOther, usualEnd } from '../../catalog/ends.js';
import { fold } from '../../catalog/fold.js';
import type { EndStyle, Grade, Part, ProductLine } from '../../catalog/model.js';
import type { Fitting } from '../../catalog/part-facts.js';
import { accessoryFor } from '../../catalog/part.js';
import { hasField } from '../../reference/format.js';

/** The choices that change what a part is supplied with. An option's field may name one of its variants. */
export type FittingPins = Pick<ChooseDocument, 'driveEnd' | 'otherEnd' | 'grade'>;

/** How a screw is held: its fixity, on the line's usual bearings or on its heavy ones. */
export interface Mounting {
  fixity: Fixity;
  isHeavy: boolean;
  /** How many grades finer than the usual one, on a line that is made to suit. */
  finer?: number;
}

export type Side = 'driveEnd' | 'otherEnd';
export const SIDES: readonly Side[] = ['driveEnd', 'otherEnd'];

/** Where a line's references carry no ends, only its usual ones can be ordered. */
export function endsOffered(line: ProductLine, side: Side): EndStyle[] {
  return hasField(line, side) ? [...line.ends.values()] : [usualEnd(line, 'fixed-simple', side)];
}

export function endNamed(line: ProductLine, side: Side, code: string): EndStyle | undefined {
  return endsOffered(line, side).find((style) => fold(style.code) === fold(code));
}

export function gradeNamed({ grades }: ProductLine, name: string): Grade | undefined {
  // JIS writes C7 for what ISO calls T7.
  const twin = fold(name).replace(/^[CT](?=\d+$)/, (letter) => (letter === 'C' ? 'T' : 'C'));
  const named = (wanted: string): Grade | undefined => grades.find((grade) => fold(grade.name) === wanted);
  return named(fold(name)) ?? grades.find(({ code }) => code === name) ?? named(twin);
}

/** The usual grade, then the finer ones from coarse to fine if the line is made to suit. */
export function gradesToTry({ grades, document }: ProductLine): Grade[] {
  const errorOf = (grade: Grade | undefined): number =>
    grade && 'value' in grade.leadAccuracy ? grade.leadAccuracy.value : NaN;
  const finer = document.gradeToSuit ? grades.filter((grade) => errorOf(grade) < errorOf(grades[0])) : [];
  return [...grades.slice(0, 1), ...finer.sort((one, other) => errorOf(other) - errorOf(one))];
}

const usualOffers = new WeakMap<Part, Fitting['accessories']>();

/** Each option for which the pins name a variant, with that name. A reversed flange is the same accessory. */
export function variantsAskedFor(pins: FittingPins, { options }: Declarations): [option: string, variant: string][] {
  return options.flatMap(({ name }): [string, string][] => {
    const wish = wishFor(pins, name);
    return typeof wish === 'string' && name !== 'flange' ? [[name, wish]] : [];
  });
}

function offersFor(part: Part, pins: FittingPins): Fitting['accessories'] {
  const { declared } = part.line;
  let offers = usualOffers.get(part);
  if (!offers) {
    offers = Object.fromEntries(declared.options.map(({ name }) => [name, accessoryFor(part, name)]));
    usualOffers.set(part, offers);
  }
  for (const [option, variant] of Object.keys(pins).length > 0 ? variantsAskedFor(pins, declared) : [])
    offers = { ...offers, [option]: accessoryFor(part, option, variant) };
  return offers;
}

/** What a part is supplied with for a fixity: the line's usual ends and grade, unless others are pinned. */
export function fittingOf(
  part: Part,
  fixity: Fixity,
  pins: FittingPins,
  { isHeavy = false, finer = 0 }: Partial<Mounting> = {},
): Fitting {
  const { line } = part;
  const end = (side: Side): Fitting['driveEnd'] => {
    const code = pins[side];
    const pinned = code === undefined ? undefined : endNamed(line, side, code);
    return pinned ? endOn(part, pinned) : endOrOther(part, usualEnd(line, fixity, side, isHeavy));
  };
  return {
    part,
    fixity,
    driveEnd: end('driveEnd'),
    otherEnd: end('otherEnd'),
    grade:
      pins.grade === undefined
        ? (finer > 0 && gradesToTry(line)[finer]) || line.grades[0]
        : gradeNamed(line, pins.grade),
    accessories: offersFor(part, pins),
  };
}
