import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { readAll } from '../../accounts/records.js';
import { InputError, PitchlineError } from '../../errors/errors.js';
import { removeFromOutbox } from '../../mail/outbox.js';
import { erasedRecord, erasedRevision } from '../../quoting/erased-quote.js';
import { noted } from '../../quoting/issuing.js';
import { linkTo } from '../../quoting/present.js';
import { latestOf, type QuoteRecord, type Revision } from '../../quoting/record.js';
import type { Services } from '../services.js';
import { findPerson, readEmail, type Person } from './find-person.js';
import { fileKeysIn, scrubbed, scrubOf } from './mentions.js';

export interface CustomerErasure {
  email: string;
  /** How many of each were removed. */
  customers: number;
  baskets: number;
  mail: number;
  files: number;
  /** They keep their numbers and amounts. */
  quotes: string[];
  /** Other people's quotes that held the address, which has been taken out of them. */
  mentionedIn: string[];
  /** What still holds the address, and is not a customer's data: a staff account, say. */
  kept: { collection: string; id: string }[];
  unreadable: string[];
}

/**
 * Written before anything is erased, and free of personal data. By it a later run finishes one that was cut short, and
 * removes files that a restore has brought back.
 */
interface Erasure {
  at: string;
  by: string;
  quotes: string[];
  files: string[];
  isDone: boolean;
}

/** The collections whose summaries say who someone is. */
const INDEXED = ['quotes', 'customers', 'mail'];

const detailsOf = ({ request: { customer }, answer }: Revision): (string | undefined)[] => [
  ...Object.values(customer),
  ...customer.name.split(/[\s,]+/),
  answer?.name,
  answer?.poNumber,
];

/** A frozen document is made again from what is left, and its PDF is printed again when it is next wanted. */
async function refrozen(
  { editions, store, quoting }: Services,
  record: QuoteRecord,
  revision: Revision,
): Promise<Revision> {
  if (!revision.issue) return revision;
  const edition = await editions.get(revision.priced.edition).catch((error: unknown) => {
    if (error instanceof PitchlineError) return editions.live();
    throw error;
  });
  const html = await store.putFile(Buffer.from(await quoting.render(record.number, revision, edition, linkTo(record))));
  return { ...revision, issue: { ...revision.issue, html, pdf: undefined } };
}

async function without(services: Services, person: Person, record: QuoteRecord, by: string): Promise<QuoteRecord> {
  const now = services.quoting.now();
  const theirs = person.revisionsIn(record);
  const others = record.revisions.filter((each) => !theirs.includes(each));
  const names = [
    ...person.customers.map(({ value }) => value),
    ...person.quotes.flatMap(person.revisionsIn).map(({ request }) => request.customer),
  ]
    .map(({ name }) => name)
    .filter((name) => name.includes(' ') && !others.some(({ request }) => request.customer.name === name));
  const lightly = scrubOf([person.email, ...names]);
  const wholly = scrubOf([person.email, ...theirs.flatMap(detailsOf)]);

  const revisions: Revision[] = [];
  for (const old of record.revisions) {
    // A list of changes tells what the revision before it said.
    const changes = theirs.some(({ revision }) => revision < old.revision) ? [] : old.changes;
    const next = theirs.includes(old)
      ? erasedRevision(old, wholly, now)
      : scrubbed({ ...old, changes }, lightly, ['seller']);
    revisions.push(isDeepStrictEqual(old, next) ? old : await refrozen(services, record, next));
  }
  const isFiledUnder = person.customers.some(({ id }) => id === record.customerId);
  const rest = theirs.length > 0 ? erasedRecord(wholly)(record) : scrubbed(record, lightly, ['revisions', 'secret']);
  const customerId = isFiledUnder || theirs.includes(latestOf(record)) ? undefined : record.customerId;
  const what = theirs.length > 0 ? 'Erased the customer’s personal data.' : 'Erased another person’s details from it.';
  return noted({ ...rest, customerId, revisions, edits: record.edits + 1 }, now, by, what);
}

/** Also those that nothing names, as a failed write leaves them, if they hold the address. */
async function removeFiles({ store }: Services, person: Person, doomed: ReadonlySet<string>): Promise<number> {
  let count = 0;
  for (const key of (await store.backend.fileKeys()).filter((each) => !person.filesInUse.has(each))) {
    const textOf = async (): Promise<string> =>
      Buffer.from((await store.getFile(key).catch(() => undefined)) ?? []).toString();
    if (!doomed.has(key) && !person.mentions((await textOf()).replaceAll('&#x27;', "'"))) continue;
    await store.backend.removeFile(key);
    count++;
  }
  return count;
}

/** The one exception to a frozen quote. Running it again does no harm. */
export async function eraseCustomer(services: Services, email: string, by: string): Promise<CustomerErasure> {
  const { store, quoting, customers, editions, mailer, notices } = services;
  if (readEmail(email) === (await editions.live()).seller.email.toLowerCase())
    throw InputError.of(
      'email',
      'This is the seller’s own address, which every quote holds. Change it under Settings first.',
    );
  const erasures = store.collection<Erasure>({ name: 'erasures' });
  const earlier = await readAll(erasures);
  const unfinished = earlier.filter(({ value }) => !value.isDone);
  const person = await findPerson(
    services,
    email,
    unfinished.flatMap(({ value }) => value.quotes),
  );
  const related = [...person.quotes, ...person.otherQuotes];
  const erasure: Erasure = {
    at: quoting.now().toISOString(),
    by,
    quotes: person.quotes
      .filter((record) => person.revisionsIn(record).includes(latestOf(record)))
      .map(({ number }) => number),
    files: [...new Set(related.flatMap(fileKeysIn))],
    isDone: false,
  };
  if (related.length > 0) unfinished.push(await erasures.create(randomUUID(), erasure));

  const doomed = new Set([erasure, ...earlier.map(({ value }) => value)].flatMap(({ files }) => files));
  const remove = async (name: string, found: readonly { id: string }[]): Promise<void> => {
    for (const { id } of found) await store.collection({ name }).remove(id);
  };
  await remove('mail', person.mail);
  await remove(
    'request-keys',
    person.quotes.flatMap(({ requestKey }) => (requestKey ? { id: requestKey } : [])),
  );
  for (const { number } of related) {
    const after = await quoting.book.update(number, (record) => {
      // A PDF may have been printed since the search.
      for (const key of fileKeysIn(record)) doomed.add(key);
      return without(services, person, record, by);
    });
    for (const key of fileKeysIn(after)) person.filesInUse.add(key);
  }
  await remove('baskets', person.baskets);
  await removeFromOutbox(
    mailer.outboxFolder,
    person.outbox.map(({ name }) => name),
  );
  await notices.cap.forget(person.email);
  const files = await removeFiles(services, person, doomed);
  const scrub = scrubOf([person.email]);
  for (const { id } of person.otherCustomers) await customers.rewrite(id, (record) => scrubbed(record, scrub));
  await remove('customers', person.customers);
  for (const name of (await store.backend.collections()).filter((each) => INDEXED.includes(each)))
    await store.backend.collection(name).forgetPast();
  for (const { id } of unfinished) await erasures.update(id, (value) => ({ ...value, isDone: true }));

  return {
    email: person.email,
    customers: person.customers.length,
    baskets: person.baskets.length,
    mail: Math.max(person.mail.length, person.outbox.length),
    files,
    quotes: person.quotes.map(({ number }) => number),
    mentionedIn: person.otherQuotes.filter(person.mentions).map(({ number }) => number),
    kept: person.elsewhere,
    unreadable: person.unreadable,
  };
}
