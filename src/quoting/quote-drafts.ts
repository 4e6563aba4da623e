import type { Staff } from '../accounts/roles.js';
import { canonical } from '../edition/files.js';
import { ConflictError, ForbiddenError, InputError } from '../errors/errors.js';
import { digestOf } from './approvals.js';
import { differencesBetween, nameOfLine } from './differences.js';
import { grantsOf, outstanding, titlesOf, withGrants } from './grants.js';
import { issued, noted, withLatest, type Quoting } from './issuing.js';
import { tierOnFile } from './on-file.js';
import { priceQuote, requireWhole, type Pricing } from './price-quote.js';
import {
  isOpen,
  lastIssuedOf,
  latestOf,
  type DraftRequest,
  type HistoryKind,
  type Priced,
  type QuoteRecord,
  type Revision,
} from './record.js';
import { newRecord } from './request-quote.js';
import { formerCurrencyOf } from './unconverted.js';

/**
 * Making, saving and issuing a draft. `edits` is the draft's count of edits when the person opened it. If the draft has
 * been edited since, their step is refused.
 */

export interface DraftChange {
  request: DraftRequest;
  customerId?: string;
  lastPut?: QuoteRecord['lastPut'];
}

export async function priceToday(quoting: Quoting, request: DraftRequest, customerId?: string): Promise<Pricing> {
  const edition = await quoting.edition();
  await quoting.keep(edition);
  return priceQuote(edition, request, {
    tierOnFile: await tierOnFile(quoting.customers, request.customer, customerId),
  });
}

/** A safety review stays with the quote when its line is replaced, since the machine is still the same one. */
function withSafetyKept(priced: Priced, earlier: Priced): Priced {
  const lost = earlier.approvals.filter(
    ({ rule, safety }) => safety && !priced.approvals.some((kept) => kept.rule === rule),
  );
  const kept = lost.map((approval) => ({
    ...approval,
    lines: [],
    matters: [{ about: digestOf([approval.rule, priced.lines.map(nameOfLine).sort()]), reduction: 0 }],
  }));
  return { ...priced, approvals: [...priced.approvals, ...kept] };
}

export function repriced(record: QuoteRecord, revision: Revision, { request, priced }: Pricing): Revision {
  const before = lastIssuedOf(record);
  const changes = before ? differencesBetween(before, { request, priced }) : [];
  return {
    ...revision,
    request,
    priced: withGrants(withSafetyKept(priced, revision.priced), record.grants),
    changes,
    typedIn: formerCurrencyOf(revision, priced.seller.currency),
  };
}

export function openRevision(record: QuoteRecord, edits?: number): Revision {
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

/** The same content with the same key gives the same draft again. Changed content is a new one. */
export async function startDraft(
  quoting: Quoting,
  staff: Staff,
  { request, customerId }: DraftChange,
  key?: string,
  what = 'Started a draft.',
  kind?: HistoryKind,
): Promise<QuoteRecord> {
  const { request: pinned, priced } = await priceToday(quoting, request, customerId);
  const revision: Revision = { revision: 1, status: 'draft', request: pinned, priced, changes: [] };
  const build = (number: string, secret: string): Promise<QuoteRecord> =>
    Promise.resolve(
      noted(
        {
          ...newRecord(number, secret, revision, quoting.now()),
          customerId,
          followUp: { owner: { id: staff.id, name: staff.name } },
        },
        quoting.now(),
        staff.name,
        what,
        kind,
      ),
    );
  return quoting.book.add(
    (await quoting.edition()).seller.numbering,
    build,
    key && canonical([staff.id, key, request, customerId]),
  );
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
    const before = openRevision(record);
    const { request, ...others } = change(record);
    const after = repriced(record, before, await priceToday(quoting, request, others.customerId));
    if (canonical([before, record.customerId]) === canonical([after, others.customerId])) return record;
    // Only now, so that the same form sent twice is a repeat and no conflict.
    openRevision(record, edits);
    const differences = differencesBetween(before, after);
    const what = differences.length > 0 ? `Changed the draft. ${differences.join('. ')}.` : 'Saved the draft.';
    return noted({ ...withLatest(record, after), ...others, edits: record.edits + 1 }, quoting.now(), staff.name, what);
  });
}

/** The open revision as it prices today, which must be as the person saw it. */
async function asSeen(quoting: Quoting, record: QuoteRecord, edits: number): Promise<Revision> {
  const seen = openRevision(record, edits);
  if (seen.request.lines.length === 0) throw InputError.of('lines', 'A quote needs at least one line. Add one.');
  if (seen.request.customer.name.trim() === '') throw InputError.of('customer.name', 'Give the customer’s name.');
  const pricing = await priceToday(quoting, seen.request, record.customerId);
  requireWhole(pricing);
  const revision = repriced(record, seen, pricing);
  const moved = differencesBetween(seen, revision);
  if (moved.length > 0) {
    throw ConflictError.of(
      'edition',
      `Today’s edition changes this draft: ${moved.join('. ')}. Save it to take these prices, then issue it.`,
    );
  }
  return revision;
}

/** The record with all that its open revision still waited for approved, and the titles of that. */
function approving(
  record: QuoteRecord,
  revision: Revision,
  staff: Staff,
  hasLooked: boolean,
  now: Date,
): [QuoteRecord, string] {
  const open = revision.priced.approvals.filter(({ given }) => !given);
  if (outstanding(open, staff, hasLooked).length > 0)
    throw ForbiddenError.of('approve', 'This quote needs a safety review. Confirm that it has had one.');
  const grants = [...(record.grants ?? []), ...grantsOf(open, staff.name, now.toISOString())];
  const next = { ...record, edits: record.edits + 1, referral: undefined, ...(grants.length > 0 && { grants }) };
  return [withLatest(next, { ...revision, priced: withGrants(revision.priced, grants) }), titlesOf(open)];
}

/** Issues the draft, or puts it in review if it needs a manager and this person is not one. `note` is for that manager. */
export async function issueDraft(
  quoting: Quoting,
  staff: Staff,
  number: string,
  edits: number,
  hasLooked: boolean,
  note = '',
): Promise<QuoteRecord> {
  const edition = await quoting.edition();
  const underOneEdition = { ...quoting, edition: () => Promise.resolve(edition) };
  return quoting.book.update(number, async (record) => {
    const revision = await asSeen(underOneEdition, record, edits);
    const held = outstanding(revision.priced.approvals, staff, true);
    if (held.length > 0) {
      const what = ['Sent it to a manager:', ...held.map(({ message }) => message), note && `Their reason: ${note}`];
      const next = { ...record, edits: record.edits + 1, referral: { by: staff.name, note } };
      const waiting = withLatest(next, { ...revision, status: 'in-review' });
      return noted(waiting, quoting.now(), staff.name, what.join(' ').trim());
    }
    const [next, approved] = approving(record, revision, staff, hasLooked, quoting.now());
    const frozen = await issued(quoting, edition, record, latestOf(next), staff.name);
    const what = `Issued revision ${revision.revision}${approved && `, approving: ${approved}`}.`;
    return noted({ ...withLatest(next, frozen), changeRequest: undefined }, quoting.now(), staff.name, what);
  });
}

/** Approves the draft as it stands, and leaves it to sales to issue. */
export function approveDraft(
  quoting: Quoting,
  staff: Staff,
  number: string,
  edits: number,
  hasLooked: boolean,
  note = '',
): Promise<QuoteRecord> {
  return quoting.book.update(number, async (record) => {
    const revision = await asSeen(quoting, record, edits);
    if (outstanding(revision.priced.approvals, staff, true).length > 0)
      throw ForbiddenError.of('', 'Only a manager can approve this quote.');
    const [next, approved] = approving(record, { ...revision, status: 'draft' }, staff, hasLooked, quoting.now());
    const what = `Approved it and handed it back${approved && `: ${approved}`}. ${note}`;
    return noted(next, quoting.now(), staff.name, what.trim(), 'approved');
  });
}
