import { differences } from '../../../edition/items.js';
import { InputError, type PitchlineError } from '../../../errors/errors.js';
import { changesBetween } from '../../../publishing/compare/comparison.js';
import { isPlainOffer } from '../../../publishing/edition-drafts.js';
import type { Offer } from '../../../publishing/shipped/offers.js';
import { redirect } from '../../core/replies.js';
import type { Reply } from '../../core/route.js';
import { managePage, orShowAgain, savedAt, type DraftVisit } from '../frame.js';
import { changesView } from './changes-view.js';

/** Compare with shipped: what Pitchline's own rules and catalog have that the live edition lacks. */

const STATES: [Offer['state'], string][] = [
  ['open', 'On offer'],
  ['in-draft', 'In the draft, not yet published'],
  ['declined', 'Declined'],
];

export async function showShipped(visit: DraftVisit, error?: PitchlineError): Promise<Reply> {
  const { drafts, editions } = visit.services;
  const offers = await drafts.offers();
  const offered = new Set(offers.map(({ key }) => key));
  const shipped = editions.shipped();
  const { basis } = await editions.lineage();
  const { live } = visit.draft;
  const ownKeys = new Set(differences(basis, live.files).map(({ key }) => key));
  const own = changesBetween(shipped, live.files, live).filter(
    ({ key }) => !offered.has(key) && (ownKeys.has(key) || key.endsWith('/')),
  );
  const view = {
    title: 'Compare with shipped',
    messages: error?.errors.map(({ message }) => message) ?? [],
    groups: STATES.map(([state, heading]) => {
      const listed = offers.filter((offer) => offer.state === state);
      return { state, heading, total: listed.length, areas: changesView(listed) };
    }).filter(({ total }) => total > 0),
    plainCount: offers.filter(isPlainOffer).length,
    own: { areas: changesView(own) },
  };
  return managePage(visit, 'shipped', view, error);
}

export function answerShipped(visit: DraftVisit): Promise<Reply> {
  const {
    form,
    services: { drafts },
  } = visit;
  const step = async (): Promise<Reply> => {
    const [action, keys] = [form.text('do'), form.all('key')];
    if (action !== 'take-all' && keys.length === 0) throw InputError.of('', 'Tick the changes first.');
    if (action === 'decline') {
      await drafts.decline(keys);
      return redirect('/manage/shipped');
    }
    await drafts.take(action === 'take-all' ? undefined : keys);
    return savedAt('/manage/shipped');
  };
  return orShowAgain(visit, step, showShipped);
}
