import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { CUSTOMER_FIELDS, QUOTE_FIELDS, type DeclaredField } from '../../quoting/fields.js';
import { nameItem } from '../../quoting/name-item.js';
import { startDraft } from '../../quoting/quote-drafts.js';
import { readQuantities } from '../../quoting/read-quantities.js';
import type { DraftLine } from '../../quoting/record.js';
import { MOST_LINES } from '../../quoting/request.js';
import type { Form } from '../core/form.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { deskLink, draftFor } from './add-to-draft.js';

/** Makes a draft of a read request. Nothing is refused here: what is still wrong becomes a marked line of the draft. */

export const SENDER_FIELDS = ['name', 'company', 'email', 'phone'] as const;

/** The choice that a doubted row is right after all. No item is named so. */
export const AS_SHOWN = '=';

const within = ({ schema }: DeclaredField, text: string): string => text.slice(0, schema.maxLength as number);

function lineIn(edition: Edition, form: Form, name: string): DraftLine {
  const text = (field: string): string => form.text(`${name}.${field}`);
  const choice = text('choice');
  const isItemTyped = text('item') !== text('shownItem');
  const item = isItemTyped || choice === '' || choice === AS_SHOWN ? text('item') : choice;
  // A doubt that nobody has answered must not reach a quote, so the line goes without its quantity.
  const isOpen = text('doubt') !== '' && choice === '' && !isItemTyped && text('quantity') === text('shownQuantity');
  const quantities = isOpen ? undefined : new Problems().attempt('', () => readQuantities(text('quantity')));
  const typed =
    !quantities && text('quantity') !== text('shownQuantity') && `The quantity was typed as “${text('quantity')}”.`;
  return {
    ...nameItem(edition, item || text('text')),
    ...(quantities ?? { quantity: 0 }),
    asPasted: [`“${text('text').slice(0, 200)}”`, isOpen && text('doubt'), typed]
      .filter(Boolean)
      .join(' ')
      .slice(0, 400),
  };
}

export async function draftFromRequest(visit: StaffVisit): Promise<Reply> {
  const { form, quoting, staff } = visit;
  const edition = await visit.edition();
  const names = form
    .indexes('rows')
    .slice(0, MOST_LINES)
    .map((index) => `rows[${index}]`);
  const kept = names.filter((name) => form.has(`${name}.keep`));
  const { request, customerId } = await draftFor(
    visit,
    form.optional('customerId'),
    kept.map((name) => lineIn(edition, form, name)),
  );
  const sender = SENDER_FIELDS.flatMap((name): [string, string][] =>
    form.text(`customer.${name}`) === '' ? [] : [[name, within(CUSTOMER_FIELDS[name], form.text(`customer.${name}`))]],
  );
  const change = {
    customerId,
    request: {
      ...request,
      customer: { ...request.customer, ...Object.fromEntries(sender) },
      rfqNumber: within(QUOTE_FIELDS.rfqNumber, form.text('rfqNumber')) || undefined,
    },
  };
  const leftOut = names
    .filter((name) => !kept.includes(name))
    .map((name) => `“${form.text(`${name}.text`).slice(0, 100)}”`);
  const what = [
    `Started a draft of ${kept.length} line${kept.length === 1 ? '' : 's'} from a customer’s request.`,
    leftOut.length > 0 && `Left out: ${leftOut.join(', ')}.`,
    form.text('unread') && `Not read: ${form.text('unread').slice(0, 300)}.`,
    form.text('remarks') && `They also wrote: ${form.text('remarks').slice(0, 700)}`,
  ];
  const record = await startDraft(
    quoting,
    staff,
    change,
    form.optional('key'),
    what.filter(Boolean).join(' '),
    'pasted',
  );
  return redirect(deskLink(record.number));
}
