import { newSecret } from '../../accounts/secrets.js';
import { canonical } from '../../edition/files.js';
import { InputError } from '../../errors/errors.js';
import { Problems } from '../../errors/problems.js';
import { digestOf } from '../../quoting/approvals.js';
import { nameItem } from '../../quoting/name-item.js';
import { openRevision, saveDraft, startDraft, type DraftChange } from '../../quoting/quote-drafts.js';
import { readQuantities } from '../../quoting/read-quantities.js';
import type { DraftLine } from '../../quoting/record.js';
import { MOST_LINES, quantitiesOf } from '../../quoting/request.js';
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
  const { tier, taxExempt, notes, ...customer } = (await services.customers.get(customerId)).value;
  return {
    customerId,
    request: { customer, lines, taxExempt, tier: (await edition()).seller.tiers.includes(tier) ? tier : undefined },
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

/** A quantity that cannot be read is left open on the draft, beside what was typed. */
function quantitiesIn(text: string): Pick<DraftLine, 'quantity' | 'quantities' | 'asPasted'> {
  const problems = new Problems();
  const read = problems.attempt('', () => readQuantities(text));
  if (read) return read;
  const why = problems.list[0]?.message ?? '';
  return { quantity: 0, ...(text && { asPasted: `The quantity was typed as “${text.slice(0, 60)}”. ${why}` }) };
}

const itemOf = ({ application, reference, partNumber }: DraftLine): string =>
  canonical({ application, reference, partNumber });

/** The line keeps its place in a choice, its discount and its note. A typed price is kept only for the same item. */
function inPlaceOf(old: DraftLine, line: DraftLine): DraftLine {
  const { alternative, discount, note, unitPrice, unitPrices, reason } = old;
  const pricesFit = !unitPrices || canonical(quantitiesOf(old)) === canonical(quantitiesOf(line));
  const typed = itemOf(old) === itemOf(line) && pricesFit && { unitPrice, unitPrices, reason };
  return { alternative, discount, note, ...typed, ...line };
}

async function putOnDraft({ form, quoting, staff }: StaffVisit, number: string, added: DraftLine[]): Promise<void> {
  const place = number === form.text('to') ? form.text('replace') : '';
  const [position, seenEdits] = /^(\d+)\.(\d+)$/.exec(place)?.slice(1).map(Number) ?? [];
  const asked = digestOf([staff.id, form.optional('key') ?? newSecret(), place, added]);
  await saveDraft(quoting, staff, number, undefined, (record) => {
    const { customerId, edits, lastPut } = record;
    const last = lastPut?.edits === edits ? lastPut : undefined;
    // The line is named by its position, which may be another line's after any edit but this form's own.
    const { request } = openRevision(record, last?.place === place ? undefined : seenEdits);
    if (last?.request === asked) return { request, customerId };
    const old = request.lines[position ?? -1];
    const lines = old
      ? request.lines.flatMap((line) => (line === old ? added.map((each) => inPlaceOf(old, each)) : line))
      : [...request.lines, ...added];
    if (lines.length > MOST_LINES) throw InputError.of('lines', `A quote holds ${MOST_LINES} lines. Start another.`);
    return { request: { ...request, lines }, customerId, lastPut: { request: asked, place, edits: edits + 1 } };
  });
}

/** Starts a draft, adds a line to one, or puts another item on one of its lines. With no item, the new draft is empty. */
export async function addToDraft(visit: StaffVisit): Promise<Reply> {
  const { form, quoting, staff } = visit;
  const item = await itemIn(visit);
  const added = item ? [{ ...item, ...quantitiesIn(form.text('quantity')) }] : [];
  const number = form.has('draft') ? form.optional('draft') : form.optional('to');
  if (number !== undefined) {
    await putOnDraft(visit, number, added);
    return redirect(deskLink(number));
  }
  const change = await draftFor(visit, form.optional('customerId'), added);
  return redirect(deskLink((await startDraft(quoting, staff, change, form.optional('key'))).number));
}
