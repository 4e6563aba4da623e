import type { Staff } from '../accounts/roles.js';
import { ConflictError, InputError } from '../errors/errors.js';
import { noted, type Quoting } from './issuing.js';
import { latestOf, type FollowUp, type QuoteRecord } from './record.js';
import { canBeLost, LOSS_REASONS, lossOf } from './standing.js';

/** What sales notes about a quote for themselves: whose it is, why it was lost, and that its order has been entered. */

/** `change` gives what is new with its history entry, or nothing if all is so already. */
function follow(
  { book, now }: Quoting,
  staff: Staff,
  number: string,
  change: (record: QuoteRecord, at: string) => [FollowUp, what: string] | undefined,
): Promise<QuoteRecord> {
  return book.update(number, (record) => {
    const [fresh, what = ''] = change(record, now().toISOString()) ?? [];
    return fresh ? noted({ ...record, followUp: { ...record.followUp, ...fresh } }, now(), staff.name, what) : record;
  });
}

function within(field: string, name: string, text: string, most: number): string | undefined {
  if (text.length > most) throw InputError.of(field, `${name} is too long. Keep it to ${most} characters.`);
  return text || undefined;
}

export function assign(quoting: Quoting, staff: Staff, number: string, to?: Staff): Promise<QuoteRecord> {
  const owner = to && { id: to.id, name: to.name };
  const what = !to ? 'Left it without an owner.' : to.id === staff.id ? 'Took it.' : `Gave it to ${to.name}.`;
  return follow(quoting, staff, number, ({ followUp }) =>
    followUp?.owner?.id === owner?.id ? undefined : [{ owner }, what],
  );
}

/** The customer is not told, and can still accept a quote that is valid. */
export function markLost(
  quoting: Quoting,
  staff: Staff,
  number: string,
  given: { revision: number; reason: string; note: string },
): Promise<QuoteRecord> {
  const { revision, reason } = given;
  const label = LOSS_REASONS.get(reason);
  if (label === undefined) throw InputError.of('lossReason', 'Choose why it was lost.');
  const note = within('lossNote', 'The note on the loss', given.note, 500);
  return follow(quoting, staff, number, (record, at) => {
    if (!canBeLost(record) || latestOf(record).revision !== revision)
      throw ConflictError.of('', `${number} has moved on since you opened it, so it was not marked as lost.`);
    const before = lossOf(record);
    if (before?.reason === reason && before.note === note) return undefined;
    const what = `Marked it as lost: ${label}.${note ? ` ${note}` : ''}`;
    return [{ loss: { at: before?.at ?? at, revision, reason, note } }, what];
  });
}

export function unmarkLost(quoting: Quoting, staff: Staff, number: string): Promise<QuoteRecord> {
  return follow(quoting, staff, number, (record) => lossOf(record) && [{ loss: undefined }, 'Took back the loss.']);
}

export function markEntered(quoting: Quoting, staff: Staff, number: string, typed = ''): Promise<QuoteRecord> {
  const orderNumber = within('orderNumber', 'The order number', typed, 60);
  return follow(quoting, staff, number, (record, at) => {
    const { entered } = record.followUp ?? {};
    if (latestOf(record).status !== 'accepted') throw ConflictError.of('', `${number} is not an accepted order.`);
    if (entered?.by === staff.name && entered.orderNumber === orderNumber) return undefined;
    // Two people may have entered one order, and the second must hear of it.
    if (entered)
      throw ConflictError.of('', `${entered.by} has already entered ${number}. Check that it is not in twice.`);
    const what = `Entered the order${orderNumber ? ` as ${orderNumber}` : ''}.`;
    return [{ entered: { at, by: staff.name, orderNumber } }, what];
  });
}

export function unmarkEntered(quoting: Quoting, staff: Staff, number: string): Promise<QuoteRecord> {
  const what = 'Put the order back among those to enter.';
  return follow(quoting, staff, number, ({ followUp }) => followUp?.entered && [{ entered: undefined }, what]);
}
