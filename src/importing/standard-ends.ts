import { FIXITIES, type EndsDocument, type SupportDocument } from '../catalog/documents.js';
import { InputError } from '../errors/errors.js';

/** A line's ends can be taken from another whose ends go by diameter and stand on standard support units. */

export const hasStandardEnds = ({ supports, lengths }: EndsDocument): boolean =>
  !lengths &&
  supports.some(({ sizes }) => sizes.some(({ unit }) => unit)) &&
  supports.every(({ sizes }) => sizes.every(({ screws, nuts }) => !screws && !nuts));

/** The ends with only these supports, and the unmachined one. A usual end that is left out gives way to the first of its kind. */
export function withOnlySupports({ unwritten, ...ends }: EndsDocument, codes: readonly string[]): EndsDocument {
  const supports = ends.supports.filter(({ code, rigidity }) => rigidity === 0 || codes.includes(code));
  const supportOf = (end: string): SupportDocument | undefined =>
    ends.supports
      .filter(({ code }) => end.startsWith(code))
      .sort((one, other) => other.code.length - one.code.length)[0];
  const isKept = (end: string): boolean => supports.some((support) => support === supportOf(end));
  const inPlaceOf = (end: string): string => {
    const old = supportOf(end);
    const kind = supports.find(({ rigidity, bearing }) => rigidity === old?.rigidity && bearing !== 'heavy');
    if (!old || !kind) throw InputError.of('ends', 'Tick a fixed end and a supported one, such as BK and BF.');
    return isKept(end) ? end : kind.code + end.slice(old.code.length);
  };
  const kept = (pairs: Record<string, string> = {}, from = (end: string): string => end): Record<string, string> =>
    Object.fromEntries(
      Object.entries(pairs)
        .map(([end, other]) => [from(end), other])
        .filter((pair) => pair.every(isKept)),
    ) as Record<string, string>;
  const mountings = FIXITIES.map((fixity) => {
    const { driveEnd, otherEnd } = ends.mountings[fixity];
    return [fixity, { driveEnd: inPlaceOf(driveEnd), otherEnd: inPlaceOf(otherEnd) }];
  });
  return {
    ...ends,
    supports,
    mountings: Object.fromEntries(mountings) as EndsDocument['mountings'],
    heavier: kept(ends.heavier, inPlaceOf),
    otherwise: kept(ends.otherwise),
  };
}
