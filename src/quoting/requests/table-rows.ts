import type { Edition } from '../../edition/edition.js';
import { listWords } from '../../errors/nearest.js';
import { againstItem, againstKind, againstQuantity, CORRECTED } from './cautions.js';
import { figuresIn } from './figures.js';
import { around, findItems } from './find-items.js';
import { isQualified, type Role } from './headings.js';
import { withDigits } from './number-words.js';
import { isInCatalog, isOfTheTrade, quoted, type Mention } from './reading.js';
import { isNearPartNumber, rowsOfSentence, sentenceOf, strayDoubts, type Found } from './sentence-rows.js';
import { anyWord, EACH, pattern, PIECES } from './words.js';

/** A row under headings. The quantity is what its column holds, and no other number. */

export interface Column {
  heading: string;
  role: Role;
}

type Cell = Column & { text: string };
type Counted = Pick<Found, 'quantities' | 'doubts'>;

const IS_PIECES = pattern(String.raw`^(?:${PIECES}|${EACH}|u|un|no|nr|pce|stuk)\.?$`);
const IS_SUM = anyWord('^(?:sub|grand )?total|^(?:zwischen|gesamt)?summe|^gesamt|^sum');
const LONGEST_NAME = 400;

function readQuantityCell({ text }: Cell): Counted {
  const words = `qty ${withDigits(text).replace(/(?<=\d) each$/i, '')}`;
  const [figure, another] = figuresIn(words);
  const unclear = `${quoted(text)} is no plain quantity.`;
  if (figure?.kind !== 'count') return { quantities: [], doubts: [unclear] };
  const rest = words.slice(0, figure.start).replace('qty', '') + words.slice(figure.end);
  return {
    quantities: another ? [] : figure.values,
    doubts: figure.doubt ? [figure.doubt] : rest.trim() ? [unclear] : [],
  };
}

function quantityIn(cells: readonly Cell[]): Counted | undefined {
  const having = (role: Role): Cell[] => cells.filter((cell) => cell.role === role);
  const columns = [having('total'), having('quantity'), having('share'), having('sum')].find((each) => each.length > 0);
  if (!columns) return undefined;
  const filled = columns.filter(({ text }) => text !== '');
  const [first] = filled;
  if (!first) return { quantities: [], doubts: [] };
  const read = filled.map(readQuantityCell);
  const quantities = [...new Set(read.flatMap((each) => each.quantities))];
  const doubts = read.flatMap((each) => each.doubts);
  const isBreaks = columns.every(({ heading }) => /\d|break|staffel|\b[a-e]$/i.test(heading));
  if (filled.length > 1 && quantities.length > 1 && !isBreaks)
    return {
      quantities: [],
      doubts: [
        `${listWords(
          filled.map(({ heading }) => quoted(heading)),
          'and',
        )} give different quantities.`,
      ],
    };
  if (first.role === 'share' || first.role === 'sum' || isQualified(first.heading))
    doubts.push(`It stands under ${quoted(first.heading)}, which may not be the quantity to be quoted.`);
  const rival = [
    ...(having('price').length > 0 ? [] : having('sum')),
    ...(first.role === 'total' && having('share').length === 0 ? having('quantity') : []),
  ].find(
    (cell) =>
      cell !== first &&
      /^\d+$/.test(cell.text) &&
      Number(cell.text) !== quantities[0] &&
      !/total|gesamt|ext/i.test(first.heading),
  );
  if (rival) doubts.push(`${quoted(rival.heading)} says ${rival.text}.`);
  const unit = having('unit').find(({ text }) => /\p{L}/u.test(text) && !IS_PIECES.test(text));
  if (unit) doubts.push(`The quantity is in ${quoted(unit.text)}, not in pieces.`);
  return { quantities: quantities.sort((one, other) => one - other), doubts };
}

function itemIn(edition: Edition, cells: readonly Cell[]): Pick<Found, 'mention' | 'doubts' | 'context'> {
  const order: Role[] = ['item', 'name', 'unknown', 'position', 'note'];
  const texts = order.flatMap((role) => cells.filter((cell) => cell.role === role && cell.text !== ''));
  const found = texts.flatMap((cell) => {
    const mentions = findItems(edition, cell.text);
    return mentions.map((mention) => ({ cell, mention, mentions }));
  });
  const isSlip = ({ kind, name }: Mention): boolean =>
    kind === 'mistyped' || (kind === 'unknown' && isNearPartNumber(edition, name));
  const best =
    found.find(({ mention, cell }) => isInCatalog(mention) || (cell.role === 'item' && isSlip(mention))) ??
    found.find(({ mention }) => isOfTheTrade(mention));
  const lengths = cells.filter(({ role, text }) => role === 'length' && /[1-9]/.test(text));
  const length = lengths
    .map(
      ({ heading, text }) =>
        `length ${text} ${/\d$/.test(text) ? (/\b(?:mm|in|inch|m|ft)\b/i.exec(heading)?.[0] ?? '') : ''}`,
    )
    .join(' ');
  if (!best) {
    const name = texts
      .find(({ role, text }) => role !== 'position' && role !== 'note' && !/^\d{1,3}$/.test(text))
      ?.text.slice(0, LONGEST_NAME);
    return {
      mention: name === undefined ? undefined : { start: 0, end: 0, kind: 'unknown', name },
      doubts: [],
      context: '',
    };
  }
  const { cell, mention } = best;
  const own = withDigits(around(cell.text, [mention]));
  const others = texts.filter((each) => each !== cell).map(({ text }) => text);
  const context = [own, length, ...others].join(' | ');
  if (!isInCatalog(mention)) return { mention, doubts: [], context };
  const rival = found.find(
    (each) =>
      isInCatalog(each.mention) &&
      each.mention.name !== mention.name &&
      (each.cell === cell || each.cell.role === cell.role || cell.role !== 'item'),
  );
  const notes = texts.filter(({ role }) => role === 'note').map(({ text }) => withDigits(text));
  const { figures } = sentenceOf(edition, cell.text, best.mentions);
  return {
    mention,
    context,
    doubts: [
      ...(rival ? [`The row also names ${rival.mention.name}.`] : []),
      ...(cell.role === 'note' ? [`It stands under ${quoted(cell.heading)}, so it may not be what is asked for.`] : []),
      ...figures
        .filter(({ kind, isLabelled }) => kind === 'count' && isLabelled)
        .map(({ text }) => `The item’s cell also says ${quoted(text)}.`),
      ...strayDoubts(mention, [
        ...figures.filter(({ kind }) => kind !== 'code' || cell.role === 'item'),
        ...figuresIn(length),
      ]),
      ...againstItem(edition, mention, context),
      ...againstKind(edition, mention, own),
      ...againstQuantity([own, ...notes, ...others.filter((text) => CORRECTED.test(text))].join(' | ')),
    ],
  };
}

/** Undefined for a row that asks for nothing, such as a sum or a subheading. */
export function rowOfTable(edition: Edition, columns: readonly Column[], texts: readonly string[]): Found | undefined {
  const cells = texts.map((text, at): Cell => ({ heading: '', role: 'unknown', ...columns[at], text }));
  cells.push(...columns.slice(texts.length).map((column) => ({ ...column, text: '' })));
  const item = itemIn(edition, cells);
  const { mention } = item;
  let counted = quantityIn(cells);
  if (!counted) {
    // With no column for it, a quantity counts only where it says that it is one.
    const text = cells
      .filter(({ role }) => ['item', 'name', 'note', 'unknown'].includes(role))
      .map((cell) => cell.text)
      .join(' | ');
    const [row] = rowsOfSentence(edition, sentenceOf(edition, text, findItems(edition, text)));
    const quantities = row?.quantities ?? [];
    counted = { quantities, doubts: quantities.length > 0 ? ['No column is headed as the quantity.'] : [] };
  }
  if (!isOfTheTrade(mention)) {
    const isEmpty = counted.quantities.length === 0 && !(texts.filter(Boolean).length > 1 && mention);
    if (texts.some((text) => IS_SUM.test(text)) || (isEmpty && !/^\S*\d\S*$/.test(mention?.name ?? '')))
      return undefined;
  }
  const isShifted = texts.slice(columns.length).some(Boolean);
  return {
    ...item,
    quantities: counted.quantities,
    doubts: [
      ...counted.doubts,
      ...item.doubts,
      ...(isShifted ? ['The row has more cells than there are headings.'] : []),
    ],
  };
}
