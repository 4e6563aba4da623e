import { answerTo, patchOf } from '../../application/document.js';
import { InputError } from '../../errors/errors.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { isClose } from '../../units/tolerance.js';
import { readSizing, rulesRejecting, type Sizing } from '../check/sizing.js';
import { evaluationAt } from '../select/best.js';
import { REJECTED } from '../select/judge.js';
import { comparing, firstOf } from '../select/ranking.js';
import { sweep, type Sweep } from '../select/sweep.js';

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

/** For each stated need, the part that would be recommended without it. Its remedies then say how far that need must give. */
function bestWithoutEachNeed(sizing: Sizing, swept: Sweep): number[] {
  const { edition, application, system } = sizing;
  const { document } = application.inputs;
  const { use, ...stated } = document;
  const needs = new Set(
    [...edition.remedies.map((hint) => hint.document.field), 'life'].filter(
      (field) => answerTo(document, field) !== undefined,
    ),
  );
  const found = [...needs].flatMap((field) => {
    try {
      const freed = sweep(readSizing(edition, mergePatch(stated, patchOf(field, null)), system), swept);
      const [row = -1] = firstOf(freed.rows, 1, comparing(freed, 'best'));
      return (freed.verdicts[row] ?? REJECTED) === REJECTED
        ? []
        : { row, verdict: freed.verdicts[row] ?? 0, cost: freed.costs[row] ?? 0 };
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  return found.sort((one, other) => one.verdict - other.verdict || one.cost - other.cost).map(({ row }) => row);
}

/** When nothing passes: the parts from which the way to a sound answer is shortest. */
export function missesAlone(sizing: Sizing, swept: Sweep, rejected: readonly number[]): number[] {
  // A screw at three times the price is no nearer for missing by a third as much.
  const distance = (row: number): number =>
    (1 + (swept.scores[row] ?? 0)) * Math.min(swept.costs[row] ?? 0, Number.MAX_SAFE_INTEGER) ** 0.5;
  const nearest = firstOf(rejected, LOOKED_AT, (one, other) =>
    isClose(distance(one), distance(other)) ? one - other : distance(one) - distance(other),
  );
  const counts = new Map<string, number>();
  const screws = new Set<number | undefined>();
  return [...bestWithoutEachNeed(sizing, swept), ...nearest]
    .filter((row) => {
      if (screws.has(swept.table.groups[row])) return false;
      const reason = rulesRejecting(evaluationAt(sizing, swept, row))
        .map(({ document }) => document.id)
        .join();
      screws.add(swept.table.groups[row]);
      counts.set(reason, (counts.get(reason) ?? 0) + 1);
      return (counts.get(reason) ?? 0) <= MOST_ALIKE;
    })
    .slice(0, ALONE);
}
