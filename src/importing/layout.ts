import { columnLetters, type Row, type Sheet } from '../tables/sheet.js';
import type { Targets } from './columns.js';
import { isUnitOf, readHeading, type Heading } from './headings.js';

/** What a person has said about a file. Columns are named by heading, by letter, or as "Sheet!C". */
export interface Answers {
  decimalMark?: '.' | ',';
  /** A target's key, or "ignore". */
  columns?: ReadonlyMap<string, string>;
  /** For figures that come without one. The name "" offers its units to every column that they fit. */
  units?: readonly (readonly [column: string, unit: string])[];
}

export interface FileColumn extends Heading {
  /** "Sheet!C", or "!C" in a CSV file. */
  id: string;
  index: number;
  heading: string;
  /** The names by which an answer can mean it. */
  names: string[];
  isGiven: boolean;
  sample: string;
}

/** Where a sheet's table starts, and what its columns are. */
export interface Layout {
  sheet: string;
  headerRow: number;
  columns: FileColumn[];
  rows: Row[];
}

const LAST_HEADER_ROW = 40;
const UNIT_NOTES = [
  /\b(?:dimensions?|units?|lengths?)\W+(?:are )?(?:in )?(mm|inch(?:es)?|millimet(?:er|re)s)\b/i,
  /\b(?:ratings?|loads?|forces?) (?:are )?in (kn|n|kgf|lbf|lbs?|newtons|pounds)\b/i,
];

export const foldName = (name: string): string => name.toLowerCase().replace(/\s+/g, ' ').trim();

const textsOf = (row?: Row): string[] => row?.cells.map(({ text }) => text) ?? [];

function columnsOf(
  sheet: string,
  upper: string[],
  lower: string[],
  { columns = new Map<string, string>() }: Answers,
  targets: Targets,
): FileColumn[] {
  const answers = new Map([...columns].map(([name, key]) => [foldName(name), key]));
  const headings = Array.from({ length: Math.max(upper.length, lower.length) }, (_, index) =>
    `${upper[index] ?? ''} ${lower[index] ?? ''}`.replace(/\s+/g, ' ').trim(),
  );
  return headings.map((heading, index) => {
    const letter = columnLetters(index);
    const id = `${sheet}!${letter}`;
    const isHeadingToo = headings.some((each) => foldName(each) === foldName(letter));
    const names = [id, heading, heading.replace(/\s*[([].*/, ''), isHeadingToo ? '' : letter]
      .filter(Boolean)
      .map(foldName);
    const answer = names.map((name) => answers.get(name)).find(Boolean);
    const spellings =
      answer === 'ignore'
        ? []
        : [...new Set([heading, lower[index] ?? '', upper[index] ?? ''])].filter((each) => each || answer);
    const read = spellings
      .map((each) => readHeading(each, targets, targets.get(answer ?? '')))
      .find(({ target }) => target);
    return { ...read, id, index, heading, names, isGiven: answer !== undefined, sample: '' };
  });
}

const scoreOf = (columns: FileColumn[]): number =>
  new Set(columns.flatMap(({ target, isGiven }) => (target && !isGiven ? target.key : []))).size +
  columns.filter(({ isGiven, heading }) => isGiven && /^\D/.test(heading)).length +
  columns.filter(({ unit }) => unit).length / 2;

/** Of two columns for one thing, a plain heading beats a loose one. A capital D beside another diameter is the nut's. */
function settled(columns: FileColumn[], targets: Targets): FileColumn[] {
  const rankOf = ({ isGiven, isWeak, heading }: FileColumn): number =>
    isGiven ? 3 : !isWeak ? 2 : /^D\b/.test(heading) ? 0 : 1;
  const has = (key: string): boolean => columns.some(({ target }) => target?.key === key);
  return columns.map((column) => {
    const isBeaten = columns.some((other) => other.target === column.target && rankOf(other) > rankOf(column));
    // With several starts a pitch is not the lead.
    const isPitch = column.target?.key === 'lead' && column.isWeak && has('starts');
    if (!isBeaten && !isPitch) return column;
    return { ...column, target: rankOf(column) === 0 && !has('nutDiameter') ? targets.get('nutDiameter') : undefined };
  });
}

/** The header is the row, or pair of rows, in which most headings are known. Failing any, the first full row. */
export function layoutOf({ name, rows }: Sheet, answers: Answers, targets: Targets): Layout {
  const candidates = rows.slice(0, LAST_HEADER_ROW).flatMap((row, at) => {
    const below = textsOf(rows[at + 1]);
    const mayBePair =
      below.length > 0 && textsOf(row).filter(Boolean).length > 1 && !below.some((text) => /^[-+.,]?\d/.test(text));
    return (mayBePair ? [[], below] : [[]]).map((lower) => {
      const columns = columnsOf(name, textsOf(row), lower, answers, targets);
      const filled = textsOf(row).filter(Boolean).length;
      return { at, end: at + (lower.length > 0 ? 2 : 1), columns, score: filled > 1 ? scoreOf(columns) + 0.1 : 0 };
    });
  });
  const best = candidates.reduce((one, other) =>
    other.score > one.score || (other.score === one.score && other.at === one.at + 1 && one.end === other.end)
      ? other
      : one,
  );
  const body = rows.slice(best.end);
  const notes = rows
    .filter((row, at) => at < best.at || textsOf(row).filter(Boolean).length === 1)
    .flatMap(textsOf)
    .join(' ');
  const noted = UNIT_NOTES.flatMap((pattern) => pattern.exec(notes)?.[1] ?? []);

  const columns = settled(best.columns, targets).map((column) => {
    const { target, names, index } = column;
    const given = (isFor: (name: string) => boolean): string[] =>
      (answers.units ?? []).flatMap(([each, unit]) => (isFor(foldName(each)) ? unit : []));
    const offered = [
      ...given((each) => names.includes(each) || each === target?.key.toLowerCase()),
      ...given((each) => each === '' || each === target?.kind),
      ...noted,
    ];
    const unit = column.unit ?? offered.find((each) => isUnitOf(each, target?.kind));
    return {
      ...column,
      unit,
      sample: body.find((row) => row.cells.length > 1 && row.cells[index]?.text)?.cells[index]?.text ?? '',
    };
  });
  return { sheet: name, headerRow: rows[best.at]?.number ?? 1, columns, rows: body };
}
