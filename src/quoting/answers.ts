import { ConflictError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { noted, withLatest, type Quoting } from './issuing.js';
import { isOpen, lastIssuedOf, latestOf, type QuoteRecord, type Revision } from './record.js';
import { STATUS_LABELS, statusOf } from './status.js';

/** The customer's answers to a quote. Staff may enter one that came by mail or phone. */

export interface Answer {
  number: string;
  /** The revision that they were looking at. */
  revision: number;
  who: string;
}

const MOST_CHANGE_REQUESTS = 20;

function readText(fields: [field: string, text: string, most: number, ifEmpty?: string][]): void {
  const problems = new Problems();
  for (const [field, text, most, ifEmpty] of fields) {
    if (text.trim() === '' && ifEmpty) problems.add(field, ifEmpty);
    if (text.length > most) problems.add(field, `This is too long. Keep it to ${most} characters.`);
  }
  problems.throwIfAny();
}

function answerable(record: QuoteRecord, revision: number, now: Date): Revision {
  const latest = latestOf(record);
  if (isOpen(latest))
    throw ConflictError.of(
      '',
      'This quote is being prepared or revised. It can be answered once the new version is issued.',
    );
  if (latest.revision !== revision)
    throw ConflictError.of('', `Revision ${revision} has been replaced. Please look at revision ${latest.revision}.`);
  const status = statusOf(record, latest, now);
  if (status !== 'issued')
    throw ConflictError.of(
      '',
      `This quote is ${STATUS_LABELS[status].toLowerCase()}, so it can no longer be answered. Please ask for a new one.`,
    );
  return latest;
}

export function accept(
  { book, now }: Quoting,
  { number, revision, who }: Answer,
  poNumber: string,
  name: string,
): Promise<QuoteRecord> {
  readText([
    ['poNumber', poNumber, 60, 'Give your purchase order number.'],
    ['name', name, 120, 'Give your name.'],
  ]);
  return book.update(number, (record) => {
    const latest = latestOf(record);
    // A double click sends the same acceptance twice. The second changes nothing.
    if (latest.status === 'accepted' && latest.revision === revision && latest.answer?.poNumber === poNumber.trim())
      return record;
    const answer = { at: now().toISOString(), name: name.trim(), poNumber: poNumber.trim() };
    const unanswered =
      record.changeRequest === undefined ? '' : ` It is without the change that was asked for: ${record.changeRequest}`;
    const accepted = withLatest(
      { ...record, changeRequest: undefined },
      { ...answerable(record, revision, now()), status: 'accepted', answer },
    );
    return noted(
      accepted,
      now(),
      who,
      `Accepted revision ${revision} for ${answer.name}, on purchase order ${answer.poNumber}.${unanswered}`,
    );
  });
}

export function decline(
  { book, now }: Quoting,
  { number, revision, who }: Answer,
  reason: string,
): Promise<QuoteRecord> {
  readText([['reason', reason, 2000]]);
  return book.update(number, (record) => {
    if (latestOf(record).status === 'declined' && latestOf(record).revision === revision) return record;
    const answer = { at: now().toISOString(), name: who, reason: reason.trim() };
    const declined = withLatest(
      { ...record, changeRequest: undefined },
      { ...answerable(record, revision, now()), status: 'declined', answer },
    );
    return noted(declined, now(), who, `Declined revision ${revision}${answer.reason ? `: ${answer.reason}` : '.'}`);
  });
}

/** Also open on a quote that has expired or been declined: that is how a customer asks for a fresh one. */
export function askForChange({ book, now }: Quoting, { number, who }: Answer, wish: string): Promise<QuoteRecord> {
  readText([['change', wish, 2000, 'Say what you would like changed.']]);
  return book.update(number, (record) => {
    const { status } = lastIssuedOf(record) ?? latestOf(record);
    if (status === 'accepted' || status === 'void')
      throw ConflictError.of('', `This quote is ${status}. Please contact us to change it.`);
    if (record.changeRequest?.endsWith(wish.trim())) return record;
    if (record.history.filter(({ kind }) => kind === 'change-requested').length >= MOST_CHANGE_REQUESTS) {
      throw ConflictError.of('change', 'This quote has had many change requests. Please contact us directly.');
    }
    const changeRequest = [record.changeRequest, wish.trim()].filter(Boolean).join('\n\n');
    return noted({ ...record, changeRequest }, now(), who, `Asked for a change: ${wish.trim()}`, 'change-requested');
  });
}
