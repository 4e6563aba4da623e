import { FIXITIES } from '../../catalog/documents.js';
import { usualEnd } from '../../catalog/ends.js';
import type { ProductLine } from '../../catalog/model.js';
import type { Context } from '../../edition/context.js';
import { BLOCK, type Frame } from '../../rules/compile/lane.js';
import { sharedFacts, type Sizing } from '../check/sizing.js';
import { gradesToTry, SIDES, type Mounting } from '../configure/fitting.js';
import { keep, type Shortlist } from './shortlist.js';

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

/** The parts for which a mounting is not another one over again. */
export function worthTrying(sizing: Sizing, shortlist: Shortlist, mounting: Mounting): Shortlist {
  const { table } = shortlist;
  const skipped = new Set<ProductLine | undefined>(
    sizing.edition.lines.filter((line) => isNeedless(sizing, line, mounting)),
  );
  const needed = skipped.size === 0 ? shortlist : keep(shortlist, (row) => !skipped.has(table.parts[row]?.line));
  if (!mounting.isHeavy) return needed;
  // Where no heavy bearing fits, that mounting is the usual one, or cannot be made.
  const columns = table.columns(mounting, needed.rows);
  const [isHeavy, fits] = [columns.get('hasHeavyBearing'), columns.get('endsFit')];
  return keep(needed, (row) => isHeavy?.[row] === 1 && fits?.[row] === 1);
}

/** A shortlist in one mounting, in blocks for the rules. */
export function framesOf(sizing: Sizing, { table, rows }: Shortlist, mounting = sizing.mountings[0]): Frame<Context>[] {
  if (!mounting || rows.length === 0) return [];
  const [shared, columns] = [sharedFacts(sizing, mounting.fixity), table.columns(mounting, rows)];
  const frames = [];
  for (let start = 0; start < rows.length; start += BLOCK)
    frames.push({ shared, context: sizing.application.cycle, columns, rows: rows.subarray(start, start + BLOCK) });
  return frames;
}
