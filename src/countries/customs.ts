import { countryCode, countryName } from './country.js';
import { COUNTRIES, EUROPEAN_UNION } from './iso-codes.js';

/** How things are done in a country. */

const LETTER_PAPER = 'US CA MX PR CL CO VE CR GT DO PA SV NI BZ PH';
const INCHES = 'US PR LR';
/** Of the countries with several zones, where the first by the alphabet is not that of most people. */
const MAIN_ZONES: Partial<Record<string, string>> = {
  AR: 'America/Buenos_Aires',
  AU: 'Australia/Sydney',
  BR: 'America/Sao_Paulo',
  CA: 'America/Toronto',
  CL: 'America/Santiago',
  CY: 'Asia/Nicosia',
  ES: 'Europe/Madrid',
  MN: 'Asia/Ulaanbaatar',
  MX: 'America/Mexico_City',
  PG: 'Pacific/Port_Moresby',
  PT: 'Europe/Lisbon',
  RU: 'Europe/Moscow',
  US: 'America/New_York',
  UZ: 'Asia/Tashkent',
};

export interface Customs {
  currency: string;
  units: 'inch' | 'metric';
  paper: 'letter' | 'a4';
  timeZone: string;
  /** For numbers and dates. */
  locale: string;
}

export function customsOf(code: string): Customs {
  const locale: Intl.Locale & { timeZones?: string[]; getTimeZones?: () => string[] } = new Intl.Locale(`und-${code}`);
  // A property up to Node 22, and a method since.
  const zones = locale.getTimeZones?.() ?? locale.timeZones;
  return {
    currency: COUNTRIES.get(code)?.currency ?? 'USD',
    units: INCHES.includes(code) ? 'inch' : 'metric',
    paper: LETTER_PAPER.includes(code) ? 'letter' : 'a4',
    timeZone: MAIN_ZONES[code] ?? zones?.[0] ?? 'UTC',
    locale: `${locale.maximize().language}-${code}`,
  };
}

const CODE_AFTER_STATE = 'US CA AU PR NZ IN SG JP KR CN TW TH ID PH BR CO';
const CODE_BELOW = 'GB IE ZA RU UA';

/** The lines of an address below its street. Without a country of its own, it is taken to be in `home`. */
export function placeLines(
  { city, state, postalCode, country }: Partial<Record<'city' | 'state' | 'postalCode' | 'country', string>>,
  home = 'US',
): string[] {
  const code = countryCode(country) ?? home;
  const joined = (mark: string, ...words: (string | undefined)[]): string => words.filter(Boolean).join(mark);
  const lines = CODE_AFTER_STATE.includes(code)
    ? [joined(' ', city, state, postalCode)]
    : CODE_BELOW.includes(code)
      ? [city, state, postalCode]
      : [joined(' ', postalCode, city), state];
  return [...lines, countryName(country)].filter((line): line is string => Boolean(line));
}

/** What follows the country's letters in an EU VAT number. */
const VAT_FORMS: [countries: string, form: RegExp][] = [
  ['AT', /^U\d{8}$/],
  ['BE BG', /^\d{9,10}$/],
  ['CY', /^\d{8}[A-Z]$/],
  ['CZ', /^\d{8,10}$/],
  ['DE EE GR PT', /^\d{9}$/],
  ['DK FI HU LU MT SI', /^\d{8}$/],
  ['ES', /^[A-Z\d]\d{7}[A-Z\d]$/],
  ['FR', /^[A-Z\d]{2}\d{9}$/],
  ['HR IT LV', /^\d{11}$/],
  ['IE', /^\d[A-Z\d+*]\d{5}[A-Z]{1,2}$/],
  ['LT', /^\d{9}(?:\d{3})?$/],
  ['NL', /^[A-Z\d+*]{10}\d\d$/],
  ['PL SK', /^\d{10}$/],
  ['RO', /^\d{2,10}$/],
  ['SE', /^\d{12}$/],
];

/** By its form alone. No register is asked. */
export function isVatNumberOf(country: string, text = ''): boolean {
  const compact = text.toUpperCase().replace(/[\s./-]/g, '');
  if (!EUROPEAN_UNION.includes(country)) return /\d{5}/.test(compact);
  return (
    compact.startsWith(country === 'GR' ? 'EL' : country) &&
    VAT_FORMS.some(([countries, form]) => countries.includes(country) && form.test(compact.slice(2)))
  );
}
