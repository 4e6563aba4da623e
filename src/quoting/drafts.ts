import type { Staff } from '../accounts/roles.js';
import { canonical } from '../edition/files.js';
import { ConflictError, ForbiddenError, InputError } from '../errors/errors.js';
import { differencesBetween } from './differences.js';
import { issued, noted, outstanding, withLatest, type Quoting } from './issuing.js';
import { priceQuote, requireWhole, type Pricing } from './price-quote.js';
import { isOpen, lastIssuedOf, latestOf, type DraftRequest, type QuoteRecord, type Revision } from './record.js';
import { newRecord } from './request-quote.js';

/** What staff do with a quote. `edits` is the count that they saw, and a step on an older view is refused. */

export interface DraftChange {
  request: DraftRequest;
  customerId?: string;
}

async function priceToday(quoting: Quoting, request: DraftRequest): Promise<Pricing> {
  const edition = await quoting.edition();
  await quoting.keep(edition);
  return priceQuote(edition, request);
}

function repriced(record: QuoteRecord, revision: Revision, { request, priced }: Pricing): Revision {
  const before = lastIssuedOf(record);
  return { ...revision, request, priced, changes: before ? differencesBetween(before, { request, priced }) : [] };
}

function openRevision(record: QuoteRecord, edits?: number): Revision {
  const latest = latestOf(record);
  const last = record.history.at(-1);
  if (!isOpen(latest))
    throw ConflictError.of('', `${record.number} is no longer a draft. ${last?.who ?? ''}: ${last?.what ?? ''}`);
  if (edits !== undefined && edits !== record.edits) {
    throw ConflictError.of(
      'edits',
      `${last?.who ?? 'Someone'} changed this draft after you opened it: ${last?.what ?? ''}`,
    );
  }
  return latest;
}

export async function startDraft(
  quoting: Quoting,
  staff: Staff,
  { request, customerId }: DraftChange,
  key?: string,
  what = 'Started a draft.',
): Promise<QuoteRecord> {
  const { request: pinned, priced } = await priceToday(quoting, request);
  const revision: Revision = { revision: 1, status: 'draft', request: pinned, priced, changes: [] };
  const build = (number: string, secret: string): Promise<QuoteRecord> =>
    Promise.resolve(
      noted({ ...newRecord(number, secret, revision, quoting.now()), customerId }, quoting.now(), staff.name, what),
    );
  return quoting.book.add((await quoting.edition()).seller.numbering, build, key && `${staff.id} ${key}`);
}

/** Prices the draft again from what was entered, so nothing of an earlier quantity's price can linger. */
export function saveDraft(
  quoting: Quoting,
  staff: Staff,
  number: string,
  edits: number | undefined,
  change: (record: QuoteRecord) => DraftChange,
): Promise<QuoteRecord> {
  return quoting.book.update(number, async (record) => {
    const before = openRevision(record, edits);
    const { request, ...others } = change(record);
    const after = repriced(record, before, await priceToday(quoting, request));
    if (canonical([before, record.customerId]) === canonical([after, others.customerId])) return record;
    const differences = differencesBetween(before, after);
    const what = differences.length > 0 ? `Changed the draft. ${differences.join('. ')}.` : 'Saved the draft.';
    return noted({ ...withLatest(record, after), ...others, edits: record.edits + 1 }, quoting.now(), staff.name, what);
  });
}

/** Issues the draft, or puts it in review if it needs a manager and this person is not one. */
export async function issueDraft(
  quoting: Quoting,
  staff: Staff,
  number: string,
  edits: number,
  hasLooked: boolean,
): Promise<QuoteRecord> {
  const edition = await quoting.edition();
  await quoting.keep(edition);
  return quoting.book.update(number, async (record) => {
    const seen = openRevision(record, edits);
    if (seen.request.lines.length === 0) throw InputError.of('lines', 'A quote needs at least one line. Add one.');
    if (seen.request.customer.name.trim() === '') throw InputError.of('customer.name', 'Give the customer’s name.');
    const pricing = await priceQuote(edition, seen.request);
    requireWhole(pricing);
    const revision = repriced(record, seen, pricing);
    const moved = differencesBetween(seen, revision);
    if (moved.length > 0) {
      throw ConflictError.of(
        'edition',
        `Today’s edition changes this draft: ${moved.join('. ')}. Save it to take these prices, then issue it.`,
      );
    }

    const next = { ...record, edits: record.edits + 1 };
    const held = outstanding(revision.priced.approvals, staff, true);
    if (held.length > 0) {
      const what = `Sent it to a manager: ${held.map(({ message }) => message).join(' ')}`;
      return noted(withLatest(next, { ...revision, status: 'in-review' }), quoting.now(), staff.name, what);
    }
    if (outstanding(revision.priced.approvals, staff, hasLooked).length > 0) {
      throw ForbiddenError.of('approve', 'This quote needs a safety review. Confirm that it has had one.');
    }
    const approved = [...new Set(revision.priced.approvals.map(({ title }) => title))].join(', ');
    const frozen = await issued(quoting, edition, number, revision, staff.name);
    const what = `Issued revision ${revision.revision}${approved && `, approving: ${approved}`}.`;
    return noted({ ...withLatest(next, frozen), changeRequest: undefined }, quoting.now(), staff.name, what);
  });
}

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
    const draft = repriced(record, blank, await priceToday(quoting, await withLiveTier(quoting, latest.request)));
    return noted(
      { ...record, edits: record.edits + 1, revisions: [...record.revisions, draft] },
      quoting.now(),
      staff.name,
      `Started revision ${draft.revision}.`,
    );
  });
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

/** A new draft of the same lines. Its history says what today's edition changes. */
export async function copyQuote(quoting: Quoting, staff: Staff, number: string, key?: string): Promise<QuoteRecord> {
  const original = await quoting.book.get(number);
  const latest = latestOf(original);
  const request = await withLiveTier(quoting, latest.request);
  const changes = differencesBetween(latest, await priceToday(quoting, request));
  const what = `Copied it from ${number}. Today’s edition changes ${changes.length > 0 ? `this: ${changes.join('. ')}.` : 'nothing.'}`;
  return startDraft(quoting, staff, { request, customerId: original.customerId }, key, what);
}

export function voidQuote(quoting: Quoting, staff: Staff, number: string, reason: string): Promise<QuoteRecord> {
  if (reason.trim() === '') throw InputError.of('reason', 'Say why the quote is void.');
  return quoting.book.update(number, (record) => {
    if (latestOf(record).status === 'void') return record;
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
