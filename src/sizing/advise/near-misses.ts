import { answerTo, patchOf } from '../../application/document.js';
import { InputError } from '../../errors/errors.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { isClose } from '../../units/tolerance.js';
import { readSizing, rulesRejecting, type Sizing } from '../check/sizing.js';
import { evaluationAt } from '../select/best.js';
import { FAR, OK, REJECTED } from '../select/judge.js';
import { comparing, firstOf } from '../select/ranking.js';
import { hopefulOf, sweep, type Sweep } from '../select/sweep.js';

const BESIDE_CANDIDATES = 3;
const ALONE = 5;
/** So that one reason is not given five times over. */
const MOST_ALIKE = 2;
const LOOKED_AT = 30;

/** Beside a part that passes, the misses worth a look are first of all those that would cost less. */
export function missesBeside(swept: Sweep, rejected: readonly number[], best: number): number[] {
  const compare = comparing(swept);
  const isDearer = (row: number): number => Number((swept.prices[row] ?? 0) >= (swept.prices[best] ?? 0));
  return firstOf(rejected, BESIDE_CANDIDATES, (one, other) => isDearer(one) - isDearer(other) || compare(one, other));
}

/** A screw at three times the price is no nearer for missing by a third as much. */
function byDistance({ scores, costs }: Sweep): (one: number, other: number) => number {
  const distance = (row: number): number =>
    (1 + (scores[row] ?? 0)) * Math.min(costs[row] ?? 0, Number.MAX_SAFE_INTEGER) ** 0.5;
  return (one, other) => (isClose(distance(one), distance(other)) ? one - other : distance(one) - distance(other));
}

/** For each stated need, the nearest of the parts that are sound without it. Its remedies then say how far that need must give. */
function bestWithoutEachNeed(sizing: Sizing, swept: Sweep): number[] {
  const { edition, application, system } = sizing;
  const { document } = application.inputs;
  const { use, ...stated } = document;
  const needs = new Set(
    [...edition.remedies.map((hint) => hint.document.field), 'life'].filter(
      (field) => answerTo(document, field) !== undefined,
    ),
  );
  const rejected = swept.rows.filter((row) => swept.verdicts[row] === REJECTED);
  const found = [...needs].flatMap((field) => {
    try {
      const without = readSizing(edition, mergePatch(stated, patchOf(field, null)), system);
      const freed = sweep(without, hopefulOf(without, { table: swept.table, rows: rejected }));
      const [best = -1] = firstOf(rejected, 1, comparing(freed, 'best'));
      const isAsSound = (row: number): boolean =>
        freed.verdicts[row] === OK && (freed.reserves[row] ?? 0) >= Math.min(1, freed.reserves[best] ?? 0);
      return firstOf(rejected.filter(isAsSound), 1, byDistance(swept));
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return found.sort(byDistance(swept));
}

/** When nothing passes as it stands: the parts from which the way to a sound answer is shortest. */
export function missesAlone(sizing: Sizing, swept: Sweep, rejected: readonly number[]): number[] {
  // Where all are far off, the price alone would pick the smallest screws, which fail in every way.
  const least = rejected.reduce((sofar, row) => Math.min(sofar, swept.scores[row] ?? 0), Infinity);
  const nearest = firstOf(
    rejected.filter((row) => (swept.scores[row] ?? 0) <= least + FAR),
    LOOKED_AT,
    byDistance(swept),
  );
  const alike = new Map<string, number[]>();
  const screws = new Set<number | undefined>();
  return [...bestWithoutEachNeed(sizing, swept), ...nearest]
    .filter((row) => {
      if (screws.has(swept.table.groups[row])) return false;
      const reason = rulesRejecting(evaluationAt(sizing, swept, row))[0]?.document.topic ?? '';
      screws.add(swept.table.groups[row]);
      const before = alike.get(reason) ?? [];
      // A dearer part that fails as badly, for the same reason, leads nowhere.
      const isNoBetter = (other: number): boolean =>
        (swept.costs[row] ?? 0) > (swept.costs[other] ?? 0) &&
        (swept.scores[row] ?? 0) > (swept.scores[other] ?? 0) / 2;
      if (before.length >= MOST_ALIKE || before.some(isNoBetter)) return false;
      alike.set(reason, [...before, row]);
      return true;
    })
    .slice(0, ALONE)
    .sort(byDistance(swept));
}
