import type { Problem } from '../../errors/errors.js';
import { digestOf } from '../../quoting/approvals.js';
import { offersOf } from '../../quoting/choices.js';
import { tierOnFile } from '../../quoting/on-file.js';
import { priceQuote } from '../../quoting/price-quote.js';
import { repriced } from '../../quoting/quote-drafts.js';
import type { DraftLine, Priced, QuoteRecord, Revision } from '../../quoting/record.js';
import { MOST_LINES } from '../../quoting/request.js';
import type { Form } from '../core/form.js';
import type { StaffVisit } from '../core/route.js';
import { formOfDraft, readDraftForm } from './draft-form.js';

/** A draft as its editor shows it: stored, or as it is being typed. */
export interface ShownDraft {
  form: Form;
  revision: Revision;
  /** For each line of the revision, the index in the names of its fields. */
  rows: number[];
  /** The rows in which something that bears on the price could not be read. */
  unread: number[];
  problems: Problem[];
  /** Nothing that bears on the whole quote's total is unreadable. */
  hasTotal: boolean;
}

/** Stands for what a person must have seen before issuing: the amounts, and what they would be approving. */
export const gistOf = ({ seller, total, lines, approvals }: Priced): string =>
  digestOf([
    seller.currency,
    total,
    lines.map((line, index) => offersOf(line, index).map((offer) => offer.total)),
    approvals.flatMap(({ message, given }) => (given ? [] : message)),
  ]);

export function storedDraft(revision: Revision): ShownDraft {
  const rows = revision.request.lines.map((_, index) => index);
  return { form: formOfDraft(revision.request), revision, rows, unread: [], problems: [], hasTotal: true };
}

/** Prices as much of the form as can be read, and stores nothing. */
export async function typedDraft(
  visit: StaffVisit,
  record: QuoteRecord,
  stored: Revision,
  form: Form,
): Promise<ShownDraft> {
  const edition = await visit.edition();
  const { request, rows, problems } = readDraftForm(edition, form);
  if (request.tier !== undefined && !edition.seller.tiers.includes(request.tier))
    problems.push({ field: 'tier', message: 'This tier no longer exists. Choose another.' });
  const unread = rows.filter((row) =>
    problems.some(({ field }) => field.startsWith(`lines[${row}]`) && !/\.(reason|note)$/.test(field)),
  );
  const lines = request.lines
    .slice(0, MOST_LINES)
    .map((line, at): DraftLine => (unread.includes(rows[at] ?? -1) ? { alternative: line.alternative } : line));
  const ofTotal = problems.flatMap(({ field }) => /^(discount|freight|taxes|tier|lines$)/.exec(field)?.[0] ?? []);
  const readable = { ...request, ...Object.fromEntries(ofTotal.map((name) => [name, undefined])), lines };
  const ownTier = await tierOnFile(visit.quoting.customers, request.customer, record.customerId);
  const pricing = await priceQuote(edition, readable, { tierOnFile: ownTier, isPreview: true });
  return { form, revision: repriced(record, stored, pricing), rows, unread, problems, hasTotal: ofTotal.length === 0 };
}
