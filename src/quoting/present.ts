import type { Totals } from '../pricing/totals.js';
import { addDays, dateIn } from './calendar.js';
import { orderedOn } from './choices.js';
import { deliveryAddressOf, leadTimeOf } from './delivery.js';
import {
  latestOf,
  type Approval,
  type Choice,
  type HistoryEntry,
  type PriceBreak,
  type QuoteLine,
  type QuoteRecord,
  type QuoteStatus,
  type Revision,
  type TaxRemarks,
} from './record.js';
import type { Customer } from './request.js';
import { statusOf } from './status.js';

export type QuotedLine = Omit<QuoteLine, 'outline' | 'problems'> & Partial<Pick<QuoteLine, 'problems'>>;

/** A revision of a quote as programs get it. Money is decimal text. */
export interface Quote extends Totals, TaxRemarks {
  number: string;
  revision: number;
  status: QuoteStatus;
  edition: string;
  currency: string;
  issuedAt: string | null;
  /** The last day on which it holds, in the seller's time zone. Until it is issued: the day that it would be. */
  validUntil: string;
  customer: Customer;
  lines: QuotedLine[];
  rfqNumber: string | null;
  notes: string;
  leadTime: string;
  deliveryAddress: string;
  samplePrices: boolean;
  /** Why it is or was held for review. */
  approvals: Omit<Approval, 'matters'>[];
  /** What differs from the revision before. */
  changes: string[];
  poNumber: string | null;
  /** Once it is accepted: what was picked, and what that comes to. */
  ordered?: { lines: Choice[]; total: string };
  /** The path of the customer's private page. */
  link: string;
  /** For staff only, as is a line's `override`. */
  internalNotes?: string;
  history?: HistoryEntry[];
}

export const linkTo = ({ number, secret }: Pick<QuoteRecord, 'number' | 'secret'>): string =>
  `/q/${encodeURIComponent(number)}/${secret}`;

/** Where staff typed a price, the price steps are left out, since they would reveal the list price. */
function forCustomer<Price extends PriceBreak>({ override, ...price }: Price): Omit<Price, 'override'> {
  return { ...price, priceSteps: override ? [] : price.priceSteps };
}

export function lineForCustomer({ outline, problems, breaks, ...line }: QuoteLine): QuotedLine {
  return { ...forCustomer(line), ...(breaks && { breaks: breaks.map(forCustomer) }) };
}

export function presentQuote(
  record: QuoteRecord,
  audience: 'customer' | 'staff',
  now: Date,
  revision: Revision = latestOf(record),
): Quote {
  const { request, priced, issue, answer, changes } = revision;
  const { edition, seller, lines, approvals, ...totals } = priced;
  const ordered = revision.status === 'accepted' ? orderedOn(revision) : undefined;
  const isStaff = audience === 'staff';
  return {
    number: record.number,
    revision: revision.revision,
    status: statusOf(record, revision, now),
    edition,
    currency: seller.currency,
    issuedAt: issue?.at ?? null,
    validUntil: issue?.validUntil ?? addDays(dateIn(now, seller.timeZone), seller.validityDays),
    customer: request.customer,
    lines: isStaff ? lines.map(({ outline, ...line }) => line) : lines.map(lineForCustomer),
    ...totals,
    rfqNumber: request.rfqNumber ?? null,
    notes: request.notes ?? '',
    leadTime: leadTimeOf(revision),
    deliveryAddress: deliveryAddressOf(revision),
    samplePrices: seller.samplePrices,
    approvals: approvals
      .filter(({ by }) => isStaff || by === 'sales')
      .map(({ matters, given, ...approval }) => ({ ...approval, ...(isStaff && given && { given }) })),
    changes,
    poNumber: answer?.poNumber ?? null,
    ...(ordered && {
      ordered: { lines: ordered.lines.map(({ line, quantity }) => ({ line, quantity })), total: ordered.total },
    }),
    link: linkTo(record),
    ...(isStaff && { internalNotes: record.internalNotes, history: record.history.map(({ kind, ...entry }) => entry) }),
  };
}
