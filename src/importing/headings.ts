import type { Kind } from '../units/kinds.js';
import { unitOfKind } from '../units/read-quantity.js';
import { TARGETS, type Column } from './columns.js';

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

const DIA = '(?:dia|diam|diameter|durchmesser)';
const NUMBER = '(?:no|nr|num|number|code)';
const NOISE = /\b(?:basic|nominal|nom|rated|ratings?|loads?|capacity|cap|axial|thrust|of|the|approx|max|maximum)\b/g;

// Tried on the heading's words without NOISE. The second pattern is the weak one.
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
  [
    'diameter',
    `(?:(?:screw shaft|screw|shaft|major|outer|outside|thread) ?|nenn)?${DIA}|(?:screw|shaft) o ?d|d ?0`,
    `d|dn|ds|d1|o ?d|size|screw size|b ?c ?d|p ?c ?d|(?:ball|pitch) circle(?: ${DIA})?`,
  ],
  [
    'rootDiameter',
    `(?:screw |thread )?(?:root|minor|core|kern) ?${DIA}?|${DIA} (?:root|minor|core)|d ?k|d ?r`,
    'd2|d3',
  ],
  ['lead', '(?:screw )?lead|ph|steigung', 'p|pitch'],
  ['dynamicRating', '(?:dynamic|dyn|design|operating)|c ?a|c ?dyn|cam|dyn(?:amische)? tragzahl', 'c'],
  ['staticRating', '(?:static|stat)|c ?[0o] ?am?|c ?0|ca ?0|c ?stat|stat(?:ische)? tragzahl', 'co'],
  ['nutLength', '(?:ball )?nut (?:overall )?(?:length|len|l)|length nut|mutter(?:n)?l[aä]nge', 'l|ln'],
  ['nutDiameter', `(?:ball )?nut (?:body |outer |outside )?(?:${DIA}|o ?d)`],
  ['backlash', '(?:back ?)?lash|play|clearance|axialspiel'],
  ['efficiency', 'efficiency|eff|η'],
  ['dragTorque', 'drag(?: torque)?'],
  ['leadAccuracy', 'lead (?:accuracy|error|deviation)'],
  ['maxLength', '(?:screw|shaft|stock) length'],
  ['dnLimit', 'dn (?:limit|value)'],
  ['starts', `(?:${NUMBER} )?(?:thread )?starts`],
  ['threadsPerInch', 'tpi|threads (?:per )?in(?:ch)?'],
  ['hand', '(?:thread )?(?:hand|direction)'],
  ['material', '(?:screw )?material'],
  ['description', 'description|desc'],
  ['screwPrice', '(?:screw|shaft) (?:price|cost)|price (?:screw|shaft)'],
  ['nutPrice', 'nut (?:price|cost)|price nut'],
  ['price', '(?:(?:unit|list|net|sales) )?(?:price|preis)(?: each| ea| per piece| per unit)?', '(?:unit )?cost'],
];
const PATTERNS = [false, true].flatMap((isWeak) =>
  TRADE_NAMES.map(([key, names, weak = '(?!)']) => ({
    key,
    isWeak,
    pattern: new RegExp(`^(?:${isWeak ? weak : names})$`),
  })),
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
const compact = (text: string): string => wordsOf(text.toLowerCase()).replaceAll(' ', '');
const OWN = new Map(
  [...TARGETS.values()].flatMap((column) => [
    [compact(column.key), column] as const,
    [compact(column.label), column] as const,
  ]),
);
const isSymbol = (word = ''): boolean =>
  /^(?:[a-z]{1,2}|[a-z]{1,2}\d[a-z]{0,2}|coa)$/.test(word) && !/^(?:no|nr|id)$/.test(word);

function named(text: string, hasUnit: boolean): Heading {
  const fits = (target?: Column): boolean => target !== undefined && (!hasUnit || target.kind !== undefined);
  // "Kind", "Code" and "Source" mean other things in a maker's table, so those need our full label.
  const own = OWN.get(compact(text));
  if (own && fits(own) && (own.type === 'figure' || compact(own.label) === compact(text) || /[A-Z]/.test(own.key)))
    return { target: own };
  if (/^max(?:imum)? length$/.test(wordsOf(text))) return { target: TARGETS.get('maxLength') };
  const words = wordsOf(wordsOf(text).replace(NOISE, ' ')).split(' ');
  // A symbol may stand beside the name, as in "Root dia. dr".
  const spellings = [
    words,
    ...(isSymbol(words.at(-1)) ? [words.slice(0, -1)] : []),
    ...(isSymbol(words[0]) ? [words.slice(1)] : []),
  ];
  for (const spelling of spellings) {
    const match = PATTERNS.find(({ key, pattern }) => pattern.test(spelling.join(' ')) && fits(TARGETS.get(key)));
    if (match) return { target: TARGETS.get(match.key), isWeak: match.isWeak };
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
export function readHeading(written: string, given?: Column): Heading {
  const spaced = written
    .slice(0, 120)
    .normalize('NFKC')
    .replace(/(?<=[a-z]{3})(?=[A-Z][a-z])/g, ' ')
    .replace(/\s+/g, ' ');
  const text = spaced.toLowerCase().replace(/[″”]/g, '"').trim();
  for (const [name, unit] of cuts(text)) {
    const heading = given ? { target: given } : named(name, true);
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
    : (readings.map((each) => named(each, false)).find(({ target }) => target) ?? {});
  if (heading.target?.type !== 'money') return heading;
  return { ...heading, currency, ...(per && { per: `1 ${per}`, target: given ?? TARGETS.get('screwPrice') }) };
}
