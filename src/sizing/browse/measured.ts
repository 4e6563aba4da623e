import type { Hand, ScrewType } from '../../catalog/documents.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { partsWithin } from './filter.js';

/** Finding a worn screw by what a caliper shows. Sizes are in metres. */

const MEASURED = ['diameter', 'lead', 'nutDiameter', 'nutLength', 'boltCircle'] as const;
export type MeasuredFigure = (typeof MEASURED)[number];

export interface Measurements extends Partial<Record<MeasuredFigure, number>> {
  type: ScrewType;
  hand: Hand;
  diameter: number;
  lead: number;
}

export interface Match {
  part: Part;
  /** Each measured figure. One that the maker does not publish is neither the same nor different. */
  figures: { name: MeasuredFigure; own?: number; isSame?: boolean }[];
  isSameThread: boolean;
  /** Every measured figure is the same. */
  isSame: boolean;
}

/**
 * How far a reading may lie below and above the catalog's figure, as shares. A thread's crests are under the nominal
 * diameter, most of all on a rolled ball screw. The lead's share keeps 5 mm apart from 0.2 in. Wipers add to a nut's length.
 */
const READING: Readonly<Record<MeasuredFigure, readonly [below: number, above: number]>> = {
  diameter: [0.06, 0.025],
  lead: [0.0075, 0.0075],
  nutDiameter: [0.01, 0.01],
  nutLength: [0.04, 0.04],
  boltCircle: [0.015, 0.015],
};
/** No part is offered whose diameter or lead is further off than this factor. */
const WIDEST = 1.3;
const PER_LINE = 2;

const nutPrice = ({ nut }: Part): number => Number(nut.document.price ?? Number.MAX_VALUE);

function matchOf(part: Part, measured: Measurements): Match & { gap: number } {
  const figures = MEASURED.flatMap((name) => {
    const [reading, figure] = [measured[name], part.figures[name]];
    if (reading === undefined) return [];
    if (!figure || figure.basis === 'estimated') return { name, gap: 1 };
    const [excess, [below, above]] = [reading / figure.value - 1, READING[name]];
    const gap = excess < 0 ? -excess / below : excess / above;
    return { name, own: figure.value, isSame: gap <= 1, gap };
  });
  const thread = figures.filter(({ name }) => name === 'diameter' || name === 'lead');
  return {
    part,
    figures,
    isSameThread: thread.every((figure) => 'isSame' in figure && figure.isSame),
    isSame: figures.every((figure) => 'isSame' in figure && figure.isSame),
    // Within what a caliper can tell, none is nearer than another.
    gap: figures.reduce((sum, { gap }) => sum + (gap < 1 ? 0 : 1 + Math.log(gap)), 0),
  };
}

/** The parts that are most like the measured one: first the same in everything, then the same thread, then the nearest. */
export function matchesOf({ parts }: Edition, measured: Measurements): Match[] {
  const { type, hand, diameter, lead } = measured;
  const near = partsWithin(parts, {
    type,
    hand,
    diameter: [diameter / WIDEST, diameter * WIDEST],
    lead: [lead / WIDEST, lead * WIDEST],
  })
    .map((part) => matchOf(part, measured))
    .sort(
      (one, other) =>
        Number(other.isSame) - Number(one.isSame) ||
        Number(other.isSameThread) - Number(one.isSameThread) ||
        one.gap - other.gap ||
        nutPrice(one.part) - nutPrice(other.part),
    );
  const offered = near[0]?.isSameThread ? near.filter(({ isSameThread }) => isSameThread) : near;
  return offered.filter(
    ({ part }, index) => offered.slice(0, index).filter((other) => other.part.line === part.line).length < PER_LINE,
  );
}
