import { pattern, whole } from './words.js';

// Words that mean something else in another of the languages are left out: once, sept, neuf, seize.
const FROM_ONE = [
  'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen',
  'eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn sechzehn',
  '- deux trois quatre cinq six - huit - dix onze douze treize quatorze quinze',
  'uno dos tres cuatro cinco seis siete ocho nueve diez - doce trece catorce quince',
];
const FROM_TWENTY = [
  'twenty thirty forty fifty sixty seventy eighty ninety',
  'zwanzig dreißig vierzig fünfzig sechzig',
  'vingt trente quarante cinquante soixante',
  'veinte treinta cuarenta cincuenta sesenta',
];
const TIMES = {
  ...{ dozen: 12, dutzend: 12, douzaine: 12, douzaines: 12, docena: 12, docenas: 12 },
  ...{ hundred: 100, hundert: 100, cent: 100, cents: 100, cien: 100, cientos: 100 },
  ...{ thousand: 1000, tausend: 1000, mille: 1000, mil: 1000 },
};

const listed = (lists: string[], valueAt: (index: number) => number): [string, number][] =>
  lists.flatMap((list) => list.split(' ').map((word, index): [string, number] => [word, valueAt(index)]));
const ONES = new Map(listed(FROM_ONE, (index) => index + 1).filter(([word]) => word !== '-'));
const TENS = new Map(listed(FROM_TWENTY, (index) => 10 * index + 20));
const FACTORS = new Map(Object.entries(TIMES));

const anyOf = (words: Map<string, number>): string => [...words.keys()].join('|');
const valueIn = (words: Map<string, number>, word = ''): number => words.get(word.toLowerCase()) ?? 0;

export const ARTICLE = 'an?|eine?[nms]?|une?|una';
const PRONOUN = String.raw`(?<!(?:the|this|that|which|no|any|old|new|each|every|last|other|same|cada) )`;
const SMALL = pattern(
  whole(`(${anyOf(TENS)})(?:(?:[- ]| y )(${anyOf(ONES)}))?|${PRONOUN}(${anyOf(ONES)})(?! of (?:our|my|us)\\b)`),
  'g',
);
const HALF_DOZEN = pattern(
  whole('(?:a )?half[- ](?:a[- ])?dozen|(?:ein )?halbes dutzend|(?:une )?demi-douzaine|media docena'),
  'g',
);
const MULTIPLE = pattern(
  whole(`(?:(\\d{1,3}) |(?:${ARTICLE}) )?(${anyOf(FACTORS)})(?: (?:and )?(\\d{1,2})(?![\\d.,]))?`),
  'g',
);
const PAIR = pattern(whole('(?:a|1|une) paire?|un par(?= de)'), 'g');
const TIMES_IN_GERMAN = pattern(whole(`(ein|${anyOf(ONES)})mal`), 'g');
const REPEATED = /(?<![\d.,])(\d+) ?\(\1\)/g;

/** "two dozen" as "24 pcs", and "twenty-five" as "25". */
export function withDigits(text: string): string {
  return text
    .replace(HALF_DOZEN, '6 pcs')
    .replace(TIMES_IN_GERMAN, (_, word: string) => `${valueIn(ONES, word) || 1} pcs`)
    .replace(SMALL, (_, tens?: string, ones?: string, alone?: string) =>
      String(valueIn(TENS, tens) + valueIn(ONES, ones ?? alone)),
    )
    .replace(MULTIPLE, (all: string, count: string | undefined, word: string, rest?: string) => {
      const factor = valueIn(FACTORS, word);
      if (factor === 12) return `${Number(count ?? 1) * factor} pcs${rest === undefined ? '' : ` ${rest}`}`;
      return /^(cents?|mil)$/i.test(all) ? all : String(Number(count ?? 1) * factor + Number(rest ?? 0));
    })
    .replace(PAIR, '2 pcs')
    .replace(REPEATED, '$1');
}
