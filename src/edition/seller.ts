import { LEAD_TIME } from '../catalog/lead-time.js';
import { COUNTRIES } from '../countries/iso-codes.js';
import { InputError } from '../errors/errors.js';
import { isEmailAddress } from '../mail/email-address.js';
import {
  BOOLEAN,
  choice,
  integer,
  list,
  object,
  optionalText,
  pattern,
  record,
  SLUG,
  text,
  type Shape,
} from '../schema/build.js';

const PAPERS = ['letter', 'a4'] as const;
export type Paper = (typeof PAPERS)[number];

export const OPTIONAL_SETTINGS = [
  'logo',
  'country',
  'vatNumber',
  'locale',
  'units',
  'leadTimes',
  'requiresPoNumber',
  'afterAccepting',
] as const;

/** rules/seller.json: who quotes, and on what terms. */
export type Seller = Shape<
  typeof SELLER_PROPERTIES,
  Exclude<keyof typeof SELLER_PROPERTIES, (typeof OPTIONAL_SETTINGS)[number]>
>;

export const quoteNumber = ({ prefix, digits }: Seller['numbering'], count: number | string): string =>
  prefix + String(count).padStart(digits, '0');

export const LOGO_BYTES = 200_000;

export const SELLER_PROPERTIES = {
  name: text(120),
  address: optionalText(400),
  email: pattern(/^[^\s@<>,;"]+@[^\s@<>,;"]+$/, 'a mail address, such as "sales@example.com"'),
  phone: optionalText(60),
  country: pattern(/^[A-Z]{2}$/, 'a country’s code, such as "DE"'),
  vatNumber: optionalText(40),
  /** How quotes write numbers and dates. As in the United States, if absent. */
  locale: pattern(/^[a-z]{2,3}-[A-Z]{2}$/, 'a language and a country, such as "de-DE"'),
  /** A PNG or JPEG as a data: URL. */
  logo: {
    ...pattern(/^data:image\/(png|jpeg);base64,[A-Za-z0-9+/]+=*$/, 'a PNG or JPEG picture as a data: URL'),
    maxLength: Math.ceil((LOGO_BYTES * 4) / 3) + 30,
  },
  colour: pattern(/^#[0-9a-fA-F]{6}$/, 'a colour such as "#1d4e89"'),
  currency: pattern(/^[A-Z]{3}$/, 'a currency code such as "USD"'),
  timeZone: text(60),
  paper: choice(PAPERS),
  /** For a visitor of whose own units nothing is known. Inch, if absent. */
  units: choice(['inch', 'metric']),
  numbering: object(
    {
      prefix: pattern(/^([A-Za-z0-9][A-Za-z0-9-]{0,11})?$/, 'up to 12 letters, digits and dashes'),
      digits: integer(1, 10),
      start: integer(1, 1e9),
    },
    ['prefix', 'digits', 'start'],
  ),
  validityDays: integer(1, 730),
  /** What a quote says where the lead time of some line is not known. */
  leadTime: optionalText(200),
  /** Of a finished assembly, by the id of its product line. */
  leadTimes: record(LEAD_TIME),
  terms: optionalText(8000),
  /** A quote cannot be accepted without the customer's purchase order number. */
  requiresPoNumber: BOOLEAN,
  /** What a customer who has accepted is told will happen next, a step on each line. */
  afterAccepting: optionalText(1000),
  /** The first is the tier of any customer who has no other. */
  tiers: list(SLUG, 1, 50),
  /** Marks every quote as having sample prices, whatever it rests on. */
  samplePrices: BOOLEAN,
};

/** Against white, as WCAG measures it. */
function contrastOf(colour: string): number {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((start) => {
    const channel = parseInt(colour.slice(start, start + 2), 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  });
  return 1.05 / (0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05);
}

export function checkSeller({ timeZone, currency, colour, country }: Seller): void {
  if (country !== undefined && !COUNTRIES.has(country))
    throw InputError.of('country', `There is no country "${country}". Give a code such as "US" or "DE".`);
  try {
    // Making a format takes ten times as long, but knows the other names of a zone too.
    if (!Intl.supportedValuesOf('timeZone').includes(timeZone)) new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    throw InputError.of('timeZone', `There is no time zone "${timeZone}". Give a name such as "America/Chicago".`);
  }
  if (!Intl.supportedValuesOf('currency').includes(currency)) {
    throw InputError.of('currency', `There is no currency "${currency}". Give a code such as "USD" or "EUR".`);
  }
  if (contrastOf(colour) < 4.5)
    throw InputError.of('colour', 'This colour is too pale to read on white. Choose a darker one.');
}

/** Asked when an address is entered or published. An edition that was stored with a bad one must still load. */
export function checkSender({ email }: Seller): void {
  if (isEmailAddress(email)) return;
  throw InputError.of(
    'rules/seller.json at email',
    `"${email}" cannot send mail. Give the seller a full address, such as "sales@example.com".`,
  );
}
