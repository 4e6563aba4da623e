import type { Kind } from '../units/kinds.js';
import { unitOfKind } from '../units/read-quantity.js';
import type { Column, Targets } from './columns.js';

/** What a column's heading stands for, under our own labels and the trade's names. */
export interface Heading {
  target?: Column;
  /** As the unit reader takes it. */
  unit?: string;
  /** A letter or a loose word, which gives way to any plainer heading for the same thing. */
  isWeak?: boolean;
  currency?: string;
  /** The length that a price buys. */
  per?: string;
}

const NUMBER = '(?:no|nr|num|number|code)';
const NOISE = /\b(?:basic|nominal|nom|rated|ratings?|loads?|capacity|cap|axial|thrust|of|the|approx|max|maximum)\b/g;

// For what is not a figure: the edition declares the headings of those. Tried on the heading's words without NOISE.
// The second pattern is the weak one.
const TRADE_NAMES: [key: string, names: string, weak?: string][] = [
  [
    'name',
    `name|designation|bezeichnung|modell?(?: name| ${NUMBER})?|(?:product|item|part) name|(?:ball ?)?screw model`,
    'size|screw size|type|typ|item|product|ref|reference|series',
  ],
  [
    'partNumber',
    `(?:part|article|art|order|ordering|catalog|catalogue|cat|item|stock|product) ?${NUMBER}|p ?n|sku|part|article|artikel(?: ?nr| ?nummer)?`,
    `${NUMBER}|id`,
  ],
  ['screw', `(?:ball ?|lead ?)?screw(?: (?:name|(?:part )?${NUMBER}))?`],
  ['nut', `(?:ball ?)?nut(?: (?:name|model|type|(?:part )?${NUMBER}))?`],

  ['starts', `(?:${NUMBER} )?(?:thread )?starts`],
  ['threadsPerInch', 'tpi|threads (?:per )?in(?:ch)?'],
  ['hand', '(?:thread )?(?:hand|direction)'],
  ['material', '(?:screw )?material'],
  ['description', 'description|desc'],
  ['screwPrice', '(?:screw|shaft) (?:price|cost)|price (?:screw|shaft)'],
  ['nutPrice', 'nut (?:price|cost)|price nut'],
  ['price', '(?:(?:unit|list|net|sales) )?(?:price|preis)(?: each| ea| per piece| per unit)?', '(?:unit )?cost'],
];
const PATTERNS = new Map(
  TRADE_NAMES.map(([key, names, weak = '(?!)']) => [key, [names, weak].map((each) => new RegExp(`^(?:${each})$`))]),
);

const SIGNS = new Map(Object.entries({ '€': 'EUR', '£': 'GBP', $: '$', '¥': '¥' }));
const CURRENCY = /[€£$¥]|(?<![a-z])(?:usd|eur|gbp|jpy|cny|chf|cad|aud|inr|krw|sek|mxn)(?![a-z])/i;
const PER = /(?:\bper\b|\/) ?(m|met(?:er|re)|mm|ft|foot|in|inch)\b\.?/;

/** Takes a currency's sign or code out of a heading or a cell. */
export function withoutCurrency(text: string): { text: string; currency?: string } {
  const [found] = CURRENCY.exec(text) ?? [];
  return { text: text.replace(CURRENCY, ' ').trim(), currency: found && (SIGNS.get(found) ?? found.toUpperCase()) };
}

const wordsOf = (text: string): string =>
  (
    text
      .replace(/[øφ⌀]/g, ' dia ')
      .replace(/#/g, ' no ')
      .match(/[\p{L}\d]+/gu) ?? []
  )
    .join(' ')
    .replace(/\bdia dia\b/, 'dia');

// Each of a file's headings is compared with some hundreds of ours.
const compacted = new Map<string, string>();
const MOST_COMPACTED = 5000;

function compact(text: string): string {
  if (compacted.size >= MOST_COMPACTED) compacted.clear();
  const short = compacted.get(text) ?? wordsOf(text.toLowerCase()).replaceAll(' ', '');
  compacted.set(text, short);
  return short;
}

/** Every spelling of "diameter" as one, so that a figure's headings need list only that. */
const keyOf = (text: string): string => compact(text).replace(/diameter|durchmesser|diam/g, 'dia');

function isKnownAs(
  { key, label, type, headings = [], looseHeadings = [] }: Column,
  words: string,
  isWeak: boolean,
): boolean {
  if (type !== 'figure') return PATTERNS.get(key)?.[Number(isWeak)]?.test(words) ?? false;
  return (isWeak ? looseHeadings : [label, ...headings]).some((heading) => keyOf(heading) === keyOf(words));
}

const isSymbol = (word = ''): boolean =>
  /^(?:[a-z]{1,2}|[a-z]{1,2}\d[a-z]{0,2}|coa)$/.test(word) && !/^(?:no|nr|id)$/.test(word);

function named(text: string, hasUnit: boolean, targets: Targets): Heading {
  const columns = [...targets.values()].filter(({ key }) => !key.includes('.'));
  const fits = (target?: Column): boolean => target !== undefined && (!hasUnit || target.kind !== undefined);
  // "Kind", "Code" and "Source" mean other things in a maker's table, so those need our full label.
  const own = [...targets.values()].findLast(({ key, label }) =>
    [key, label].some((each) => compact(each) === compact(text)),
  );
  if (own && fits(own) && (own.type === 'figure' || compact(own.label) === compact(text) || /[A-Z]/.test(own.key)))
    return { target: own };

  const words = wordsOf(wordsOf(text).replace(NOISE, ' ')).split(' ');
  // A symbol may stand beside the name, as in "Root dia. dr".
  const spellings = [
    wordsOf(text).split(' '),
    words,
    ...(isSymbol(words.at(-1)) ? [words.slice(0, -1)] : []),
    ...(isSymbol(words[0]) ? [words.slice(1)] : []),
  ];
  for (const spelling of spellings) {
    for (const isWeak of [false, true]) {
      const target = columns.find((column) => fits(column) && isKnownAs(column, spelling.join(' '), isWeak));
      if (target) return { target, isWeak };
    }
  }
  return {};
}

/** A unit that starts with a digit, such as "100 N", is left to be asked about. */
export const isUnitOf = (unit: string, kind: Kind | undefined): boolean =>
  kind !== undefined && /^[^\d\s]/.test(unit) && unitOfKind(unit.toLowerCase(), kind) !== undefined;

const BRACKETS = /[([{]([^()[\]{}]*)[)\]}]/g;

/** Each way to cut a heading into a name and a unit. */
function cuts(text: string): [name: string, unit: string][] {
  const bare = text.replace(BRACKETS, ' ').trim();
  const inBrackets = [...text.matchAll(BRACKETS)].flatMap(([whole, unit = '']): [string, string][] => [
    [text.replace(whole, ' '), unit],
    [bare, unit],
  ]);
  const atEnd = [text, bare].flatMap((each) =>
    [...each.matchAll(/[\s,/_:]+/g)].map(({ 0: gap, index }): [string, string] => [
      each.slice(0, index),
      each.slice(index + gap.length),
    ]),
  );
  return [...inBrackets, ...atEnd].map(([name, unit]) => [name, unit.trim().replace(/^in (?=[a-z])/, '')]);
}

/** `given` is what a person said that the column is. */
export function readHeading(written: string, targets: Targets, given?: Column): Heading {
  const spaced = written
    .slice(0, 120)
    .normalize('NFKC')
    .replace(/(?<=[a-z]{3})(?=[A-Z][a-z])/g, ' ')
    .replace(/\s+/g, ' ');
  const text = spaced.toLowerCase().replace(/[″”]/g, '"').trim();
  for (const [name, unit] of cuts(text)) {
    const heading = given ? { target: given } : named(name, true, targets);
    const asWritten = spaced.slice(text.lastIndexOf(unit)).slice(0, unit.length);
    if (isUnitOf(unit, heading.target?.kind))
      return { ...heading, unit: asWritten.toLowerCase() === unit ? asWritten : unit };
  }
  const { text: plain, currency } = withoutCurrency(text);
  const per = PER.exec(plain)?.[1];
  const readings = [
    plain,
    plain.replace(PER, ' '),
    plain.replace(BRACKETS, ' '),
    plain.replace(PER, ' ').replace(BRACKETS, ' '),
  ];
  const heading = given
    ? { target: given }
    : (readings.map((each) => named(each, false, targets)).find(({ target }) => target) ?? {});
  if (heading.target?.type !== 'money') return heading;
  return { ...heading, currency, ...(per && { per: `1 ${per}`, target: given ?? targets.get('screwPrice') }) };
}
