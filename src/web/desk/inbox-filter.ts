import type { QuoteFilter, Sorting } from '../../quoting/quote-filter.js';
import { LISTED_STATUSES } from '../../quoting/status.js';
import type { FieldOption } from '../core/fields.js';
import type { StaffVisit } from '../core/route.js';
import { TURN_LABELS } from './quote-rows.js';

/** The inbox's address as a filter, for the page and for its export. */

export const INBOX_FIELDS = ['view', 'turn', 'search', 'status', 'owner', 'sort'];

interface View {
  label: string;
  /** Its part of the address. */
  field: [name: string, value: string];
  filter: QuoteFilter;
}

export function viewsFor({ staff }: StaffVisit): View[] {
  const turns = (['sales', 'manager', 'customer'] as const).map((turn): View => ({
    label: TURN_LABELS[turn],
    field: ['turn', turn],
    filter: { turn },
  }));
  return [
    { label: 'Mine', field: ['view', 'mine'], filter: { ownerId: staff.id, stage: ['open', 'to-enter'] } },
    ...turns,
    {
      label: 'Expiring soon',
      field: ['view', 'expiring'],
      filter: { isExpiring: true, sort: { by: 'expiry', isAscending: true } },
    },
    { label: 'Orders to enter', field: ['view', 'orders'], filter: { stage: ['to-enter'] } },
  ];
}

/** Each with the way that a first click sorts it. In an address, a minus sign means descending. */
export const COLUMNS: Readonly<Record<Sorting, { label: string; isAscending: boolean }>> = {
  started: { label: 'Quote', isAscending: false },
  customer: { label: 'Customer', isAscending: true },
  owner: { label: 'Owner', isAscending: true },
  value: { label: 'Value', isAscending: false },
  expiry: { label: 'Valid through', isAscending: false },
  changed: { label: 'Last change', isAscending: false },
};

export function inboxFilter(visit: StaffVisit): QuoteFilter {
  const { query } = visit;
  const view = viewsFor(visit).find(({ field: [name, value] }) => query.text(name) === value);
  const by = (Object.keys(COLUMNS) as Sorting[]).find((each) => each === query.text('sort').replace(/^-/, ''));
  return {
    turn: query.text('turn') === 'nobody' ? 'nobody' : undefined,
    search: query.optional('search'),
    status: LISTED_STATUSES.find((each) => each === query.text('status')),
    ownerId: query.optional('owner'),
    ...view?.filter,
    ...(by && { sort: { by, isAscending: by === query.text('sort') } }),
  };
}

/** Those who have left are listed too, since their quotes still need someone. */
export async function ownerOptions({ services }: StaffVisit): Promise<FieldOption[]> {
  const people = await services.accounts.staff.list();
  return [
    { value: '', label: 'Anyone' },
    { value: 'nobody', label: 'Nobody' },
    ...people.map(({ id, name, disabled }) => ({ value: id, label: disabled ? `${name} (disabled)` : name })),
  ];
}
