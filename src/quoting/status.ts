import { dateIn } from './calendar.js';
import { awaitsManager } from './grants.js';
import { isOpen, lastIssuedOf, latestOf, type QuoteRecord, type QuoteStatus, type Revision } from './record.js';

export const STATUS_LABELS: Readonly<Record<QuoteStatus, string>> = {
  draft: 'Draft',
  'in-review': 'In review',
  issued: 'Issued',
  accepted: 'Accepted',
  declined: 'Declined',
  expired: 'Expired',
  superseded: 'Superseded',
  void: 'Void',
};

export const LISTED_STATUSES = ['draft', 'in-review', 'issued', 'accepted', 'declined', 'expired', 'void'] as const;

/** Who must act next on a quote. */
export type Turn = 'sales' | 'manager' | 'customer' | 'nobody';

/** A quote holds through the whole of its last day, by the seller's clock. */
function isPast(validUntil: string, timeZone: string, now: Date): boolean {
  return dateIn(now, timeZone) > validUntil;
}

export function statusOf(record: QuoteRecord, revision: Revision, now: Date): QuoteStatus {
  const { status, issue, priced } = revision;
  if (status !== 'issued' || !issue) return status;
  if (revision !== lastIssuedOf(record)) return 'superseded';
  return isPast(issue.validUntil, priced.seller.timeZone, now) ? 'expired' : 'issued';
}

/** As it was stored: an issued quote stops being the customer's turn when it expires. */
export function turnOf(record: QuoteRecord): Turn {
  const latest = latestOf(record);
  if (latest.status === 'in-review' && awaitsManager(latest.priced)) return 'manager';
  if (isOpen(latest) || record.changeRequest !== undefined) return 'sales';
  return latest.status === 'issued' ? 'customer' : 'nobody';
}
