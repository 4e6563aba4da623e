import { canonical } from '../edition/files.js';
import type { Problems } from '../errors/problems.js';
import { objectWithAll, optionalText } from '../schema/build.js';
import { validator } from '../schema/validator.js';
import { CUSTOMER, noted, type Quoting } from './issuing.js';
import { priceToday } from './quote-drafts.js';
import type { Enquiry, QuoteRecord, Revision } from './record.js';
import { newRecord } from './request-quote.js';
import { checkCustomer, CUSTOMER_SCHEMA, type Customer } from './request.js';

const typedValidator = validator(
  objectWithAll({ customer: CUSTOMER_SCHEMA, about: optionalText(1000), note: optionalText(4000) }),
);

export function checkEnquiry(customer: Customer, { about, note, answers, files }: Enquiry, problems: Problems): void {
  checkCustomer(customer, true, problems);
  problems.attempt('', () =>
    typedValidator.read({ customer: { ...customer, name: customer.name || '?' }, about, note }),
  );
  if (about + note === '' && answers.length + files.length === 0)
    problems.add('note', 'Say what you need, or attach a drawing.');
}

/** Stores an enquiry as a quote that has no lines yet and waits for sales. The same one with the same key is stored once. */
export async function sendEnquiry(
  quoting: Quoting,
  customer: Customer,
  enquiry: Enquiry,
  key: string,
): Promise<QuoteRecord> {
  const { request, priced } = await priceToday(quoting, { customer, lines: [] });
  const revision: Revision = { revision: 1, status: 'in-review', request, priced, changes: [] };
  const { length } = enquiry.files;
  const what = `Sent an enquiry to an engineer${length > 0 ? `, with ${length} ${length > 1 ? 'files' : 'file'}` : ''}.`;
  const build = (number: string, secret: string): Promise<QuoteRecord> => {
    const record = {
      ...newRecord(number, secret, revision, quoting.now()),
      enquiry,
      asked: { lines: [], reasons: [] },
    };
    return Promise.resolve(noted(record, quoting.now(), CUSTOMER, what));
  };
  return quoting.book.add((await quoting.edition()).seller.numbering, build, canonical([key, customer, enquiry]));
}
