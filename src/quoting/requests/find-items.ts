import { fold } from '../../catalog/fold.js';
import type { ProductLine } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { Problems } from '../../errors/problems.js';
import { buildReference } from '../../reference/build.js';
import { readReference } from '../../reference/read.js';
import { splitReference } from '../../reference/split.js';
import { readTradeText } from '../../reference/trade-names.js';
import { figuresIn } from './figures.js';
import { AND, anyWord, ITEM, NUT, pattern, SCREW, whole, WITH } from './words.js';
import type { Mention } from './reading.js';
import { hearReference, opens, spoken } from './spoken-reference.js';

/** Finds reference numbers, part numbers and trade names inside a text. */

interface Span {
  start: number;
  end: number;
}

const WORD = /[\p{L}\d+Ø.][^\s,;:|()[\]{}<>“”‘'!?=*]*/gu;
const MOST_WORDS = 12;
const LONGEST = 160;
const OF_SCREWS = anyWord(`${SCREW}|${NUT}`);

const wordsIn = (text: string): Span[] =>
  [...text.matchAll(WORD)].flatMap(({ 0: word, index }) => {
    const kept = word.replace(/[."-]+$/, '');
    return kept === '' ? [] : { start: index, end: index + kept.length };
  });

/** "4xR40-3", "R40-3x4" and "BK12/BF12" are two words each. */
function partedWords({ looseParts }: Edition, text: string): Span[] {
  return wordsIn(text).flatMap(({ start, end }) => {
    const word = text.slice(start, end);
    const isPart = (name: string): boolean => looseParts.has(fold(name));
    const [, count = '', rest = ''] = /^(\d{1,4}(?:x|pcs-?)(?=\p{L}|\d{3,4}-))?(.*)$/iu.exec(word) ?? [];
    const [, name = ''] = /^(.+)x\d{1,4}$/i.exec(rest) ?? [];
    const from = start + count.length;
    if (isPart(name) || name.split('/').length > 3) return { start: from, end: from + name.length };
    const names = [...rest.matchAll(/[^/+]+/g)];
    if (names.length < 2 || !names.every(([each]) => isPart(each))) return { start: from, end };
    return names.map(({ 0: each, index }) => ({ start: from + index, end: from + index + each.length }));
  });
}

/** A number after a space is not the end of the name before it: "SFU1605 - 4" and "… L500 2" hold a quantity. */
const isOneName = (text: string): boolean => !/\d\s+\d[^/]*$|\s-\s*\d+$|-\s+\d+$|[|,;]/.test(text);

function asAssembly(text: string, lines: readonly ProductLine[], span: Span): Mention | undefined {
  const configuration = new Problems().attempt('', () => readReference(text, lines));
  return configuration && { ...span, kind: 'assembly', name: buildReference(configuration), configuration };
}

/** The words that fit a line's format best, though not without a fault. */
function asMistyped(text: string, spans: readonly Span[], lines: readonly ProductLine[]): Mention | undefined {
  const scored = spans.flatMap((span) =>
    lines.map((line) => {
      const folded = fold(text.slice(span.start, span.end));
      const { understood, faults } = splitReference(line, folded);
      return { span, score: understood - 3 * faults - (folded.length - understood) / 4 };
    }),
  );
  const [best] = scored.sort((one, other) => other.score - one.score);
  return best && best.score > 0
    ? { ...best.span, kind: 'mistyped', name: text.slice(best.span.start, best.span.end).replace(/\s+/g, ' ') }
    : undefined;
}

/** The longest item that begins with the first of these words. */
function itemAt(edition: Edition, text: string, words: readonly Span[]): Mention | undefined {
  const start = words[0]?.start ?? 0;
  const textOf = ({ end }: Span): string => text.slice(start, end);
  if (!/^\p{L}{0,8}[ -]?\d/u.test(text.slice(start, start + 12))) return undefined;
  const all = words.map(({ end }) => ({ start, end })).filter(({ end }) => end - start <= LONGEST);
  const spans = all.filter((span) => isOneName(textOf(span))).reverse();
  const said = spoken(text.slice(start));
  // Some makers write the number of starts in front.
  const lines = edition.lines.filter(
    (line) =>
      opens(line, said) ||
      (/^\d\p{L}/u.test(text.slice(start, start + 2)) && opens(line, spoken(text.slice(start + 1)))),
  );
  const found: (Mention | undefined)[] = [];

  for (const span of lines.length > 0 ? spans : []) {
    const assembly = asAssembly(textOf(span), lines, span);
    if (assembly && found.push(assembly)) break;
  }
  const isWritten = found.length > 0;
  for (const line of lines) {
    const heard = hearReference(line, said);
    if (!heard || (isWritten && heard.faults > 0)) continue;
    const span = { start, end: start + heard.end };
    // What follows a slash belongs to the reference, whatever it is.
    if (/^\s?\/\s?[\p{L}\d]|^-[\p{L}\d]/u.test(text.slice(span.end, span.end + 4))) continue;
    found.push(asAssembly(heard.written, [line], span) ?? { ...span, kind: 'mistyped', name: heard.written });
  }
  if (!found.some((each) => each?.kind === 'assembly') && lines.length > 0)
    found.unshift(
      asMistyped(
        text,
        all.filter((span) => textOf(span).split('/').length > 3),
        lines,
      ),
    );
  for (const span of spans) {
    const name = textOf(span);
    const part = edition.looseParts.get(fold(name)) ?? edition.looseParts.get(fold(name).replace(/(?<=^[A-Z]+)-/, ''));
    if (part) found.push({ ...span, kind: 'part', name: part.partNumber });
  }
  return found.reduce((best, each) => (each && each.end > (best?.end ?? 0) ? each : best), undefined);
}

/** A reference whose first field is wrong is known by its slashes. */
function slashedAt(edition: Edition, text: string, words: readonly Span[], at: number): Mention | undefined {
  const word = words[at];
  if (!word || !/^(?=.*\p{L})(?!https?|www)(?:[^/]+\/){3}/iu.test(text.slice(word.start, word.end))) return undefined;
  const spans = words.slice(Math.max(0, at - 2), at + 1).map(({ start }) => ({ start, end: word.end }));
  const named = spans.filter(({ start }) => start === word.start || /^(?!\d{1,3}x?\s)\S*\d/i.test(text.slice(start)));
  // All of the name counts, though no field takes it.
  const mention = asMistyped(text, named.slice(-1), edition.lines) ?? asMistyped(text, named, edition.lines);
  const [whole] = named;
  return mention && whole && { ...whole, kind: 'mistyped', name: text.slice(whole.start, whole.end) };
}

function isSize(edition: Edition, name: string, isOfScrews: boolean): boolean {
  const size = readTradeText(name, edition.tradeNames);
  if (!size || size.diameter < 0.003 || size.diameter > 0.2 || (size.lead ?? 0) > 4 * size.diameter) return false;
  // "2-3", "2020" and "4 x 20" are sizes only where screws are spoken of.
  return isOfScrews || !/^(?:\d{1,2} ?- ?\d{1,2}|\d{4}|\d+ x \d+|t\d+)$/i.test(name);
}

const overlaps = (one: Span, other: Span): boolean => one.start < other.end && other.start < one.end;

/** The text with ITEM in place of each mention. With `keepPlaces`, every other character stays where it was. */
export const around = (text: string, mentions: readonly Span[], keepPlaces = false): string =>
  mentions.reduceRight(
    (rest, { start, end }) => rest.slice(0, start) + ITEM.repeat(keepPlaces ? end - start : 1) + rest.slice(end),
    text,
  );

const inOrder = (mentions: Mention[]): Mention[] => mentions.sort((one, other) => one.start - other.start);

/** What may stand between a screw and its supports: its length, and a word that joins them. */
const UP_TO_SUPPORTS = pattern(
  String.raw`^(?:[ ,x-]*(?:L ?[=-]? ?\d+ ?(?:mm)?|[\d.]+ ?(?:mm|cm|m))(?: long)?)?[ ,]*(?:[+/-]|${whole(WITH)})? *$`,
);
const UP_TO_SECOND_SUPPORT = pattern(`^ *(?:[/+&,]|${whole(AND)})? *$`);

/** "SFU1605-500mm with BK12/BF12" is one screw on its supports, and not three items. */
function withSupports({ tradeNames }: Edition, text: string, mentions: readonly Mention[]): Mention[] {
  const supportsIn = (name: string): number => readTradeText(name, tradeNames)?.supports?.split('/').length ?? 0;
  return mentions.reduce<Mention[]>((kept, mention) => {
    const screw = kept.at(-1);
    if (screw?.kind !== 'size' || mention.kind !== 'part') return [...kept, mention];
    const [name, sofar] = [text.slice(screw.start, mention.end), supportsIn(screw.name)];
    const isJoined = (sofar === 0 ? UP_TO_SUPPORTS : UP_TO_SECOND_SUPPORT).test(text.slice(screw.end, mention.start));
    return isJoined && supportsIn(name) > sofar
      ? kept.with(-1, { ...screw, end: mention.end, name })
      : [...kept, mention];
  }, []);
}

export function findItems(edition: Edition, text: string): Mention[] {
  if (!/\d/.test(text)) return [];
  const words = partedWords(edition, text);
  const mentions: Mention[] = [];
  const isFree = (span: Span): boolean => !mentions.some((mention) => overlaps(mention, span));
  const add = (mention?: Mention): unknown => mention && isFree(mention) && mentions.push(mention);

  words.forEach((word, at) => isFree(word) && add(itemAt(edition, text, words.slice(at, at + MOST_WORDS))));
  const left = words.filter(isFree);
  left.forEach((_, at) => add(slashedAt(edition, text, left, at)));

  const figures = figuresIn(around(text, inOrder(mentions), true));
  const isExplained = (span: Span): boolean =>
    figures.some((figure) => overlaps(figure, span) && (figure.kind === 'other' || figure.kind === 'price'));
  const isCounted = ({ start, end }: Span): boolean =>
    figures.some(
      (figure) => figure.isLabelled && figure.start <= start && figure.end >= end && /\p{L}{2}/u.test(figure.text),
    );
  const isOfScrews = OF_SCREWS.test(text);
  // Single words first, so that "4 x 16x5" is not a screw of 4 x 16. Then from the right, for "4 x 16 x 5".
  for (const count of [1, 2, 3])
    for (let at = words.length - count; at >= 0; at--) {
      const span = { start: words[at]?.start ?? 0, end: words[at + count - 1]?.end ?? 0 };
      const name = text.slice(span.start, span.end);
      if (!/\d/.test(name) || /[|;]/.test(name) || !isFree(span) || isExplained(span) || isCounted(span)) continue;
      if (isSize(edition, name, isOfScrews)) add({ ...span, kind: 'size', name });
    }
  for (const span of words) {
    const name = text.slice(span.start, span.end);
    const isCode = figures.some((figure) => figure.kind === 'code' && overlaps(figure, span));
    if (isCode && /^(?=.*\p{L}).{3}|^\d+-\d+-/u.test(name)) add({ ...span, kind: 'unknown', name });
  }
  return withSupports(edition, text, inOrder(mentions));
}
