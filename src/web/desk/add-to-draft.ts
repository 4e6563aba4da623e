import { InputError } from '../../errors/errors.js';
import { saveDraft, startDraft, type DraftChange } from '../../quoting/drafts.js';
import { nameItem } from '../../quoting/name-item.js';
import { readPieces } from '../../quoting/pasted-list.js';
import { latestOf, type DraftLine } from '../../quoting/record.js';
import { MOST_LINES } from '../../quoting/request.js';
import { fieldOf, type Field } from '../core/fields.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';

const RECENT_DRAFTS = 20;

export const deskLink = (number: string): string => `/desk/quotes/${encodeURIComponent(number)}`;

/** A new draft, or one of the recent ones. `?to=` names the one that the person came from. */
export async function draftChoice({ quoting, edition, query }: StaffVisit): Promise<Field> {
  const { quotes } = await quoting.book.list(
    { status: 'draft', limit: RECENT_DRAFTS },
    (await edition()).seller.timeZone,
    quoting.now(),
  );
  const drafts = quotes.map(({ number, company, customer }) => ({
    value: number,
    label: [number, company || customer].filter(Boolean).join(', '),
  }));
  return fieldOf(
    { name: 'draft', label: 'Add to', options: [{ value: '', label: 'A new draft' }, ...drafts] },
    query.text('to'),
  );
}

/** A draft for a customer on file, or for nobody yet. */
export async function draftFor(
  { services, edition }: StaffVisit,
  customerId: string | undefined,
  lines: DraftLine[],
): Promise<DraftChange> {
  if (customerId === undefined) return { request: { customer: { name: '' }, lines } };
  const { tier, notes, ...customer } = (await services.customers.get(customerId)).value;
  return {
    customerId,
    request: { customer, lines, tier: (await edition()).seller.tiers.includes(tier) ? tier : undefined },
  };
}

/** Starts a draft or adds to one. With no item, the new draft is empty. */
export async function addToDraft(visit: StaffVisit): Promise<Reply> {
  const { form, quoting, staff } = visit;
  const [item, number] = [form.optional('item'), form.optional('draft')];
  const lines =
    item === undefined
      ? []
      : [{ ...nameItem(await visit.edition(), item), quantity: readPieces(form.text('quantity')) }];
  if (number === undefined) {
    const started = await startDraft(
      quoting,
      staff,
      await draftFor(visit, form.optional('customerId'), lines),
      form.optional('key'),
    );
    return redirect(deskLink(started.number));
  }
  await saveDraft(quoting, staff, number, undefined, (record) => {
    const { request } = latestOf(record);
    if (request.lines.length >= MOST_LINES)
      throw InputError.of('lines', `A quote holds ${MOST_LINES} lines. Start another.`);
    return { request: { ...request, lines: [...request.lines, ...lines] }, customerId: record.customerId };
  });
  return redirect(deskLink(number));
}
