import type { Staff } from '../accounts/roles.js';
import { InputError, NotFoundError } from '../errors/errors.js';
import type { Stored } from '../store/store.js';
import { maySetTier, type CustomerRecord, type Customers } from './customers.js';
import type { Customer } from './request.js';

/** Which customer on file a quote is for. */

const plain = (text = ''): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

/** Picking a distributor and then typing another's name over theirs does not make that other a distributor. */
function isSameParty(filed: Customer, { name, company, email }: Customer): boolean {
  if (filed.company && company) return plain(filed.company) === plain(company);
  if (filed.email && email) return filed.email.toLowerCase() === email.toLowerCase();
  return !company && [filed.name, filed.company].some((each) => each && plain(each) === plain(name));
}

/** The one that was picked, while the details are still theirs, or else the one with this email. */
export async function findOnFile(
  customers: Customers,
  customer: Customer,
  pickedId?: string,
): Promise<Stored<CustomerRecord> | undefined> {
  const picked = pickedId
    ? await customers.get(pickedId).catch((error: unknown) => {
        if (error instanceof NotFoundError) return undefined;
        throw error;
      })
    : undefined;
  if (picked && isSameParty(picked.value, customer)) return picked;
  return customer.email ? customers.withEmail(customer.email) : undefined;
}

/** The tier that a quote for these details may have without anyone giving it. */
export async function tierOnFile(
  customers: Customers,
  customer: Customer,
  pickedId?: string,
): Promise<string | undefined> {
  const found = await findOnFile(customers, customer, pickedId);
  return found && isSameParty(found.value, customer) ? found.value.tier : undefined;
}

/** Files a customer at the first tier, unless one of the same name and company is there. Gives their id. */
export async function fileCustomer(
  customers: Customers,
  customer: Customer,
  tiers: readonly string[],
): Promise<string> {
  const { name, company, email } = customer;
  const alike = await customers.list({ search: [name, company].filter(Boolean).join(' '), limit: 50 });
  const namesake = alike.customers.find(
    (each) => plain(each.name) === plain(name) && plain(each.company) === plain(company) && !(each.email && email),
  );
  return namesake?.id ?? (await customers.add({ ...customer, tier: tiers[0] }, tiers)).id;
}

/** Writing another company over a distributor's record would give them the tier, which only a manager may do. */
export function requireSameParty(
  staff: Staff,
  filed: CustomerRecord,
  changed: Customer,
  tiers: readonly string[],
): void {
  const isSame = plain(filed.company) === plain(changed.company) && isSameParty(filed, changed);
  if (isSame || maySetTier(staff) || !tiers.slice(1).includes(filed.tier)) return;
  throw InputError.of(
    (filed.company ?? changed.company) ? 'company' : 'email',
    `This customer has the ${filed.tier} tier, so only a manager can change who they are.`,
  );
}
