import { bearingOf } from '../../catalog/bearings.js';
import type { Bearing } from '../../catalog/documents.js';
import type { EndStyle, Part, ProductLine } from '../../catalog/model.js';
import type { Fitting } from '../../catalog/part-facts.js';

type Mounts = EndStyle['sizes'][];
const mounts = new WeakMap<readonly ProductLine[], Partial<Record<Bearing, Mounts>>>();
const prices = new WeakMap<Mounts, WeakMap<Part, number>>();

/** The sizes of each mount of a kind, in all lines. Ends that differ only in their drive share theirs. */
function mountsOf(lines: readonly ProductLine[], bearing: Bearing): Mounts {
  const known = mounts.get(lines) ?? {};
  mounts.set(lines, known);
  return (known[bearing] ??= [
    ...new Set(
      lines
        .flatMap(({ ends }) => [...ends.values()])
        .filter(({ support }) => support.mount !== undefined && bearingOf(support) === bearing)
        .map(({ sizes }) => sizes),
    ),
  ]);
}

/** The dearest mount of a kind that any line lists for a screw of this size, so that leaving it out never wins. */
function mountPrice(lines: readonly ProductLine[], part: Part, bearing: Bearing): number {
  const all = mountsOf(lines, bearing);
  const known = prices.get(all) ?? new WeakMap<Part, number>();
  const price =
    known.get(part) ??
    Math.max(0, ...all.map((sizes) => Number(sizes.find(({ fits }) => fits(part))?.size.mountPrice ?? 0)));
  prices.set(all, known.set(part, price));
  return price;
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
