import { canonical } from '../edition/files.js';
import { ConflictError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { requireChoices } from './choices.js';
import { noted, withLatest, type Quoting } from './issuing.js';
import { isOpen, lastIssuedOf, latestOf, type Choice, type QuoteRecord, type Revision } from './record.js';
import { STATUS_LABELS, statusOf } from './status.js';

/** The customer's answers to a quote. Staff may enter one that came by mail or phone. */

export interface Answer {
  number: string;
  /** The revision that they were looking at. */
  revision: number;
  who: string;
}

const MOST_CHANGE_REQUESTS = 20;

function problemsIn(fields: [field: string, text: string, most: number, ifEmpty?: string][]): Problems {
  const problems = new Problems();
  for (const [field, text, most, ifEmpty] of fields) {
    if (text.trim() === '' && ifEmpty) problems.add(field, ifEmpty);
    if (text.length > most) problems.add(field, `This is too long. Keep it to ${most} characters.`);
  }
  return problems;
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
  if (status === 'accepted')
    throw ConflictError.of(
      '',
      'This quote has been accepted already, as shown here. Please contact us to change the order.',
    );
  if (status !== 'issued')
    throw ConflictError.of(
      '',
      `This quote is ${STATUS_LABELS[status].toLowerCase()}, so it can no longer be answered. Please ask for a new one.`,
    );
  return latest;
}

export async function accept(
  { book, now, edition }: Quoting,
  { number, revision, who }: Answer,
  poNumber: string,
  name: string,
  { choices = [], deliveryAddress = '' }: { choices?: readonly Choice[]; deliveryAddress?: string } = {},
): Promise<QuoteRecord> {
  const { requiresPoNumber } = (await edition()).seller;
  return book.update(number, (record) => {
    const latest = latestOf(record);
    const problems = problemsIn([
      ['poNumber', poNumber, 60, requiresPoNumber ? 'Give your purchase order number.' : undefined],
      ['name', name, 120, 'Give your name.'],
      ['deliveryAddress', deliveryAddress, 600],
    ]);
    const picked = requireChoices(latest.priced.lines, choices, problems);
    const answer = {
      at: now().toISOString(),
      name: name.trim(),
      ...(poNumber.trim() && { poNumber: poNumber.trim() }),
      ...(deliveryAddress.trim() && { deliveryAddress: deliveryAddress.trim() }),
      ...(picked.length > 0 && { choices: picked }),
    };
    // A double click sends the same acceptance twice. The second changes nothing.
    const isRepeat = canonical({ ...latest.answer, at: answer.at }) === canonical(answer);
    if (latest.status === 'accepted' && latest.revision === revision && isRepeat) return record;
    const accepted: Revision = { ...answerable(record, revision, now()), status: 'accepted', answer };
    problems.throwIfAny();
    const what = [
      `Accepted revision ${revision} for ${answer.name}${answer.poNumber ? `, on purchase order ${answer.poNumber}` : ''}.`,
      picked.length > 0 && `Picked ${picked.map(({ line, quantity }) => `${quantity} of line ${line}`).join(', ')}.`,
      record.changeRequest !== undefined && `It is without the change that was asked for: ${record.changeRequest}`,
    ];
    return noted(
      withLatest({ ...record, changeRequest: undefined }, accepted),
      now(),
      who,
      what.filter(Boolean).join(' '),
    );
  });
}

export function decline(
  { book, now }: Quoting,
  { number, revision, who }: Answer,
  reason: string,
): Promise<QuoteRecord> {
  problemsIn([['reason', reason, 2000]]).throwIfAny();
  return book.update(number, (record) => {
    const latest = latestOf(record);
    const isAgain = latest.status === 'declined' && latest.revision === revision;
    if (isAgain && ['', latest.answer?.reason].includes(reason.trim())) return record;
    const answer = { at: now().toISOString(), name: who, reason: reason.trim() };
    const declined = withLatest(
      { ...record, changeRequest: undefined },
      { ...(isAgain ? latest : answerable(record, revision, now())), status: 'declined', answer },
    );
    return noted(declined, now(), who, `Declined revision ${revision}${answer.reason ? `: ${answer.reason}` : '.'}`);
  });
}

/** Also open on a quote that has expired or been declined: that is how a customer asks for a fresh one. */
export function askForChange({ book, now }: Quoting, { number, who }: Answer, wish: string): Promise<QuoteRecord> {
  problemsIn([['change', wish, 2000, 'Say what you would like changed.']]).throwIfAny();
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
