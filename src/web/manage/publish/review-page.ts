import { setTimeout as sleep } from 'node:timers/promises';
import { VERDICT_WORDS } from '../../../documents/check-rows.js';
import type { Edition } from '../../../edition/edition.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../../errors/errors.js';
import { Problems } from '../../../errors/problems.js';
import { showMoney } from '../../../pricing/money.js';
import { currencyFindings } from '../../../publishing/checks/currency-findings.js';
import { findingsOf } from '../../../publishing/checks/soundness.js';
import { changesBetween } from '../../../publishing/compare/comparison.js';
import { loosenings } from '../../../publishing/compare/loosening.js';
import { draftOf } from '../../../publishing/draft.js';
import type { Publication } from '../../../publishing/editions.js';
import type { Impact } from '../../../publishing/replay/impact.js';
import { withCompanyOf } from '../../../publishing/roll-back.js';
import { fieldOf, unplaced } from '../../core/fields.js';
import { redirect } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { deskLink } from '../../desk/add-to-draft.js';
import { findingView, managePage, orShowAgain, type DraftVisit } from '../frame.js';
import { samplesView } from '../grids/samples-page.js';
import { changesView } from './changes-view.js';

/** The last look before the draft goes live, or before an earlier edition comes back. */

const FIRST_WAIT_MS = 300;
const LONGEST_NOTE = 2000;
const WORDS = { ...VERDICT_WORDS, unavailable: 'Cannot be quoted' };

export async function publicationIn({ param, services }: DraftVisit): Promise<Publication> {
  const publication =
    /^\d{1,9}$/.test(param('number')) && (await services.editions.publication(Number(param('number'))));
  if (!publication) throw NotFoundError.of('', 'There is no such edition.');
  return publication;
}

async function subjectOf(visit: DraftVisit): Promise<{ edition: Edition; restores?: number }> {
  if (!visit.param('number')) return { edition: visit.next };
  const { edition, number } = await publicationIn(visit);
  return { edition: withCompanyOf(visit.draft.live, await visit.services.editions.get(edition)), restores: number };
}

const percent = (share: number): string =>
  `${share < 0 ? '−' : '+'}${Math.abs(share) < 0.0005 ? '<0.1' : Math.abs(share * 100).toFixed(1)}%`;

function impactView({ rows, counts, moves, skipped, ...progress }: Impact): object {
  return {
    ...progress,
    ...counts,
    total: progress.applications + progress.quotes,
    inOtherCurrency: counts.prices - counts.dearer - counts.cheaper,
    moves: moves ? [...new Set(moves.map(percent))].join(' to ') : '',
    unshown: counts.rows - rows.length,
    skipped: skipped.slice(0, 10),
    skippedCount: skipped.length,
    rows: rows.map(({ verdict, price, ...row }) => ({
      ...row,
      href: row.isQuote ? deskLink(row.name) : '',
      verdict: verdict && {
        before: WORDS[verdict.before],
        after: WORDS[verdict.after],
        was: verdict.before,
        is: verdict.after,
      },
      price: price && {
        before: showMoney(price.before),
        after: showMoney(price.after),
        share: price.share === undefined ? '' : percent(price.share),
      },
    })),
  };
}

/** Only the impact, for the script that follows a long replay. */
export async function showImpact(visit: DraftVisit): Promise<Reply> {
  const { impact } = await visit.services.impacts.of(visit.draft.live, (await subjectOf(visit)).edition);
  return managePage(visit, 'impact', {
    title: 'Impact',
    impact: impactView(impact),
    path: visit.path.replace(/\/impact$/, ''),
  });
}

export async function showReview(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { draft, form, services, path } = visit;
  const { edition, restores } = await subjectOf(visit);
  const isSame = edition.id === draft.live.id;
  const run = isSame ? undefined : await services.impacts.of(draft.live, edition, true);
  await Promise.race([run?.finished, sleep(FIRST_WAIT_MS, undefined, { ref: false })]);
  const findings = [...currencyFindings(draft.live, edition), ...(await findingsOf(edition))].map(findingView);
  const loosened = loosenings(draft.live, edition);
  const note = form.has('note') ? form.text('note') : restores ? `Back to edition ${restores}.` : '';
  const fields = [
    ...(loosened.length > 0
      ? [
          fieldOf(
            { name: 'reason', label: 'Why is that safe?', type: 'textarea', required: true },
            form.text('reason'),
            error?.errors,
          ),
        ]
      : []),
    fieldOf({ name: 'note', label: 'Note for the history', type: 'textarea', required: true }, note, error?.errors),
  ];
  const hasClashes = !restores && draft.clashes.length + draft.setAside.length > 0;
  const thereafter = restores ? draftOf(edition, draft.after, [...draft.edits, ...draft.setAside]) : undefined;
  const view = {
    title: restores ? `Roll back to edition ${restores}` : 'Review and publish',
    path,
    restores: restores ?? 0,
    isSame,
    seen: `${draft.after} ${edition.id}`,
    areas: changesView(changesBetween(draft.live, edition.files, edition)),
    findings,
    hasClashes,
    openDraft:
      thereafter && draft.edits.length + draft.setAside.length > 0
        ? {
            clashes: thereafter.clashes.length,
            setAside: thereafter.setAside.length,
            relabelled:
              thereafter.edition.seller.currency !== draft.edition.seller.currency &&
              `from ${draft.edition.seller.currency} to ${thereafter.edition.seller.currency}`,
          }
        : null,
    samples: samplesView(edition),
    isBlocked: hasClashes || findings.some(({ blocks }) => blocks),
    impact: run ? impactView(run.impact) : null,
    loosened,
    fields,
    messages: unplaced(error?.errors ?? [], fields),
  };
  return managePage(visit, 'review', view, error);
}

export function publish(visit: DraftVisit): Promise<Reply> {
  const { draft, form, staff, services } = visit;
  const step = async (): Promise<Reply> => {
    const { edition, restores } = await subjectOf(visit);
    if (form.text('seen') !== `${draft.after} ${edition.id}`)
      throw ConflictError.of(
        '',
        'Someone changed the draft or published since you opened this page. Nothing was published. This is how it stands now.',
      );
    const problems = new Problems();
    if (!form.optional('note')) problems.add('note', 'Say in a few words what this is for.');
    if (!form.optional('reason') && loosenings(draft.live, edition).length > 0)
      problems.add('reason', 'This loosens a safety rule. Say why that is safe.');
    for (const name of ['note', 'reason'])
      if (form.text(name).length > LONGEST_NOTE) problems.add(name, `Keep it to ${LONGEST_NOTE} characters.`);
    if (edition.id === draft.live.id) throw InputError.of('', 'This is live already.');
    problems.throwIfAny();
    const details = {
      origin: 'browser',
      by: staff.name,
      note: form.text('note'),
      reason: form.optional('reason'),
      restores,
    } as const;
    await (restores
      ? services.editions.publish(edition, details, draft.after)
      : services.drafts.publish(draft, details));
    return redirect('/manage?published=1');
  };
  return orShowAgain(visit, step, showReview);
}
