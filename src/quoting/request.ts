import type { ApplicationDocument } from '../application/document.js';

import { ForbiddenError } from '../errors/errors.js';
import { Problems } from '../errors/problems.js';
import { isEmailAddress } from '../mail/email-address.js';
import { readRate } from '../pricing/money.js';
import type { Tax } from '../pricing/totals.js';
import { BOOLEAN, integer, list, MONEY, object, optionalText, SLUG, text, type Schema } from '../schema/build.js';
import { validator } from '../schema/validator.js';

export interface Customer {
  name: string;
  company?: string;
  email?: string;
  phone?: string;
  fax?: string;
  address?: string;
  city?: string;
  state?: string;
  postalCode?: string;
  country?: string;
}

/** One of `application`, `reference`, `partNumber` and `description` says what the line is for. */
export interface LineRequest {
  application?: ApplicationDocument;
  reference?: string;
  partNumber?: string;
  description?: string;
  quantity: number;
  /** Printed under the line. */
  note?: string;
  unitPrice?: string;
  /** Why a catalog item's price was typed in. Never shown to the customer. */
  reason?: string;
  discount?: string;
}

export interface QuoteRequest {
  customer: Customer;
  lines: LineRequest[];
  notes?: string;
  /** Appends a calculation sheet for each line that has an application. */
  calculationSheet?: boolean;
  taxes?: Tax[];
  freight?: string;
  leadTime?: string;
  tier?: string;
}

export const MOST_LINES = 200;
const MOST_SHEETS = 30;
export const MOST_PIECES = 1_000_000;

const ITEM_FIELDS = ['application', 'reference', 'partNumber', 'description'] as const;
const STAFF_FIELDS = ['taxes', 'freight', 'leadTime', 'tier'] as const;
const STAFF_LINE_FIELDS = ['description', 'unitPrice', 'reason', 'discount'] as const;

export const CUSTOMER_PROPERTIES = {
  name: text(120),
  company: optionalText(120),
  email: optionalText(254),
  phone: optionalText(60),
  fax: optionalText(60),
  address: optionalText(400),
  city: optionalText(80),
  state: optionalText(80),
  postalCode: optionalText(20),
  country: optionalText(60),
};

const LINE = object(
  {
    // Its fields depend on the edition, which checks them when the line is sized.
    application: { type: 'object' } as Schema<ApplicationDocument>,
    reference: text(400),
    partNumber: text(80),
    description: text(1000),
    quantity: integer(1, MOST_PIECES),
    note: optionalText(500),
    unitPrice: MONEY,
    reason: optionalText(300),
    discount: text(20),
  },
  ['quantity'],
);

export const requestValidator = validator<QuoteRequest>(
  object(
    {
      customer: object(CUSTOMER_PROPERTIES, ['name']),
      lines: list(LINE, 1, MOST_LINES),
      notes: optionalText(4000),
      calculationSheet: BOOLEAN,
      taxes: list(object({ name: text(60), rate: text(20) }, ['name', 'rate']), 0, 10),
      freight: MONEY,
      leadTime: optionalText(200),
      tier: SLUG,
    },
    ['customer', 'lines'],
  ),
);

function checkLine(line: LineRequest, place: string, problems: Problems): void {
  const { description, unitPrice, reason, discount } = line;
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
  request.taxes?.forEach(({ rate }, index) => problems.attempt(`taxes[${index}].rate`, () => readRate(rate)));
  if (request.calculationSheet && request.lines.filter(({ application }) => application).length > MOST_SHEETS) {
    problems.add(
      'calculationSheet',
      `A quote holds up to ${MOST_SHEETS} calculation sheets. Split it, or leave them out.`,
    );
  }
  problems.throwIfAny();
  return request;
}
