import { describeNut, hasBearings, type Configuration } from '../../catalog/configuration.js';
import type { Part } from '../../catalog/model.js';
import { figureOf } from '../../catalog/part-facts.js';
import type { Edition } from '../../edition/edition.js';
import { buildReference } from '../../reference/build.js';
import type { Named } from '../../reference/trade-names.js';
import { keyOfScrew } from '../../sizing/configure/builder.js';
import { ifOrderable, ofLength } from '../../sizing/configure/usual-assembly.js';
import { nameOfScrew } from '../../sizing/describe/names.js';
import { bareListPrice } from '../../sizing/describe/price.js';
import { show } from '../../units/show-quantity.js';
import { INCH, type UnitSystem } from '../../units/unit-table.js';
import { urlOf } from '../core/form.js';
import { makerOf } from '../shop/candidate-view.js';

export const PART_PATH = '/catalog/part';

/** In metres. A part is priced at this length until the visitor gives their own. */
export const SAMPLE_LENGTH: Readonly<Record<UnitSystem, number>> = { metric: 0.5, inch: 20 * INCH };
const LONGER = [2, 3, 4];

export type Wanted = Pick<Named, 'length' | 'grade' | 'supports'>;

/** The part on its usual bearings, at the sample length or the nearest that is made. */
export function sampleOf(part: Part, system: UnitSystem, wanted: Wanted = {}): Configuration {
  const sample = SAMPLE_LENGTH[system];
  const longest = figureOf(ofLength(part, sample, wanted), 'maxLength')?.value ?? sample;
  const lengths = [sample, Math.min(sample, longest), ...LONGER.map((times) => times * sample)];
  return (
    lengths.reduce<Configuration | undefined>(
      (made, length) => made ?? ifOrderable(ofLength(part, length, wanted)),
      undefined,
    ) ?? ofLength(part, sample, wanted)
  );
}

/** Undefined where the part is not made in the length that is wanted. */
export const offerOf = (part: Part, system: UnitSystem, wanted: Wanted): Configuration | undefined =>
  ifOrderable(wanted.length === undefined ? sampleOf(part, system, wanted) : ofLength(part, wanted.length, wanted));

export interface PartCard {
  title: string;
  maker: string;
  nut: string;
  nutDescription: string;
  href: string;
  reference: string;
  price: string | null;
  /** What the price is for. */
  length: string;
  isBare: boolean;
}

/** `length` is the visitor's own. Without it, the link leaves the length open, so that no sample is taken for theirs. */
export function partCard(
  edition: Edition,
  part: Part,
  offer: Configuration | undefined,
  system: UnitSystem,
  length?: number,
): PartCard {
  const reference = offer ? buildReference(offer) : '';
  const href = urlOf(
    PART_PATH,
    offer && length !== undefined
      ? [['reference', reference]]
      : [
          ['line', part.line.id],
          ['screw', keyOfScrew(part.screw)],
          ['nut', part.nut.name],
          ['grade', offer?.grade === part.line.grades[0] ? undefined : offer?.grade?.name],
          ['driveEnd', offer?.driveEnd.style.code],
          ['otherEnd', offer?.otherEnd.style.code],
        ],
  );
  return {
    title: nameOfScrew(part),
    maker: makerOf(part, system),
    nut: part.nut.name,
    nutDescription: describeNut(part).replace(`, ${part.nut.name}`, ''),
    href,
    reference,
    price: offer ? bareListPrice(edition, offer) : null,
    length: offer ? show(offer.overallLength, 'length', system, 3) : '',
    isBare: offer !== undefined && !hasBearings(offer),
  };
}
