import { showInPowers, showNumber } from '../../units/show-quantity.js';
import { element, FAINT, label, rounded, RULE } from '../svg.js';

export interface Axis {
  title: string;
  from: number;
  to: number;
  logarithmic?: boolean;
}

export interface Plot {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Round values along an axis: powers of ten, or steps of 1, 2 or 5. */
function ticksOf({ from, to, logarithmic }: Axis): number[] {
  if (logarithmic) {
    const [first, last] = [Math.floor(Math.log10(from)), Math.floor(Math.log10(to))];
    const step = Math.max(1, Math.ceil((last - first) / 5));
    const powers = Array.from(
      { length: Math.floor((last - first) / step) + 1 },
      (_, index) => 10 ** (last - index * step),
    );
    return powers
      .flatMap((power) => (to / from < 100 ? [1, 2, 5] : [1]).map((factor) => factor * power))
      .filter((tick) => tick >= from && tick <= to);
  }
  const magnitude = 10 ** Math.floor(Math.log10((to - from) / 5));
  const step = magnitude * ([1, 2, 5, 10].find((factor) => (to - from) / (magnitude * factor) <= 6) ?? 10);
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

function scaleOf({ from, to, logarithmic }: Axis, start: number, end: number): (value: number) => number {
  const along = logarithmic ? Math.log : (value: number): number => value;
  return (value) => start + ((along(value) - along(from)) / (along(to) - along(from))) * (end - start);
}

const tickText = (value: number): string =>
  value >= 1e6 ? showInPowers(value, 3).replace(/^1 × /, '') : showNumber(value, 3);

export interface Axes {
  atX: (value: number) => number;
  atY: (value: number) => number;
  /** The grid, its figures and the two titles. */
  marks: string[];
}

export function axesOf(x: Axis, y: Axis, { left, right, top, bottom }: Plot): Axes {
  const [atX, atY] = [scaleOf(x, left, right), scaleOf(y, bottom, top)];
  const centred = { 'text-anchor': 'middle', fill: FAINT };
  const marks = [
    ...ticksOf(x).flatMap((tick) => [
      element('path', { d: `M${rounded(atX(tick))} ${top}V${bottom}`, stroke: RULE }),
      label(tickText(tick), atX(tick), bottom + 14, centred),
    ]),
    ...ticksOf(y).flatMap((tick) => [
      element('path', { d: `M${left} ${rounded(atY(tick))}H${right}`, stroke: RULE }),
      label(tickText(tick), left - 5, atY(tick) + 4, { 'text-anchor': 'end', fill: FAINT }),
    ]),
    label(x.title, (left + right) / 2, bottom + 32, centred),
    label(y.title, 0, 0, { ...centred, transform: `translate(11 ${(top + bottom) / 2}) rotate(-90)` }),
  ];
  return { atX, atY, marks };
}
