import type { Edition } from '../../edition/edition.js';
import { isSame, splitKey } from '../../edition/items.js';
import { isMember } from '../../rules/facts-used.js';
import { describeDifference, type Change } from '../compare/comparison.js';
import type { Draft } from '../draft.js';
import { rulesOf } from '../edit-rules.js';
import { correctionsFor, declaringListOf, isRuleKey, type Correction, type Lineage } from './corrections.js';

/** A shipped change that the live edition lacks, as people are shown it. */
export interface Offer extends Change {
  state: 'open' | 'in-draft' | 'declined';
  /** It bears on a safety rule. */
  isSafety: boolean;
  overrides: boolean;
  mark: string;
}

function factsUnderSafetyRules(...editions: Edition[]): Set<string> {
  return new Set(
    editions.flatMap((edition) =>
      rulesOf(edition).flatMap(({ rule: { document, scopeFacts, conditionFacts } }) =>
        document.safety ? [...scopeFacts, ...conditionFacts].flatMap((fact) => [...edition.book.restsOn(fact)]) : [],
      ),
    ),
  );
}

const WORDING = ['price', 'description', 'label', 'title', 'help', 'message', 'passMessage', 'source', 'examples'];

function bearsOnSafety({ key, differences: [first] }: Correction, guarded: ReadonlySet<string>): boolean {
  const [before, after] = [first?.before, first?.after].map((item) =>
    isMember(item) ? Object.fromEntries(Object.entries(item).filter(([name]) => !WORDING.includes(name))) : item,
  );
  if (key.endsWith('/') || isSame(before, after)) return false;
  if (isRuleKey(key)) return [before, after].some((rule) => isMember(rule) && rule.safety === true);
  // A part's figures and ends feed the safety rules as the parameters do.
  if (key.startsWith('catalog/')) return before !== undefined && !/#(notes|name|source|reference)$/.test(key);
  return declaringListOf(key) !== undefined && after !== undefined && guarded.has(splitKey(key)[1].slice(1));
}

/** Safety first. `declined` holds the marks of what was turned down, by key. */
export function offersFor(
  { live, files }: Draft,
  shipped: Edition,
  lineage: Lineage,
  declined: Readonly<Record<string, string>>,
): Offer[] {
  const corrections = correctionsFor(live.files, lineage);
  if (corrections.length === 0) return [];
  const notInDraft = new Set(
    (files === live.files ? corrections : correctionsFor(files, lineage)).map(({ key }) => key),
  );
  const guarded = factsUnderSafetyRules(live, shipped);
  return corrections
    .map((correction): Offer => {
      const {
        key,
        differences: [first],
        overrides,
        mark,
      } = correction;
      const line = shipped.lines.find(({ id }) => key === `catalog/${id}/`);
      const change = line
        ? {
            area: 'New lines',
            title: line.document.name,
            details: [{ label: 'Parts', before: '', after: String(line.parts.length) }],
          }
        : first && describeDifference(first, [shipped, live]);
      return {
        area: '',
        title: key,
        what: 'added',
        details: [],
        ...change,
        key,
        overrides,
        mark,
        isSafety: bearsOnSafety(correction, guarded),
        state: !notInDraft.has(key) ? 'in-draft' : declined[key] === mark ? 'declined' : 'open',
      };
    })
    .sort((one, other) => Number(other.isSafety) - Number(one.isSafety));
}
