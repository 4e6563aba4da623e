import type { Context, Edition } from '../edition/edition.js';
import type { SelectionEvent } from '../edition/rule-sets.js';
import { otherFact } from '../rules/condition.js';
import { marginOf } from '../rules/explain.js';
import { Lane, NO, type Frame } from '../rules/lane.js';
import type { Rule } from '../rules/rule.js';

/** The compiled evaluator on a block of rows: verdicts in plain numbers, without a word of explanation. */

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
const FAR = 10;

/** Each row's verdict, as its position in VERDICTS. */
export function judge({ selection }: Edition, frame: Frame<Context>): Uint8Array {
  const count = frame.rows.length;
  const verdicts = new Uint8Array(count);
  for (const { fires, document } of selection) {
    const lane = fires(frame);
    if (lane === NO) continue;
    const { values, mask } = lane;
    const level = LEVEL_OF[document.event.type];
    for (let row = 0; row < count; row++) {
      const fired = values[row & mask];
      if (fired !== 0) verdicts[row] = Math.max(verdicts[row] ?? OK, fired === 1 ? level : REVIEW);
    }
  }
  return verdicts;
}

function marginsOf(edition: Edition, { measure }: Rule<Context>, frame: Frame<Context>): (row: number) => number {
  if (!measure) return () => NaN;
  const other = otherFact(measure);
  const actual = edition.book.closureOf(measure.fact)(frame);
  const limit = other === undefined ? Lane.holding(Number(measure.value)) : edition.book.closureOf(other)(frame);
  const isCeiling = measure.operator.startsWith('greater');
  return (row) => marginOf(actual.at(row), limit.at(row), isCeiling);
}

/** How far each row is from passing: the sum of how far it is over each limit that rejects it. */
export function shortfalls(edition: Edition, frame: Frame<Context>): Float64Array {
  const sums = new Float64Array(frame.rows.length);
  for (const rule of edition.selection) {
    const fired = rule.document.event.type === 'fail' ? rule.fires(frame) : NO;
    if (fired === NO) continue;
    const marginAt = marginsOf(edition, rule, frame);
    for (let row = 0; row < sums.length; row++) {
      if (fired.at(row) !== 1) continue;
      const over = rule.document.capacity ? -marginAt(row) : NaN;
      // Never quite FAR, so that of two rows far over a limit the less far is still the nearer.
      sums[row] = (sums[row] ?? 0) + (over > 0 && over < Infinity ? (FAR * over) / (FAR + over) : FAR);
    }
  }
  return sums;
}

/** Each row's least margin among the capacity checks that apply. */
export function leastMargins(edition: Edition, frame: Frame<Context>): Float64Array {
  const least = new Float64Array(frame.rows.length).fill(1);
  for (const rule of edition.selection.filter(({ document }) => document.capacity)) {
    const applies = rule.applies(frame);
    const marginAt = marginsOf(edition, rule, frame);
    for (let row = 0; row < least.length; row++) {
      const margin = applies.at(row) === 1 ? marginAt(row) : NaN;
      if (margin < (least[row] ?? 1)) least[row] = margin;
    }
  }
  return least;
}
