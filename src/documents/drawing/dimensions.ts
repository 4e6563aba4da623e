import { MM_PER_METRE, type Size, type Stretch } from '../../cad/solid.js';
import { convert } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { LETTER, level, line, plumb, shape, widthOf, words, type Mark, type Point } from './marks.js';

/** From one row of dimensions to the next. */
export const ROW = 5.6;
const ARROW = { length: 1.8, halfWidth: 0.4 };
const GAP = 0.8;
const DECIMALS = { metric: 2, inch: 4 };

/** Writes a size as it stands on the drawing: * marks an estimate, and ? takes the place of what is unknown. */
export type Spell = (size: Size) => string;

export function speller(system: UnitSystem, withUnit = false): Spell {
  return ({ value: millimetres, basis }) => {
    if (basis === 'unknown') return '?';
    const { value, unit } = convert(millimetres / MM_PER_METRE, 'length', system);
    return `${Number(value.toFixed(DECIMALS[system]))}${withUnit ? ` ${unit}` : ''}${basis === 'estimated' ? '*' : ''}`;
  };
}

/** Its tip is at the point, and its tail lies in the direction given. */
function arrow([x, y]: Point, [right, up]: Point): Mark {
  const [tailX, tailY] = [x + right * ARROW.length, y + up * ARROW.length];
  const [sideX, sideY] = [up * ARROW.halfWidth, right * ARROW.halfWidth];
  return shape('dimension', 'ink', [
    [x, y],
    [tailX + sideX, tailY + sideY],
    [tailX - sideX, tailY - sideY],
  ]);
}

/** A dimension at height `y`, drawn out from `edge`. Words that do not fit between its arrows stand to one `side`. */
export function along({ left, right }: Stretch, edge: number, y: number, text: string, side: 1 | -1 = 1): Mark[] {
  const away = Math.sign(y - edge);
  const inwards = right - left > 2.5 * ARROW.length ? 1 : -1;
  const overhang = inwards > 0 ? 0 : ARROW.length + GAP;
  const fits = widthOf(text) < right - left - GAP;
  const beside = (side > 0 ? right : left) + side * (overhang + GAP);
  return [
    ...[left, right].map((x) => plumb('dimension', x, edge + away * GAP, y + away * GAP)),
    level('dimension', left - overhang, right + overhang, y),
    arrow([left, y], [inwards, 0]),
    arrow([right, y], [-inwards, 0]),
    fits
      ? words(text, [(left + right) / 2, y + GAP])
      : words(text, [beside, y - LETTER / 3], { anchor: side > 0 ? 'start' : 'end' }),
  ];
}

/** The same, upright at `x`. */
export function across(bottom: number, top: number, edge: number, x: number, text: string): Mark[] {
  const turn = ([one, other]: Point): Point => [-other, one];
  return along({ left: bottom, right: top }, -edge, -x, text).map((mark) => {
    if (mark.kind === 'words') return { ...mark, at: turn(mark.at), isUpright: true };
    return mark.kind === 'path' ? { ...mark, points: mark.points.map(turn) } : mark;
  });
}

/** Points down at a feature from words at height `y`, which run to one side. */
export function callOut([x, tip]: Point, y: number, text: string, side: 1 | -1): Mark[] {
  return [
    line('dimension', [x, tip], [x, y], [x + side * 2 * GAP, y]),
    arrow([x, tip], [0, 1]),
    words(text, [x + side * 3 * GAP, y - LETTER / 3], { anchor: side > 0 ? 'start' : 'end' }),
  ];
}
