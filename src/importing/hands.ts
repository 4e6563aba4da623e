import { isBlank } from '../tables/read-numbers.js';
import type { Layout } from './layout.js';

/** The ways in which a table marks a left-hand thread. One that is missed would be sold as right-handed. */

const HAND =
  /^(?:(r|rh|right|rechts|droite|destr[ao]|derecha)|(l|lh|left|links|gauche|sinistr[ao]|izquierda))(?:[ -]?hand(?:ed)?)?(?: ?(?:thread|gewinde|(?:ball |lead )?screw)s?)?:?$/;

export function handIn(text = ''): 'right' | 'left' | undefined {
  const [, right, left] = HAND.exec(text.normalize('NFKC').toLowerCase().replaceAll('.', '')) ?? [];
  return right ? 'right' : left ? 'left' : undefined;
}

/** Outside a column of hands, a lone L may be anything. */
const handInWords = (text = ''): string | undefined => (text.length > 1 ? handIn(text) : undefined);

/** "4005-LH" and "25×5 L", but not "+500L", which is a length. */
export const isLeftByName = (name: string): boolean => /(?<![a-z])LH\b|\d ?[x×] ?\d\d?(?:[.,]\d+)? ?L\b/i.test(name);

/** The numbers of the rows under a sub-heading "Left-hand", with such a cell, or ticked under "Left" and not "Right". */
export function leftHandedRows({ columns, rows }: Layout): Set<number> {
  const spare = columns.filter(({ target, isGiven }) => !target && !isGiven);
  const description = columns.find(({ target }) => target?.key === 'description');
  const [right, left] = ['right', 'left'].map((hand) => spare.find(({ own }) => handInWords(own.at(-1)) === hand));
  let section: string | undefined;
  const found = rows.filter(({ cells }) => {
    const textIn = (column?: { index: number }): string => cells[column?.index ?? -1]?.text ?? '';
    const [first, second] = cells.filter(({ text }) => text);
    if (!second) section = handInWords(first?.text) ?? section;
    const isTicked = right && !isBlank(textIn(left)) && isBlank(textIn(right));
    const isDescribed =
      /\bleft[ -]hand(?:ed)?(?: thread)?$/i.test(textIn(description)) && !/right/i.test(textIn(description));
    return section === 'left' || isDescribed || spare.some((each) => handInWords(textIn(each)) === 'left') || isTicked;
  });
  return new Set(found.map(({ number }) => number));
}
