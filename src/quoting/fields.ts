import { BOOLEAN, integer, MONEY, optionalText, SLUG, text, type Schema } from '../schema/build.js';

/** What people type about a customer and a quote. Types, schemas, forms and a revision's changes follow from this. */

export interface DeclaredField {
  label: string;
  /** Holds its limit. */
  schema: Schema;
  /** A line of text unless given. */
  type?: 'email' | 'tel' | 'textarea' | 'checkbox';
  /** Lets a customer's browser fill it in. */
  autocomplete?: string;
  staffOnly?: true;
  /** Its name in a revision's list of changes, which the customer reads. Without one, a change is not listed. */
  changeLabel?: string;
}

export const CUSTOMER_FIELDS = {
  name: { label: 'Name', schema: text(120), autocomplete: 'name' },
  company: { label: 'Company', schema: optionalText(120), autocomplete: 'organization' },
  email: { label: 'Email', schema: optionalText(254), type: 'email', autocomplete: 'email' },
  phone: { label: 'Phone', schema: optionalText(60), type: 'tel', autocomplete: 'tel' },
  address: { label: 'Address', schema: optionalText(400), type: 'textarea', autocomplete: 'street-address' },
  city: { label: 'City', schema: optionalText(80), autocomplete: 'address-level2' },
  state: { label: 'State', schema: optionalText(80), autocomplete: 'address-level1' },
  postalCode: { label: 'Postal code', schema: optionalText(20), autocomplete: 'postal-code' },
  /** Kept as its ISO code. Any name for it is read, and what names no country is kept as it is. */
  country: { label: 'Country', schema: optionalText(60), autocomplete: 'country' },
  vatNumber: { label: 'VAT number', schema: optionalText(40) },
  fax: { label: 'Fax', schema: optionalText(60), type: 'tel' },
} satisfies Record<string, DeclaredField>;

/** The single values of a quote as a whole. Its customer, lines and taxes are in request.ts. */
export const QUOTE_FIELDS = {
  rfqNumber: { label: 'RFQ number', schema: optionalText(60), changeLabel: 'RFQ number' },
  deliveryAddress: {
    label: 'Delivery address',
    schema: optionalText(600),
    type: 'textarea',
    changeLabel: 'Delivery address',
  },
  notes: { label: 'Notes to the customer', schema: optionalText(4000), type: 'textarea', changeLabel: 'Notes' },
  /** Appends a calculation sheet for each line that has an application. */
  calculationSheet: { label: 'Append the calculation sheets', schema: BOOLEAN, type: 'checkbox' },
  /** A revision lists the freight that was charged, which a rule may set, and not this. */
  freight: { label: 'Freight', schema: MONEY, staffOnly: true },
  leadTime: { label: 'Lead time', schema: optionalText(200), staffOnly: true, changeLabel: 'Lead time' },
  /** Off the sum of the lines, and not the freight. */
  discount: { label: 'Discount on all lines', schema: text(20), staffOnly: true, changeLabel: 'Discount on all lines' },
  validityDays: { label: 'Days valid', schema: integer(1, 730), staffOnly: true, changeLabel: 'Days valid' },
  tier: { label: 'Price tier', schema: SLUG, staffOnly: true },
  /** No tax rule applies. */
  taxExempt: { label: 'The customer is exempt from tax', schema: BOOLEAN, type: 'checkbox', staffOnly: true },
} satisfies Record<string, DeclaredField>;

export type QuoteFieldName = keyof typeof QUOTE_FIELDS;

/** The fields in their order, each with its name. */
export function listOf<Name extends string>(fields: Record<Name, DeclaredField>): (DeclaredField & { name: Name })[] {
  return (Object.keys(fields) as Name[]).map((name) => ({ ...fields[name], name }));
}

type SchemasOf<Fields extends Record<string, DeclaredField>> = { [Name in keyof Fields]: Fields[Name]['schema'] };

export function schemasOf<Fields extends Record<string, DeclaredField>>(fields: Fields): SchemasOf<Fields> {
  return Object.fromEntries(Object.entries(fields).map(([name, { schema }]) => [name, schema])) as SchemasOf<Fields>;
}
