import { InputError, type PitchlineError } from '../../errors/errors.js';
import { orderedOn } from '../../quoting/choices.js';
import { latestOf } from '../../quoting/record.js';
import { STATUS_LABELS, statusOf } from '../../quoting/status.js';
import { eraseCustomer } from '../../service/personal-data/erase-person.js';
import { exportCustomer } from '../../service/personal-data/export-person.js';
import { findPerson, type Person } from '../../service/personal-data/find-person.js';
import { fieldOf, orAgain } from '../core/fields.js';
import { page } from '../core/page.js';
import { download } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';

/** Look a person up, and then export or erase them. The address is always posted, to keep it out of proxies' logs. */

function foundView(person: Person, { quoting, form }: StaffVisit, error?: PitchlineError): object {
  const { email, customers, baskets, mail, outbox } = person;
  const quotes = person.quotes.map((record) => {
    const revision = person.revisionsIn(record).at(-1) ?? latestOf(record);
    const status = statusOf(record, revision, quoting.now());
    const { name, company } = revision.request.customer;
    const who = [name, company].filter(Boolean).join(', ');
    const total = { amount: orderedOn(revision).total, currency: revision.priced.seller.currency };
    return { number: record.number, status, statusWord: STATUS_LABELS[status], who, ...total };
  });
  const counts = [
    { label: 'Customer records', count: customers.length },
    { label: 'Quotes', count: quotes.length },
    { label: 'Attached files', count: person.quotes.flatMap(({ enquiry }) => enquiry?.files ?? []).length },
    { label: 'Baskets', count: baskets.length },
    { label: 'Mail', count: Math.max(mail.length, outbox.length) },
    { label: 'Mentions on other people’s quotes', count: person.otherQuotes.filter(person.mentions).length },
    { label: 'Mentions in other customers’ records', count: person.otherCustomers.length },
  ].filter(({ count }) => count > 0);
  const spec = { name: 'again', label: 'Type their address again to confirm', type: 'email' } as const;
  return { email, counts, quotes, again: fieldOf(spec, form.text('again'), error?.errors) };
}

export function showPersonalData(visit: StaffVisit, more: object = {}, error?: PitchlineError): Promise<Reply> {
  const typed = 'erased' in more ? '' : visit.form.text('email');
  const email = fieldOf(
    { name: 'email', label: 'Their email address', type: 'email', required: true },
    typed,
    error?.errors,
  );
  const view = { title: 'A customer’s data', email, found: null, erased: null, ...more };
  return page(visit, 'staff/personal-data', view, error ? 400 : 200);
}

export function stepOnPersonalData(visit: StaffVisit): Promise<Reply> {
  const { form, services, staff } = visit;
  const email = form.text('email').trim();
  const step = async (): Promise<Reply> => {
    if (form.text('do') === 'export')
      return download(`data-of-${email}`, 'json', JSON.stringify(await exportCustomer(services, email), null, 2));
    const isErasing = form.text('do') === 'erase';
    if (isErasing && form.text('again').trim().toLowerCase() === email.toLowerCase())
      return showPersonalData(visit, { erased: await eraseCustomer(services, email, staff.name) });
    const error = isErasing ? InputError.of('again', `Nothing was erased. Type ${email} to confirm.`) : undefined;
    return showPersonalData(visit, { found: foundView(await findPerson(services, email), visit, error) }, error);
  };
  return orAgain([InputError], step, (error) => showPersonalData(visit, {}, error));
}
