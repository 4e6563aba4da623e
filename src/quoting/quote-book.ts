import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { quoteNumber, type Seller } from '../edition/seller.js';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { Collection, Query, Store, Summary } from '../store/store.js';
import { nameOfLine } from './differences.js';
import { latestOf, type QuoteRecord } from './record.js';
import { isPast, turnOf, type Turn } from './status.js';
import type { QuoteStatus, StoredStatus } from './record.js';
import { dateIn } from './calendar.js';

/** A quote as lists show it. */
export interface QuoteSummary {
  number: string;
  revision: number;
  status: QuoteStatus;
  turn: Turn;
  customer: string;
  company: string;
  currency: string;
  total: string;
  validUntil: string | null;
  updatedAt: string;
}

export interface QuoteFilter extends Pick<Query, 'search' | 'offset' | 'limit'> {
  status?: Exclude<QuoteStatus, 'superseded'>;
  turn?: Turn;
  customerId?: string;
}

export interface QuoteList {
  total: number;
  quotes: QuoteSummary[];
  /** Stored quotes that are damaged and so are not listed. */
  unreadable: string[];
}

function summarize(record: QuoteRecord): Summary {
  const { revision, status, request, priced, issue, answer } = latestOf(record);
  const { name, company = '', email = '' } = request.customer;
  const updatedAt = record.history.at(-1)?.at ?? record.createdAt;
  const bareNumber = /[1-9]\d*$/.exec(record.number)?.[0];
  const items = priced.lines
    .slice(0, 10)
    .filter(({ item }) => item !== 'other')
    .map(nameOfLine);
  return {
    sort: updatedAt,
    text: [record.number, bareNumber, name, company, email, answer?.poNumber, ...items].join(' '),
    fields: {
      revision: String(revision),
      status,
      turn: turnOf(record),
      customer: name,
      company,
      customerId: record.customerId ?? '',
      currency: priced.seller.currency,
      timeZone: priced.seller.timeZone,
      total: priced.total,
      validUntil: issue?.validUntil ?? '',
      updatedAt,
    },
  };
}

const sha256 = (text: string): Buffer => createHash('sha256').update(text).digest();

/** The stored quotes: numbering, finding and changing them. */
export class QuoteBook {
  private readonly store: Store;
  private readonly quotes: Collection<QuoteRecord>;
  private readonly requestKeys: Collection<{ number: string }>;

  constructor(store: Store) {
    this.store = store;
    this.quotes = store.collection({ name: 'quotes', summarize });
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

  async list({ status, turn, customerId, ...query }: QuoteFilter, timeZone: string, now: Date): Promise<QuoteList> {
    const today = dateIn(now, timeZone);
    const stored: StoredStatus | undefined = status === 'expired' ? 'issued' : status;
    const isLive = status === 'issued' || turn === 'customer';
    const page = await this.quotes.list({
      ...query,
      where: { ...(stored && { status: stored }), ...(turn && { turn }), ...(customerId && { customerId }) },
      range:
        status === 'expired' ? { validUntil: { below: today } } : isLive ? { validUntil: { from: today } } : undefined,
    });
    const quotes = page.items.map(({ id, fields }): QuoteSummary => {
      const {
        revision,
        customer = '',
        company = '',
        currency = '',
        total = '',
        validUntil = '',
        updatedAt = '',
      } = fields;
      const isExpired = fields.status === 'issued' && isPast(validUntil, fields.timeZone ?? timeZone, now);
      const state = {
        status: isExpired ? 'expired' : (fields.status as QuoteStatus),
        turn: isExpired && fields.turn === 'customer' ? 'nobody' : (fields.turn as Turn),
      } as const;
      return {
        number: id,
        revision: Number(revision),
        ...state,
        customer,
        company,
        currency,
        total,
        validUntil: validUntil || null,
        updatedAt,
      };
    });
    return { total: page.total, quotes, unreadable: page.unreadable ?? [] };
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
