import { localDate, localNumber } from '../countries/notation.js';
import { hasChoices, orderedOn } from '../quoting/choices.js';
import { leadTimeOf } from '../quoting/delivery.js';
import { nextStepsOf } from '../quoting/order.js';
import { latestOf, type Occasion, type QuoteRecord, type Revision } from '../quoting/record.js';

/** What each mail says. Its text and its HTML part are both made from this. */

interface Fact {
  label: string;
  value: string;
}

export interface Letter {
  subject: string;
  heading: string;
  paragraphs: string[];
  facts?: Fact[];
  order?: { lines: object[]; sums: Fact[] };
  steps?: string[];
  action?: { label: string; href: string; caution?: string };
}

const SHARING = 'Anyone with this link can see and answer the quote, so share it with care.';

/** Such as "PO-7731" or "4500012/B": too few letters for a message, and no point for an address. */
const BARE_ORDER_NUMBER = /^(?=.*\d)(?!(?:[^a-z]*[a-z]){5})[a-z\d][a-z\d #/_-]{0,19}$/i;

const factsOf = (entries: [label: string, value: string | undefined][]): Fact[] =>
  entries.flatMap(([label, value]) => (value ? { label, value } : []));

function orderIn(revision: Revision): Letter['order'] {
  const { locale } = revision.priced.seller;
  const { lines, subtotal, discount, freight, taxes, total } = orderedOn(revision);
  return {
    lines: lines.map((line) => ({ ...line, code: line.reference ?? line.partNumber })),
    sums: factsOf([
      ['Subtotal', subtotal === total ? undefined : localNumber(subtotal, locale)],
      [`Discount ${discount?.rate ?? ''}`, discount && localNumber(`-${discount.amount}`, locale)],
      ['Freight', Number(freight) === 0 ? undefined : localNumber(freight, locale)],
      ...taxes.map(({ name, rate, amount }): [string, string] => [`${name} ${rate}`, localNumber(amount, locale)]),
      [`Total ${revision.priced.seller.currency}`, localNumber(total, locale)],
    ]),
  };
}

/** Unless staff have vouched for the address, it holds no words that a visitor typed, so that it is no use for spam. */
export function letterToCustomer(record: QuoteRecord, occasion: Occasion, href: string, isVouched: boolean): Letter {
  const latest = latestOf(record);
  const { revision, request, priced, issue, answer } = latest;
  const {
    seller,
    seller: { locale },
  } = priced;
  const name = `${record.number}${revision > 1 ? `, revision ${revision}` : ''}`;
  const rfq: [string, string | undefined] = ['Your RFQ', isVouched ? request.rfqNumber : undefined];
  const samples = seller.samplePrices ? ['The prices are samples.'] : [];
  switch (occasion) {
    case 'received':
      return {
        subject: `We have your request ${name}`,
        heading: `We have your request, ${record.number}`,
        paragraphs: ['One of us will look at it and then send you the quote.'],
        action: { label: 'Follow your request', href },
      };
    case 'issued':
      return {
        subject: `Quote ${name}`,
        heading: 'Your quote is ready',
        paragraphs: ['You can view it, download the PDF, accept it or ask for a change.', ...samples],
        facts: factsOf([
          ['Quote', name],
          rfq,
          [
            'Total',
            hasChoices(priced.lines)
              ? 'Depends on what you pick'
              : `${seller.currency} ${localNumber(priced.total, locale)}`,
          ],
          ['Lead time', leadTimeOf(latest)],
          ['Valid through', issue && localDate(issue.validUntil, locale)],
        ]),
        action: { label: 'View and accept the quote', href, caution: SHARING },
      };
    case 'accepted':
      return {
        subject: `Accepted: quote ${name}`,
        heading: 'Thank you for your order',
        paragraphs: [`Quote ${name} is accepted, and this is what you have ordered.`, ...samples],
        facts: factsOf([
          ['Purchase order', isVouched ? answer?.poNumber : BARE_ORDER_NUMBER.exec(answer?.poNumber ?? '')?.[0]],
          rfq,
          ['Lead time', leadTimeOf(latest, orderedOn(latest).lines)],
        ]),
        order: orderIn(latest),
        steps: nextStepsOf(seller),
        action: { label: 'See your order', href },
      };
    case 'void':
      return {
        subject: `Withdrawn: quote ${name}`,
        heading: `Quote ${record.number} is withdrawn`,
        paragraphs: ['It no longer holds. Please reply if you have a question about it.'],
      };
  }
}

/** Tells of the latest entry in a quote's history. */
export function letterToStaff(record: QuoteRecord, subject: string, href: string): Letter {
  const latest = latestOf(record);
  const { name, company = '' } = latest.request.customer;
  const note = record.history.length === 1 ? record.enquiry?.note : undefined;
  return {
    subject: `${subject}: ${record.number}`,
    heading: `${record.number}, for ${company || name}`,
    paragraphs: [record.history.at(-1)?.what, note].flatMap((each) => (each ? each : [])),
    order: latest.status === 'accepted' ? orderIn(latest) : undefined,
    action: { label: 'Open it at the desk', href },
  };
}
