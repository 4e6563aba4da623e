import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import type { SelectionEvent } from '../../edition/rule-sets.js';
import { Lane, NO, type Frame } from '../../rules/compile/lane.js';
import { otherFact } from '../../rules/condition.js';
import type { Rule } from '../../rules/rule.js';
import { marginOf } from '../../rules/words/explain.js';

/** The compiled evaluator on a block of rows: verdicts in plain numbers, without a word of explanation. */

type Rules = Edition['selection'];

export const VERDICTS = ['ok', 'review', 'rejected'] as const;
export type Verdict = (typeof VERDICTS)[number];
export const [OK, REVIEW, REJECTED] = [0, 1, 2];

export const LEVEL_OF: Readonly<Record<SelectionEvent['type'], number>> = {
  fail: REJECTED,
  unverified: REVIEW,
  review: REVIEW,
  warn: OK,
};

/** A failure that has no size, such as a missing option, counts as being this many times over a limit. */
export const FAR = 10;

/** A rule that fires calls for its own level, and one that missing data could decide calls for review. */
const levelWhen = (fired: number, level: number): number => (Number.isNaN(fired) ? REVIEW : fired * level);

/** Each row's verdict, as its position in VERDICTS. */
export function judge(rules: Rules, frame: Frame<Context>): Uint8Array {
  // REVIEW and REJECTED are different bits, so levels are gathered with `|`, which needs no branch.
  const levels = new Uint8Array(frame.rows.length);
  let ofAll = OK;
  for (const { fires, document } of rules) {
    const lane = fires(frame);
    if (lane === NO) continue;
    const { values, mask } = lane;
    const level = LEVEL_OF[document.event.type];
    if (mask === 0) ofAll |= levelWhen(lane.at(0), level);
    else
      for (let row = 0; row < levels.length; row++)
        levels[row] = (levels[row] ?? OK) | levelWhen(values[row] ?? NaN, level);
    if (ofAll >= REJECTED) break;
  }
  for (let row = 0; row < levels.length; row++) levels[row] = Math.min((levels[row] ?? OK) | ofAll, REJECTED);
  return levels;
}

/** Gives each row's margin on a rule's limit. */
function marginsOf({ book }: Edition, { measure }: Rule<Context>, frame: Frame<Context>): (row: number) => number {
  if (!measure) return () => NaN;
  const other = otherFact(measure);
  const limit = other === undefined ? Lane.holding(Number(measure.value)) : book.closureOf(other)(frame);
  if (!limit.asked) return () => NaN;
  const actual = book.closureOf(measure.fact)(frame);
  const isCeiling = measure.operator.startsWith('greater');
  return (row) => marginOf(actual.at(row), limit.at(row), isCeiling);
}

/** How far each row is from passing: the sum of how far it is over each limit that rejects it. */
export function shortfalls(edition: Edition, rules: Rules, frame: Frame<Context>): Float64Array {
  const sums = new Float64Array(frame.rows.length);
  for (const rule of rules) {
    const fired = rule.document.event.type === 'fail' ? rule.fires(frame) : NO;
    if (fired === NO) continue;
    const marginAt = rule.document.capacity ? marginsOf(edition, rule, frame) : undefined;
    for (let row = 0; row < sums.length; row++) {
      if (fired.at(row) !== 1) continue;
      const over = marginAt ? -marginAt(row) : NaN;
      // This curve approaches FAR without reaching it. A plain cap would tie all parts that are far over a limit.
      sums[row] = (sums[row] ?? 0) + (over > 0 && over < Infinity ? (FAR * over) / (FAR + over) : FAR);
    }
  }
  return sums;
}

/** Each row's least margin among those of these rules that apply. */
export function leastMargins(edition: Edition, rules: Rules, frame: Frame<Context>): Float64Array {
  const least = new Float64Array(frame.rows.length).fill(1);
  for (const rule of rules) {
    const applies = rule.applies(frame);
    if (applies === NO) continue;
    const marginAt = marginsOf(edition, rule, frame);
    for (let row = 0; row < least.length; row++) {
      const margin = applies.at(row) === 1 ? marginAt(row) : NaN;
      if (margin < (least[row] ?? 1)) least[row] = margin;
    }
  }
  return least;
}
