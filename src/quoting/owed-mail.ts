import type { Store } from '../store/store.js';
import { CUSTOMER } from './issuing.js';
import { QuoteBook } from './quote-book.js';
import { lastIssuedOf, latestOf, type OwedMail, type QuoteRecord } from './record.js';

/** The mail that a step sends, given the quote as the step leaves it. */
export type MailPlan = (record: QuoteRecord) => OwedMail[];

/** The quote's own, unless staff have corrected it since. */
export function addressOf(record: QuoteRecord): string | undefined {
  const { email } = latestOf(record).request.customer;
  return email && record.correctedEmail?.was === email ? record.correctedEmail.is : email;
}

/** Whether staff stand behind the address: they made the quote, or issued it after it came in. */
function isVouchedFor(record: QuoteRecord): boolean {
  const issued = lastIssuedOf(record);
  return record.history[0]?.who !== CUSTOMER || (!!issued && (!!record.asked || issued.revision > 1));
}

/** Tells the customer where their quote stands. `again` names one sending that staff ask for by hand. */
export function toCustomer(record: QuoteRecord, again?: string): OwedMail[] {
  const { revision, status } = latestOf(record);
  const occasion = status === 'issued' || status === 'accepted' || status === 'void' ? status : 'received';
  const key = `${record.number}/${revision}/${occasion}${again === undefined ? '' : `/${again}`}`;
  const isVouched = again !== undefined || isVouchedFor(record);
  return addressOf(record) ? [{ key, revision, entries: record.history.length, occasion, isVouched }] : [];
}

/** Tells the seller of the latest entry in a quote's history. */
export function toStaff(record: QuoteRecord, subject: string): OwedMail[] {
  const entries = record.history.length;
  return [{ key: `${record.number}/staff/${entries}`, revision: latestOf(record).revision, entries, subject }];
}

export const isToStaff = (key: string): boolean => key.split('/')[1] === 'staff';

/** After a customer's own request: their link, and a word to staff if it waits for them. */
export const afterRequest: MailPlan = (record) => [
  ...toCustomer(record),
  ...(latestOf(record).status === 'in-review' ? toStaff(record, record.enquiry ? 'Enquiry' : 'To review') : []),
];

/** Stores what a step owes in the same write as the step, so that no crash can part them, and then calls `settle`. */
export class OwingBook extends QuoteBook {
  constructor(
    store: Store,
    private readonly plan: MailPlan,
    private readonly settle: (record: QuoteRecord) => Promise<void>,
  ) {
    super(store);
  }

  override async add(...[numbering, build, ...rest]: Parameters<QuoteBook['add']>): Promise<QuoteRecord> {
    const record = await super.add(numbering, async (...names) => this.owing(await build(...names)), ...rest);
    await this.settle(record);
    return record;
  }

  override async update(...[number, change]: Parameters<QuoteBook['update']>): Promise<QuoteRecord> {
    const record = await super.update(number, async (before) => {
      const after = await change(before);
      return after === before ? before : this.owing(after);
    });
    await this.settle(record);
    return record;
  }

  private owing(record: QuoteRecord): QuoteRecord {
    const owedMail = [...(record.owedMail ?? []), ...this.plan(record)];
    return owedMail.length > 0 ? { ...record, owedMail } : record;
  }
}
