import type { ApplicationDocument } from '../application/document.js';
import { countryCode } from '../countries/country.js';
import { ForbiddenError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { isEmailAddress } from '../mail/email-address.js';
import { readRate } from '../pricing/money.js';
import {
  accepting,
  BOOLEAN,
  list,
  MONEY,
  number,
  object,
  objectWithAll,
  optionalText,
  text,
  type Infer,
} from '../schema/build.js';
import { validator } from '../schema/validator.js';
import { CUSTOMER_FIELDS, listOf, QUOTE_FIELDS, schemasOf } from './fields.js';

export const MOST_LINES = 200;
const MOST_SHEETS = 30;
export const MOST_PIECES = 1_000_000;
export const MOST_QUANTITIES = 8;

const ITEM_FIELDS = ['application', 'reference', 'partNumber', 'description'] as const;
const STAFF_FIELDS = [
  'taxes' as const,
  ...listOf(QUOTE_FIELDS).flatMap(({ name, staffOnly }) => (staffOnly ? name : [])),
];
const STAFF_LINE_FIELDS = ['description', 'unitPrice', 'unitPrices', 'reason', 'discount'] as const;

export const CUSTOMER_SCHEMA = object(schemasOf(CUSTOMER_FIELDS), ['name']);
export type Customer = Infer<typeof CUSTOMER_SCHEMA>;

const QUANTITY = number(0, MOST_PIECES);

const LINE = object({
  // Its fields depend on the edition, which checks them when the line is sized.
  application: accepting<ApplicationDocument>({ type: 'object' }),
  reference: text(400),
  partNumber: text(80),
  description: text(1000),
  quantity: QUANTITY,
  /** In place of `quantity`: each is priced, and the customer picks one. */
  quantities: list(QUANTITY, 1, MOST_QUANTITIES),
  /** The customer picks this line or the one above it. */
  alternative: BOOLEAN,
  /** Printed under the line. */
  note: optionalText(500),
  unitPrice: MONEY,
  /** In place of `unitPrice`: one for each of `quantities`. */
  unitPrices: list(MONEY, 1, MOST_QUANTITIES),
  /** Why a catalog item's price was typed in. Never shown to the customer. */
  reason: optionalText(300),
  discount: text(20),
});

/** One of `application`, `reference`, `partNumber` and `description` says what the line is for. */
export type LineRequest = Infer<typeof LINE>;

/** A line of a draft whose quantity is still missing has 0. */
export const quantitiesOf = ({ quantity = 0, quantities }: LineRequest): number[] =>
  quantities?.length ? quantities : [quantity];

const REQUEST = object(
  {
    customer: CUSTOMER_SCHEMA,
    lines: list(LINE, 1, MOST_LINES),
    taxes: list(objectWithAll({ name: text(60), rate: text(20) }), 0, 10),
    ...schemasOf(QUOTE_FIELDS),
  },
  ['customer', 'lines'],
);
export type QuoteRequest = Infer<typeof REQUEST>;

export const requestValidator = validator(REQUEST);

/** Only a free-text line, such as one for hours of work, can be for part of a unit. */
function faultOf(quantity: number, isFreeText: boolean): string | undefined {
  if (!isFreeText && !Number.isInteger(quantity)) return `${quantity} will not do. It should be a whole number.`;
  if (quantity === 0) return `0 is too small. Give ${isFreeText ? 'more than 0' : '1 or more'}.`;
  return Number(quantity.toFixed(3)) === quantity ? undefined : `${quantity} is too fine. Give up to three decimals.`;
}

function checkQuantities(line: LineRequest, place: string, problems: Problems): void {
  const { quantity, quantities, unitPrice, unitPrices } = line;
  if ((quantity ?? quantities) === undefined) {
    problems.add(`${place}.quantity`, 'This is required. Add it.', 'required');
    return;
  }
  if (quantity !== undefined && quantities)
    problems.add(`${place}.quantities`, 'quantity and quantities contradict each other. Keep one.');
  quantitiesOf(line).forEach((each, index, all) => {
    const fault =
      faultOf(each, line.description !== undefined) ??
      (all.indexOf(each) < index ? `${each} is there twice. Give each quantity once.` : undefined);
    if (fault) problems.add(quantities ? `${place}.quantities[${index}]` : `${place}.quantity`, fault);
  });
  if (unitPrices && (unitPrice !== undefined || unitPrices.length !== quantitiesOf(line).length))
    problems.add(`${place}.unitPrices`, 'Give either one price, or one for each quantity.');
}

function checkLine(line: LineRequest, place: string, problems: Problems): void {
  const { description, reason, discount } = line;
  const unitPrice = line.unitPrice ?? line.unitPrices;
  checkQuantities(line, place, problems);
  const items = ITEM_FIELDS.filter((field) => line[field] !== undefined);
  if (items.length === 0)
    problems.add(place, 'Say what this line is for: an application, a reference, a partNumber or a description.');
  if (items.length > 1)
    problems.add(
      `${place}.${items[1] ?? ''}`,
      `${items.join(' and ')} contradict each other. Keep one; a remark goes in note.`,
    );
  if (description !== undefined && unitPrice === undefined)
    problems.add(`${place}.unitPrice`, 'A free-text line needs its price, such as "140.00".');
  if (description === undefined && unitPrice !== undefined && !reason?.trim()) {
    problems.add(`${place}.reason`, 'Say why this price replaces the one that the rules give.');
  }
  if (discount !== undefined) problems.attempt(`${place}.discount`, () => readRate(discount));
}

export function checkCustomer(
  { name, email }: Customer,
  needsEmail: boolean,
  problems: Problems,
  place = 'customer.',
): void {
  if (name.trim() === '') problems.add(`${place}name`, 'Give a name.');
  if (email ? !isEmailAddress(email) : needsEmail)
    problems.add(`${place}email`, 'Give one mail address, such as name@example.com.');
}

export function withCountryCode<Party extends Customer>(customer: Party): Party {
  const country = countryCode(customer.country);
  return country ? { ...customer, country } : customer;
}

function refuseStaffFields(request: QuoteRequest): void {
  const fields = [
    ...STAFF_FIELDS.filter((field) => request[field] !== undefined),
    ...request.lines.flatMap((line, index) =>
      STAFF_LINE_FIELDS.filter((field) => line[field] !== undefined).map((field) => `lines[${index}].${field}`),
    ),
  ];
  if (fields.length > 0)
    throw new ForbiddenError(
      fields.map((field) => ({ field, message: 'Only staff may set this. Remove it, or send a staff token.' })),
    );
}

/** Checks all that can be checked without the catalog. */
export function readRequest(value: unknown, isStaff: boolean): QuoteRequest {
  const request = requestValidator.read(value);
  if (!isStaff) refuseStaffFields(request);
  const problems = new Problems();
  checkCustomer(request.customer, !isStaff, problems);
  request.lines.forEach((line, index) => checkLine(line, `lines[${index}]`, problems));
  if (request.lines[0]?.alternative)
    problems.add('lines[0].alternative', 'The first line has none above it to be an alternative to.');
  const { discount } = request;
  if (discount !== undefined) problems.attempt('discount', () => readRate(discount));
  request.taxes?.forEach(({ rate }, index) => problems.attempt(`taxes[${index}].rate`, () => readRate(rate)));
  if (request.calculationSheet && request.lines.filter(({ application }) => application).length > MOST_SHEETS) {
    problems.add(
      'calculationSheet',
      `A quote holds up to ${MOST_SHEETS} calculation sheets. Split it, or leave them out.`,
    );
  }
  problems.throwIfAny();
  return { ...request, customer: withCountryCode(request.customer) };
}
