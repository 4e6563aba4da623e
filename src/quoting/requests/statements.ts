import type { Edition } from '../../edition/edition.js';
import { findItems } from './find-items.js';
import type { Said } from './messages.js';
import { isInCatalog, type Line, type Mention } from './reading.js';
import { AND, pattern, QUANTITY, WANTING, whole } from './words.js';

/** Turns lines into statements: a sentence, or one entry of a list, however a mail program wrapped it. */

export interface Statement {
  lines: Line[];
  /** As it was written. */
  written: string;
  /** Without its bullet or number. */
  text: string;
  mentions: Mention[];
  isListed: boolean;
  /** A number in front of it that counts up with those of its neighbours, and so may be no quantity. */
  position?: string;
}

const BULLET =
  /^\s*(?:[-*•·▪o+](?=\s)|[•·▪]|-(?=\p{L}|\d+ ?x)|\(?(?:\d{1,3}|[a-z])\)|\d{1,3}\.(?=[\s\p{L}])|\d{1,2}\.\d(?=\s+\d)|\d{1,3}:(?=\s))\s*/u;
const LEADING_NUMBER = /^(\d{1,4})(?:\s*[|,;-]\s*|\s+)(?!x\b|\*|pcs?\b|off\b|st(?:k|ück)?\b|ea\b|of\b)(?=\S)/iu;
const GOES_ON = pattern(
  String.raw`(?:[\p{L}\d]/|\d ?x|${whole(`${AND}|${QUANTITY}|${WANTING}|of|for|the|a|per|de|von|für`)})$`,
);
const SENTENCE_END =
  /(?<=[.!?])(?<!\b(?:no|nr|qty|pcs?|stk|st|pos|ref|réf|art|approx|ca|incl|inkl|min|max|dwg|rev|tel|uds|ea|mr|mrs|ms|dr|bzw|cant|e\.g|i\.e|p\.?s|\d{1,2}(?=\. (?:jan|feb|mär|apr|mai|ju|aug|sep|okt|nov|dez)))\.)\s+(?=[\p{L}\d¿])/giu;
/** Mail programs wrap at 72 to 78 characters, and a reference number that does not fit leaves a shorter line. */
const WRAP_WIDTH = 68;

/** Cells as one line, with bars between them. */
const barred = (text: string): string =>
  text
    .replace(/^[\s|]+|[\s|]+$/g, '')
    .replace(/ *[\t|][\s|]*/g, ' | ')
    .replace(/ {2,}/g, ' ');

function isWrapped(edition: Edition, before: Said, text: string, next: Said): boolean {
  if (next.line.opensParagraph || before.line.cells || /[\t|]/.test(before.text + next.text) || BULLET.test(next.text))
    return false;
  const [end, start] = [before.text.trim(), next.text.trim()];
  if (GOES_ON.test(end) && !/^\p{Lu}\p{Ll}+\b(?! \S*\d)/u.test(start) && end.includes(' ')) return true;
  const isProse = (text.match(/(?<!\S)\p{Ll}{2,}(?=[\s,]|$)/gu) ?? []).length >= 4;
  const isFull = end.length + 1 + (start.split(' ')[0]?.length ?? 0) > WRAP_WIDTH && end.length <= 80;
  if (isProse && !/[.!?:]$/.test(end) && (isFull || /^\p{Ll}{2,} /u.test(start))) return true;
  const tail = text.slice(-160);
  return (
    /\d/.test(tail) &&
    findItems(edition, `${tail} ${start.slice(0, 160)}`).some(
      (mention) =>
        mention.start < tail.length &&
        mention.end > tail.length + 1 &&
        (isInCatalog(mention) ? mention.kind === 'assembly' || !/^\d+$/.test(start) : mention.kind === 'mistyped'),
    )
  );
}

/** 1, 2, 3 or 10, 20, 30, perhaps with some left out. */
function countsUp(numbers: readonly number[]): boolean {
  const [first = 0, second] = numbers;
  const steps = numbers.slice(1).map((number, at) => number - (numbers[at] ?? 0));
  if (steps.length === 0 || steps.some((step) => step <= 0)) return false;
  if (steps.length === 1) return (first === 1 || first === 10) && second === 2 * first;
  const unit = [100, 10].find((each) => numbers.every((number) => number % each === 0)) ?? 1;
  return steps.filter((step) => step === unit).length * 2 >= steps.length;
}

export function statementsOf(edition: Edition, body: readonly Said[]): Statement[] {
  const entries: { said: Said[]; text: string; isListed: boolean; position?: string }[] = [];
  for (const each of body) {
    const entry = entries.at(-1);
    const before = entry?.said.at(-1);
    const isNext = before?.line.number === each.line.number - 1;
    if (entry && before && isNext && isWrapped(edition, before, entry.text, each)) {
      entry.said.push(each);
      entry.text += ` ${barred(each.text)}`;
    } else
      entries.push({ said: [each], text: barred(each.text.replace(BULLET, '')), isListed: BULLET.test(each.text) });
  }

  const numbered = entries.filter(
    ({ text, isListed }) => !isListed && LEADING_NUMBER.test(text) && findItems(edition, text)[0]?.start !== 0,
  );
  const itemised = numbered.filter(({ text }) => findItems(edition, text).length > 0);
  const list = [numbered, itemised].find((each) => countsUp(each.map(({ text }) => parseInt(text, 10))));
  for (const entry of list ?? [])
    Object.assign(entry, {
      position: /^\d+/.exec(entry.text)?.[0],
      text: entry.text.replace(LEADING_NUMBER, ''),
      isListed: true,
    });

  return entries.flatMap(({ said, text, isListed, position }) => {
    const lines = said.map(({ line }) => line);
    // A list's entry is one statement, whatever its full stops.
    const sentences = isListed || text.includes('|') ? [text] : text.split(SENTENCE_END);
    return sentences.map((sentence) => ({
      lines: sentences.length > 1 ? linesOf(said, text, sentence) : lines,
      written: sentences.length > 1 ? sentence : barred(said.map((each) => each.text.trim()).join(' ')),
      text: sentence,
      mentions: findItems(edition, sentence),
      isListed,
      position,
    }));
  });
}

/** Those of a paragraph's lines that a sentence stands on. */
function linesOf(said: readonly Said[], text: string, sentence: string): Line[] {
  const start = text.indexOf(sentence);
  let at = 0;
  return said.flatMap(({ line, text: own }) => {
    const from = at;
    at += barred(own).length + 1;
    return from < start + sentence.length && at - 1 > start ? line : [];
  });
}
