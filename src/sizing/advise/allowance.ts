import { bearingOf } from '../../catalog/bearings.js';
import type { Bearing } from '../../catalog/documents.js';
import type { Part, ProductLine } from '../../catalog/model.js';
import type { Fitting } from '../../catalog/part-facts.js';

type Prices = Partial<Record<Bearing, number>>;
const prices = new WeakMap<readonly ProductLine[], WeakMap<Part, Prices>>();

/** The dearest mount of a kind that any line lists for a screw of this size, so that leaving it out never wins. */
function mountPrice(lines: readonly ProductLine[], part: Part, bearing: Bearing): number {
  const ofLines = prices.get(lines) ?? new WeakMap<Part, Prices>();
  const known = ofLines.get(part) ?? {};
  prices.set(lines, ofLines.set(part, known));
  return (known[bearing] ??= Math.max(
    0,
    ...lines.flatMap(({ ends }) =>
      [...ends.values()]
        .filter(({ support }) => support.mount !== undefined && bearingOf(support) === bearing)
        .map(({ sizes }) => Number(sizes.find(({ fits }) => fits(part))?.size.mountPrice ?? 0)),
    ),
  ));
}

/** What the bearings that an assembly needs, and comes without, would add to its price. Only for comparing. */
export function bearingAllowance(
  lines: readonly ProductLine[],
  { part, fixity = 'fixed-simple', driveEnd, otherEnd }: Fitting,
): number {
  const thrust = [driveEnd, otherEnd].some(({ style }) => style.support.bearing === 'heavy') ? 'heavy' : 'thrust';
  const other = fixity === 'fixed-free' ? undefined : fixity === 'fixed-fixed' ? thrust : 'radial';
  const lacking = ({ style }: Fitting['driveEnd'], bearing: Bearing | undefined): number =>
    bearing && style.support.mount === undefined ? mountPrice(lines, part, bearing) : 0;
  return lacking(driveEnd, thrust) + lacking(otherEnd, other);
}
