import { newSecret } from '../../accounts/secrets.js';
import { typedSystemOf } from '../../application/read-application.js';
import { totalsView } from '../../documents/quote-document.js';
import type { PitchlineError, Problem } from '../../errors/errors.js';
import { BASKET_DAYS, type Basket } from '../../quoting/baskets.js';
import { hasChoices } from '../../quoting/choices.js';
import { leadTimeOf } from '../../quoting/delivery.js';
import { priceQuote } from '../../quoting/price-quote.js';
import { quantitiesText } from '../../quoting/read-quantities.js';
import type { QuoteRequest } from '../../quoting/request.js';
import { taxGoesByCountry } from '../../quoting/taxes.js';
import { quantityBreaks } from '../../sizing/describe/price.js';
import { PART_PATH } from '../catalog/part-card.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, unplaced, type Field, type FieldSpec } from '../core/fields.js';
import { urlOf } from '../core/form.js';
import { BASKET_COUNT_COOKIE, page } from '../core/page.js';
import type { Reply, Visit } from '../core/route.js';
import { customerFrom, customerSpecs } from '../customer-fields.js';
import { remindersOf, screwLink } from '../shop/candidate-view.js';

export const BASKET_COOKIE = 'basket';

const CUSTOMER = customerSpecs('customer.', true);
const CONTACT = CUSTOMER.slice(0, 4);
const ADDRESSES: FieldSpec[] = [
  ...CUSTOMER.slice(4),
  { name: 'deliveryAddress', label: 'Delivery address, if it is another', type: 'textarea' },
];
const EXTRAS: FieldSpec[] = [
  { name: 'rfqNumber', label: 'Your RFQ or project number' },
  {
    name: 'notes',
    label: 'Notes',
    type: 'textarea',
    help: 'Anything that we should know. It is printed on the quote.',
  },
  { name: 'calculationSheet', label: 'Append the calculation sheets', type: 'checkbox' },
];
export const DETAIL_SPECS = [...CONTACT, ...ADDRESSES, ...EXTRAS];
const REFERENCE: FieldSpec = {
  name: 'reference',
  label: 'Reference or part number',
  help: 'If you have one already, from an earlier order or a drawing.',
};

export const lineIdsOf = ({ lines }: Basket): string => lines.map(({ id }) => id).join('.');

export function requestOf({ lines, typed }: Basket): QuoteRequest {
  return {
    customer: customerFrom((name) => typed[name], 'customer.'),
    lines: lines.map(({ id, addedBy, ...line }) => line),
    ...(typed.rfqNumber && { rfqNumber: typed.rfqNumber }),
    ...(typed.deliveryAddress && { deliveryAddress: typed.deliveryAddress }),
    ...(typed.notes && { notes: typed.notes }),
    ...(typed.calculationSheet && { calculationSheet: true }),
  };
}

/** The basket at today's prices. After a refusal it keeps what was typed, with each problem beside its field. */
export async function showBasket(visit: Visit, error?: PitchlineError): Promise<Reply> {
  const { form, services } = visit;
  const edition = await visit.edition();
  const basket = await services.baskets.get(visit.cookie(BASKET_COOKIE));
  const { priced, request } = await priceQuote(edition, requestOf(basket));
  const problems: readonly Problem[] = error?.errors ?? [];
  visit.setCookie(BASKET_COUNT_COOKIE, basket.lines.length > 0 ? String(basket.lines.length) : '', BASKET_DAYS);

  const breaks = quantityBreaks(edition);

  const lines = basket.lines.map((asked, index) => {
    const { id, application, quantity, note } = asked;
    const line = priced.lines[index];
    const own = (field: string, label: string, value: string): ReturnType<typeof fieldOf> => {
      const name = `${field}.${id}`;
      const placed = problems.map((problem) =>
        problem.field === `lines[${index}].${field}` ? { ...problem, field: name } : problem,
      );
      return fieldOf({ name, label }, error && form.has(name) ? form.text(name) : value, placed);
    };
    const sized = application && { edition, document: application, system: typedSystemOf(application) };

    return {
      ...line,
      id,
      reminders: sized ? remindersOf(sized) : [],
      href: sized
        ? screwLink(sized, {}, [
            ['basketLine', id],
            ['quantity', quantitiesText(asked)],
          ])
        : line?.reference
          ? urlOf(PART_PATH, [['reference', line.reference]])
          : '',
      quantityField: own('quantity', 'Quantity', quantitiesText(asked)),
      noteField: own('note', 'Note', note ?? ''),
      code: line?.reference ?? line?.partNumber ?? 'Open this application',
      savings: line?.priceSteps.filter(({ amount }) => amount.startsWith('-')) ?? [],
      nextBreak: breaks.find((start) => start > (quantity ?? Infinity)) ?? null,
    };
  });
  const detail = (spec: FieldSpec): Field =>
    fieldOf(spec, error && form.has('seen') ? form.text(spec.name) : basket.typed[spec.name], problems);
  const reference = fieldOf(REFERENCE, error ? form.text('reference') : '', problems);
  const placedOnLines = problems
    .filter(({ field }) => /^lines\[\d+\]\.(quantity|note)$/.test(field))
    .map(({ field }) => ({ name: field }));
  // Where tax goes by the country, it is asked for with the name.
  const ofTax = taxGoesByCountry(edition) ? ADDRESSES.filter(({ name }) => /country|vatNumber/.test(name)) : [];
  const address = ADDRESSES.filter((spec) => !ofTax.includes(spec)).map(detail);

  const view = {
    title: 'Basket',
    scripts: ['live'],
    styles: ['buying'],
    messages: unplaced(problems, [...DETAIL_SPECS, reference, ...placedOnLines]),
    lines,
    totals: totalsView(priced),
    samplePrices: priced.seller.samplePrices,
    hasChoices: hasChoices(priced.lines),
    leadTime: leadTimeOf({ request, priced }),
    holds: [...new Set(priced.approvals.map(({ message }) => message))],
    isBlocked: priced.lines.some((line) => line.problems.length > 0),
    seen: lineIdsOf(basket),
    contact: [...CONTACT, ...ofTax].map(detail),
    address,
    isAddressOpen: address.some(({ value, error: wrong }) => value !== '' || wrong !== ''),
    extras: EXTRAS.map(detail),
    reference,
    key: newSecret(),
    lastLink: basket.requested?.link ?? '',
  };
  return page(visit, 'shop/basket', view, error ? statusOf(error) : 200);
}
