import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { quoteNumber, type Seller } from '../edition/seller.js';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { Collection, Page, Store } from '../store/store.js';
import { dateIn } from './calendar.js';
import { queryOf, type QuoteFilter } from './quote-filter.js';
import { listed, QUOTES, type QuoteSummary } from './quote-summary.js';
import type { QuoteRecord } from './record.js';

export type { QuoteFilter };

export interface QuoteList {
  total: number;
  quotes: QuoteSummary[];
  /** Stored quotes that are damaged and so are not listed. */
  unreadable: string[];
}

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The stored quotes: numbering, finding and changing them. */
export class QuoteBook {
  private readonly store: Store;
  private readonly quotes: Collection<QuoteRecord>;
  private readonly requestKeys: Collection<{ number: string }>;

  constructor(store: Store) {
    this.store = store;
    this.quotes = store.collection(QUOTES);
    this.requestKeys = store.collection({ name: 'request-keys' });
  }

  async find(number: string): Promise<QuoteRecord | undefined> {
    return (await this.quotes.get(number))?.value;
  }

  async get(number: string): Promise<QuoteRecord> {
    const record = await this.find(number);
    if (!record) throw NotFoundError.of('number', `There is no quote ${number.slice(0, 40)}. Check the number.`);
    return record;
  }

  async numbersOwingMail(): Promise<string[]> {
    return (await this.quotes.list({ where: { owesMail: 'yes' }, limit: 1000 })).items.map(({ id }) => id);
  }

  /** A wrong number and a wrong secret look the same from outside. */
  async getByLink(number: string, secret: string): Promise<QuoteRecord> {
    const record = await this.find(number);
    if (record && timingSafeEqual(sha256(record.secret), sha256(secret))) return record;
    throw NotFoundError.of('', 'This link leads to no quote. Check that it was copied whole.');
  }

  async update(
    number: string,
    change: (record: QuoteRecord) => QuoteRecord | Promise<QuoteRecord>,
  ): Promise<QuoteRecord> {
    await this.get(number);
    return (await this.quotes.update(number, change)).value;
  }

  /** Stores a new quote under the next free number. Requests with one key make one quote, even at the same moment. */
  async add(
    numbering: Seller['numbering'],
    build: (number: string, secret: string) => Promise<QuoteRecord>,
    key?: string,
  ): Promise<QuoteRecord> {
    const requestKey = key === undefined ? undefined : sha256(key).toString('hex');
    for (let isFirstTry = true; ; isFirstTry = false) {
      const number =
        requestKey && isFirstTry ? await this.numberFor(requestKey, numbering) : await this.nextNumber(numbering);
      const taken = await this.find(number);
      if (taken && requestKey && taken.requestKey === requestKey) return taken;
      if (taken) continue;
      const record = { ...(await build(number, randomBytes(24).toString('base64url'))), requestKey };
      const winner = await this.quotes.create(number, record).then(
        ({ value }) => value,
        (error: unknown) => orOnConflict(error, () => this.get(number)),
      );
      if (winner.secret === record.secret || (requestKey && winner.requestKey === requestKey)) return winner;
    }
  }

  async list(filter: QuoteFilter, timeZone: string, now: Date): Promise<QuoteList> {
    const { total, items, unreadable = [] } = await this.quotes.list(queryOf(filter, dateIn(now, timeZone)));
    return { total, quotes: listed(items, now), unreadable };
  }

  /** How many quotes there are with each set of values of these summary fields. */
  async count(filter: QuoteFilter, countBy: readonly string[], today: string): Promise<NonNullable<Page['groups']>> {
    return (await this.quotes.list({ ...queryOf(filter, today), countBy, limit: 0 })).groups ?? [];
  }

  /** Settings can change, so a number from the counter may be one that was used under the old ones. */
  private async nextNumber(numbering: Seller['numbering']): Promise<string> {
    for (;;) {
      const number = quoteNumber(numbering, numbering.start - 1 + (await this.store.nextNumber('quotes')));
      if (!(await this.quotes.get(number))) return number;
    }
  }

  private async numberFor(requestKey: string, numbering: Seller['numbering']): Promise<string> {
    const reserved = async (): Promise<string | undefined> => (await this.requestKeys.get(requestKey))?.value.number;
    const known = await reserved();
    if (known !== undefined) return known;
    const number = await this.nextNumber(numbering);
    return this.requestKeys.create(requestKey, { number }).then(
      () => number,
      async (error: unknown) => (await orOnConflict(error, reserved)) ?? number,
    );
  }
}

function orOnConflict<T>(error: unknown, instead: () => Promise<T>): Promise<T> {
  if (error instanceof ConflictError) return instead();
  throw error;
}
