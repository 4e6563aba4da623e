import { localDate } from '../../countries/notation.js';
import { dateIn, timeIn } from '../../quoting/calendar.js';
import type { QuoteFilter, QuoteList } from '../../quoting/quote-book.js';
import { EXPIRING_DAYS } from '../../quoting/quote-filter.js';
import type { QuoteSummary } from '../../quoting/quote-summary.js';
import { LOSS_REASONS } from '../../quoting/standing.js';
import { STATUS_LABELS, type Turn } from '../../quoting/status.js';
import type { StaffVisit } from '../core/route.js';
import { deskLink } from './add-to-draft.js';
import { PAGE_SIZE } from './paging.js';

/** Quotes as the rows of partials/quote-table. */

export const TURN_LABELS: Readonly<Record<Turn, string>> = {
  sales: 'Our turn',
  manager: 'Manager’s turn',
  customer: 'Customer’s turn',
  nobody: 'Closed',
};

/** Long enough that a weekend alone makes nothing late. */
const LATE_DAYS = 4;

const daysBetween = (from: string, to: string): number => (Date.parse(to) - Date.parse(from)) / 86_400_000;

export function nextStepOf({ status, turn, stage, lossReason }: QuoteSummary): string {
  if (lossReason !== null) return `Lost: ${(LOSS_REASONS.get(lossReason) ?? lossReason).toLowerCase()}`;
  if (status === 'accepted') return stage === 'to-enter' ? 'Enter the order' : 'Entered';
  return stage === 'open' && turn === 'nobody' ? 'Revise or close' : TURN_LABELS[turn];
}

function rowOf(quote: QuoteSummary, timeZone: string, today: string): object {
  const { status, turn, stage, validUntil } = quote;
  const isOurs = turn === 'sales' || turn === 'manager' || stage === 'to-enter';
  const updated = timeIn(new Date(quote.updatedAt), timeZone);
  const idle = daysBetween(updated.slice(0, 10), today);
  const left = status === 'issued' && stage === 'open' && validUntil ? daysBetween(today, validUntil) : Infinity;
  const expiry = left <= EXPIRING_DAYS && `Expires ${['today', 'tomorrow'][left] ?? `in ${left} days`}`;
  return {
    ...quote,
    href: deskLink(quote.number),
    statusWord: STATUS_LABELS[status],
    next: nextStepOf(quote),
    isOurs,
    warning: expiry || (isOurs && idle >= LATE_DAYS ? `Idle for ${idle} days` : ''),
    until: validUntil && (status === 'issued' || status === 'expired') ? localDate(validUntil) : '',
    updated: idle === 0 ? `Today ${updated.slice(11)}` : localDate(updated.slice(0, 10)),
  };
}

export async function quoteRows(
  { quoting, edition }: StaffVisit,
  filter: QuoteFilter,
): Promise<Omit<QuoteList, 'quotes'> & { quotes: object[] }> {
  const { timeZone } = (await edition()).seller;
  const list = await quoting.book.list({ limit: PAGE_SIZE, ...filter }, timeZone, quoting.now());
  const today = dateIn(quoting.now(), timeZone);
  return { ...list, quotes: list.quotes.map((quote) => rowOf(quote, timeZone, today)) };
}
