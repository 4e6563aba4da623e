import { newSecret } from '../../accounts/secrets.js';
import { ConflictError, ForbiddenError, InputError, type PitchlineError } from '../../errors/errors.js';
import { maySetTier } from '../../quoting/customers.js';
import { requireSameParty } from '../../quoting/on-file.js';
import { withCountryCode } from '../../quoting/request.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, optionsOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';
import { customerFrom, customerSpecs } from '../customer-fields.js';
import { exportLinks } from './list-exports.js';
import { offsetOf, PAGE_SIZE, pagingOf } from './paging.js';
import { quoteRows } from './quote-rows.js';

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
    exports: exportLinks('customers', [['search', query.text('search')]], total),
    paging: pagingOf('/desk/customers', query, ['search'], total),
  });
}

export async function showCustomer(visit: StaffVisit, error?: PitchlineError): Promise<Reply> {
  const id = visit.param('id');
  const stored = id === NEW ? undefined : await visit.services.customers.get(id);
  const values = new Map(
    Object.entries(stored ? withCountryCode(stored.value) : {}).map(([name, value]) => [name, String(value)]),
  );
  const { tiers } = (await visit.edition()).seller;
  const tier = values.get('tier') ?? tiers[0] ?? '';
  const tierChoice = maySetTier(visit.staff)
    ? { options: optionsOf(tiers) }
    : { options: optionsOf([tier]), help: 'A manager sets the tier.' };
  const specs: FieldSpec[] = [
    ...customerSpecs('', false),
    { name: 'tier', label: 'Price tier', ...tierChoice },
    { name: 'taxExempt', label: 'Exempt from tax', type: 'checkbox' },
    { name: 'notes', label: 'Internal notes', type: 'textarea', help: 'The customer never sees these.' },
  ];
  const problems = error?.errors ?? [];
  const view = {
    title: values.get('company') ?? values.get('name') ?? 'New customer',
    id: stored?.id ?? '',
    version: error && !(error instanceof ConflictError) ? visit.form.text('version') : (stored?.version ?? 0),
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
    const filed = id === NEW ? undefined : (await customers.get(id)).value;
    const before = filed?.tier ?? tiers[0];
    const tier = form.optional('tier') ?? before ?? '';
    if (tier !== before && !maySetTier(visit.staff))
      throw ForbiddenError.of('tier', `Only a manager can change the tier. Choose ${before ?? ''}.`);
    // A tier that has been abolished must not stop sales from mending an address.
    const allowed = tier === before ? [tier] : tiers;
    const value = {
      ...customerFrom((name) => form.optional(name), ''),
      tier,
      ...(form.has('taxExempt') && { taxExempt: true }),
      notes: form.text('notes'),
    };
    if (filed) requireSameParty(visit.staff, filed, value, tiers);
    const saved = await (id === NEW
      ? customers.add(value, allowed)
      : customers.change(id, form.count('version'), value, allowed));
    return redirect(`/desk/customers/${saved.id}?saved`);
  };
  return orAgain([InputError, ConflictError, ForbiddenError], step, (error) => showCustomer(visit, error));
}
