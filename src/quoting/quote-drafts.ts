import type { Staff } from '../accounts/roles.js';
import { canonical } from '../edition/files.js';
import { ConflictError, ForbiddenError, InputError } from '../errors/errors.js';
import { differencesBetween } from './differences.js';
import { issued, noted, outstanding, withLatest, type Quoting } from './issuing.js';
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

/**
 * Making, saving and issuing a draft. `edits` is the draft's count of edits when the person opened it. If the draft has
 * been edited since, their step is refused.
 */

export interface DraftChange {
  request: DraftRequest;
  customerId?: string;
}

export async function priceToday(quoting: Quoting, request: DraftRequest): Promise<Pricing> {
  const edition = await quoting.edition();
  await quoting.keep(edition);
  return priceQuote(edition, request);
}

/** A safety review stays with the quote when its line is replaced, since the machine is still the same one. */
function withSafetyKept(priced: Priced, earlier: Priced): Priced {
  const lost = earlier.approvals.filter(
    ({ rule, safety }) => safety && !priced.approvals.some((kept) => kept.rule === rule),
  );
  return { ...priced, approvals: [...priced.approvals, ...lost.map((approval) => ({ ...approval, lines: [] }))] };
}

export function repriced(record: QuoteRecord, revision: Revision, { request, priced }: Pricing): Revision {
  const before = lastIssuedOf(record);
  const changes = before ? differencesBetween(before, { request, priced }) : [];
  return { ...revision, request, priced: withSafetyKept(priced, revision.priced), changes };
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

export async function startDraft(
  quoting: Quoting,
  staff: Staff,
  { request, customerId }: DraftChange,
  key?: string,
  what = 'Started a draft.',
  kind?: HistoryKind,
): Promise<QuoteRecord> {
  const { request: pinned, priced } = await priceToday(quoting, request);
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
    const frozen = await issued(quoting, edition, record, revision, staff.name);
    const what = `Issued revision ${revision.revision}${approved && `, approving: ${approved}`}.`;
    return noted({ ...withLatest(next, frozen), changeRequest: undefined }, quoting.now(), staff.name, what);
  });
}
