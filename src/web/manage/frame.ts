import type { Edition } from '../../edition/edition.js';
import { ConflictError, InputError, type PitchlineError } from '../../errors/errors.js';
import type { Finding } from '../../publishing/checks/finding.js';
import { findingsOf } from '../../publishing/checks/soundness.js';
import { changesBetween } from '../../publishing/compare/comparison.js';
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
  ['/manage/catalog', 'Catalog and prices', /catalog|import|line/],
  ['/manage/try', 'Try it', /try/],
  ['/manage/settings', 'Settings', /settings/],
  ['/manage/history', 'History', /history|shipped/],
] as const;

export const ruleLink = (id: string): string => urlOf('/manage/rule', [['id', id]]);
export const factLink = (kind: 'parameter' | 'formula', name: string): string =>
  urlOf(`/manage/${kind}`, [['name', name]]);
export const optionLink = (name: string): string => urlOf('/manage/option', [['name', name]]);
export const lineLink = (id: string): string => `/manage/catalog/${id}`;

export function findingView(finding: Finding): Finding & { href: string } {
  const { about, id } = finding;
  const href =
    about === 'rule'
      ? ruleLink(id)
      : about === 'formula'
        ? factLink(about, id)
        : about === 'line'
          ? lineLink(id)
          : '/manage/try';
  return { ...finding, href };
}

/** For pages that work on the draft. One that no longer fits the live edition is mended on the overview first. */
export function onDraft(handler: Handler): (visit: StaffVisit) => Promise<Reply> {
  return async (visit) => {
    const draft = await visit.services.drafts.open();
    // Rolling back must stay open whatever state the draft is in, and a posted form must keep what was typed.
    const isLetIn = visit.path.startsWith('/manage/history') || visit.form.has('csrf');
    if (!draft.edition && !isLetIn) return redirect('/manage');
    return handler({ ...visit, draft, next: draft.edition ?? draft.live });
  };
}

const counts = new WeakMap<Draft['files'], number>();

export async function managePage(
  visit: DraftVisit,
  template: string,
  view: PageView,
  error?: PitchlineError,
): Promise<Reply> {
  const { draft, next, path, query, form } = visit;
  const changeCount = counts.get(draft.files) ?? changesBetween(draft.live, draft.files, next).length;
  counts.set(draft.files, changeCount);
  const section = path.split('/', 3).join('/');
  const isSaved = query.has('saved') && !form.has('csrf');
  const frame = {
    tabs: TABS.map(([href, label, pattern]) => ({ href, label, isCurrent: pattern.test(section) })),
    changeCount,
    isReview: section === '/manage/review',
    saved: isSaved && {
      findings: (await findingsOf(next)).slice(0, 6).map(findingView),
      isLooser: loosenings(draft.live, next).length > 0,
    },
  };
  return page(
    visit,
    `manage/${template}`,
    { messages: [], ...view, frame, styles: ['manage'], scripts: ['live', 'manage'] },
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
    return show({ ...visit, draft, next: draft.edition ?? draft.live }, error);
  });
}
