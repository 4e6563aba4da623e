import { fileCustomer, findOnFile } from '../../quoting/on-file.js';
import type { DraftChange } from '../../quoting/quote-drafts.js';
import type { DraftRequest } from '../../quoting/record.js';
import { fieldOf } from '../core/fields.js';
import type { Form } from '../core/form.js';
import type { StaffVisit } from '../core/route.js';
import { draftFor } from './add-to-draft.js';

/** A draft's customer: picked from those on file, or typed and then filed. */

const MOST_FOUND = 6;

export async function pickerView(
  { quoting: { customers }, edition }: StaffVisit,
  form: Form,
  { customer, tier }: DraftRequest,
  pickedId: string | undefined,
): Promise<object> {
  const sought = form.text('findCustomer').slice(0, 120);
  const found = sought === '' ? undefined : await customers.list({ search: sought, limit: MOST_FOUND });
  const filed = await findOnFile(customers, customer, pickedId);
  const { tiers } = (await edition()).seller;
  return {
    search: fieldOf(
      { name: 'findCustomer', label: 'Find a customer on file', placeholder: 'Name, company, email or phone' },
      sought,
    ),
    found: found?.customers ?? [],
    isNoneFound: found?.total === 0,
    moreFound: Math.max(0, (found?.total ?? 0) - MOST_FOUND),
    filed: filed
      ? {
          id: filed.id,
          name: filed.value.company ?? filed.value.name,
          tier: filed.value.tier,
          isUnused: filed.id !== pickedId || filed.value.tier !== (tier ?? tiers[0]),
        }
      : null,
    isNew: !filed && customer.name !== '',
  };
}

/** A new customer is filed once there is an email to know them by, or else when the quote leaves the desk. */
export async function withCustomer(
  visit: StaffVisit,
  request: DraftRequest,
  pickedId: string | undefined,
  isLeaving: boolean,
): Promise<DraftChange> {
  const fillFrom = visit.form.optional('fillFrom');
  if (fillFrom !== undefined) {
    const { customer, tier, taxExempt } = (await draftFor(visit, fillFrom, [])).request;
    return { request: { ...request, customer, tier, taxExempt }, customerId: fillFrom };
  }
  const [{ customers }, { customer }] = [visit.quoting, request];
  const filed = await findOnFile(customers, customer, pickedId);
  if (filed || customer.name === '' || !(isLeaving || customer.email)) return { request, customerId: filed?.id };
  return { request, customerId: await fileCustomer(customers, customer, (await visit.edition()).seller.tiers) };
}
