import { domainToASCII } from 'node:url';
import { checkAddress, topicOf, type Mail } from '../../mail/mail.js';
import { readOutbox, type OutboxMessage } from '../../mail/outbox.js';
import type { Basket } from '../../quoting/baskets.js';
import type { CustomerRecord } from '../../quoting/customers.js';
import type { QuoteRecord, Revision } from '../../quoting/record.js';
import type { DamagedError } from '../../store/format.js';
import type { Stored } from '../../store/store.js';
import type { Services } from '../services.js';
import { fileKeysIn, mentionsOf } from './mentions.js';

type Found<T> = Pick<Stored<T>, 'id' | 'value'>;
type Envelope = Pick<Mail, 'key' | 'to' | 'subject'>;

/** All that the store holds of one person. It reads every document, since an index knows only the latest revision. */
export interface Person {
  email: string;
  mentions: (value: unknown) => boolean;
  /** The revisions of a quote that were for them. */
  revisionsIn: (record: QuoteRecord) => Revision[];
  customers: Found<CustomerRecord>[];
  quotes: QuoteRecord[];
  /** Other people's quotes and records that name their address, or were filed under them. */
  otherQuotes: QuoteRecord[];
  otherCustomers: Found<CustomerRecord>[];
  baskets: Found<Basket>[];
  mail: Found<{ state: string; queuedAt: string; mail?: Mail; envelope?: Envelope }>[];
  outbox: OutboxMessage[];
  /** Documents of any other kind that hold the address, such as a staff account. */
  elsewhere: { collection: string; id: string }[];
  /** The keys that all other documents name. */
  filesInUse: Set<string>;
  unreadable: string[];
}

const folded = (text = ''): string => text.trim().normalize('NFC').toLowerCase();

/** Erasures name the files that they removed, which must not count as using them. */
const APART = ['customers', 'quotes', 'baskets', 'mail', 'erasures'];

export function readEmail(given: unknown): string {
  return checkAddress('email', typeof given === 'string' ? folded(given) : '');
}

/** `numbers` are quotes known to have been theirs, which no longer say so. */
export async function findPerson({ store, mailer }: Services, given: string, numbers: string[] = []): Promise<Person> {
  const email = readEmail(given);
  const mentions = mentionsOf([email, email.replace(/[^@]+$/, (domain) => domainToASCII(domain) || domain)]);
  const unreadable: string[] = [];
  const filesInUse = new Set<string>();
  async function where<T>(collection: string, isWanted: (value: T) => boolean): Promise<Found<T>[]> {
    const found: Found<T>[] = [];
    const skip = ({ message }: DamagedError): void => void unreadable.push(message);
    for await (const { id, value } of store.backend.collection(collection).all(skip)) {
      if (isWanted(value as T)) found.push({ id, value: value as T });
      else for (const key of fileKeysIn(value)) filesInUse.add(key);
    }
    return found;
  }

  const onFile = await where<CustomerRecord>('customers', mentions);
  const customers = onFile.filter(({ value }) => folded(value.email) === email);
  const filedUnder = ({ customerId }: QuoteRecord) => customers.find(({ id }) => id === customerId)?.value;
  const revisionsIn = (record: QuoteRecord): Revision[] => {
    const { was, is } = record.correctedEmail ?? {};
    const isTheirs = ({ request: { customer } }: Revision): boolean =>
      folded(customer.email) === email || (folded(is) === email && customer.email === was);
    // Under the same name, a missing, mistyped or older address is still theirs.
    const known = [...record.revisions.filter(isTheirs).map(({ request }) => request.customer), filedUnder(record)];
    const names = known.flatMap((customer) => (customer ? folded(customer.name) : []));
    return record.revisions.filter((each) => isTheirs(each) || names.includes(folded(each.request.customer.name)));
  };
  const related = (
    await where<QuoteRecord>('quotes', (record) => mentions(record) || filedUnder(record) !== undefined)
  ).map(({ value }) => value);
  const quotes = related.filter((record) => revisionsIn(record).length > 0);

  // The record that their quote is filed under is theirs too, if it has their name and no other working address.
  for (const record of quotes) {
    const filed = await store.collection<CustomerRecord>({ name: 'customers' }).get(record.customerId ?? '');
    const isNamed = revisionsIn(record).some(({ request }) => request.customer.name === filed?.value.name);
    const isUnreachable = !filed?.value.email || filed.value.email === record.correctedEmail?.was;
    if (filed && isNamed && isUnreachable && !customers.some(({ id }) => id === filed.id)) customers.push(filed);
  }

  // Of a quote that went on to someone else, only what names them is theirs.
  const wholly = quotes.filter((record) => revisionsIn(record).length === record.revisions.length);
  const own = new Set([...numbers, ...wholly.map(({ number }) => number)]);
  const baskets = await where<Basket>(
    'baskets',
    (basket) => mentions(basket) || own.has(basket.requested?.link.split('/')[2] ?? ''),
  );
  const mail = await where<Person['mail'][number]['value']>(
    'mail',
    (entry) => mentions(entry) || own.has(topicOf((entry.mail ?? entry.envelope)?.key ?? '')),
  );
  const outbox: OutboxMessage[] = [];
  for await (const message of readOutbox(mailer.outboxFolder)) {
    // The subject will not do: where numbers have no prefix, "revision 2" would be quote 2.
    const linked =
      /\/(?:q|desk\/quotes)\/([\w-]+)/.exec(message.text)?.[1] ?? /^Quote (\S+) is/.exec(message.text)?.[1];
    if (mentions(message) || own.has(linked ?? '')) outbox.push(message);
  }
  const elsewhere: Person['elsewhere'] = [];
  for (const collection of (await store.backend.collections()).filter((name) => !APART.includes(name)))
    for (const { id, value } of await where(collection, mentions)) {
      elsewhere.push({ collection, id });
      for (const key of fileKeysIn(value)) filesInUse.add(key);
    }

  return {
    email,
    mentions,
    revisionsIn,
    customers,
    quotes: quotes.sort((one, other) => one.createdAt.localeCompare(other.createdAt)),
    otherQuotes: related.filter((record) => !quotes.includes(record)),
    otherCustomers: onFile.filter((each) => !customers.some(({ id }) => id === each.id)),
    baskets,
    mail,
    outbox,
    elsewhere,
    filesInUse,
    unreadable,
  };
}
