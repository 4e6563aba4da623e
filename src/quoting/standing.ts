import { latestOf, type FollowUp, type QuoteRecord } from './record.js';
import { turnOf } from './status.js';

/** Where a quote stands for sales, which is more than its status says to the customer. */

/** The codes are stored. */
export const LOSS_REASONS: ReadonlyMap<string, string> = new Map([
  ['price', 'Price'],
  ['lead-time', 'Lead time'],
  ['product', 'No product fitted'],
  ['competitor', 'Preferred another supplier'],
  ['stopped', 'Project stopped or put off'],
  ['silence', 'No answer'],
  ['other', 'Another reason'],
]);

export const canBeLost = (record: QuoteRecord): boolean =>
  ['issued', 'declined'].includes(latestOf(record).status) && record.changeRequest === undefined;

/** An acceptance, a request for a change or a new revision overtakes a loss. */
export function lossOf(record: QuoteRecord): FollowUp['loss'] {
  const loss = record.followUp?.loss;
  return canBeLost(record) && loss?.revision === latestOf(record).revision ? loss : undefined;
}

/** An expired quote stays open until someone revises it or says why it was lost. */
export type Stage = 'open' | 'to-enter' | 'closed';

export function stageOf(record: QuoteRecord): Stage {
  if (latestOf(record).status === 'accepted') return record.followUp?.entered ? 'closed' : 'to-enter';
  return turnOf(record) === 'nobody' || lossOf(record) ? 'closed' : 'open';
}

/** A quote is still pending when it expires, since nothing is stored then. */
export type Outcome = 'pending' | 'won' | 'lost';

export function outcomeOf(record: QuoteRecord): Outcome | undefined {
  const { status } = latestOf(record);
  if (status === 'accepted') return 'won';
  if (status === 'declined' || lossOf(record)) return 'lost';
  return status === 'issued' ? 'pending' : undefined;
}
