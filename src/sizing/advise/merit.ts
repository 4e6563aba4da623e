import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { NO, type Frame } from '../../rules/compile/lane.js';
import { isAbove } from '../../units/tolerance.js';

/** What tells two parts apart when both pass. */
export interface Merits {
  /** Zero for a part that leaves nothing to be wished. Otherwise a short life counts most, then cautions, then margin. */
  faults: Float64Array;
  /** The life as a multiple of the one that it should have. */
  reserves: Float64Array;
  margins: Float64Array;
}

/** Each outweighs any number of those after it. */
const WEIGHTS = { doubt: 1e6, halfLife: 1e3, caution: 2, margin: 1 };

/** What the doubts and cautions that these rules raise add to each row's faults. */
export function cautionFaults({ advice }: Edition, rules: Edition['selection'], frame: Frame<Context>): Float64Array {
  const faults = new Float64Array(frame.rows.length);
  for (const { fires, document } of advice.avoidCautions ? rules : []) {
    const lane = fires(frame);
    if (lane === NO) continue;
    const weight = { fail: 0, warn: WEIGHTS.caution, review: WEIGHTS.doubt, unverified: WEIGHTS.doubt }[
      document.event.type
    ];
    for (let row = 0; row < faults.length; row++) {
      const fired = lane.at(row);
      if (fired !== 0) faults[row] = (faults[row] ?? 0) + (Number.isNaN(fired) ? WEIGHTS.doubt : weight);
    }
  }
  return faults;
}

/** What a short life and a tight margin add. Either is NaN where it is not known. */
export function shortageFaults(reserve: number, margin: number, wantedMargin: number): number {
  // Where nothing lasts, a part that lasts a little longer is not worth any price, so lives count by halves.
  const halvings = isAbove(1, reserve) ? Math.min(99, Math.ceil(-Math.log2(reserve))) : 0;
  return halvings * WEIGHTS.halfLife + (isAbove(wantedMargin, margin) ? WEIGHTS.margin : 0);
}
