import { canonical } from '../../edition/files.js';
import { InputError } from '../../errors/errors.js';
import { nameItem } from '../../quoting/name-item.js';
import { readPieces } from '../../quoting/read-quantities.js';
import { saveDraft, startDraft, type DraftChange } from '../../quoting/quote-drafts.js';
import { latestOf, type DraftLine } from '../../quoting/record.js';
import { MOST_LINES } from '../../quoting/request.js';
import { fieldOf, type Field } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { chosenIn } from '../shop/screw-page.js';

const RECENT_DRAFTS = 20;

export const deskLink = (number: string): string => `/desk/quotes/${encodeURIComponent(number)}`;

/** A new draft, or one of the recent ones. `?to=` names the one that the person came from. */
export async function draftChoice({ quoting, edition, query }: StaffVisit): Promise<Field> {
  const { quotes } = await quoting.book.list(
    { turn: 'sales', limit: RECENT_DRAFTS },
    (await edition()).seller.timeZone,
    quoting.now(),
  );
  const open = quotes.filter(({ status }) => status === 'draft' || status === 'in-review');
  const drafts = open.map(({ number, company, customer }) => ({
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

/** The fields that say which draft, and which of its lines, a person came from. Links pass them on. */
export const carried = (form: Form): [string, string][] =>
  ['to', 'replace', 'quantity'].map((name) => [name, form.text(name)]);

async function itemIn(
  visit: StaffVisit,
): Promise<Pick<DraftLine, 'application' | 'reference' | 'partNumber'> | undefined> {
  const { form } = visit;
  if (form.has('choose.nut')) return { application: (await chosenIn(visit, form)).document };
  return form.optional('item') === undefined ? undefined : nameItem(await visit.edition(), form.text('item'));
}

/** The line keeps its discount and note. A typed price is kept only if the item is unchanged. */
function inPlaceOf(old: DraftLine, line: DraftLine): DraftLine {
  const itemOf = ({ application, reference, partNumber }: DraftLine): string =>
    canonical({ application, reference, partNumber });
  return itemOf(old) === itemOf(line) ? { ...old, ...line } : { ...line, discount: old.discount, note: old.note };
}

/** Starts a draft, adds a line to one, or puts another item on one of its lines. With no item, the new draft is empty. */
export async function addToDraft(visit: StaffVisit): Promise<Reply> {
  const { form, quoting, staff } = visit;
  const item = await itemIn(visit);
  const added = item ? [{ ...item, quantity: readPieces(form.text('quantity')) }] : [];
  const number = form.has('draft') ? form.optional('draft') : form.optional('to');
  if (number === undefined) {
    const started = await startDraft(
      quoting,
      staff,
      await draftFor(visit, form.optional('customerId'), added),
      form.optional('key'),
    );
    return redirect(deskLink(started.number));
  }
  // The line is named by its position, which may be another line's if the draft has been edited since.
  const [position, edits] =
    number === form.text('to') ? (/^(\d+)\.(\d+)$/.exec(form.text('replace'))?.slice(1).map(Number) ?? []) : [];
  await saveDraft(quoting, staff, number, edits, (record) => {
    const { request } = latestOf(record);
    const old = request.lines[position ?? -1];
    const lines = old
      ? request.lines.flatMap((line) => (line === old ? added.map((each) => inPlaceOf(old, each)) : line))
      : [...request.lines, ...added];
    if (lines.length > MOST_LINES) throw InputError.of('lines', `A quote holds ${MOST_LINES} lines. Start another.`);
    return { request: { ...request, lines }, customerId: record.customerId };
  });
  return redirect(deskLink(number));
}
