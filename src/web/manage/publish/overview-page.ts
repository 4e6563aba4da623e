import { withDifferences } from '../../../edition/items.js';
import { InputError, type PitchlineError } from '../../../errors/errors.js';
import { findingsOf } from '../../../publishing/checks/soundness.js';
import { changesBetween, describeDifference } from '../../../publishing/compare/comparison.js';
import type { Draft } from '../../../publishing/draft.js';
import { redirect } from '../../core/replies.js';
import type { Reply, StaffVisit } from '../../core/route.js';
import { fingerprint, inPageWords } from '../forms/proposal.js';
import { findingView, managePage, orShowAgain } from '../frame.js';
import { changesView, momentOf } from './changes-view.js';

const seenOf = ({ edits, setAside }: Draft): string => fingerprint([...edits, ...setAside]);

export async function showOverview(visit: StaffVisit, error?: PitchlineError): Promise<Reply> {
  const { drafts, editions } = visit.services;
  const draft = await drafts.open();
  const { live, files, edits, setAside, edition: next } = draft;
  const whole = withDifferences(files, setAside);
  const publication = await editions.publication(draft.after);
  const offers = await drafts.offers();
  const view = {
    title: 'Rules and catalog',
    messages: error?.errors.map(({ message }) => message) ?? [],
    isPublished: visit.query.has('published'),
    publication: publication ? { ...publication, at: momentOf(publication.at, live) } : null,
    offers: {
      open: offers.filter(({ state }) => state === 'open').length,
      inDraft: offers.filter(({ state }) => state === 'in-draft').length,
    },
    setAside: setAside.length > 0 && {
      faults: inPageWords({ files: whole }, draft.faults).map(({ message }) => message),
      areas: changesView(changesBetween(next, whole), setAside),
    },
    clashes: draft.clashes.map(({ key, theirs, after, by }) => ({
      title: 'An item',
      details: [],
      ...describeDifference({ key, before: theirs, after }, [next, live]),
      key,
      by,
    })),
    findings: (await findingsOf(next)).map(findingView),
    hasEdits: edits.length + setAside.length > 0,
    areas: changesView(changesBetween(live, files, next), edits),
    seen: seenOf(draft),
  };
  return managePage({ ...visit, draft, next }, 'overview', view, error);
}

export async function postOverview(visit: StaffVisit): Promise<Reply> {
  const {
    form,
    services: { drafts },
  } = visit;
  const step = async (): Promise<Reply> => {
    if (form.has('undo')) await drafts.undo(form.raw('undo'));
    else if (form.has('insist')) await drafts.insist(form.raw('insist'));
    else if (form.has('discard')) await drafts.discard((draft) => seenOf(draft) === form.text('discard'));
    else throw InputError.of('', 'Use one of the buttons on this page.');
    return redirect('/manage');
  };
  const draft = await drafts.open();
  return orShowAgain({ ...visit, draft, next: draft.live }, step, showOverview);
}
