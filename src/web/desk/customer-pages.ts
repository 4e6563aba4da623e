import { newSecret } from '../../accounts/secrets.js';
import { ConflictError, InputError, type PitchlineError } from '../../errors/errors.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, optionsOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { customerFrom, customerSpecs } from '../customer-fields.js';
import { offsetOf, PAGE_SIZE, pagingOf, quoteRows } from './inbox-page.js';

const NEW = 'new';

export async function showCustomers(visit: StaffVisit): Promise<Reply> {
  const { query } = visit;
  const { total, customers } = await visit.services.customers.list({
    search: query.optional('search'),
    offset: offsetOf(query),
    limit: PAGE_SIZE,
  });
  return page(visit, 'desk/customers', {
    title: 'Customers',
    scripts: ['live'],
    url: urlOf('/desk/customers', [['search', query.text('search')]]),
    search: fieldOf(
      { name: 'search', label: 'Search', placeholder: 'Name, company, email or phone' },
      query.text('search'),
    ),
    customers,
    paging: pagingOf('/desk/customers', query, ['search'], total),
  });
}

export async function showCustomer(visit: StaffVisit, error?: PitchlineError): Promise<Reply> {
  const id = visit.param('id');
  const stored = id === NEW ? undefined : await visit.services.customers.get(id);
  const values = new Map<string, string>(Object.entries(stored?.value ?? {}));
  const specs: FieldSpec[] = [
    ...customerSpecs('', false),
    { name: 'tier', label: 'Price tier', options: optionsOf((await visit.edition()).seller.tiers) },
    { name: 'notes', label: 'Internal notes', type: 'textarea', help: 'The customer never sees these.' },
  ];
  const problems = error?.errors ?? [];
  const view = {
    title: values.get('company') ?? values.get('name') ?? 'New customer',
    id: stored?.id ?? '',
    version: error instanceof InputError ? visit.form.text('version') : (stored?.version ?? 0),
    isSaved: visit.query.has('saved') && !error,
    fields: specs.map((spec) => fieldOf(spec, error ? visit.form.text(spec.name) : values.get(spec.name), problems)),
    messages: unplaced(problems, specs),
    quotes: stored ? (await quoteRows(visit, { customerId: id })).quotes : [],
    key: newSecret(),
  };
  return page(visit, 'desk/customer', view, error ? statusOf(error) : 200);
}

export function saveCustomer(visit: StaffVisit): Promise<Reply> {
  const {
    form,
    services: { customers },
  } = visit;
  const step = async (): Promise<Reply> => {
    const id = visit.param('id');
    const { tiers } = (await visit.edition()).seller;
    const value = {
      ...customerFrom((name) => form.optional(name), ''),
      tier: form.text('tier'),
      notes: form.text('notes'),
    };
    const saved = await (id === NEW
      ? customers.add(value, tiers)
      : customers.change(id, form.count('version'), value, tiers));
    return redirect(`/desk/customers/${saved.id}?saved`);
  };
  return orAgain([InputError, ConflictError], step, (error) => showCustomer(visit, error));
}
