import { randomBytes } from 'node:crypto';
import { hasRole, type Staff } from '../accounts/roles.js';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { BOOLEAN, object, optionalText, SLUG, type Infer } from '../schema/build.js';
import { validator } from '../schema/validator.js';
import { allFinished, batchesOf } from '../store/batches.js';
import type { Collection, Query, Store, Stored } from '../store/store.js';
import { checkCustomer, CUSTOMER_SCHEMA, withCountryCode } from './request.js';

const RECORD = object(
  {
    ...CUSTOMER_SCHEMA.properties,
    tier: SLUG,
    taxExempt: BOOLEAN,
    /** For staff only. */
    notes: optionalText(4000),
  },
  ['name', 'tier'],
);

/** A customer on file. A quote copies the details and the tier, so changing them here changes no quote. */
export type CustomerRecord = Infer<typeof RECORD>;

export interface CustomerSummary {
  id: string;
  name: string;
  company: string;
  email: string;
  tier: string;
}

/** A search finds every address whose words begin like those sought. */
const MOST_ALIKE = 500;

const recordValidator = validator(RECORD);

export function readCustomer(value: unknown, tiers: readonly string[]): CustomerRecord {
  const record = recordValidator.read(value);
  const problems = new Problems();
  checkCustomer(record, false, problems, '');
  if (!tiers.includes(record.tier)) problems.add('tier', `Choose one of ${tiers.join(', ')}.`);
  problems.throwIfAny();
  return withCountryCode(record);
}

/** A tier is a standing discount, and quotes at a customer's own tier need no approval. */
export const maySetTier = ({ role }: Staff): boolean => hasRole(role, 'manager');

/** The store lists keys in descending order. Mirroring each character makes that A to Z. */
const alphabetical = (text: string): string =>
  text
    .toLowerCase()
    .slice(0, 40)
    .replace(/[ -~]/g, (letter) => String.fromCharCode(158 - letter.charCodeAt(0)));

export class Customers {
  private readonly records: Collection<CustomerRecord>;

  constructor(store: Store) {
    this.records = store.collection({
      name: 'customers',
      summarize: ({ name, company = '', email = '', phone = '', tier }) => ({
        sort: alphabetical(company || name),
        text: [name, company, email, phone].join(' '),
        fields: { name, company, email, tier },
      }),
    });
  }

  async get(id: string): Promise<Stored<CustomerRecord>> {
    const stored = await this.records.get(id);
    if (!stored) throw NotFoundError.of('customer', 'There is no such customer on file.');
    return stored;
  }

  /** The customer with this address, in any case. Of several, the first by name. */
  async withEmail(email: string): Promise<Stored<CustomerRecord> | undefined> {
    const { items } = await this.records.list({ search: email, limit: MOST_ALIKE });
    const found = items.find(({ fields }) => fields.email?.toLowerCase() === email.toLowerCase());
    return found && this.records.get(found.id);
  }

  add(value: unknown, tiers: readonly string[]): Promise<Stored<CustomerRecord>> {
    return this.records.create(randomBytes(8).toString('hex'), readCustomer(value, tiers));
  }

  /** An id that is taken is passed over. */
  addAll(customers: readonly { id: string; value: CustomerRecord }[]): Promise<void> {
    return this.records.createMissing(customers);
  }

  async rewrite(id: string, change: (record: CustomerRecord) => CustomerRecord): Promise<void> {
    await this.records.update(id, change);
  }

  async change(id: string, version: number, value: unknown, tiers: readonly string[]): Promise<Stored<CustomerRecord>> {
    const record = readCustomer(value, tiers);
    if ((await this.get(id)).version !== version) {
      throw ConflictError.of(
        'version',
        'Someone else changed this customer after you opened the page. What you typed is below; saving again replaces theirs.',
      );
    }
    return this.records.replace(id, version, record);
  }

  /** Whole records, by name. */
  async all(search?: string): Promise<Stored<CustomerRecord>[]> {
    const { items } = await this.records.list({ search, limit: Number.MAX_SAFE_INTEGER });
    const all = [];
    for (const batch of batchesOf(items, 32))
      all.push(...(await allFinished(batch.map(({ id }) => this.records.get(id)))));
    return all.filter((each) => each !== undefined);
  }

  async list(
    query: Pick<Query, 'search' | 'offset' | 'limit'>,
  ): Promise<{ total: number; customers: CustomerSummary[] }> {
    const { total, items } = await this.records.list(query);
    return {
      total,
      customers: items.map(({ id, fields: { name = '', company = '', email = '', tier = '' } }) => ({
        id,
        name,
        company,
        email,
        tier,
      })),
    };
  }
}
