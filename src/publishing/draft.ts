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
  /** Absent if the edits no longer fit the live edition. `faults` then says why. */
  edition?: Edition;
  faults: Problem[];
  /** Edits to items that a newer edition changed too. Each has the live value as `theirs`. */
  clashes: (Edit & { theirs: unknown })[];
}

export function draftOf(live: Edition, after: number, stored: readonly Edit[]): Draft {
  const liveValue = itemFinder(live.files);
  const edits = stored.filter(({ key, after: value }) => !isSame(liveValue(key), value));
  const clashes = edits
    .filter(({ key, before }) => !(splitKey(key)[1] === ORDER ? inSameOrder : isSame)(liveValue(key), before))
    .map((edit) => ({ ...edit, theirs: liveValue(edit.key) }));
  const edited = edits.length === 0 ? live.files : withDifferences(live.files, edits);
  const problems = new Problems();
  const edition = edits.length === 0 ? live : problems.attempt('', () => compileEdition(edited));
  return { live, after, edits, files: edited, edition, faults: problems.list, clashes };
}

/** The edits that turn the live edition into `files`. Untouched ones keep their author, and a clash stays a clash. */
export function editsFor(draft: Draft, files: EditionFiles, by: string, at: string): Edit[] {
  const earlier = new Map(draft.edits.map((edit) => [edit.key, edit]));
  const clashing = new Set(draft.clashes.map(({ key }) => key));
  return differences(draft.live.files, files).map((difference) => {
    const old = earlier.get(difference.key);
    if (old && isSame(old.after, difference.after)) return old;
    return { ...difference, ...(old && clashing.has(old.key) && { before: old.before }), by, at };
  });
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
