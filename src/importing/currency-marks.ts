import { COUNTRIES } from '../countries/iso-codes.js';

/** How a table says what its prices are in. A sign that several currencies share stays a sign. */

const SIGNS = new Map(
  '€=EUR euro=EUR euros=EUR £=GBP 円=JPY 元=CNY rmb=CNY us$=USD c$=CAD ca$=CAD a$=AUD au$=AUD nz$=NZD hk$=HKD nt$=TWD s$=SGD r$=BRL'
    .split(' ')
    .map((pair) => pair.split('=') as [string, string]),
);
// In capitals only, and without those that a heading may use as words.
const CODES = [...COUNTRIES.values()].map(({ currency }) => currency).filter((code) => !['ALL', 'TOP'].includes(code));
const MARKS = [
  /(?<![a-z])(?:(?:us|ca?|au?|nz|hk|nt|s|r)\$|(?:usd|eur|euros?|gbp|jpy|cny|rmb|chf|cad|aud|inr|krw|sek|mxn)(?![a-z]))/i,
  // "Ft" is the forint, except in "per Ft".
  new RegExp(`(?<![A-Za-z])(?:${[...new Set(CODES)].join('|')}|zł|Kč|kr|(?<!(?:[Pp]er|/)[ \\d]{0,5})Ft)(?![A-Za-z])`),
  /[\p{Sc}円元]/u,
];

/** Takes a currency's sign or code out of a heading or a cell. */
export function withoutCurrency(text: string): { text: string; currency?: string } {
  const [found] = MARKS.flatMap((mark) => mark.exec(text)?.[0].normalize('NFKC') ?? []);
  return {
    text: MARKS.reduce((rest, mark) => rest.replace(mark, ' '), text).trim(),
    currency: found && (SIGNS.get(found.toLowerCase()) ?? (found.length === 3 ? found.toUpperCase() : found)),
  };
}

/** That of a title or footnote such as "All prices in EUR". */
export const currencyNoted = (notes: readonly string[]): string | undefined =>
  notes
    .filter((note) => /price|preis|prix|currency|währung/i.test(note))
    .map((note) => withoutCurrency(note).currency)
    .find(Boolean);
