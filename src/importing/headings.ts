import type { Kind } from '../units/kinds.js';
import { unitOfKind } from '../units/read-quantity.js';
import type { Column, Targets } from './columns.js';
import { withoutCurrency } from './currency-marks.js';

/** What a column's heading may stand for, under our own labels and the trade's names. */
export interface Meaning {
  target: Column;
  /** Under `PLAIN`, it is a letter or a loose word. */
  strength: number;
  /** As the unit reader takes it. */
  unit?: string;

  currency?: string;
  /** The length that a price buys. */
  per?: string;
}

const [PLAIN, GIVEN] = [3, 10];
export const isLoose = ({ strength }: Pick<Meaning, 'strength'>): boolean => strength < PLAIN - 0.25;

const NUMBER = '(?:no|nr|num|number|code|p ?n)';
const NOISE =
  /\b(?:basic|nominal|nom|rated|ratings?|loads?|capacity|cap|axial|thrust|of|the|approx|max|maximum|dimensions?|tragzahl(?:en)?|charge|carga|carico)\b/gi;
/** "1 × 10⁶ revs", as it stands under a dynamic rating. */
const RATED_FOR = /(?:(?:per|for|at) )?(?:1 ?[x×] ?)?(?:10\^?6|(?:1 )?million) ?(rev|in)(?:s|olutions|ch|ches)?\b\.?/i;

export function ratingBasisIn(heading: string): string | undefined {
  const unit = RATED_FOR.exec(heading.normalize('NFKC'))?.[1];
  return unit && `1e6 ${unit.toLowerCase()}`;
}

// For what is not a figure: the edition declares the headings of those. Tried on the heading's words without NOISE.
// The second pattern is the weak one.
const TRADE_NAMES: [key: string, names: string, weak?: string][] = [
  [
    'name',
    `name|d[eé]signation|bezeichnung|modell?o|modèle|modell?(?: name| ${NUMBER})?|(?:product|item|part) name|(?:ball ?)?screw model`,
    'size|screw size|type|typ|item|product|ref|r[eé]f[eé]rence|series',
  ],
  [
    'partNumber',
    `(?:part|article|art|order|ordering|catalog|catalogue|cat|item|stock|product) ?${NUMBER}|p ?n|sku|part|article|artikel(?: ?nr| ?nummer)?`,
    `${NUMBER}|id`,
  ],
  ['screw', `(?:ball ?|lead ?)?screw(?: (?:name|(?:part )?${NUMBER}))?`],
  ['nut', `(?:ball ?)?nut(?: (?:name|model|type|(?:part |model )?${NUMBER}))?`],

  ['starts', `(?:${NUMBER} )?(?:thread )?starts`],
  ['threadsPerInch', 'tpi|threads (?:per )?in(?:ch)?'],
  ['hand', '(?:thread |twisting |helix )?(?:hand|direction)'],
  ['material', '(?:screw )?material'],
  ['description', 'description|desc'],
  ['screwPrice', '(?:screw|shaft|spindel) ?(?:price|cost|preis)|(?:price|preis) (?:screw|shaft|spindel)'],
  ['nutPrice', '(?:nut|muttern?) ?(?:price|cost|preis)|(?:price|preis) (?:nut|mutter)'],
  ['price', '(?:(?:unit|list|net|sales) )?(?:price|preis)(?: each| ea| per piece| per unit)?', '(?:unit )?cost'],
];
const PATTERNS = new Map(
  TRADE_NAMES.map(([key, names, weak = '(?!)']) => [key, [names, weak].map((each) => new RegExp(`^(?:${each})$`))]),
);

const PER = /(?:\bper\b|\/) ?(?:([1-9]\d{0,3}) ?)?(m|met(?:er|re)|mm|ft|foot|in|inch)\b\.?/i;
const PER_LOT = /(?:\bper\b|\/) ?(?!1\b)\d/i;

const wordsOf = (text: string): string =>
  (
    text
      .replace(/[øφ⌀]/gi, ' dia ')
      .replace(/#/g, ' no ')
      .match(/[\p{L}\d]+/gu) ?? []
  )
    .join(' ')
    .replace(/\bdia dia\b/i, 'dia');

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

const SYMBOL = /^(?!(?:no|nr|id)$)(?:[a-z]{1,2}|[a-z]{1,2}\d[a-z]{0,2}|coa|cdyn|cstat|cam|coam)$/i;
const MOST_SYMBOLS = 2;
/** Words that may stand before a symbol without saying more than it does. */
const GENERAL = /^(?:dia|length)?$/;
const OWNERS: [owner: Column['of'], words: RegExp][] = [
  ['nut', /^(?:ball ?)?(?:nut|mutter)\b/i],
  ['screw', /^(?:(?:ball |lead )?screw(?: shaft)?|shaft|spindle|spindel|thread)\b/i],
];

/** How surely these words, as they were written, name the column. */
function strengthOf({ key, label, type, headings = [], looseHeadings = [] }: Column, words: string): number {
  if (type !== 'figure') {
    const [plain, loose] = PATTERNS.get(key) ?? [];
    return plain?.test(words.toLowerCase()) ? PLAIN : loose?.test(words.toLowerCase()) ? 1 : 0;
  }
  const isLike = (heading: string): boolean => keyOf(heading) === keyOf(words);
  if ([label, ...headings].some(isLike)) return PLAIN;
  const at = looseHeadings.findIndex(isLike);
  const isOtherCase = SYMBOL.test(words) && !looseHeadings.includes(words);
  return at < 0 ? 0 : (isOtherCase ? 1 : 2) - at / 100;
}

/** A figure by its words, by its symbol, or by both, as in "Root dia. dr" and "D g6". */
function strengthAsFigure(target: Column, words: string[]): number {
  const isSymbol = (word = ''): boolean => SYMBOL.test(word);
  const cuts = [
    ...(isSymbol(words[0]) ? [[words.slice(1), words.slice(0, 1)]] : []),
    ...Array.from({ length: MOST_SYMBOLS }, (_, more) => [words.slice(0, -1 - more), words.slice(-1 - more)]),
  ];
  const strengths = cuts.map(([name = [], symbols = []]) => {
    if (!symbols.every(isSymbol)) return 0;
    const [byName, bySymbol] = [strengthOf(target, name.join(' ')), strengthOf(target, symbols[0] ?? '')];
    if (byName > 0) return byName + (bySymbol > 1 && name.length > 0 ? 0.5 : 0);
    return GENERAL.test(keyOf(name.join(' '))) && (name.length > 0 || /^[a-z]\d+$/.test(symbols[1] ?? ''))
      ? bySymbol
      : 0;
  });
  return Math.max(strengthOf(target, words.join(' ')), ...strengths);
}

/** "Nut outer dia." is one of the nut's figures, and more surely so than "Outer dia." alone. */
function strengthWithOwner(target: Column, text: string): number {
  const [owner, pattern] = OWNERS.find(([, words]) => words.test(text)) ?? [];
  const asWritten = strengthAsFigure(target, text.split(' '));
  if (!pattern || (target.of !== owner && target.kind === 'length' && target.key !== 'backlash')) return asWritten;
  const rest = strengthAsFigure(target, text.replace(pattern, '').trim().split(' '));
  return Math.max(asWritten, rest > 1 && target.of === owner ? Math.max(rest + 1, PLAIN) - 0.01 : rest);
}

/** Our own names and the figures' headings, for looking up: a file's first rows may hold thousands of texts. */
interface Vocabulary {
  own: Map<string, Column>;
  figures: Map<string, Column[]>;
  others: Column[];
  kinds: (Kind | undefined)[];
}

const MOST_WORDS = 6;
const vocabularies = new WeakMap<Targets, Vocabulary>();

function vocabularyOf(targets: Targets): Vocabulary {
  const known = vocabularies.get(targets);
  if (known) return known;
  const all = [...targets.values()];
  const figures = new Map<string, Column[]>();
  for (const target of all.filter(({ type }) => type === 'figure'))
    for (const heading of [target.label, ...(target.headings ?? []), ...(target.looseHeadings ?? [])])
      figures.set(keyOf(heading), [...(figures.get(keyOf(heading)) ?? []), target]);
  const vocabulary = {
    own: new Map(all.flatMap((target) => [target.key, target.label].map((name) => [compact(name), target]))),
    figures,
    others: all.filter(({ key }) => PATTERNS.has(key)),
    kinds: [...new Set(all.map(({ kind }) => kind))],
  };
  vocabularies.set(targets, vocabulary);
  return vocabulary;
}

/** The figures that some run of these words names. */
function figuresIn(spelling: string, { figures }: Vocabulary): Column[] {
  const words = spelling.split(' ').map(keyOf);
  return words.flatMap((_, from) =>
    words
      .slice(from, from + MOST_WORDS)
      .flatMap((_, more) => figures.get(words.slice(from, from + more + 1).join('')) ?? []),
  );
}

function named(text: string, hasUnit: boolean, targets: Targets): Meaning[] {
  const vocabulary = vocabularyOf(targets);
  const fits = ({ kind }: Column): boolean => !hasUnit || kind !== undefined;
  // "Kind", "Code" and "Source" mean other things in a maker's table, so those need our full label.
  const own = vocabulary.own.get(compact(text));
  const isOwn =
    own && fits(own) && (own.type === 'figure' || compact(own.label) === compact(text) || /[A-Z]/.test(own.key));
  const spellings = [...new Set([wordsOf(text), wordsOf(wordsOf(text.replace(RATED_FOR, ' ')).replace(NOISE, ' '))])];
  const possible = new Set([own, ...vocabulary.others, ...spellings.flatMap((each) => figuresIn(each, vocabulary))]);
  return [...targets.values()]
    .filter((target) => possible.has(target))
    .flatMap((target) => {
      if (isOwn && target === own) return { target, strength: PLAIN };
      if (target.key.includes('.') || !fits(target) || (isOwn && own.type !== 'figure')) return [];
      const read = target.type === 'figure' ? strengthWithOwner : strengthOf;
      const strength = Math.max(...spellings.map((spelling) => read(target, spelling)));
      return strength > 0 ? { target, strength } : [];
    });
}

/** A unit that starts with a digit, such as "100 N", is left to be asked about. */
export const isUnitOf = (unit: string, kind: Kind | undefined): boolean =>
  kind !== undefined && /^[^\d\s]/.test(unit) && unitOfKind(unit.toLowerCase(), kind) !== undefined;

const LONGEST_UNIT = 'millimetres'.length + 1;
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
  return [...inBrackets, ...atEnd]
    .map(([name, unit]): [string, string] => [name, unit.trim().replace(/^in (?=[a-z])/i, '')])
    .filter(([, unit]) => unit.length <= LONGEST_UNIT);
}

/** All that a heading could mean, the likeliest first. `given` is what a person said that the column is. */
export function readHeading(written: string, targets: Targets, given?: Column): Meaning[] {
  const text = written
    .slice(0, 160)
    .normalize('NFKC')
    .replace(/(?<=[a-z]{3})(?=[A-Z][a-z])/g, ' ')
    .replace(/[″”]/g, '"')
    // The diameter with a fit is the nut's body, whatever its index: one maker's D1 is another's flange.
    .replace(/\bD\d? ?g[5-7]\b/, 'D g6')
    .replace(/\s+/g, ' ')
    .trim();
  const read = (name: string, hasUnit: boolean): Meaning[] =>
    (given ? [{ target: given, strength: GIVEN }] : named(name, hasUnit, targets)).sort(
      (one, other) => other.strength - one.strength,
    );
  for (const [name, unit] of cuts(text)) {
    const isUnit = (given ? [given.kind] : vocabularyOf(targets).kinds).some((kind) => isUnitOf(unit, kind));
    const meanings = isUnit ? read(name, true).filter(({ target }) => isUnitOf(unit, target.kind)) : [];
    if (meanings.length > 0) return meanings.map((meaning) => ({ ...meaning, unit }));
  }
  const { text: plain, currency } = withoutCurrency(text);
  const [, count = '1', per] = PER.exec(plain.toLowerCase()) ?? [];
  const spellings = [plain, plain.replace(PER, ' ')].flatMap((each) => [each, each.replace(BRACKETS, ' ')]);
  const meanings = [...new Set(spellings)].reduce<Meaning[]>(
    (found, each) => (found.length > 0 ? found : read(each, false)),
    [],
  );
  return meanings.flatMap((meaning) => {
    if (meaning.target.type !== 'money') return meaning;
    if (!per && !given && PER_LOT.test(plain)) return [];
    // A cost by length must not be taken for the screw's price.
    if (per && meaning.target.key === 'ourCost') return given ? { ...meaning, currency } : [];
    const target = (per && !given ? targets.get('screwPrice') : undefined) ?? meaning.target;
    return { ...meaning, target, currency, ...(per && { per: `${count} ${per}` }) };
  });
}
