import { FIXITIES } from '../../catalog/documents.js';
import { usualEnd } from '../../catalog/ends.js';
import type { ProductLine } from '../../catalog/model.js';
import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { roughPricer } from '../../pricing/rough-prices.js';
import { BLOCK, type Frame } from '../../rules/compile/lane.js';
import { isClose } from '../../units/tolerance.js';
import { meritsOf, type Merits } from '../advise/merit.js';
import { sharedFacts, type Sizing } from '../check/sizing.js';
import { gradesToTry, SIDES, type Mounting } from '../configure/fitting.js';
import { FAR, judge, leastMargins, OK, REJECTED, shortfalls, VERDICTS, type Verdict } from './judge.js';
import { ALLOWANCE } from './part-table.js';
import type { Shortlist } from './shortlist.js';

export const RANKINGS = ['price', 'best', 'life', 'size', 'margin'] as const;
export type Ranking = (typeof RANKINGS)[number];

/** Each part in its best mounting. The arrays run by row of the table; only the shortlist's rows are filled. */
export interface Sweep extends Shortlist, Merits {
  verdicts: Uint8Array;
  /** Positions in the sizing's mountings. */
  mountings: Uint8Array;
  prices: Float64Array;
  /** The price with the bearings that it leaves out. */
  costs: Float64Array;
  /** Less is better: the ranking's measure for a part that passes, the shortfall for one that does not. */
  scores: Float64Array;
}

const NOT_TRIED = 255;
const pricers = new WeakMap<Edition, (frame: Frame<Context>) => Float64Array>();

function pricerOf(edition: Edition): (frame: Frame<Context>) => Float64Array {
  const pricer = pricers.get(edition) ?? roughPricer(edition.pricing, edition.book);
  pricers.set(edition, pricer);
  return pricer;
}

function scorer(edition: Edition, frame: Frame<Context>, ranking: Ranking): (row: number) => number {
  if (ranking === 'price' || ranking === 'best') return () => 0;
  if (ranking === 'margin') {
    const margins = leastMargins(
      edition,
      frame,
      edition.selection.filter(({ document }) => document.capacity),
    );
    return (row) => -(margins[row] ?? NaN);
  }
  const lane = edition.book.closureOf(ranking === 'life' ? 'lifeTravel' : 'diameter')(frame);
  return (row) => (ranking === 'life' ? -lane.at(row) : lane.at(row));
}

const lastIfUnknown = (value: number): number => (Number.isNaN(value) ? Infinity : value);

function sweepBlock(
  { edition, mountings }: Sizing,
  frame: Frame<Context>,
  mounting: number,
  ranking: Ranking,
  best: Sweep,
): void {
  const verdicts = judge(edition, frame);
  const misses = verdicts.includes(REJECTED) ? shortfalls(edition, frame) : [];
  const merits = meritsOf(edition, frame);
  const [prices, allowances] = [pricerOf(edition)(frame), frame.columns.get(ALLOWANCE)];
  const scoreAt = scorer(edition, frame, ranking);
  for (let at = 0; at < frame.rows.length; at++) {
    const row = frame.rows[at] ?? 0;
    const verdict = verdicts[at] ?? REJECTED;
    const sofar = best.verdicts[row] ?? NOT_TRIED;
    const score = verdict === REJECTED ? (misses[at] ?? Infinity) : lastIfUnknown(scoreAt(at));
    const faults = merits.faults[at] ?? 0;
    const isTied = verdict !== REJECTED || isClose(best.scores[row] ?? 0, score);
    // A heavy bearing is of no use to a part that fails by as much with it.
    const isSounder = faults < (best.faults[row] ?? 0) && !(verdict === REJECTED && mountings[mounting]?.isHeavy);
    const isBetter = isTied ? isSounder : score < (best.scores[row] ?? 0);
    if (verdict > sofar || (verdict === sofar && !isBetter)) continue;
    const price = lastIfUnknown(prices[at] ?? NaN);
    best.verdicts[row] = verdict;
    best.mountings[row] = mounting;
    best.prices[row] = price;
    best.costs[row] = price + (allowances?.[row] ?? 0);
    best.scores[row] = score;
    best.faults[row] = faults;
    best.reserves[row] = merits.reserves[at] ?? 0;
    best.margins[row] = merits.margins[at] ?? 0;
  }
}

/** A line may lack that grade, or supply the very units that it does for the next fixity, which they then give. */
function isNeedless({ mountings, choice }: Sizing, line: ProductLine, { fixity, finer = 0 }: Mounting): boolean {
  if (finer > 0 && finer >= gradesToTry(line).length) return true;
  const next = FIXITIES[FIXITIES.indexOf(fixity) + 1];
  const isOpen =
    SIDES.every((side) => choice.document[side] === undefined) && mountings.some((each) => each.fixity === next);
  return (
    isOpen &&
    next !== undefined &&
    SIDES.every((side) => {
      const end = usualEnd(line, fixity, side);
      return end.sizes[0]?.unit !== undefined && end === usualEnd(line, next, side);
    })
  );
}

function framesOf(sizing: Sizing, { table, rows }: Shortlist, mounting: Mounting): Frame<Context>[] {
  const skipped = new Set<ProductLine | undefined>(
    sizing.edition.lines.filter((line) => isNeedless(sizing, line, mounting)),
  );
  const needed = skipped.size === 0 ? rows : rows.filter((row) => !skipped.has(table.parts[row]?.line));
  const [shared, columns, context] = [
    sharedFacts(sizing, mounting.fixity),
    table.columns(mounting, needed),
    sizing.application.cycle,
  ];
  // Where no heavy bearing fits, that mounting is the usual one over again, or cannot be made.
  const [isHeavy, fits] = [columns.get('hasHeavyBearing'), columns.get('endsFit')];
  const tried = mounting.isHeavy ? needed.filter((row) => isHeavy?.[row] === 1 && fits?.[row] === 1) : needed;
  const frames = [];
  for (let start = 0; start < tried.length; start += BLOCK)
    frames.push({ shared, context, columns, rows: tried.subarray(start, start + BLOCK) });
  return frames;
}

/** The verdict of the part that a sweep would put first, without the work of putting parts in order. */
export function bestVerdict(sizing: Sizing, shortlist: Shortlist): Verdict {
  let best = REJECTED;
  for (const mounting of sizing.mountings) {
    for (const frame of framesOf(sizing, shortlist, mounting)) best = Math.min(best, ...judge(sizing.edition, frame));
    if (best === OK) break;
  }
  return VERDICTS[best] ?? 'rejected';
}

/** Runs the rules over a shortlist. A part keeps the first mounting that gives it its best verdict and fewest faults. */
export function sweep(sizing: Sizing, { table, rows }: Shortlist, ranking: Ranking = 'price'): Sweep {
  const size = table.parts.length;
  const column = (): Float64Array => new Float64Array(size);
  const best: Sweep = {
    table,
    rows,
    verdicts: new Uint8Array(size).fill(NOT_TRIED),
    mountings: new Uint8Array(size),
    prices: column(),
    costs: column(),
    scores: column(),
    faults: column(),
    reserves: column(),
    margins: column(),
  };
  let open = rows;
  sizing.mountings.forEach((mounting, index) => {
    // A grade mends one rule, and no one rule adds more than FAR to a shortfall.
    if (mounting.finer) open = open.filter((row) => best.verdicts[row] !== REJECTED || (best.scores[row] ?? 0) <= FAR);
    if (open.length === 0) return;
    for (const frame of framesOf(sizing, { table, rows: open }, mounting))
      sweepBlock(sizing, frame, index, ranking, best);
    open = open.filter((row) => best.verdicts[row] !== OK || best.faults[row] !== 0);
  });
  return best;
}
