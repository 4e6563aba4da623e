import { hasRole } from '../../accounts/roles.js';
import { newSecret } from '../../accounts/secrets.js';
import type { QuoteFilter } from '../../quoting/quote-filter.js';
import { LISTED_STATUSES, STATUS_LABELS } from '../../quoting/status.js';
import { fieldOf } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { oldOrders, OLD_ORDER_DAYS } from './follow-up-steps.js';
import { COLUMNS, INBOX_FIELDS, inboxFilter, ownerOptions, viewsFor } from './inbox-filter.js';
import { exportLinks } from './list-exports.js';
import { offsetOf, pagingOf } from './paging.js';
import { quoteRows } from './quote-rows.js';

const STATUS_OPTIONS = [
  { value: '', label: 'Any' },
  ...LISTED_STATUSES.map((value) => ({ value, label: STATUS_LABELS[value] })),
];

function headingsOf({ sort = { by: 'changed', isAscending: false } }: QuoteFilter, kept: [string, string][]): object {
  const headings = Object.entries(COLUMNS).map(([by, { label, isAscending }]): [string, object] => {
    const isCurrent = by === sort.by;
    const next = (isCurrent ? !sort.isAscending : isAscending) ? by : `-${by}`;
    const href = urlOf('/desk', [...kept.filter(([name]) => name !== 'sort'), ['sort', next]]);
    return [by, { label, href, way: isCurrent ? (sort.isAscending ? 'ascending' : 'descending') : '' }];
  });
  return Object.fromEntries(headings);
}

export async function showInbox(visit: StaffVisit): Promise<Reply> {
  const { query, staff } = visit;
  const filter = inboxFilter(visit);
  const list = await quoteRows(visit, { ...filter, offset: offsetOf(query) });
  const kept = INBOX_FIELDS.map((name): [string, string] => [name, query.text(name)]);
  const tabs = await Promise.all(
    viewsFor(visit).map(async ({ label, field, filter: own }) => ({
      label,
      // A count calls for action, and these need none.
      count: own.turn === 'customer' ? 0 : (await quoteRows(visit, { ...own, limit: 0 })).total,
      href: urlOf('/desk', [field]),
      isCurrent: query.text(field[0]) === field[1],
    })),
  );
  const isOrders = query.text('view') === 'orders';
  const old = isOrders && hasRole(staff.role, 'manager') ? (await oldOrders(visit, 0)).total : 0;
  const search = { name: 'search', label: 'Search', placeholder: 'Number, customer, RFQ, purchase order or reference' };
  const owner = { name: 'owner', label: 'Owner', options: await ownerOptions(visit) };
  return page(visit, 'desk/inbox', {
    title: 'Inbox',
    scripts: ['live', 'inbox'],
    styles: ['inbox'],
    url: urlOf('/desk', kept),
    ...list,
    tabs: [...tabs, { label: 'All', count: 0, href: '/desk', isCurrent: !tabs.some(({ isCurrent }) => isCurrent) }],
    hidden: ['view', 'turn', 'sort'].map((name) => ({ name, value: query.text(name) })),
    filters: [
      fieldOf(search, query.text('search')),
      fieldOf({ name: 'status', label: 'Status', options: STATUS_OPTIONS }, filter.status),
      ...(query.text('view') === 'mine' ? [] : [fieldOf(owner, query.text('owner'))]),
    ],
    headings: headingsOf(filter, kept),
    isOrders,
    oldOrders: old > 0 ? { count: old, days: OLD_ORDER_DAYS } : null,
    exports: exportLinks('quotes', kept, list.total),
    paging: pagingOf('/desk', query, INBOX_FIELDS, list.total),
    key: newSecret(),
  });
}
