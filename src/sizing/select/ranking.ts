import { isClose } from '../../units/tolerance.js';
import { REJECTED } from './judge.js';
import type { Ranking, Sweep } from './sweep.js';

/** Verified before unverified before rejected; then by score, by price, and in the catalog's order. `best` counts faults and bearings too. */
export function comparing(
  { verdicts, scores, prices, faults, costs }: Sweep,
  ranking?: Ranking,
): (one: number, other: number) => number {
  const by = (values: ArrayLike<number>, one: number, other: number): number => {
    const [mine = 0, theirs = 0] = [values[one], values[other]];
    // Inch and metric spellings differ in the last digits, and must still give one order.
    if (isClose(mine, theirs)) return 0;
    return mine < theirs ? -1 : 1;
  };
  if (ranking === 'best')
    return (one, other) =>
      by(verdicts, one, other) ||
      (verdicts[one] === REJECTED ? by(scores, one, other) : by(faults, one, other)) ||
      by(costs, one, other) ||
      one - other;
  return (one, other) => by(verdicts, one, other) || by(scores, one, other) || by(prices, one, other) || one - other;
}

/** The first `count` in order, without sorting the rest. */
export function firstOf(
  rows: Iterable<number>,
  count: number,
  compare: (one: number, other: number) => number,
): number[] {
  const first: number[] = [];
  for (const row of rows) {
    const last = first[count - 1];
    if (count === 0 || (last !== undefined && compare(row, last) > 0)) continue;
    first.splice(first.findLastIndex((other) => compare(other, row) < 0) + 1, 0, row);
    first.length = Math.min(first.length, count);
  }
  return first;
}

/** The best row of each screw, divided by whether it passes. */
export function leadersOf(swept: Sweep, ranking: Ranking): { passing: number[]; rejected: number[] } {
  const compare = comparing(swept, ranking);
  const { groups } = swept.table;
  const leaders = new Int32Array(groups.length).fill(-1);
  for (const row of swept.rows) {
    const group = groups[row] ?? 0;
    const leader = leaders[group] ?? -1;
    if (leader < 0 || compare(row, leader) < 0) leaders[group] = row;
  }
  const [passing, rejected]: [number[], number[]] = [[], []];
  for (const row of leaders) if (row >= 0) (swept.verdicts[row] === REJECTED ? rejected : passing).push(row);
  return { passing, rejected };
}

/** For each leader, the other rows of its screw that pass, in order. */
export function followersOf(swept: Sweep, leaders: readonly number[], ranking: Ranking): Map<number, number[]> {
  const { groups } = swept.table;
  const byGroup = new Map(leaders.map((leader) => [groups[leader], [] as number[]]));
  for (const row of swept.rows) if (swept.verdicts[row] !== REJECTED) byGroup.get(groups[row])?.push(row);
  const compare = comparing(swept, ranking);
  return new Map(
    leaders.map((leader) => [
      leader,
      (byGroup.get(groups[leader]) ?? []).filter((row) => row !== leader).sort(compare),
    ]),
  );
}
