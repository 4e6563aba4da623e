import { newSecret } from '../../accounts/secrets.js';
import { timeIn } from '../../quoting/calendar.js';
import type { QuoteFilter, QuoteList } from '../../quoting/quote-book.js';
import { LISTED_STATUSES, STATUS_LABELS, type Turn } from '../../quoting/status.js';
import { fieldOf } from '../core/fields.js';
import { urlOf, type Form } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { deskLink } from './add-to-draft.js';

export const PAGE_SIZE = 25;
export const TURN_LABELS: Readonly<Record<Turn, string>> = {
  sales: 'Our turn',
  manager: 'Manager’s turn',
  customer: 'Customer’s turn',
  nobody: 'Closed',
};

export const offsetOf = (query: Form): number => ((query.count('page') || 1) - 1) * PAGE_SIZE;

export function pagingOf(path: string, query: Form, kept: readonly string[], total: number): object {
  const offset = offsetOf(query);
  const link = (step: number): string =>
    urlOf(path, [
      ...kept.map((name) => [name, query.text(name)] as const),
      ['page', String(offset / PAGE_SIZE + 1 + step)],
    ]);
  return {
    total,
    first: Math.min(total, offset + 1),
    last: Math.min(total, offset + PAGE_SIZE),
    previous: offset > 0 ? link(-1) : '',
    next: offset + PAGE_SIZE < total ? link(1) : '',
  };
}

/** Quotes as the rows of partials/quote-table. */
export async function quoteRows(
  { quoting, edition }: StaffVisit,
  filter: QuoteFilter,
): Promise<Omit<QuoteList, 'quotes'> & { quotes: object[] }> {
  const { timeZone } = (await edition()).seller;
  const list = await quoting.book.list({ limit: PAGE_SIZE, ...filter }, timeZone, quoting.now());
  const quotes = list.quotes.map((quote) => ({
    ...quote,
    href: deskLink(quote.number),
    statusWord: STATUS_LABELS[quote.status],
    turnWord: TURN_LABELS[quote.turn],
    isOurs: quote.turn === 'sales' || quote.turn === 'manager',
    updated: timeIn(new Date(quote.updatedAt), timeZone),
  }));
  return { ...list, quotes };
}

export async function showInbox(visit: StaffVisit): Promise<Reply> {
  const { query } = visit;
  const turns = Object.keys(TURN_LABELS) as Turn[];
  const turn = turns.find((each) => each === query.text('turn'));
  const status = LISTED_STATUSES.find((each) => each === query.text('status'));
  const list = await quoteRows(visit, { turn, status, search: query.optional('search'), offset: offsetOf(query) });
  const kept = ['search', 'status', 'turn'];
  const tabs = [];
  for (const each of [undefined, ...turns.filter((one) => one !== 'nobody')]) {
    const count = each === 'sales' || each === 'manager' ? (await quoteRows(visit, { turn: each, limit: 1 })).total : 0;
    tabs.push({
      label: each ? TURN_LABELS[each] : 'All',
      count,
      href: urlOf('/desk', [['turn', each]]),
      isCurrent: each === turn,
    });
  }
  return page(visit, 'desk/inbox', {
    title: 'Inbox',
    scripts: ['live'],
    url: urlOf(
      '/desk',
      kept.map((name) => [name, query.text(name)]),
    ),
    ...list,
    tabs,
    turn: turn ?? '',
    filters: [
      fieldOf(
        { name: 'search', label: 'Search', placeholder: 'Number, customer, purchase order or reference' },
        query.text('search'),
      ),
      fieldOf(
        {
          name: 'status',
          label: 'Status',
          options: [
            { value: '', label: 'Any' },
            ...LISTED_STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] })),
          ],
        },
        status,
      ),
    ],
    paging: pagingOf('/desk', query, kept, list.total),
    key: newSecret(),
  });
}
