import type { Query } from '../store/store.js';
import { addDays } from './calendar.js';
import type { QuoteStatus } from './record.js';
import type { Outcome, Stage } from './standing.js';
import type { Turn } from './status.js';

/** Which quotes a list holds and in what order, as a query of their summaries. */

export const EXPIRING_DAYS = 7;

const SORT_FIELDS = {
  started: 'createdAt',
  customer: 'byName',
  owner: 'owner',
  value: 'byValue',
  expiry: 'validUntil',
  changed: 'updatedAt',
} as const;

export type Sorting = keyof typeof SORT_FIELDS;

export interface QuoteFilter extends Pick<Query, 'search' | 'range' | 'offset' | 'limit'> {
  status?: Exclude<QuoteStatus, 'superseded'>;
  turn?: Turn;
  stage?: Stage[];
  outcome?: Outcome[];
  customerId?: string;
  /** An account's id, or "nobody". */
  ownerId?: string;
  isExpiring?: boolean;
  /** The last changed come first unless given. */
  sort?: { by: Sorting; isAscending: boolean };
}

export function queryOf(filter: QuoteFilter, today: string): Query {
  const { status, turn, stage, outcome, customerId, ownerId, isExpiring, sort, range, ...rest } = filter;
  const isLive = status === 'issued' || turn === 'customer';
  // Named days are found by a database's index, and a range is not.
  const soon = isExpiring ? Array.from({ length: EXPIRING_DAYS + 1 }, (_, days) => addDays(today, days)) : undefined;
  const isUsualOrder = !sort || (sort.by === 'changed' && !sort.isAscending);
  const where = {
    status: status === 'expired' ? 'issued' : status,
    outcome: isExpiring ? 'pending' : outcome,
    validUntil: soon,
    ...{ turn, stage, customerId, ownerId },
  };
  return {
    ...rest,
    where: Object.fromEntries(Object.entries(where).flatMap(([field, value]) => (value ? [[field, value]] : []))),
    range: {
      ...range,
      validUntil: { from: isLive ? today : undefined, below: status === 'expired' ? today : undefined },
    },
    order: isUsualOrder ? undefined : { field: SORT_FIELDS[sort.by], isAscending: sort.isAscending },
  };
}
