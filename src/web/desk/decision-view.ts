import { addressLines, totalsView } from '../../documents/quote-document.js';
import type { Problem } from '../../errors/errors.js';
import { Decimal, sum } from '../../pricing/money.js';
import { keptAfter } from '../../quoting/approvals.js';
import { dearestOffers, hasChoices, offersOf, pickedFrom, pickedOffers, type Offer } from '../../quoting/choices.js';
import { tierOnFile } from '../../quoting/on-file.js';
import { priceQuote } from '../../quoting/price-quote.js';
import type { Priced, QuoteRecord, Revision } from '../../quoting/record.js';
import { fieldOf, type Field, type FieldSpec } from '../core/fields.js';
import type { StaffVisit } from '../core/route.js';
import { marginsFor } from './margin-view.js';

/** What a manager sees of a quote that waits for them: why, and what it gives away. */

export const APPROVE: FieldSpec = {
  name: 'approve',
  label: 'An engineer has reviewed the safety of this application',
  type: 'checkbox',
};
export const MAIL: FieldSpec = { name: 'mail', label: 'Mail it to the customer', type: 'checkbox' };
const ADVICE: FieldSpec = { name: 'advice', label: 'Note to sales', help: 'Needed if you send it back.' };

/** The view of partials/approvals, in two lists. A manager's come first. */
export function approvalsView({ approvals, lines }: Priced): { open: object[]; given: object[] } {
  const pricedCount = lines.filter(({ problems }) => problems.length === 0).length;
  const views = approvals
    .toSorted((one, other) => Number(other.by === 'manager') - Number(one.by === 'manager'))
    .map(({ title, message, lines: numbers, given = null }) => {
      const some = `${numbers.length > 1 ? 'lines' : 'line'} ${numbers.join(', ')}`;
      const where = numbers.length === 0 ? 'from an earlier version' : numbers.length === pricedCount ? '' : some;
      return { title, message, where, given };
    });
  return { open: views.filter(({ given }) => !given), given: views.filter(({ given }) => given) };
}

/** The same lines as a walk-in would get them, with no tier, typed price or discount. */
async function atList({ edition }: StaffVisit, { request }: Revision): Promise<Offer[]> {
  const lines = request.lines.map(({ unitPrice, unitPrices, discount, ...line }) => ({
    ...line,
    ...(line.description !== undefined && { unitPrice, unitPrices }),
  }));
  const { priced } = await priceQuote(await edition(), { customer: request.customer, lines }, { isPreview: true });
  return priced.lines.flatMap((line, index) => (line.problems.length > 0 ? [] : offersOf(line, index)));
}

export async function decisionView(
  visit: StaffVisit,
  record: QuoteRecord,
  revision: Revision,
  problems: readonly Problem[],
): Promise<{ fields: Field[] } & Record<string, unknown>> {
  const { request, priced } = revision;
  const [listed, margins] = [await atList(visit, revision), await marginsFor(visit, priced)];
  const listOf = ({ line, quantity }: Offer): Offer | undefined =>
    listed.find((each) => each.line === line && each.quantity === quantity);
  const offList = (offers: readonly Offer[]): string => {
    const list = sum(offers.map((offer) => listOf(offer)?.total ?? offer.total));
    const paid = sum(offers.map(({ total }) => total)).times(keptAfter(priced.discount?.rate));
    return list.lte(paid) ? '' : `${new Decimal(1).minus(paid.dividedBy(list)).times(100).toFixed(1)}%`;
  };
  const isResent = visit.form.has('do');
  const fields = [APPROVE, MAIL, ADVICE].map((spec) =>
    fieldOf(spec, isResent || spec !== MAIL ? visit.form.text(spec.name) : 'true', problems),
  );
  const picked = pickedOffers(priced.lines);
  return {
    fields,
    ...Object.fromEntries(fields.map((field) => [field.name, field])),
    approvals: approvalsView(priced),
    needsReview: priced.approvals.some(({ safety, given }) => safety && !given),
    referral: record.referral?.note ? record.referral : null,
    customer: addressLines({ request, priced }),
    tier: request.tier ?? (await visit.edition()).seller.tiers[0],
    tierOnFile: (await tierOnFile(visit.quoting.customers, request.customer, record.customerId)) ?? '',
    validityDays: priced.seller.validityDays,
    notes: request.notes ?? '',
    offers: priced.lines.flatMap((line, index) =>
      offersOf(line, index).map((offer, at) => ({
        ...offer,
        isFirst: at === 0,
        isOther: at > 0 || line.alternative === true,
        code: offer.reference ?? offer.partNumber ?? '',
        cautions: [...offer.doubts, ...(offer.sizing?.cautions ?? []).map(({ message }) => message)],
        listPrice: listOf(offer)?.unitPrice ?? '',
        offList: offList([offer]),
        margin: margins([offer]),
      })),
    ),
    offList: offList(picked),
    largest: hasChoices(priced.lines) ? pickedFrom(priced, dearestOffers(priced.lines)).total : '',
    totals: totalsView(priced),
    margin: margins(picked),
  };
}
