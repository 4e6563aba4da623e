import type { Row } from '../tables/sheet.js';
import type { Column, Targets } from './columns.js';
import { isLoose, isUnitOf, readHeading, type Meaning } from './headings.js';

/** A header of any depth: groups above, then names, symbols and units. */

export interface Stack {
  /** A column's texts from top to bottom, with those of the groups that it stands under. */
  pieces: string[];
  /** Its own texts alone. */
  own: string[];
}

const NUMBER = /^[-+±−$€£]? ?[\d.,][\d.,\s/]*(?: ?[a-z"%€$£]{1,3})?$/i;
/** A group that says nothing of what its columns are. */
const GENERAL_GROUP =
  /^(?:(?:main |principal )?(?:sizes?|dimensions?|specifications?|data|abmessungen|maße)|units?\W.*)?$/i;
const TRAILING_UNIT = /(?:^|[\s,/])[([]?([\p{L}"%][\p{L}"%/·.]*)[)\]]?$/u;

export const hasNumber = ({ cells }: Row): boolean => cells.some(({ text }) => NUMBER.test(text));

/** A cell that is merged across is blank after its first column, so a blank above a heading continues the group to its left. */
export function stacksOf(rows: readonly Row[]): Stack[] {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const written = Array.from({ length: width }, (_, index) =>
    rows.map(({ cells }) => cells[index]?.text.replace(/\s+/g, ' ') ?? ''),
  );
  const filled: string[][] = [];
  for (const [index, texts] of written.entries()) {
    const [left = [], top] = [filled[index - 1], texts.findIndex(Boolean)];
    const hasBelow = (level: number): boolean =>
      left.slice(level + 1).some((text) => text !== '' && text !== left[level]);
    filled.push(texts.map((text, level) => (level < top && hasBelow(level) ? (left[level] ?? '') : text)));
  }
  const distinct = (texts: string[] = []): string[] => [...new Set(texts.filter(Boolean))];
  return written.map((texts, index) => ({ own: distinct(texts), pieces: distinct(filled[index]) }));
}

/** A piece without the unit at its end. Of single letters only N is taken for one, since the others are symbols. */
function cutUnit(piece: string): [name: string, unit?: string] {
  const [whole = '', unit = ''] = TRAILING_UNIT.exec(piece) ?? [];
  const isUnit =
    /^(?:..+|[N"%])$/.test(unit) &&
    (['length', 'force', 'stiffness', 'ratio', 'torque', 'rpm'] as const).some((kind) => isUnitOf(unit, kind));
  return isUnit ? [piece.slice(0, -whole.length).trim(), unit] : [piece];
}

/** The stack is read whole, and then without one group after another. Under an unknown group a letter means nothing. */
export function meaningsOf({ pieces }: Stack, targets: Targets, given?: Column): Meaning[] {
  if (pieces.length <= 1) return pieces.length > 0 || given ? readHeading(pieces.join(), targets, given) : [];
  const cut = pieces.map(cutUnit);
  const names = cut.map(([name]) => name).filter(Boolean);
  const found = names.flatMap((_, dropped) => {
    const isKnown = names.slice(0, dropped).every((name) => GENERAL_GROUP.test(name));
    return readHeading(names.slice(dropped).join(' '), targets, given).filter(
      (meaning) => isKnown || !isLoose(meaning) || meaning.target.kind !== 'length',
    );
  });
  const units = cut.flatMap(([, unit]) => unit ?? []).reverse();
  return [...readHeading(pieces.join(' '), targets, given), ...found]
    .map((meaning) => ({ ...meaning, unit: meaning.unit ?? units.find((unit) => isUnitOf(unit, meaning.target.kind)) }))
    .sort((one, other) => other.strength - one.strength)
    .filter(({ target }, at, all) => all.findIndex((other) => other.target === target) === at);
}
