import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { roughPricer } from '../../pricing/rough-prices.js';
import { MISSING, type Frame, type Lane } from '../../rules/compile/lane.js';
import { isClose } from '../../units/tolerance.js';
import { shortageFaults, type Merits } from '../advise/merit.js';
import type { Sizing } from '../check/sizing.js';
import { framesOf, worthTrying } from './frames.js';
import { FAR, judge, OK, REJECTED, VERDICTS, type Verdict } from './judge.js';
import { ALLOWANCE } from './part-table.js';
import { keep, type Shortlist } from './shortlist.js';
import { dividedRules } from './steady-rules.js';
import { tallyOf, tallyOfAll, type Tally } from './tally.js';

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
  /** 1 where all that is wrong with a part is so in any mounting, so that no other need be tried. */
  settled: Uint8Array;
}

const NOT_TRIED = 255;
const pricers = new WeakMap<Edition, (frame: Frame<Context>) => Float64Array>();

function pricerOf(edition: Edition): (frame: Frame<Context>) => Float64Array {
  const pricer = pricers.get(edition) ?? roughPricer(edition.pricing, edition.book);
  pricers.set(edition, pricer);
  return pricer;
}

const lastIfUnknown = (value: number): number => (Number.isNaN(value) ? Infinity : value);

/** Adds the rules of one mounting to the `steady` ones, and keeps the mounting for each row that it suits better. */
function sweepBlock(
  { edition, mountings }: Sizing,
  frame: Frame<Context>,
  mounting: number,
  ranking: Ranking,
  steady: Tally,
  best: Sweep,
): void {
  const laneOf = (fact: string | undefined): Lane => (fact ? edition.book.closureOf(fact)(frame) : MISSING);
  const mounted = tallyOf(edition, dividedRules(edition).mounted, frame, ranking === 'margin');
  const [reserves, wanted] = [laneOf(edition.advice.lifeReserve?.fact), laneOf(edition.advice.margin?.fact)];
  const [prices, allowances] = [pricerOf(edition)(frame), frame.columns.get(ALLOWANCE)];
  const measures = laneOf(ranking === 'life' ? 'lifeTravel' : ranking === 'size' ? 'diameter' : undefined);
  const scoreOf = (row: number, at: number): number => {
    if (ranking === 'price' || ranking === 'best') return 0;
    if (ranking === 'margin') return -Math.min(steady.capacities[row] ?? 1, mounted.capacities[at] ?? 1);
    return lastIfUnknown(ranking === 'life' ? -measures.at(at) : measures.at(at));
  };

  for (let at = 0; at < frame.rows.length; at++) {
    const row = frame.rows[at] ?? 0;
    const verdict = Math.max(steady.verdicts[row] ?? OK, mounted.verdicts[at] ?? OK);
    const sofar = best.verdicts[row] ?? NOT_TRIED;
    if (verdict > sofar) continue;
    const score =
      verdict === REJECTED ? (steady.shortfalls[row] ?? 0) + (mounted.shortfalls[at] ?? 0) : scoreOf(row, at);
    const margin = Math.min(steady.margins[row] ?? 1, mounted.margins[at] ?? 1);
    const reserve = reserves.at(at);
    const faults =
      (steady.faults[row] ?? 0) + (mounted.faults[at] ?? 0) + shortageFaults(reserve, margin, wanted.at(at));
    const isTied = verdict !== REJECTED || isClose(best.scores[row] ?? 0, score);
    // A heavy bearing is of no use to a part that fails by as much with it.
    const isSounder = faults < (best.faults[row] ?? 0) && !(verdict === REJECTED && mountings[mounting]?.isHeavy);
    const isBetter = isTied ? isSounder : score < (best.scores[row] ?? 0);
    if (verdict === sofar && !isBetter) continue;
    const price = lastIfUnknown(prices[at] ?? NaN);
    best.verdicts[row] = verdict;
    best.mountings[row] = mounting;
    best.prices[row] = price;
    best.costs[row] = price + (allowances?.[row] ?? 0);
    best.scores[row] = score;
    best.faults[row] = faults;
    best.reserves[row] = lastIfUnknown(reserve);
    best.margins[row] = margin;
    const fewest = (steady.faults[row] ?? 0) + shortageFaults(NaN, steady.margins[row] ?? 1, wanted.at(at));
    best.settled[row] = Number(mounted.verdicts[at] === OK && faults === fewest);
  }
}

/** By row of the table, for rules that no mounting changes. */
function verdictsOf(steady: Edition['selection'], sizing: Sizing, shortlist: Shortlist): Uint8Array {
  const verdicts = new Uint8Array(shortlist.table.parts.length);
  for (const frame of framesOf(sizing, shortlist))
    judge(steady, frame).forEach((verdict, at) => (verdicts[frame.rows[at] ?? 0] = verdict));
  return verdicts;
}

/** The verdict of the part that a sweep would put first, without the work of putting parts in order. */
export function bestVerdict(sizing: Sizing, shortlist: Shortlist): Verdict {
  const { steady, mounted } = dividedRules(sizing.edition);
  const levels = verdictsOf(steady, sizing, shortlist);
  let [best, open] = [REJECTED, shortlist];
  for (const mounting of sizing.mountings) {
    open = keep(open, (row) => (levels[row] ?? OK) < best);
    if (open.rows.length === 0) break;
    for (const frame of framesOf(sizing, worthTrying(sizing, open, mounting), mounting))
      best = Math.min(
        best,
        ...judge(mounted, frame).map((level, at) => Math.max(level, levels[frame.rows[at] ?? 0] ?? OK)),
      );
  }
  return VERDICTS[best] ?? 'rejected';
}

/** Without the parts that fail however they are mounted. For a sweep in which only those that pass are of interest. */
export function hopefulOf(sizing: Sizing, shortlist: Shortlist): Shortlist {
  const rejecting = dividedRules(sizing.edition).steady.filter(({ document }) => document.event.type === 'fail');
  const verdicts = verdictsOf(rejecting, sizing, shortlist);
  return keep(shortlist, (row) => verdicts[row] !== REJECTED);
}

/** Runs the rules over a shortlist. A part keeps the first mounting that gives it its best verdict and fewest faults. */
export function sweep(sizing: Sizing, { table, rows }: Shortlist, ranking: Ranking = 'price'): Sweep {
  const { edition } = sizing;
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
    settled: new Uint8Array(size),
  };
  let open = { table, rows };
  const steady = tallyOfAll(edition, dividedRules(edition).steady, framesOf(sizing, open), size, ranking === 'margin');
  const passes = (row: number): boolean => best.verdicts[row] !== REJECTED;
  sizing.mountings.forEach((mounting, index) => {
    // A grade mends one rule, and no one rule adds more than FAR to a shortfall.
    if (mounting.finer) open = keep(open, (row) => passes(row) || (best.scores[row] ?? 0) <= FAR);
    // Heavy bearings bring no part nearer that fails on steady rules alone.
    const tried = mounting.isHeavy
      ? keep(open, (row) => passes(row) || best.scores[row] !== steady.shortfalls[row])
      : open;
    if (tried.rows.length === 0) return;
    for (const frame of framesOf(sizing, worthTrying(sizing, tried, mounting), mounting))
      sweepBlock(sizing, frame, index, ranking, steady, best);
    open = keep(open, (row) => best.settled[row] === 0);
  });
  return best;
}
