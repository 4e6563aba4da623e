import type { EditionFiles } from '../edition/files.js';
import { differences, withDifferences } from '../edition/items.js';
import { membersOf, namesDeclaredIn, vacate, vacateRuleIds } from '../edition/upgrade/names.js';
import { upgrade } from '../edition/upgrade/upgrade.js';
import type { Edit } from './draft.js';

const ruleIdsIn = (files: EditionFiles): string[] =>
  Object.keys(files).flatMap((path) => membersOf(files, 'rules', path).map(({ id }) => String(id)));

/** The edits of a draft that was made on `base`, in an older format, as edits in the present one. */
export function upgradeEdits(edits: readonly Edit[], base: EditionFiles, live: EditionFiles): Edit[] {
  const [old, edited] = [upgrade(base), upgrade(withDifferences(base, edits))];
  const newlyLive = (namesIn: (files: EditionFiles) => Iterable<string>): Set<string> => {
    const known = new Set(namesIn(old));
    return new Set([...namesIn(live)].filter((name) => !known.has(name)));
  };
  const vacated = vacateRuleIds(vacate(edited, newlyLive(namesDeclaredIn)), newlyLive(ruleIdsIn));
  return differences(old, vacated).map((difference) => {
    const { by = '', at = '' } = edits.find(({ key }) => key === difference.key) ?? edits.at(-1) ?? {};
    return { ...difference, by, at };
  });
}
