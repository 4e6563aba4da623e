import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import type { Frame } from '../../rules/compile/lane.js';
import { cautionFaults } from '../advise/merit.js';
import { judge, leastMargins, shortfalls } from './judge.js';

/** What some of the rules make of each row. */
export interface Tally {
  verdicts: Uint8Array;
  shortfalls: Float64Array;
  faults: Float64Array;
  /** The least of the margins that the advice looks at. */
  margins: Float64Array;
  /** The least margin on any capacity, where that was asked for. */
  capacities: Float64Array;
}

/** By row of the block. */
export function tallyOf(
  edition: Edition,
  rules: Edition['selection'],
  frame: Frame<Context>,
  withCapacities: boolean,
): Tally {
  const advised = rules.filter(({ document }) => edition.advice.marginOn?.includes(document.id));
  const capacities = withCapacities ? rules.filter(({ document }) => document.capacity) : [];
  return {
    verdicts: judge(rules, frame),
    shortfalls: shortfalls(edition, rules, frame),
    faults: cautionFaults(edition, rules, frame),
    margins: leastMargins(edition, advised, frame),
    capacities: leastMargins(edition, capacities, frame),
  };
}

/** By row of a table of this size. */
export function tallyOfAll(
  edition: Edition,
  rules: Edition['selection'],
  frames: readonly Frame<Context>[],
  size: number,
  withCapacities: boolean,
): Tally {
  const column = (): Float64Array => new Float64Array(size);
  const all = {
    verdicts: new Uint8Array(size),
    shortfalls: column(),
    faults: column(),
    margins: column(),
    capacities: column(),
  };
  for (const frame of frames) {
    const ofBlock = tallyOf(edition, rules, frame, withCapacities);
    for (const key of Object.keys(all) as (keyof Tally)[]) {
      const [from, to] = [ofBlock[key], all[key]];
      frame.rows.forEach((row, at) => (to[row] = from[at] ?? 0));
    }
  }
  return all;
}
