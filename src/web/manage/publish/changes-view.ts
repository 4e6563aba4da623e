import type { Edition } from '../../../edition/edition.js';
import type { Change } from '../../../publishing/compare/comparison.js';
import type { Edit } from '../../../publishing/draft.js';

const MOST_SHOWN = 1000;
const OPEN_UP_TO = 25;
const SHORT_TEXT = 4;

/** "20 Dec 2026, 14:05", where the seller is. */
export function momentOf(at: string, { seller }: Edition): string {
  return new Intl.DateTimeFormat('en-GB', {
    dateStyle: 'medium',
    timeStyle: 'short',
    timeZone: seller.timeZone,
  }).format(new Date(at));
}

/** In a long text, the words that both versions start and end with are shown once, so that the change stands out. */
function marked(detail: Change['details'][number]): object {
  const [was = [], is = []] = [detail.before, detail.after].map((text) => text.split(/(?<= )/));
  const most = Math.min(was.length, is.length) - 1;
  if (most < SHORT_TEXT) return detail;
  let [start, end] = [0, 0];
  while (start < most && was[start] === is[start]) start += 1;
  while (start + end < most && was.at(-1 - end) === is.at(-1 - end)) end += 1;
  const middle = (words: string[]): string =>
    words
      .slice(start, words.length - end)
      .join('')
      .trim();
  return {
    ...detail,
    opening: is.slice(0, start).join(''),
    before: middle(was),
    after: middle(is),
    closing: is.slice(is.length - end).join(''),
  };
}

/** The view of pages/manage/changes. With `edits`, each change names its author and can be undone. */
export function changesView(changes: readonly Change[], edits?: readonly Edit[]): object[] {
  const authors = new Map(
    edits?.flatMap(({ key, by }) => [[key, by] as const, [key.replace(/[^/]*#.*/s, ''), by] as const]),
  );
  return [...new Set(changes.map(({ area }) => area))].map((area) => {
    const own = changes.filter((change) => change.area === area);
    return {
      area,
      total: own.length,
      isOpen: own.length <= OPEN_UP_TO,
      unshown: Math.max(0, own.length - MOST_SHOWN),
      changes: own.slice(0, MOST_SHOWN).map((change) => ({
        ...change,
        details: change.details.map(marked),
        by: authors.get(change.key) ?? '',
        canUndo: edits !== undefined,
      })),
    };
  });
}
