import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { MOST_LINES } from '../request.js';
import { CORRECTED } from './cautions.js';
import { figuresIn } from './figures.js';
import { findItems } from './find-items.js';
import { CLOSING, GREETING, type Message, type Said } from './messages.js';
import { rowsOfProse } from './prose-rows.js';
import { isInCatalog, isOfTheTrade, plain, quoted, type Row } from './reading.js';
import { statementsOf } from './statements.js';
import { rowOfTable } from './table-rows.js';
import { cellsUnder, isLoose, isRule, loneHeading, tableUnder, type Table } from './text-tables.js';
import { anyWord, GOODS } from './words.js';

/** The rows of one message or sheet. */

const POSTSCRIPT = /^\s*(?:p\.? ?(?:p\.? ?)?s\b|n\.?b\b|edit:|btw\b)/i;
const ENDS_BARE = /(?<!x|qty|quantity)[\s,;:]+\d+$/i;
const OF_GOODS = anyWord(GOODS);

export function refuseIfLong(rows: readonly Row[]): void {
  if (rows.length > MOST_LINES)
    throw InputError.of(
      '',
      `This request has more than ${MOST_LINES} rows, which is all that a quote holds. Split it.`,
    );
}

/** Below "Regards", only what names an item or a number of pieces is read. */
function isAfterthought(edition: Edition, text: string): boolean {
  const counts = figuresIn(text).filter(({ kind }) => kind === 'count');
  return (
    POSTSCRIPT.test(text) ||
    findItems(edition, text).some(
      (mention) => isOfTheTrade(mention) && (mention.kind !== 'size' || /\p{L}{2}/u.test(mention.name)),
    ) ||
    counts.some((count) => count.isLabelled && /pcs|piece|qty|stück|stk|off/i.test(count.text)) ||
    (counts.length > 0 && text.length < 80 && (CORRECTED.test(text) || (OF_GOODS.test(text) && /\balso\b/i.test(text))))
  );
}

/** An item that is spoken of again asks for nothing more, but what is said of it may change its first row. */
function withoutEchoes(rows: readonly Row[]): Row[] {
  return rows.filter((row) => {
    const same = rows.filter(
      (other) => other !== row && isInCatalog(row.mention) && other.mention?.name === row.mention?.name,
    );
    if (CORRECTED.test(row.context))
      for (const other of same.length > 0
        ? same
        : rows.filter((each) => each !== row && /instead|statt|au lieu|lugar|vez|rather/i.test(row.context)))
        other.doubts.push(`${quoted(row.text)} may bear on this.`);
    const isEcho =
      row.quantities.length === 0 &&
      row.doubts.length === 0 &&
      /\p{L}{2,} \p{L}{2,}/u.test(row.context) &&
      !row.context.includes('|');
    return !(isEcho && same.some(({ quantities }) => quantities.length > 0));
  });
}

/** One item at 1, 10 and 50 in rows of their own must not be added up unseen. */
function doubtBreaks(rows: readonly Row[]): void {
  rows.forEach((row, at) => {
    const before = rows[at - 1];
    const [less = Infinity, more = 0] = [before?.quantities[0], row.quantities[0]];
    if (!before || !isInCatalog(row.mention) || before.mention?.name !== row.mention?.name || more <= 2 * less) return;
    for (const each of [before, row])
      each.doubts.push('This item comes again with another quantity. They may be quantities to choose from.');
  });
}

export function rowsOfMessage(edition: Edition, { body, headers: { subject } }: Message): Row[] {
  const prose: Said[] = [];
  const tabled: Row[] = [];
  const unplaced = new Map<Said['line'], string>();
  let table: Table | undefined;
  let other: string | undefined;
  let title: string | undefined;
  let isSigned = false;

  for (const said of body) {
    const { line, text } = said;
    const words = text.trim();
    if (line.opensParagraph && other !== prose.at(-1)?.text.trim()) other = undefined;
    if (CLOSING.test(words) && /\p{L}|^--$/u.test(words) && prose.length + tabled.length > 0)
      [isSigned, table] = [true, undefined];
    const heading = tableUnder(edition, text, line.cells?.map(plain));
    if (heading) [table, isSigned] = [heading, false];
    if (heading) title = other && loneHeading(other) === 'stock' ? other : undefined;
    if (heading ?? isRule(words)) line.passedAs = isSigned ? 'signature' : 'heading';
    else if (isSigned && !isAfterthought(edition, words)) line.passedAs = 'signature';
    else if (GREETING.test(words)) line.passedAs = 'greeting';
    if (line.passedAs) continue;

    const hasItem = (): boolean => findItems(edition, words).length > 0;
    if (table && isLoose(table) && line.opensParagraph && !hasItem()) table = undefined;
    const cells = table && (line.cells?.map(plain) ?? cellsUnder(edition, table, text));
    const isNote = cells?.filter(Boolean).length === 1 && words.split(' ').length > 3;
    if (table && cells && !isNote) {
      const row = rowOfTable(edition, table.columns, cells);
      if (title && !table.columns.some(({ role }) => role === 'stock' || role === 'total'))
        row?.doubts.push(`It stands under ${quoted(title)}.`);
      if (row) tabled.push({ ...row, lines: [line], text: cells.filter(Boolean).join(' | ') });
      refuseIfLong(tabled);
      continue;
    }
    if (loneHeading(words)) other = words;
    else if (other && (loneHeading(other) !== 'price' || ENDS_BARE.test(words)))
      unplaced.set(line, `It stands under ${quoted(other)}.`);
    else if (
      table &&
      !line.opensParagraph &&
      !isNote &&
      table.columns.some(({ role }) => !['item', 'name', 'quantity', 'total', 'note'].includes(role))
    )
      unplaced.set(line, 'Its cells do not line up with the headings.');
    prose.push(said);
  }

  const written = rowsOfProse(edition, statementsOf(edition, prose), tabled);
  for (const { lines, doubts, quantities } of written)
    doubts.push(...lines.flatMap((line) => (quantities.length > 0 && unplaced.get(line)) || []));
  const rows = withoutEchoes(
    [...tabled, ...written].sort((one, another) => (one.lines[0]?.number ?? 0) - (another.lines[0]?.number ?? 0)),
  );
  doubtBreaks(rows);
  if (!subject || rows.some(({ mention }) => isOfTheTrade(mention))) return rows;
  // With no item in the text, the subject may be all that names one.
  const titled = {
    line: subject.line,
    text: subject.text.replace(/^(?:(?:re|aw|fwd?|wg|tr|rv|rfq|enquiry|inquiry|anfrage) ?[:-] ?)+/i, ''),
  };
  if (!findItems(edition, titled.text).some(isOfTheTrade)) return rows;
  const all = [...tabled, ...rowsOfProse(edition, statementsOf(edition, [titled, ...prose]), [])];
  if (/^(?:re|aw) ?:/i.test(subject.text))
    for (const row of all)
      if (row.lines.includes(subject.line)) row.doubts.push('It stands only in the subject of a reply.');
  return all;
}
