import { COUNTRIES } from './iso-codes.js';

/** A country as people write it, and as its ISO code. */

const LANGUAGES = 'en de fr es it pt nl pl cs sv da nb fi hu ro tr el ru uk ja zh ko'.split(' ');
export const PARTS_OF_BRITAIN = ['England', 'Scotland', 'Wales', 'Northern Ireland'];
const OTHER_NAMES = {
  US: 'America; United States of America',
  GB: `UK; Great Britain; Britain; Großbritannien; ${PARTS_OF_BRITAIN.join('; ')}`,
  NL: 'Holland',
  DE: 'BRD; Federal Republic of Germany',
  CZ: 'Czech Republic',
  TR: 'Turkey',
  KR: 'Korea; Republic of Korea',
  CN: "PRC; People's Republic of China",
  HK: 'Hong Kong',
  AE: 'UAE',
  RU: 'Russian Federation',
  IE: 'Republic of Ireland',
};

const keyOf = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .replace(/^the /, '')
    .replace('&', 'and')
    .replace(/[^\p{L}\d]/gu, '');

const namesIn = (language: string): Intl.DisplayNames => new Intl.DisplayNames(language, { type: 'region' });

const codesByName = new Map<string, Map<string, string>>();

/** Each language's names are listed only once no earlier one has known a name. */
function codeIn(language: string, key: string): string | undefined {
  let codes = codesByName.get(language);
  if (!codes) {
    const names = namesIn(language);
    codes = new Map([...COUNTRIES.keys()].map((code) => [keyOf(names.of(code) ?? code), code]));
    codesByName.set(language, codes);
  }
  return codes.get(key);
}

/** "DE" for Germany, Deutschland, DEU or de. Undefined for what names no country. */
export function countryCode(text = ''): string | undefined {
  const key = keyOf(text);
  const capitals = key.toUpperCase();
  if (key === '' || COUNTRIES.has(capitals)) return capitals || undefined;
  const [code] =
    [...COUNTRIES].find(([, { longCode }]) => longCode === capitals) ??
    Object.entries(OTHER_NAMES).find(([, names]) => names.split(';').map(keyOf).includes(key)) ??
    [];
  return LANGUAGES.reduce((found, language) => found ?? codeIn(language, key), code);
}

/** What rules compare. A place that is no country still matches itself, in any case. */
export const countryForRules = (text = ''): string => countryCode(text) ?? text.trim().toUpperCase();

let english: Intl.DisplayNames | undefined;

/** In English. What names no country stays as it was written. */
export function countryName(text = ''): string {
  const code = countryCode(text);
  return (code && (english ??= namesIn('en')).of(code)) ?? text;
}

let choices: { value: string; label: string }[] | undefined;

export const countryChoices = (): { value: string; label: string }[] =>
  (choices ??= [...COUNTRIES.keys()]
    .map((value) => ({ value, label: countryName(value) }))
    .sort((one, other) => one.label.localeCompare(other.label, 'en')));
