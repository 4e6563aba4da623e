import { compileEdition, type Edition } from '../edition/edition.js';
import type { EditionFiles } from '../edition/files.js';
import {
  differences,
  inSameOrder,
  isSame,
  itemFinder,
  ORDER,
  splitKey,
  withDifferences,
  type Difference,
} from '../edition/items.js';
import type { Problem } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';

export interface Edit extends Difference {
  by: string;
  at: string;
}

/** The live edition with the unpublished edits on top. Whatever is published meanwhile shows through. */
export interface Draft {
  live: Edition;
  /** The number of the live publication. */
  after: number;
  edits: Edit[];
  files: EditionFiles;
  edition: Edition;
  /** Edits that no longer fit the live edition. They are kept, but not in `files`, and `faults` says why. */
  setAside: Edit[];
  faults: Problem[];
  /** Edits to items that a newer edition changed too. Each has the live value as `theirs`. */
  clashes: (Edit & { theirs: unknown })[];
}

const editionWith = (live: Edition, edits: readonly Edit[]): Edition =>
  edits.length === 0 ? live : compileEdition(withDifferences(live.files, edits));

/** Takes up the edits of each line together and all others one by one, for as long as any more fit. */
function thoseThatFit(live: Edition, edits: readonly Edit[]): Edit[] {
  const groupOf = ({ key }: Edit): string => /^catalog\/[^/]+/.exec(key)?.[0] ?? key;
  const taken = new Set<string>();
  const fitting = (more = ''): Edit[] => edits.filter((edit) => groupOf(edit) === more || taken.has(groupOf(edit)));
  for (let before = -1; before < taken.size;) {
    before = taken.size;
    for (const group of new Set(edits.map(groupOf)))
      if (!taken.has(group) && new Problems().attempt('', () => editionWith(live, fitting(group)))) taken.add(group);
  }
  return fitting();
}

export function draftOf(live: Edition, after: number, stored: readonly Edit[]): Draft {
  const liveValue = itemFinder(live.files);
  const all = stored.filter(({ key, after: value }) => !isSame(liveValue(key), value));
  const problems = new Problems();
  const whole = problems.attempt('', () => editionWith(live, all));
  const edits = whole ? all : thoseThatFit(live, all);
  const edition = whole ?? editionWith(live, edits);
  const clashes = edits
    .filter(({ key, before }) => !(splitKey(key)[1] === ORDER ? inSameOrder : isSame)(liveValue(key), before))
    .map((edit) => ({ ...edit, theirs: liveValue(edit.key) }));
  const setAside = whole ? [] : all.filter((edit) => !edits.includes(edit));
  return { live, after, edits, files: edition.files, edition, setAside, faults: problems.list, clashes };
}

/** The edits that turn the live edition into `files`. Untouched ones keep their author, and a clash stays a clash. */
export function editsFor(draft: Draft, files: EditionFiles, by: string, at: string): Edit[] {
  const earlier = new Map(draft.edits.map((edit) => [edit.key, edit]));
  const clashing = new Set(draft.clashes.map(({ key }) => key));
  const edits = differences(draft.live.files, files).map((difference) => {
    const old = earlier.get(difference.key);
    if (old && isSame(old.after, difference.after)) return old;
    return { ...difference, ...(old && clashing.has(old.key) && { before: old.before }), by, at };
  });
  return [...edits, ...draft.setAside.filter(({ key }) => !edits.some((edit) => edit.key === key))];
}

/** What is left of the edits once some were published. An item that was edited again meanwhile stays, on its new base. */
export function editsAfter(edits: readonly Edit[], published: readonly Edit[]): Edit[] {
  const done = new Map(published.map((edit) => [edit.key, edit]));
  return edits.flatMap((edit) => {
    const same = done.get(edit.key);
    if (!same) return edit;
    return isSame(same.after, edit.after) ? [] : { ...edit, before: same.after };
  });
}
