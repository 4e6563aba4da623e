import type { QuoteRecord } from '../../quoting/record.js';
import type { Services } from '../services.js';
import { findPerson } from './find-person.js';
import { fileKeysIn } from './mentions.js';

/** All that is kept about one person, as it is stored, so that a new field is in it without more ado. */
export interface CustomerExport {
  email: string;
  exportedAt: string;
  customers: object[];
  quotes: { number: string }[];
  baskets: object[];
  mail: object[];
  /** The documents and attachments that the quotes name by `key`. */
  files: { key: string; quote: string; name: string; base64: string }[];
  /** Other people's quotes that hold the address. */
  mentionedIn: string[];
  unreadable: string[];
}

/** Keys to the quote, the seller's price list and bulk for drawing: none of these is about the person. */
const LEFT_OUT = new Set(['secret', 'requestKey', 'priceSteps', 'rulePrice', 'outline']);

function nameOf({ number, revisions, enquiry }: QuoteRecord, key: string): string {
  const frozen = revisions.find(({ issue }) => issue?.html === key || issue?.pdf === key);
  if (frozen) return `${number}-r${frozen.revision}.${frozen.issue?.html === key ? 'html' : 'pdf'}`;
  return enquiry?.files.find((file) => file.key === key)?.name ?? key;
}

export async function exportCustomer(services: Services, email: string): Promise<CustomerExport> {
  const person = await findPerson(services, email);
  const quotes = person.quotes.map((record) => ({ ...record, revisions: person.revisionsIn(record) }));
  const files: CustomerExport['files'] = [];
  for (const record of quotes)
    for (const key of new Set(fileKeysIn(record))) {
      const bytes = await services.store.getFile(key);
      if (bytes)
        files.push({
          key,
          quote: record.number,
          name: nameOf(record, key),
          base64: Buffer.from(bytes).toString('base64'),
        });
    }
  const shown = JSON.stringify(quotes, (name, value: unknown) => (LEFT_OUT.has(name) ? undefined : value));
  return {
    email: person.email,
    exportedAt: services.quoting.now().toISOString(),
    customers: person.customers.map(({ id, value }) => ({ id, ...value })),
    quotes: JSON.parse(shown) as CustomerExport['quotes'],
    baskets: person.baskets.map(({ value: { lines, typed, expiresAt } }) => ({ lines, typed, expiresAt })),
    mail: person.mail.map(({ value: { state, queuedAt, mail, envelope = mail } }) => ({
      to: envelope?.to,
      subject: envelope?.subject,
      state,
      queuedAt,
    })),
    files,
    mentionedIn: person.otherQuotes.filter(person.mentions).map(({ number }) => number),
    unreadable: person.unreadable,
  };
}
