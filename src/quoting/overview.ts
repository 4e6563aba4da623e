import { Decimal, moneyText, sum } from '../pricing/money.js';
import { addDays } from './calendar.js';
import type { QuoteBook } from './quote-book.js';
import { EXPIRING_DAYS } from './quote-filter.js';

/** How sales are going: what is open today, and the last twelve months. */

export interface OpenValue {
  currency: string;
  count: number;
  total: string;
  /** By when it expires: soon, in each of the next three such spans, and later. */
  spans: { until: string | null; total: string }[];
}

export interface Results {
  won: number;
  /** Declined, marked as lost, or expired. */
  lost: number;
  /** The median, from a quote's start to its first issue. */
  minutesToQuote: number | null;
  quoted: number;
}

export interface Overview extends Results {
  open: OpenValue[];
  months: (Results & { month: string })[];
  /** The commonest first. Where nobody gave a reason, it is empty. */
  losses: { reason: string; count: number }[];
}

const MONTHS = 12;
const SPANS = 4;

const countOf = (groups: readonly { count: number }[]): number => groups.reduce((all, { count }) => all + count, 0);

function medianOf(groups: readonly { minutes: number; count: number }[]): number | null {
  const sorted = groups.toSorted((one, other) => one.minutes - other.minutes);
  const at = (place: number): number => {
    let passed = 0;
    return sorted.find(({ count }) => (passed += count) > place)?.minutes ?? 0;
  };
  const middle = (countOf(groups) - 1) / 2;
  return middle < 0 ? null : (at(Math.floor(middle)) + at(Math.ceil(middle))) / 2;
}

async function openValues(book: QuoteBook, today: string, ownerId?: string): Promise<OpenValue[]> {
  const by = ['currency', 'validUntil', 'total'];
  const groups = await book.count({ ownerId, status: 'issued', outcome: ['pending'] }, by, today);
  const ends = Array.from({ length: SPANS }, (_, span) => addDays(today, (span + 1) * EXPIRING_DAYS));
  const quotes = groups.map(({ values: [currency = '', validUntil = '', total = 0], count }) => ({
    currency,
    count,
    until: ends.find((end) => validUntil <= end) ?? null,
    amount: new Decimal(total).times(count),
  }));
  const values = [...new Set(quotes.map(({ currency }) => currency))].sort().map((currency) => {
    const own = quotes.filter((each) => each.currency === currency);
    const totalOf = (some: typeof own): string => moneyText(sum(some.map(({ amount }) => amount)), currency);
    const spans = [...ends, null].map((until) => ({
      until,
      total: totalOf(own.filter((each) => each.until === until)),
    }));
    return { currency, count: countOf(own), total: totalOf(own), spans };
  });
  return values.sort((one, other) => other.count - one.count);
}

export async function overviewOf(book: QuoteBook, today: string, ownerId?: string): Promise<Overview> {
  const [year = 0, month = 0] = today.split('-').map(Number);
  const months = Array.from({ length: MONTHS }, (_, at) =>
    new Date(Date.UTC(year, month - MONTHS + at)).toISOString().slice(0, 7),
  );
  const since = { from: months[0] };
  const [open, endings, issues] = await Promise.all([
    openValues(book, today, ownerId),
    book.count({ ownerId, range: { endsOn: since } }, ['endsOn', 'outcome', 'loss'], today),
    book.count({ ownerId, range: { quotedIn: since } }, ['quotedIn', 'minutes'], today),
  ]);
  const ended = endings
    .map(({ values: [on = '', outcome, reason = ''], count }) => ({ on, outcome, reason, count }))
    .filter(({ on, outcome }) => outcome !== 'pending' || on < today);
  const [won, lost] = [
    ended.filter(({ outcome }) => outcome === 'won'),
    ended.filter(({ outcome }) => outcome !== 'won'),
  ];
  const times = issues.map(({ values: [on = '', minutes], count }) => ({ on, minutes: Number(minutes), count }));
  const resultsIn = (start: string): Results => {
    const isIn = ({ on }: { on: string }): boolean => on.startsWith(start);
    const own = times.filter(isIn);
    const counts = { won: countOf(won.filter(isIn)), lost: countOf(lost.filter(isIn)) };
    return { ...counts, minutesToQuote: medianOf(own), quoted: countOf(own) };
  };
  return {
    ...resultsIn(''),
    open,
    months: months.map((each) => ({ month: each, ...resultsIn(each) })),
    losses: [...new Set(lost.map(({ reason }) => reason))]
      .sort()
      .map((reason) => ({ reason, count: countOf(lost.filter((each) => each.reason === reason)) }))
      .sort((one, other) => other.count - one.count),
  };
}
