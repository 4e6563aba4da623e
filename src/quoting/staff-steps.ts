import { hasRole, type Staff } from '../accounts/roles.js';
import { ConflictError, ForbiddenError, InputError } from '../errors/errors.js';
import { differencesBetween } from './differences.js';
import { grantsOf } from './grants.js';
import { noted, withLatest, type Quoting } from './issuing.js';
import type { Pricing } from './price-quote.js';
import { openRevision, priceToday, repriced, startDraft } from './quote-drafts.js';
import {
  isOpen,
  lastIssuedOf,
  latestOf,
  type DraftRequest,
  type Grant,
  type QuoteRecord,
  type Revision,
} from './record.js';
import { unconvertedWarning } from './unconverted.js';

/** What staff do with a quote, apart from editing its draft. */

/** Opens the next revision at today's prices. The issued one stays as it is. */
export function revise(quoting: Quoting, staff: Staff, number: string): Promise<QuoteRecord> {
  return quoting.book.update(number, async (record) => {
    const latest = latestOf(record);
    if (isOpen(latest)) return record;
    if (latest.status === 'accepted' || latest.status === 'void')
      throw ConflictError.of('', `${number} is ${latest.status}, so it cannot be revised. Copy it to a new quote.`);
    const blank: Revision = {
      revision: latest.revision + 1,
      status: 'draft',
      request: latest.request,
      priced: latest.priced,
      changes: [],
    };
    const pricing = await priceToday(quoting, await withLiveTier(quoting, latest.request), record.customerId);
    const grants = record.grants ?? grantedByIssuing(latest, pricing);
    const draft = repriced({ ...record, grants }, blank, pricing);
    return noted(
      { ...record, grants, edits: record.edits + 1, revisions: [...record.revisions, draft] },
      quoting.now(),
      staff.name,
      `Started revision ${draft.revision}.`,
    );
  });
}

/** Release 0.1.0 kept no grants, but whoever issued a revision approved what it was held for. */
function grantedByIssuing({ issue, priced }: Revision, today: Pricing): Grant[] {
  const same = today.priced.approvals.filter(({ rule, message }) =>
    priced.approvals.some((old) => old.rule === rule && old.message === message),
  );
  return issue ? grantsOf(same, issue.by, issue.at) : [];
}

/** A tier that has since been abolished falls back to the list price, which the differences then show. */
async function withLiveTier(quoting: Quoting, request: DraftRequest): Promise<DraftRequest> {
  const { tiers } = (await quoting.edition()).seller;
  return request.tier === undefined || tiers.includes(request.tier) ? request : { ...request, tier: undefined };
}

/** Drops a revision that was never issued, so that the one before it stands again. */
export function discardRevision(quoting: Quoting, staff: Staff, number: string, edits: number): Promise<QuoteRecord> {
  return quoting.book.update(number, (record) => {
    const { revision } = openRevision(record, edits);
    if (revision === 1) throw ConflictError.of('', 'A first draft has no revision to go back to. Void it instead.');
    const rest = { ...record, edits: record.edits + 1, revisions: record.revisions.slice(0, -1) };
    return noted(rest, quoting.now(), staff.name, `Discarded the draft of revision ${revision}.`);
  });
}

/** A new draft of a revision's lines. Its history says what today's edition changes. */
export async function copyQuote(
  quoting: Quoting,
  staff: Staff,
  number: string,
  revision: number,
  key?: string,
): Promise<QuoteRecord> {
  const original = await quoting.book.get(number);
  const copied = original.revisions.find((each) => each.revision === revision);
  if (!copied) throw ConflictError.of('', `${number} no longer has a revision ${revision}.`);
  const request = await withLiveTier(quoting, copied.request);
  const today = await priceToday(quoting, request);
  const changes = differencesBetween(copied, today);
  const what = [
    `Copied it from ${number}, revision ${revision}.`,
    `Today’s edition changes ${changes.length > 0 ? `this: ${changes.join('. ')}.` : 'nothing.'}`,
    unconvertedWarning(copied, today.priced.seller.currency),
  ]
    .filter(Boolean)
    .join(' ');
  return startDraft(quoting, staff, { request, customerId: original.customerId }, key, what, 'copied');
}

/** Hands a quote in review back to sales as a draft. */
export function sendBack(
  quoting: Quoting,
  staff: Staff,
  number: string,
  edits: number,
  reason: string,
): Promise<QuoteRecord> {
  if (reason.trim() === '') throw InputError.of('advice', 'Say what should change.');
  return quoting.book.update(number, (record) => {
    const draft = withLatest(
      { ...record, edits: record.edits + 1 },
      { ...openRevision(record, edits), status: 'draft' },
    );
    return noted(draft, quoting.now(), staff.name, `Sent it back: ${reason.trim()}`, 'sent-back');
  });
}

/** `seen` is the status that the person was looking at: an acceptance may have come in since. */
export function voidQuote(
  quoting: Quoting,
  staff: Staff,
  number: string,
  reason: string,
  seen: string,
): Promise<QuoteRecord> {
  if (reason.trim() === '') throw InputError.of('reason', 'Say why the quote is void.');
  return quoting.book.update(number, (record) => {
    const { status } = latestOf(record);
    if (status === 'void') return record;
    if (status === 'accepted' && seen !== status)
      throw ConflictError.of('', `${number} has been accepted since you opened it, so it was not voided.`);
    if (status === 'accepted' && !hasRole(staff.role, 'manager'))
      throw ForbiddenError.of('', 'Only a manager can void an accepted order.');
    const revisions = record.revisions.map((revision): Revision =>
      revision === latestOf(record) || revision === lastIssuedOf(record) ? { ...revision, status: 'void' } : revision,
    );
    return noted(
      { ...record, revisions, edits: record.edits + 1, changeRequest: undefined },
      quoting.now(),
      staff.name,
      `Voided it: ${reason.trim()}`,
    );
  });
}

/** Adds to the notes, so that two people writing at once both keep theirs. */
export function addInternalNote(quoting: Quoting, staff: Staff, number: string, note: string): Promise<QuoteRecord> {
  if (note.trim() === '' || note.length > 4000) throw InputError.of('note', 'Write a note of up to 4,000 characters.');
  return quoting.book.update(number, (record) => {
    const internalNotes = [record.internalNotes, `${staff.name}: ${note.trim()}`].filter(Boolean).join('\n\n');
    return noted({ ...record, internalNotes }, quoting.now(), staff.name, 'Added an internal note.');
  });
}
