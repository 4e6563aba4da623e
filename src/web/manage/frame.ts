import type { Edition } from '../../edition/edition.js';
import { ConflictError, InputError, type PitchlineError } from '../../errors/errors.js';
import type { Finding } from '../../publishing/checks/finding.js';
import { findingsOf } from '../../publishing/checks/soundness.js';
import { countChanges } from '../../publishing/compare/comparison.js';
import { loosenings } from '../../publishing/compare/loosening.js';
import type { Draft } from '../../publishing/draft.js';
import { statusOf } from '../core/failures.js';
import { orAgain } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page, type PageView } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';

/** What every managers' page shares: the draft, the tabs above it, and the way that a form is saved. */

export interface DraftVisit extends StaffVisit {
  draft: Draft;
  /** The draft as an edition. */
  next: Edition;
}

export type Handler = (visit: DraftVisit) => Reply | Promise<Reply>;

const TABS = [
  ['/manage', 'Overview', /^\/manage\/?$/],
  ['/manage/rules', 'Rules', /rule/],
  ['/manage/parameters', 'Parameters', /parameter/],
  ['/manage/formulas', 'Formulas', /formula/],
  ['/manage/questions', 'Questions', /question/],
  ['/manage/options', 'Options', /option/],
  ['/manage/catalog', 'Catalog and prices', /catalog|import|line|samples|offered/],
  ['/manage/prices', 'Discounts and tax', /prices/],
  ['/manage/usual/machines', 'Defaults', /usual/],
  ['/manage/try', 'Try it', /try/],

  ['/manage/history', 'History', /history|shipped/],
] as const;

export const ruleLink = (id: string): string => urlOf('/manage/rule', [['id', id]]);
export const factLink = (kind: 'parameter' | 'formula', name: string): string =>
  urlOf(`/manage/${kind}`, [['name', name]]);
export const optionLink = (name: string): string => urlOf('/manage/option', [['name', name]]);
export const lineLink = (id: string): string => `/manage/catalog/${id}`;

export function findingView(finding: Finding): Finding & { href: string } {
  const { about, id } = finding;
  const href = {
    rule: ruleLink(id),
    formula: factLink('formula', id),
    line: id ? lineLink(id) : '/manage/catalog',
    settings: '/manage/settings',
    application: '/manage/try',
  }[about];
  return { ...finding, href };
}

/** For pages that work on the draft. */
export function onDraft(handler: Handler): (visit: StaffVisit) => Promise<Reply> {
  return async (visit) => {
    const draft = await visit.services.drafts.open();
    return handler({ ...visit, draft, next: draft.edition });
  };
}

const counts = new WeakMap<Draft, number>();

export async function managePage(
  visit: DraftVisit,
  template: string,
  view: PageView,
  error?: PitchlineError,
): Promise<Reply> {
  const { draft, next, path, query, form } = visit;
  const changeCount = counts.get(draft) ?? countChanges(draft.live, next);
  counts.set(draft, changeCount);
  const section = path.split('/', 3).join('/');
  const isSaved = query.has('saved') && !form.has('csrf');
  const frame = {
    tabs: TABS.map(([href, label, pattern]) => ({ href, label, isCurrent: pattern.test(section) })),
    changeCount,
    setAside: path === '/manage' ? 0 : draft.setAside.length,
    isReview: section === '/manage/review',
    saved: isSaved && {
      findings: (await findingsOf(next)).slice(0, 6).map(findingView),
      isLooser: loosenings(draft.live, next).length > 0,
    },
  };
  return page(
    visit,
    `manage/${template}`,
    { messages: [], ...view, frame, styles: ['manage'], scripts: ['live', 'manage', 'fact-search'] },
    error ? statusOf(error) : 200,
  );
}

export const savedAt = (url: string): Reply => redirect(`${url}${url.includes('?') ? '&' : '?'}saved=1`);

/** Runs a step. If it is refused, its page is shown again on the newest draft, with what was typed. */
export function orShowAgain(
  visit: DraftVisit,
  step: () => Promise<Reply>,
  show: (visit: DraftVisit, error: PitchlineError) => Promise<Reply>,
): Promise<Reply> {
  return orAgain([InputError, ConflictError], step, async (error) => {
    const draft = await visit.services.drafts.open();
    return show({ ...visit, draft, next: draft.edition }, error);
  });
}
