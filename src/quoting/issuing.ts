import type { Edition } from '../edition/edition.js';
import type { Store } from '../store/store.js';
import { addDays, dateIn } from './calendar.js';
import type { Customers } from './customers.js';
import { linkTo } from './present.js';
import type { QuoteBook } from './quote-book.js';
import type { HistoryKind, Issue, Priced, QuoteRecord, Revision } from './record.js';

/** What the steps in a quote's life work with. */
export interface Quoting {
  book: QuoteBook;
  customers: Customers;
  store: Store;
  edition: () => Promise<Edition>;
  /** Stores an edition before a quote names it. */
  keep: (edition: Edition) => Promise<void>;
  /** `link` is the path of the customer's private page. */
  render: (number: string, revision: Revision, edition: Edition, link: string) => Promise<string>;
  now: () => Date;
}

export const CUSTOMER = 'Customer';

export function noted(record: QuoteRecord, now: Date, who: string, what: string, kind?: HistoryKind): QuoteRecord {
  const entry = { at: now.toISOString(), who, what, ...(kind && { kind }) };
  return { ...record, history: [...record.history, entry] };
}

export function withLatest(record: QuoteRecord, revision: Revision): QuoteRecord {
  return { ...record, revisions: [...record.revisions.slice(0, -1), revision] };
}

/** The dates of an issue, before it has a document. */
export function issueOf({ seller: { timeZone, validityDays } }: Priced, now: Date, by: string): Issue {
  const date = dateIn(now, timeZone);
  return { at: now.toISOString(), by, date, validUntil: addDays(date, validityDays), html: '' };
}

/** The revision as issued, with its document frozen in the store before anything names it. */
export async function issued(
  quoting: Quoting,
  edition: Edition,
  quote: Pick<QuoteRecord, 'number' | 'secret'>,
  revision: Revision,
  by: string,
): Promise<Revision> {
  const issue = issueOf(revision.priced, quoting.now(), by);
  const html = await quoting.render(quote.number, { ...revision, status: 'issued', issue }, edition, linkTo(quote));
  const stored = await quoting.store.putFile(Buffer.from(html));
  return { ...revision, status: 'issued', typedIn: undefined, issue: { ...issue, html: stored } };
}
