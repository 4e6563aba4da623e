import type { Edition } from '../edition/edition.js';
import { columnLetters, type Row, type Sheet } from '../tables/sheet.js';
import { columnsFor, type Targets } from './columns.js';
import { currencyNoted } from './currency-marks.js';
import { hasNumber, meaningsOf, stacksOf, type Stack } from './header.js';
import { isLoose, isUnitOf, type Meaning } from './headings.js';
import { ESSENTIAL, settleColumns } from './settle-columns.js';

/** What a person has said about a file. Columns are named by heading, by letter, or as "Sheet!C". */
export interface Answers {
  decimalMark?: '.' | ',';
  /** A target's key, or "ignore". */
  columns?: ReadonlyMap<string, string>;
  /** For figures that come without one. The name "" offers its units to every column that they fit. */
  units?: readonly (readonly [column: string, unit: string])[];
}

export interface FileColumn extends Partial<Meaning>, Stack {
  /** "Sheet!C", or "!C" in a CSV file. */
  id: string;
  index: number;
  heading: string;
  /** Whether an answer means this column by that name. */
  isCalled: (name: string) => boolean;
  isGiven: boolean;
  /** Of its first rows of parts. */
  texts: string[];
}

/** Where a sheet's table starts, and what its columns are. */
export interface Layout {
  sheet: string;
  headerRow: number;
  columns: FileColumn[];
  rows: Row[];
  /** As a title or a footnote gives it. */
  currency?: string;
}

type Unread = Omit<FileColumn, keyof Meaning | 'texts'> & { meanings: Meaning[] };

interface Header {
  at: number;
  end: number;
  columns: Unread[];
}

const LAST_HEADER_ROW = 40;
const DEEPEST_HEADER = 6;
const SAMPLE_ROWS = 50;
const UNIT_NOTES = [
  /\b(?:dimensions?|units?|lengths?|maße|einheit)\W+(?:are )?(?:in )?(mm|inch(?:es)?|millimet(?:er|re)s)\b/i,
  /\b(?:ratings?|loads?|forces?) (?:are )?in (kn|n|kgf|lbf|lbs?|newtons|pounds)\b/i,
];
const SIZE = {
  heading: /size|dia|größe|\bd0? ?[x×]/i,
  cell: /^[\d.,/ -]+"? ?[x×] ?[\d.,]/i,
  thread: /^tr ?\d+ ?[x×] ?\d/i,
};

const NAME_IN_TWO = /^((?:part|model|catalog) (?:no\.?|number))\|(?:type|series)\|\1\|(?:no\.?|size)$/i;

const foldName = (name: string): string => name.toLowerCase().replace(/\s+/g, ' ').trim();
const textsOf = (row?: Row): string[] => row?.cells.map(({ text }) => text) ?? [];
const filledIn = (row: Row): number => textsOf(row).filter(Boolean).length;

function columnsOf(
  sheet: string,
  header: readonly Row[],
  { columns = new Map<string, string>() }: Answers,
  targets: Targets,
): Unread[] {
  const stacks = stacksOf(header);
  const written = stacks.map(({ own, pieces }) => {
    const headings = [own.join(' '), pieces.join(' ')];
    return [...headings, ...headings.map((heading) => heading.replace(/\s*[([].*/, '')), own.at(-1) ?? ''].filter(
      Boolean,
    );
  });
  return stacks.map((stack, index) => {
    const [letter, names = []] = [columnLetters(index), written[index]];
    const id = `${sheet}!${letter}`;
    // "l" and "L" can be two columns, and either can be a column's letter.
    const isCalled = (name: string): boolean => {
      const tests = [(each: string) => each === name.trim(), (each: string) => foldName(each) === foldName(name)];
      const test = tests.find((each) => written.some((others) => others.some(each)));
      return test ? names.some(test) : [id, letter].some((each) => foldName(each) === foldName(name));
    };
    const answer = [...columns].find(([name]) => isCalled(name))?.[1];
    const meanings = answer === 'ignore' ? [] : meaningsOf(stack, targets, targets.get(answer ?? ''));
    return { ...stack, id, index, heading: stack.own.join(' '), isCalled, isGiven: answer !== undefined, meanings };
  });
}

function scoreOf(columns: Unread[], header: readonly Row[]): number {
  const known = columns.flatMap(({ meanings: [meaning], isGiven }) => (meaning && !isGiven ? meaning : []));
  // A row that starts with nothing of its own names no part, so it belongs to the header even if it tells nothing new.
  const [top, ...lower] = header.map((row) => textsOf(row)[0] ?? '');
  return (
    new Set(known.map(({ target }) => target.key)).size +
    columns.filter(({ isGiven, heading }) => isGiven && /^\D/.test(heading)).length +
    columns.filter(({ meanings }) => meanings[0]?.unit).length / 2 +
    lower.filter((text) => text === '' || text === top).length / 20
  );
}

/** The header is the run of rows in which most headings are known. Failing any, the first full row. */
function headerOf({ name, rows }: Sheet, answers: Answers, targets: Targets): Header {
  const firstOfParts = rows.findIndex((row, at) =>
    [row, rows[at + 1] ?? row].every((each) => hasNumber(each) && filledIn(each) > 2),
  );
  const tried = (at: number, end: number): Header & { score: number } => {
    const header = rows.slice(at, end);
    const columns = columnsOf(name, header, answers, targets);
    const isFull = header.some((each) => filledIn(each) > 1);
    return { at, end, columns, score: isFull ? scoreOf(columns, header) + 0.1 : 0 };
  };
  const single = rows
    .slice(0, LAST_HEADER_ROW)
    .flatMap((row, at) =>
      at > 0 && firstOfParts >= 0 && at >= firstOfParts && hasNumber(row) ? [] : tried(at, at + 1),
    );
  // A deeper header holds the row that tells most alone, or stands right above the parts.
  const [best] = single.toSorted((one, other) => other.score - one.score);
  const candidates = single.flatMap((top) => {
    const { at } = top;
    const depth = [...rows.slice(at + 1, at + DEEPEST_HEADER).map(hasNumber), true].indexOf(true);
    // A title stands alone at the left. A group may stand alone further right.
    const ends = Array.from({ length: rows[at]?.cells.length === 1 ? 0 : depth }, (_, more) => at + 2 + more);
    const isLikely = (end: number): boolean => end === firstOfParts || (!!best && at <= best.at && best.at < end);
    return [top, ...ends.filter(isLikely).map((end) => tried(at, end))];
  });
  return candidates.reduce((one, other) =>
    other.score > one.score || (other.score === one.score && other.at > one.at && one.end === other.end) ? other : one,
  );
}

/** "Part number" over "Type" and "No." prints one name in two cells. It is put together in the first. */
function withWholeNames(rows: Row[], columns: readonly Unread[]): Row[] {
  const at = columns.findIndex(({ pieces: [group = '', first = ''] }, index) =>
    NAME_IN_TWO.test([group, first, ...(columns[index + 1]?.pieces ?? [])].join('|')),
  );
  if (at < 0) return rows;
  let series = '';
  return rows.map((row) => {
    const [first = '', second = ''] = textsOf(row).slice(at);
    series = first || series;
    return second ? { ...row, cells: row.cells.toSpliced(at, 2, { text: series + second }, { text: '' }) } : row;
  });
}

/** A loose column that would only raise a question about its unit is left out, where the table's other lengths have theirs. */
function isIdle({ target, strength = 0, unit, texts }: FileColumn, columns: readonly FileColumn[]): boolean {
  if (!target?.kind || unit !== undefined || !isLoose({ strength }) || ESSENTIAL.includes(target.key)) return false;
  const isAskedAnyway =
    target.kind === 'length' && !columns.some((other) => other.target?.kind === 'length' && other.unit);
  return !isAskedAnyway && !texts.some((text) => /\d ?[a-z"]/i.test(text));
}

export function layoutOf(sheet: Sheet, answers: Answers, { declared, tradeNames }: Edition): Layout {
  const { targets } = columnsFor(declared);
  const { at, end, columns: unread } = headerOf(sheet, answers, targets);
  const rows = withWholeNames(sheet.rows.slice(end), unread);
  const sample = rows.filter((row) => filledIn(row) > 1 && !row.isHidden);
  const parts = (sample.some(hasNumber) ? sample.filter(hasNumber) : sample).slice(0, SAMPLE_ROWS);
  const notes = sheet.rows
    .filter((row, index) => index < end || filledIn(row) === 1)
    .flatMap(textsOf)
    .join(' ');
  const noted = UNIT_NOTES.flatMap((pattern) => pattern.exec(notes)?.[1] ?? []);

  const withUnit = ({ isCalled }: Pick<FileColumn, 'isCalled'>, meaning: Meaning): Meaning => {
    const { key, kind } = meaning.target;
    const given = (isFor: (name: string) => boolean): string[] =>
      (answers.units ?? []).flatMap(([name, unit]) => (isFor(name) ? unit : []));
    const offered = [
      ...given((name) => name !== '' && (isCalled(name) || foldName(name) === key.toLowerCase())),
      ...given((name) => name === '' || foldName(name) === kind),
      ...noted,
    ];
    return { ...meaning, unit: meaning.unit ?? offered.find((each) => isUnitOf(each, kind)) };
  };
  const open = unread.map((column) => ({
    ...column,
    meanings: column.meanings.map((meaning) => withUnit(column, meaning)),
    texts: parts.map(({ cells }) => cells[column.index]?.text ?? ''),
  }));
  const settled = settleColumns(open, tradeNames);
  const has = (...keys: string[]): boolean => settled.some((meaning) => keys.includes(meaning?.target.key ?? ''));
  // Beside a diameter, a size is needed only for its lead, and takes no column from another meaning.
  const size = open.find(({ heading, texts, isGiven, index }) => {
    if (isGiven || has('size') || (has('diameter') && (has('lead', 'threadsPerInch') || settled[index]))) return false;
    return texts.some(
      (text) => (SIZE.heading.test(heading) && SIZE.cell.test(text)) || (!settled[index] && SIZE.thread.test(text)),
    );
  });
  const columns = open.map(({ meanings, ...column }): FileColumn => {
    const [asSize] = column.id === size?.id ? meaningsOf(column, targets, targets.get('size')) : [];
    const unit = column.texts.some((text) => SIZE.thread.test(text)) ? 'mm' : asSize?.unit;
    return { ...column, ...(asSize ? withUnit(column, { ...asSize, unit }) : settled[column.index]) };
  });
  return {
    sheet: sheet.name,
    headerRow: sheet.rows[at]?.number ?? 1,
    columns: columns.map((column) => (isIdle(column, columns) ? { ...column, target: undefined } : column)),
    rows,
    currency: currencyNoted(sheet.rows.filter((row, index) => index < at || filledIn(row) === 1).flatMap(textsOf)),
  };
}
