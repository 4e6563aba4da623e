import { createHash } from 'node:crypto';
import { canonical, type EditionFiles } from '../../edition/files.js';
import {
  differences,
  inSameOrder,
  isSame,
  itemFinder,
  ORDER,
  splitKey,
  withDifferences,
  type Difference,
} from '../../edition/items.js';
import { mergeItem } from '../../edition/merge-item.js';
import { DECLARING_LISTS, type DeclaringList } from '../../edition/upgrade/names.js';

/**
 * A seller's edition descends from shipped files, its basis. Whatever differs between that basis and today's shipped
 * files, and is not in the edition yet, is on offer. So nothing is lost, whatever is published or installed meanwhile.
 */

export interface Lineage {
  basis: EditionFiles;
  shipped: EditionFiles;
}

export interface Correction {
  /** An item's key, or the folder of a whole new line. */
  key: string;
  /** From the seller's item to that item with the correction in it. */
  differences: Difference[];
  /** It would replace something that the seller changed too. */
  overrides: boolean;
  /** The shipped files had no such item before. */
  isNew: boolean;
  /** Stands for the shipped item as it is now, so that declining it does not decline a later correction. */
  mark: string;
}

const markOf = (value: unknown): string =>
  createHash('sha256')
    .update(canonical(value ?? null))
    .digest('hex')
    .slice(0, 12);

const folderOf = (key: string): string | undefined => /^catalog\/[^/]+\//.exec(key)?.[0];
const hasFolder = (files: EditionFiles, folder: string): boolean => `${folder}line.json` in files;

export function correctionsFor(files: EditionFiles, { basis, shipped }: Lineage): Correction[] {
  const own = itemFinder(files);
  const newLines = new Map<string, Difference[]>();
  const corrections = differences(basis, shipped).flatMap(({ key, before, after }): Correction | [] => {
    const [[, name], folder, mine] = [splitKey(key), folderOf(key), own(key)];
    if (folder && !hasFolder(basis, folder)) {
      // A line of the seller's own with the same id stays theirs.
      if (!hasFolder(files, folder)) newLines.set(folder, [...(newLines.get(folder) ?? []), { key, after }]);
      return [];
    }
    // What the seller retired needs no correcting, and a line that is no longer shipped is theirs to keep.
    const isRetired = folder ? !hasFolder(files, folder) || !hasFolder(shipped, folder) : false;
    if (isRetired || name === '$schema' || (before !== undefined && mine === undefined)) return [];
    if (name === ORDER && (!key.startsWith('rules/pricing') || inSameOrder(before, after) || inSameOrder(mine, after)))
      return [];

    const { value, overrides } = mergeItem(before, mine, after);
    if (isSame(mine, value)) return [];
    // The seller's item of the same name as a new one is renamed, not replaced.
    const isNew = before === undefined;
    const isRenamed = isNew && mine !== undefined && canBeRenamed(key);
    return {
      key,
      differences: [{ key, before: isRenamed ? undefined : mine, after: value }],
      overrides: overrides && !isRenamed,
      isNew,
      mark: markOf(after),
    };
  });
  return [
    ...corrections,
    ...[...newLines].map(([key, all]) => ({ key, differences: all, overrides: false, isNew: true, mark: 'line' })),
  ];
}

export const declaringListOf = (key: string): DeclaringList | undefined =>
  DECLARING_LISTS.find((list) => key.startsWith(`rules/${list}.json#:`));

export const isRuleKey = (key: string): boolean =>
  /^rules\/(selection\/[^#]*|pricing\.json|approval\.json)#:/.test(key);

const canBeRenamed = (key: string): boolean => declaringListOf(key) !== undefined || isRuleKey(key);

/**
 * The basis of `files` as they are published: it takes in each correction that they hold. An item that goes back to
 * how an earlier release shipped it, as when an old export is published, has its correction on offer again.
 */
export function basisAfter(
  files: EditionFiles,
  live: EditionFiles,
  lineage: Lineage,
  earlier: readonly EditionFiles[],
): EditionFiles {
  const inShipped = itemFinder(lineage.shipped);
  const finders = earlier.map(itemFinder);
  const undone = differences(live, files).filter(({ key, after }) => {
    const folder = folderOf(key);
    const isOfItem = ![ORDER, '$schema'].includes(splitKey(key)[1]) && (!folder || hasFolder(files, folder));
    return isOfItem && !isSame(after, inShipped(key)) && finders.some((find) => isSame(find(key), after));
  });
  const basis = withDifferences(lineage.basis, undone);
  const open = new Set(
    correctionsFor(files, { ...lineage, basis }).flatMap(({ differences: all }) => all.map(({ key }) => key)),
  );
  const own = itemFinder(files);
  const settled = differences(basis, lineage.shipped).filter(({ key, before, after }) => {
    const folder = folderOf(key);
    // Retired items keep their old basis, in case they come back, and a namesake of a new line never descends from it.
    if (folder && !hasFolder(basis, folder))
      return isSame(own(`${folder}line.json#source`), inShipped(`${folder}line.json#source`));
    return !open.has(key) && (before === undefined || after === undefined || own(key) !== undefined);
  });
  return withDifferences(basis, settled);
}
