import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { NO, type Frame } from '../../rules/compile/lane.js';
import { isAbove } from '../../units/tolerance.js';
import { leastMargins } from '../select/judge.js';

/** What tells two parts apart when both pass, by row of a block. */
export interface Merits {
  /** Zero for a part that leaves nothing to be wished. Otherwise a short life counts most, then cautions, then margin. */
  faults: Float64Array;
  /** The life as a multiple of the one that it should have. */
  reserves: Float64Array;
  margins: Float64Array;
}

/** Each outweighs any number of those after it. */
const WEIGHTS = { doubt: 1e6, halfLife: 1e3, caution: 2, margin: 1 };

export function meritsOf(edition: Edition, frame: Frame<Context>): Merits {
  const { advice, book, selection } = edition;
  const count = frame.rows.length;
  const faults = new Float64Array(count);
  const reserves = new Float64Array(count).fill(Infinity);
  const margins = leastMargins(
    edition,
    frame,
    selection.filter(({ document }) => advice.marginOn?.includes(document.id)),
  );

  for (const { fires, document } of advice.avoidCautions ? selection : []) {
    const lane = fires(frame);
    if (lane === NO) continue;
    const weight = { fail: 0, warn: WEIGHTS.caution, review: WEIGHTS.doubt, unverified: WEIGHTS.doubt }[
      document.event.type
    ];
    for (let row = 0; row < count; row++)
      faults[row] = (faults[row] ?? 0) + (Number.isNaN(lane.at(row)) ? WEIGHTS.doubt : lane.at(row) * weight);
  }
  const reserve = advice.lifeReserve && book.closureOf(advice.lifeReserve.fact)(frame);
  const wanted = advice.margin && book.closureOf(advice.margin.fact)(frame);
  for (let row = 0; row < count; row++) {
    const life = reserve?.at(row) ?? NaN;
    if (!Number.isNaN(life)) reserves[row] = life;
    // Where nothing lasts, a part that lasts a little longer is not worth any price, so lives count by halves.
    const halvings = isAbove(1, life) ? Math.min(99, Math.ceil(-Math.log2(life))) : 0;
    const isTight = isAbove(wanted?.at(row) ?? NaN, margins[row] ?? NaN);
    faults[row] = (faults[row] ?? 0) + halvings * WEIGHTS.halfLife + (isTight ? WEIGHTS.margin : 0);
  }
  return { faults, reserves, margins };
}
