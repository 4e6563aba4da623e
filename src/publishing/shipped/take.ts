import { compileEdition } from '../../edition/edition.js';
import type { EditionFiles } from '../../edition/files.js';
import { itemsOf, ORDER, splitKey, withDifferences, type Difference } from '../../edition/items.js';
import { namesDeclaredBy, vacate, vacateRuleIds } from '../../edition/upgrade/names.js';
import { describeProblem, InputError } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { factsUsedIn, isMember } from '../../rules/facts-used.js';
import { correctionsFor, declaringListOf, isRuleKey, type Correction, type Lineage } from './corrections.js';

/** The facts that a correction brings. */
function namesBroughtBy({ key, isNew, differences: [first] }: Correction): string[] {
  const list = declaringListOf(key);
  return list && isNew && isMember(first?.after)
    ? [...namesDeclaredBy(list, first.after), String(first.after.name)]
    : [];
}

function keysIn(value: unknown): string[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, member]) => [key, ...keysIn(member)]);
}

/** The facts, figures and questions that a correction cannot do without. */
function namesNeededBy({ key, differences }: Correction): string[] {
  return differences.flatMap(({ after }) => [
    ...factsUsedIn(after),
    ...keysIn(after),
    ...(isMember(after) ? [after.option, after.field, key.startsWith('rules/results') && after.name] : []).filter(
      (name) => typeof name === 'string',
    ),
  ]);
}

function withWhatTheyNeed(chosen: readonly Correction[], offered: readonly Correction[]): Correction[] {
  const bringing = new Map(offered.flatMap((each) => namesBroughtBy(each).map((name) => [name, each] as const)));
  const all = new Set(chosen);
  for (const correction of all) {
    for (const needed of namesNeededBy(correction).flatMap((name) => bringing.get(name) ?? [])) all.add(needed);
  }
  return offered.filter((each) => all.has(each));
}

/** A new member goes behind the one that it follows in the shipped file, since the order of prices and ends matters. */
function placings(files: EditionFiles, shipped: EditionFiles, taken: readonly Difference[]): Difference[] {
  const paths = new Set(taken.map(({ key }) => splitKey(key)[0]));
  return [...paths].flatMap((path) => {
    const [own = [], theirs] = [files, shipped].map((each) => itemsOf(each, path).get(ORDER) as string[] | undefined);
    const order = [...own];
    theirs?.forEach((name, index) => {
      if (!order.includes(name)) order.splice(order.indexOf(theirs[index - 1] ?? '') + 1, 0, name);
    });
    const schema = { key: `${path}#$schema`, after: itemsOf(shipped, path).get('$schema') };
    return path in shipped ? [schema, ...(theirs ? [{ key: `${path}#${ORDER}`, after: order }] : [])] : [];
  });
}

function applied(files: EditionFiles, lineage: Lineage, corrections: readonly Correction[]): EditionFiles {
  const keys = new Set(corrections.map(({ key }) => key));
  const ruleIds = corrections
    .filter(({ key, isNew }) => isNew && isRuleKey(key))
    .map(({ key }) => splitKey(key)[1].slice(1));
  const vacated = vacateRuleIds(vacate(files, new Set(corrections.flatMap(namesBroughtBy))), new Set(ruleIds));
  // Renaming may have changed items that a correction is merged into.
  const taken = correctionsFor(vacated, lineage).flatMap(({ key, differences }) => (keys.has(key) ? differences : []));
  return withDifferences(vacated, [...placings(vacated, lineage.shipped, taken), ...taken]);
}

/** The files with these corrections in them, and any new formula, parameter, figure or question that those use. */
export function withCorrections(files: EditionFiles, lineage: Lineage, keys: ReadonlySet<string>): EditionFiles {
  const offered = correctionsFor(files, lineage);
  const chosen = withWhatTheyNeed(
    offered.filter(({ key }) => keys.has(key)),
    offered,
  );
  const whole = applied(files, lineage, chosen);
  const problems = new Problems();
  if (problems.attempt('', () => compileEdition(whole))) return whole;

  // What the seller's own rules still use cannot go, so its removal stays on offer.
  const used = factsUsedIn(Object.values(whole));
  const isStillUsed = ({ key, differences: [first] }: Correction): boolean =>
    declaringListOf(key) !== undefined && first?.after === undefined && used.has(splitKey(key)[1].slice(1));
  const kept = applied(
    files,
    lineage,
    chosen.filter((each) => !isStillUsed(each)),
  );
  if (new Problems().attempt('', () => compileEdition(kept))) return kept;
  const reasons = problems.list.slice(0, 3).map(describeProblem).join(' ');
  throw InputError.of(
    '',
    `These changes do not fit your edition on their own. Take the others with them, or change what is in the way. ${reasons}`,
  );
}
