import type { Edition } from '../../edition/edition.js';
import { againstItem, againstQuantity, CORRECTED, handIn, MULTIPLIED } from './cautions.js';
import type { Figure } from './figures.js';
import { isInCatalog, isOfTheTrade, quoted, type Row } from './reading.js';
import { rowsOfSentence, sentenceOf, strayDoubts, type Sentence } from './sentence-rows.js';
import type { Statement } from './statements.js';
import { anyWord, DESCRIBING, EACH, GOODS, pattern, POLITE, QUANTITY, SAME, WANTING, whole } from './words.js';

/** The rows of running text and of lists without headings. A statement with no item may still bear on those with one. */

interface Read extends Sentence {
  statement: Statement;
  counts: Figure[];
  rows: Row[];
}

const SAYS_SAME = anyWord(SAME);
const SAYS_EACH = anyWord(`${EACH}|all items|every item|alle positionen`);
const SAYS_ALL = anyWord(`${EACH}|all|both|every|everything|above|below|following|alle|tous|toutes|tod[oa]s`);
const WANTS = anyWord(WANTING);
const WANTS_NUMBER = pattern(`${whole(WANTING)}(?: us| me| for| another)? $`);
const WANTS_GOODS = pattern(String.raw`${whole(`${WANTING}|also|auch|aussi|también`)} (?:\p{L}+ ){0,3}${whole(GOODS)}`);
const POINTS_ON = anyWord('following|below|attached|these|list|folgende[ns]?|suivante?s?|siguientes?');
const NAMES_GOODS = pattern(
  String.raw`^ ?(?:(?:\p{L}+ ){0,3}${whole(GOODS)}|(?:more|of (?:them|those|these|each)|davon)\b)`,
);
const OF_GOODS = anyWord(GOODS);
const ONLY_COUNTS = pattern(
  String.raw`^(?:[\s\p{P}=|]|${whole(`${WANTING}|${POLITE}|${EACH}|${QUANTITY}|we|i|would|will|could|can|you|us|me|give|is|are|a|an|of|for|on|in|it|them|these|those|this|that|the|all|every|items?|parts?|following|above|below|prices|pricing|breaks?|lots|wir|sie|uns|davon|für|preise?|nous|il|en|pour|de|prix|para|precios?`)})*$`,
);
const IS_LABEL = pattern(
  String.raw`^(?:description|bezeichnung|désignation|price|preis|delivery|notes?|material|${DESCRIBING}) ?:`,
);

const lacksQuantity = ({ quantities, doubts }: Row): boolean => quantities.length === 0 && doubts.length === 0;

const isBeside = (one?: Read, other?: Read): boolean =>
  one !== undefined &&
  other !== undefined &&
  (one.statement.lines.at(-1) === other.statement.lines[0] || !other.statement.lines[0]?.opensParagraph);

/** A statement that gives a quantity and nothing else: "Qty: 4", "We need 10 of each". */
function isOnlyCount({ counts: [count, another], words, figures, rows }: Read): boolean {
  if (!count || another || rows.length > 0) return false;
  const rest = figures.reduceRight((text, { start, end }) => text.slice(0, start) + text.slice(end), words);
  return ONLY_COUNTS.test(rest.replace(/ (?:by|within|at|for delivery)\b/gi, ''));
}

function give(read: Read, rows: readonly Row[], isSure: boolean): void {
  const [count] = read.counts;
  for (const row of rows) {
    row.quantities = count?.values ?? [];
    row.lines = [...new Set([...row.lines, ...read.statement.lines])];
    if (count?.doubt) row.doubts.push(count.doubt);
    else if (!isSure) row.doubts.push(`The quantity is taken from ${quoted(read.statement.written)}.`);
  }
}

/** Hands quantities that stand by themselves to the items that lack one. Returns the statements that were used. */
function shareCounts(all: readonly Read[]): Set<Read> {
  const used = new Set<Read>();
  const lacking = (read?: Read): Row[] => read?.rows.filter(lacksQuantity) ?? [];
  const sequence = all.filter((read) => isOnlyCount(read) || read.rows.length > 0);
  const loose = sequence.filter(isOnlyCount);
  const isPlain = ({ counts, words }: Read): boolean => counts[0]?.isLabelled === true || WANTS.test(words);
  const [only] = loose;
  if (only && loose.length === 1 && (SAYS_EACH.test(only.words) || (only.counts[0]?.values.length ?? 0) > 1)) {
    const rows = all.flatMap(lacking);
    give(only, rows, SAYS_ALL.test(only.words) || rows.length === 1 || only.statement.text.endsWith(':'));
    return rows.length > 0 ? used.add(only) : used;
  }
  // "Part: A, Qty: 4, Part: B, Qty: 2" runs one way throughout, and only its ends tell which.
  const open = sequence.filter((read) => isOnlyCount(read) || lacking(read).length > 0);
  const step = open[0] && isOnlyCount(open[0]) ? 1 : -1;
  const isRegular =
    open.length === 2 * loose.length &&
    open.every((read, at) => isOnlyCount(read) === (at % 2 === (step === 1 ? 0 : 1)));
  for (const read of loose) {
    const rows = lacking(sequence[sequence.indexOf(read) + step]);
    give(read, rows, isRegular && rows.length === 1 && isPlain(read));
    if (rows.length > 0) used.add(read);
  }
  return used;
}

/** Whether a statement with no item of ours asks for something all the same. */
function asksForSomething(read: Read, before?: Read, after?: Read): boolean {
  const { words, counts, statement, figures } = read;
  const hasItems = (other?: Read): boolean => other?.rows.some(({ mention }) => isOfTheTrade(mention)) === true;
  const [follows, precedes] = [hasItems(before) && isBeside(before, read), hasItems(after) && isBeside(read, after)];
  const isEntry =
    statement.lines[0] !== before?.statement.lines.at(-1) && !/[:?]$/.test(words) && !IS_LABEL.test(words);
  const isCount = ({ isLabelled, start, end, values }: Figure): boolean =>
    isLabelled ||
    (values.length > 0 &&
      (WANTS_NUMBER.test(words.slice(0, start)) ||
        NAMES_GOODS.test(words.slice(end)) ||
        ((follows || precedes) && isEntry && (start === 0 || end === words.length))));
  if (counts.some(isCount)) return true;
  if (
    SAYS_SAME.test(words) &&
    (handIn(words) !== undefined || counts.length > 0 || figures.some(({ kind }) => kind === 'length') || follows)
  )
    return true;
  if (WANTS_GOODS.test(words) && !POINTS_ON.test(words) && !words.endsWith(':') && !precedes) return true;
  const isCode = figures.length === 1 && figures[0]?.kind === 'code' && figures[0].text === words.trim();
  if (statement.isListed) return follows || precedes || OF_GOODS.test(words) || isCode;
  return (
    isEntry &&
    ((follows && precedes && words.split(' ').length <= 4) || (isCode && (follows || precedes || (!before && !after))))
  );
}

/** What a statement with no item says against rows elsewhere. */
function bearOn(edition: Edition, read: Read, before: Read | undefined, rows: readonly Row[]): void {
  const { words, statement, figures } = read;
  const doubt = `${quoted(statement.written)} may bear on this.`;
  const previous = isBeside(before, read) ? (before?.rows ?? []) : [];
  const isGeneral = MULTIPLIED.test(words) || CORRECTED.test(words);
  const isOfGoods = SAYS_ALL.test(words) || OF_GOODS.test(words) || words.split(' ').length <= 6;
  for (const row of rows) {
    const { mention } = row;
    const isNext = previous.includes(row) && read.rows.length === 0;
    const isAltered =
      mention &&
      isInCatalog(mention) &&
      read.rows.length === 0 &&
      (isNext || (isOfGoods && (SAYS_ALL.test(words) || previous.length === 0))) &&
      (againstItem(edition, mention, words).length > 0 ||
        (isNext &&
          mention.kind === 'assembly' &&
          strayDoubts(
            mention,
            figures.filter(({ kind }) => kind === 'length'),
          ).length > 0));
    if (!read.rows.includes(row) && (isGeneral || isAltered)) row.doubts.push(doubt);
  }
}

/** `others` are the message's rows from tables, on which its sentences bear too. */
export function rowsOfProse(edition: Edition, statements: readonly Statement[], others: readonly Row[]): Row[] {
  const all = statements.map((statement): Read => {
    const { lines, written, text, mentions, position } = statement;
    const sentence = sentenceOf(edition, text, mentions);
    const rows = rowsOfSentence(edition, sentence).map((found) => ({ ...found, lines, text: written }));
    for (const row of position === undefined ? [] : rows.filter(lacksQuantity))
      row.doubts.push(`The ${position ?? ''} in front may be a position or the quantity.`);
    return { ...sentence, statement, rows, counts: sentence.figures.filter(({ kind }) => kind === 'count') };
  });
  const used = shareCounts(all);
  const remarks = all.filter(({ rows }) => rows.length === 0);
  const asking = remarks.filter(
    (read) => !used.has(read) && asksForSomething(read, all[all.indexOf(read) - 1], all[all.indexOf(read) + 1]),
  );
  for (const read of asking) {
    const { statement, counts, words } = read;
    const earlier = all.slice(0, all.indexOf(read)).flatMap(({ rows }) => rows);
    const [count] = counts.length === 1 ? counts : [];
    // A second quantity for the item before it is a change of mind, or another price to be given.
    if (isOnlyCount(read))
      for (const row of SAYS_ALL.test(words) ? [...others, ...all.flatMap(({ rows }) => rows)] : earlier.slice(-1))
        row.doubts.push(`${quoted(statement.written)} may bear on this.`);
    read.rows.push({
      lines: statement.lines,
      text: statement.written,
      context: words,
      quantities: count?.values ?? [],
      doubts: [...(count?.doubt ? [count.doubt] : []), ...againstQuantity(words)],
      variantOf: SAYS_SAME.test(words) ? earlier.findLast(({ mention }) => mention)?.mention : undefined,
    });
  }
  const rows = all.flatMap((read) => read.rows);
  for (const read of remarks) bearOn(edition, read, all[all.indexOf(read) - 1], [...others, ...rows]);
  return rows;
}
