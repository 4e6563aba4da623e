import { NEEDED_FIGURES } from '../../catalog/declarations.js';
import { factsUsedIn } from '../../rules/facts-used.js';
import type { EditionFiles } from '../files.js';
import { NEEDED_FACTS } from '../read-book.js';
import { DECLARING_LISTS, membersOf, namesDeclaredBy, namesDeclaredIn, withMembers } from './names.js';

/** Adds the shipped declarations of these facts, and of all that they use, unless the edition has its own. */
function withShipped(files: EditionFiles, names: Iterable<string>, shipped: EditionFiles): EditionFiles {
  const declared = namesDeclaredIn(files);
  const wanted = new Set(names);
  let filled = files;
  // A set's loop also visits what is added to it on the way.
  for (const name of wanted) {
    if (declared.has(name)) continue;
    for (const list of DECLARING_LISTS) {
      const member = membersOf(shipped, list).find((each) => namesDeclaredBy(list, each).includes(name));
      if (!member) continue;
      // Its examples rest on the shipped parameters, which this edition may have changed.
      const { examples, ...declaration } = member;
      filled = withMembers(filled, list, [declaration]);
      for (const own of namesDeclaredBy(list, member)) declared.add(own);
      for (const used of factsUsedIn(declaration)) wanted.add(used);
    }
  }
  return filled;
}

/** Fills in what Pitchline itself reads, and any shipped question that the edition's rules read but that it does not ask. */
export function withNeedsMet(files: EditionFiles, shipped: EditionFiles): EditionFiles {
  const declared = namesDeclaredIn(files);
  const questions = membersOf(shipped, 'inputs').flatMap((question) => namesDeclaredBy('inputs', question));
  const lacking = questions.filter((name) => !declared.has(name));
  const used =
    lacking.length > 0
      ? factsUsedIn(Object.entries(files).flatMap(([path, file]) => (path.startsWith('rules/') ? [file] : [])))
      : new Set();
  const needed = [
    ...Object.keys(NEEDED_FACTS),
    ...Object.keys(NEEDED_FIGURES),
    ...lacking.filter((name) => used.has(name)),
  ];
  return withShipped(files, needed, shipped);
}
