import type { Edition } from '../../edition/edition.js';
import { likelyMeant, listWords } from '../../errors/nearest.js';
import { readTradeText } from '../../reference/trade-names.js';
import { convert } from '../../units/show-quantity.js';
import { againstItem, againstKind, againstQuantity, partsOf } from './cautions.js';
import { figuresIn, type Figure } from './figures.js';
import { around } from './find-items.js';
import { ARTICLE, withDigits } from './number-words.js';
import { isInCatalog, isOfTheTrade, quoted, type Mention, type Row } from './reading.js';
import {
  AND,
  anyWord,
  DESCRIBING,
  EACH,
  GOODS,
  ITEM,
  LEADING_UP,
  OR,
  pattern,
  PIECES,
  POLITE,
  PRICE,
  STOCK,
  WANTING,
  whole,
} from './words.js';

/** Gives each item of a sentence or a list's line the quantity that belongs to it. */

export type Found = Omit<Row, 'lines' | 'text'>;

export interface Sentence {
  /** With ITEM for each mention, and digits for number words. */
  words: string;
  mentions: Mention[];
  figures: Figure[];
}

/** From here on, a bare number after a screw's name is as likely its length. */
const LEAST_LENGTH = 50;

/** A postcode, a year or an order's number: large, and not round as a large quantity is. */
const isCodeLike = ({ values: [value = 0], isLabelled }: Figure): boolean =>
  !isLabelled && value > 999 && (value % 50 !== 0 || value > 10_000);

const FILLER = String.raw`(?:[ .:#"“'(/-]|${whole(DESCRIBING)})*`;
const LEADS_UP = pattern(String.raw`(?:^|[,;:|(&+.!?-]|${whole(LEADING_UP)}) *$`);
const UP_TO_ITEM = pattern(String.raw`^[,;]?(?:${whole(EACH)}|${FILLER.slice(3, -2)})*${ITEM}`);
const FROM_ITEM = pattern(
  String.raw`${ITEM}${FILLER}(?:[ ,;:=()"”'-]|${whole(`we|i|would|will|wir|nous|il|en|${WANTING}`)})*$`,
);
const OF_PRICE_OR_STOCK = anyWord(`${PRICE}|${STOCK}`);
const NAMES_ORDER = pattern(`${whole('order|auftrag|bestellung')} $`);
const CLOSES = pattern(
  String.raw`^(?: ?(?:$|[,;.!?)(|@-]|\p{Sc})| ${whole(`${POLITE}|${AND}|of (?:them|these|those)|for|by|at|to`)}| ?${ITEM})`,
);
const OWN_CELL = [/(?:^|\|) *$/, /^ *(?:\||$)/] as const;
const ONE_OF_IT = pattern(
  String.raw`(?:^|${whole(LEADING_UP)} |[,;:] )${whole(ARTICLE)} (?:${whole(`${DESCRIBING}|single|${PIECES}`)} ){0,4}${ITEM}`,
);
const SEPARATOR = pattern(String.raw`[,;&]|\s\+\s|${whole(`${AND}|${OR}|with|as well as`)}`, 'g');
const COUNTS_OTHER_GOODS = pattern(String.raw`^ ?(?:${whole(DESCRIBING)} ){0,3}${whole(GOODS)}`);
const [SAYS_EACH, SAYS_OR] = [anyWord(EACH), anyWord(`${OR}|either|else`)];

const countsOf = (figures: readonly Figure[]): Figure[] => figures.filter(({ kind }) => kind === 'count');

function isOfSameSize(edition: Edition, size: Mention, item: Mention): boolean {
  const named = readTradeText(size.name, edition.tradeNames);
  const agrees = (one = NaN, other = NaN): boolean => Math.abs(one / other - 1) < 0.02;
  return partsOf(edition, item).some(
    ({ figures }) => agrees(named?.diameter, figures.diameter?.value) && agrees(named?.lead, figures.lead?.value),
  );
}

export const isNearPartNumber = ({ looseParts }: Edition, name: string): boolean =>
  name.length > 4 && likelyMeant(name, [...looseParts.keys()]) !== undefined;

/** Keeps the mentions that ask for something. A size that describes the item beside it does not, nor does any code. */
export function sentenceOf(edition: Edition, text: string, found: readonly Mention[]): Sentence {
  const read = (mentions: Mention[]): Sentence => {
    const words = withDigits(around(text, mentions));
    return { words, mentions, figures: figuresIn(words) };
  };
  const isCounted = countsOf(read([...found]).figures).length >= found.length;
  const items = found.filter(isInCatalog);
  const describing = found.filter(
    (each) => each.kind === 'size' && !isCounted && items.some((item) => isOfSameSize(edition, each, item)),
  );
  const kept = found.filter(
    (each) => !describing.includes(each) && (isOfTheTrade(each) || isCounted || isNearPartNumber(edition, each.name)),
  );
  text = describing.reduce(
    (rest, { start, end }) => rest.slice(0, start) + ' '.repeat(end - start) + rest.slice(end),
    text,
  );
  return read(kept);
}

/** Where the words of one item end and those of the next begin. */
function cutsOf({ words, figures }: Sentence): { at: number; isSure: boolean }[] {
  const places = [...words.matchAll(new RegExp(ITEM, 'g'))].map(({ index }) => index);
  const countsIn = (from: number, to: number): Figure[] =>
    countsOf(figures).filter(({ start }) => start >= from && start < to);
  const separators = [...words.matchAll(SEPARATOR)]
    .map(({ index }) => index)
    .filter((at) => !figures.some(({ start, end }) => at >= start && at < end));
  let from = 0;
  return places.slice(1).map((next, index) => {
    const left = places[index] ?? 0;
    const between = (start: number, end: number): number[] => separators.filter((at) => at >= start && at < end);
    const counts = countsIn(left, next);
    const [first, last] = [counts[0], counts.at(-1)];
    let cut = { at: between(left, next).at(-1) ?? next, isSure: true };
    if (first && last && first !== last)
      cut = { at: between(first.end, last.start).at(-1) ?? last.start, isSure: true };
    else if (first) {
      const [before, after] = [between(left, first.start).at(-1), between(first.end, next)[0]];
      const isTaken = countsIn(from, left).length > 0;
      const trails = countsIn(places.at(-1) ?? 0, Infinity).length > 0;
      if (before === undefined && after !== undefined) cut = { at: after, isSure: true };
      else if (isTaken || (before !== undefined && after === undefined))
        cut = { at: before ?? first.start, isSure: true };
      else cut = { at: after ?? first.end, isSure: trails };
    }
    from = cut.at;
    return cut;
  });
}

/** Why a count cannot be relied on, given where it stands. */
function doubtOf(
  edition: Edition,
  mention: Mention,
  count: Figure,
  before: string,
  after: string,
  opening: string,
): Pick<Found, 'quantities' | 'doubts'> {
  const { values, isLabelled, text } = count;
  const doubted = (reason: string, quantities = values): Pick<Found, 'quantities' | 'doubts'> => ({
    quantities,
    doubts: [`${quoted(text)} ${reason}.`],
  });
  if (count.doubt) return { quantities: values, doubts: [count.doubt] };
  const [value = 0] = values;
  const follows = before.includes(ITEM);
  const mayLackLength =
    mention.kind === 'size' ||
    mention.kind === 'unknown' ||
    (mention.kind === 'part' &&
      readTradeText(mention.name, edition.tradeNames) !== undefined &&
      partsOf(edition, mention).length > 0);
  if (
    mayLackLength &&
    value >= LEAST_LENGTH &&
    !/\p{L}{2}/u.test(text) &&
    values.length === 1 &&
    (follows || !isLabelled) &&
    (follows || mention.kind === 'size')
  )
    return doubted('may be a length, not a quantity', []);
  if (follows && COUNTS_OTHER_GOODS.test(after) && !pattern(`${ITEM}[ ,:(-]*$`).test(before))
    return doubted('may count something else');
  if (isLabelled) return { quantities: values, doubts: [] };
  if (isCodeLike(count) || (follows && value > 999 && NAMES_ORDER.test(before)))
    return doubted('may be a code, not a quantity', []);
  if (follows && isOwnLength(mention, count)) return doubted('may be its length, not a quantity');
  if (follows && OF_PRICE_OR_STOCK.test(opening)) return doubted('may be a price or a stock, not a quantity');
  const isPlaced =
    (OWN_CELL[0].test(before) && OWN_CELL[1].test(after)) ||
    (follows ? FROM_ITEM.test(before) && CLOSES.test(after) : LEADS_UP.test(before) && UP_TO_ITEM.test(after));
  return isPlaced
    ? { quantities: values, doubts: [] }
    : doubted('is taken for the quantity, but may be something else');
}

function isOwnLength({ configuration }: Mention, { text }: Figure): boolean {
  if (!configuration) return false;
  const { value } = convert(configuration.overallLength, 'length', configuration.part.line.document.system);
  return Math.abs(Number(/\d+(?:\.\d+)?/.exec(text)?.[0]) - value) < 1e-6 && !/stroke|travel|hub/i.test(text);
}

/** The lengths and codes beside an item, which its own name does not account for. */
export function strayDoubts(mention: Mention, figures: readonly Figure[]): string[] {
  if (!isInCatalog(mention)) return [];
  return figures.flatMap((figure) => {
    if (figure.kind === 'code') return `${quoted(figure.text)} stands beside it, and was not understood.`;
    if (figure.kind !== 'length' || isOwnLength(mention, figure)) return [];
    return `${quoted(figure.text)} is a length that ${mention.kind === 'part' ? 'this part does not have' : 'is not this item’s'}.`;
  });
}

function readStretch(
  edition: Edition,
  { words, figures }: Sentence,
  mention: Mention,
  from: number,
  to: number,
): Found {
  const own = figures.filter(({ start }) => start >= from && start < to);
  const context = words.slice(from, to);
  const opening = words.slice(0, words.indexOf(ITEM));
  const read = countsOf(own).map((count) => ({
    count,
    ...doubtOf(edition, mention, count, words.slice(from, count.start), words.slice(count.end, to), opening),
  }));
  // "2x SFU1605 - 1000" has a length beside its quantity, and the item is asked about in any case.
  const counts =
    mention.kind === 'size' && read.length > 1
      ? read.filter((each) => each.quantities.length > 0 || each.count.values.length === 0)
      : read;
  // A plain quantity is not put in doubt by a price or a postcode beside it.
  const plain = counts.filter(
    ({ count }) => !isCodeLike(count) && (count.isLabelled || !/^\d+[.,]\d\d$/.test(count.text)),
  );
  const isSettled =
    plain.length === 1 &&
    (plain[0]?.count.isLabelled === true || counts.every((each) => plain.includes(each) || isCodeLike(each.count)));
  const [only, another] = isSettled ? plain : counts;
  const likely = counts.filter(({ count, quantities }) => count.isLabelled && quantities.length > 0);
  const possible = likely.length > 0 ? likely : counts.filter(({ quantities }) => quantities.length > 0);
  const quantity = another
    ? {
        quantities: possible.length === 1 ? (possible[0]?.quantities ?? []) : [],
        doubts: [
          `${listWords(
            counts.slice(0, 6).map(({ count }) => quoted(count.text)),
            'or',
          )} could be the quantity.`,
        ],
      }
    : (only ?? { quantities: ONE_OF_IT.test(context.trimStart()) ? [1] : [], doubts: [] });
  return {
    mention,
    context,
    quantities: quantity.quantities,
    doubts: [
      ...quantity.doubts,
      ...againstQuantity(context),
      ...strayDoubts(mention, own),
      ...(isInCatalog(mention)
        ? [...againstItem(edition, mention, context), ...againstKind(edition, mention, context)]
        : []),
    ],
  };
}

export function rowsOfSentence(edition: Edition, sentence: Sentence): Found[] {
  const { words, mentions, figures } = sentence;
  const cuts = cutsOf(sentence);
  const rows = mentions.map((mention, index) =>
    readStretch(edition, sentence, mention, cuts[index - 1]?.at ?? 0, cuts[index]?.at ?? words.length),
  );
  if (rows.length < 2) return rows;

  const doubtAll = (doubt: string): void => rows.forEach(({ doubts }) => doubts.push(doubt));
  const [count, another] = countsOf(figures);
  const isOutside = count && (count.end <= words.indexOf(ITEM) || count.start > words.lastIndexOf(ITEM));
  if (count && !another && isOutside) {
    const isShared =
      SAYS_EACH.test(words.slice(Math.max(0, count.start - 12), count.end + 12)) || count.values.length > 1;
    if (isShared && !count.doubt)
      for (const row of rows)
        Object.assign(row, {
          quantities: count.values,
          doubts: row.doubts.filter((doubt) => !doubt.startsWith(quoted(count.text))),
        });
    else if (count.start > words.indexOf(ITEM))
      doubtAll(`${quoted(count.text)} may be for each item, or for all together.`);
  }
  if (cuts.some(({ isSure }) => !isSure)) doubtAll('It is not clear which quantity belongs to which item.');
  const between = words.slice(words.indexOf(ITEM), words.lastIndexOf(ITEM)).replace(/\d+ \p{L}+ \d+/gu, '');
  if (SAYS_OR.test(between)) doubtAll('These items may be alternatives, of which only one is wanted.');
  // "Per machine", "cancel" and "we bought" hold for the whole sentence.
  for (const doubt of againstQuantity(words))
    for (const { doubts } of rows) if (!doubts.includes(doubt)) doubts.push(doubt);
  const [first, second] = rows;
  if (first?.mention?.kind === 'assembly' && second?.quantities.length === 0 && /^\s*(?:with|\+)/.test(second.context))
    first.doubts.push('What follows it may be meant as part of it.');
  return rows;
}
