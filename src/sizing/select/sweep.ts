import type { Fixity } from '../../catalog/documents.js';
import type { Context, Edition } from '../../edition/edition.js';
import { roughPricer } from '../../pricing/rough-prices.js';
import { BLOCK, type Frame } from '../../rules/compile/lane.js';
import { isAbove } from '../../units/tolerance.js';
import { sharedFacts, type Sizing } from '../check/sizing.js';
import { judge, leastMargins, OK, REJECTED, shortfalls, VERDICTS, type Verdict } from './judge.js';
import type { Shortlist } from './shortlist.js';

export const RANKINGS = ['price', 'life', 'size', 'margin'] as const;
export type Ranking = (typeof RANKINGS)[number];

/** Each part at its best fixity. The arrays run by row of the table; only the shortlist's rows are filled. */
export interface Sweep extends Shortlist {
  verdicts: Uint8Array;
  /** Positions in the sizing's fixities. */
  fixities: Uint8Array;
  prices: Float64Array;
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

function scorer(
  edition: Edition,
  frame: Frame<Context>,
  ranking: Ranking,
  prices: Float64Array,
): (row: number) => number {
  if (ranking === 'price') return (row) => prices[row] ?? NaN;
  if (ranking === 'margin') {
    const margins = leastMargins(edition, frame);
    return (row) => -(margins[row] ?? NaN);
  }
  const lane = edition.book.closureOf(ranking === 'life' ? 'lifeTravel' : 'diameter')(frame);
  return (row) => (ranking === 'life' ? -lane.at(row) : lane.at(row));
}

const lastIfUnknown = (value: number): number => (Number.isNaN(value) ? Infinity : value);

function sweepBlock({ edition }: Sizing, frame: Frame<Context>, fixity: number, ranking: Ranking, best: Sweep): void {
  const verdicts = judge(edition, frame);
  const misses = verdicts.includes(REJECTED) ? shortfalls(edition, frame) : [];
  const prices = pricerOf(edition)(frame);
  const scoreAt = scorer(edition, frame, ranking, prices);
  for (let at = 0; at < frame.rows.length; at++) {
    const row = frame.rows[at] ?? 0;
    const verdict = verdicts[at] ?? REJECTED;
    const sofar = best.verdicts[row] ?? NOT_TRIED;
    const score = verdict === REJECTED ? (misses[at] ?? Infinity) : lastIfUnknown(scoreAt(at));
    const isNearer = verdict === REJECTED && sofar === REJECTED && isAbove(best.scores[row] ?? 0, score);
    if (verdict >= sofar && !isNearer) continue;
    best.verdicts[row] = verdict;
    best.fixities[row] = fixity;
    best.prices[row] = lastIfUnknown(prices[at] ?? NaN);
    best.scores[row] = score;
  }
}

function framesOf(sizing: Sizing, { table, rows }: Shortlist, fixity: Fixity): Frame<Context>[] {
  const [shared, columns, context] = [sharedFacts(sizing, fixity), table.columns(fixity), sizing.application.cycle];
  const frames = [];
  for (let start = 0; start < rows.length; start += BLOCK)
    frames.push({ shared, context, columns, rows: rows.subarray(start, start + BLOCK) });
  return frames;
}

/** The verdict of the part that a sweep would put first, without the work of putting parts in order. */
export function bestVerdict(sizing: Sizing, shortlist: Shortlist): Verdict {
  let best = REJECTED;
  for (const fixity of sizing.fixities) {
    for (const frame of framesOf(sizing, shortlist, fixity)) best = Math.min(best, ...judge(sizing.edition, frame));
    if (best === OK) break;
  }
  return VERDICTS[best] ?? 'rejected';
}

/** Runs the rules over a shortlist. A part keeps the first fixity that gives it its best verdict. */
export function sweep(sizing: Sizing, { table, rows }: Shortlist, ranking: Ranking = 'price'): Sweep {
  const size = table.parts.length;
  const best: Sweep = {
    table,
    rows,
    verdicts: new Uint8Array(size).fill(NOT_TRIED),
    fixities: new Uint8Array(size),
    prices: new Float64Array(size),
    scores: new Float64Array(size),
  };
  let open = rows;
  sizing.fixities.forEach((fixity, index) => {
    if (open.length === 0) return;
    for (const frame of framesOf(sizing, { table, rows: open }, fixity))
      sweepBlock(sizing, frame, index, ranking, best);
    open = open.filter((row) => best.verdicts[row] !== OK);
  });
  return best;
}
