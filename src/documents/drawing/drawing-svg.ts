import type { Outline } from '../../sizing/describe/outline.js';
import { element, FAINT, INK, label, picture, rounded } from '../svg.js';
import { shapesOf, type Box, type Measurement } from './shapes.js';

const WIDTH = 760;
const MARGIN = 84;
const TALLEST = 130;
const ROW = 24;
const LETTER = 5.8;

const FILLS: Record<Box['role'], string> = {
  screw: '#e4e8ed',
  journal: '#f4f6f8',
  nut: '#b9c4d2',
  mount: '#fff',
  'nut-at-far-end': 'none',
};

function drawMeasurement({ text, row }: Measurement, from: number, to: number, axis: number, clear: number): string[] {
  const y = axis + Math.sign(row) * clear + row * ROW - (row < 0 ? -8 : 4);
  const edge = axis + Math.sign(row) * (clear - 2);
  const [left, right, level] = [from, to, y].map(rounded);
  const arrow = Math.min(6, (to - from) / 3);
  const arrows = [
    [from, arrow],
    [to, -arrow],
  ].map(([tip = 0, back = 0]) => `M${rounded(tip)} ${level ?? 0}l${rounded(back)} -2v4z`);
  // Words that do not fit between the arrows stand beside them, on the side that is free.
  const fits = text.length * LETTER < to - from - 6;
  const isLeft = from + to < WIDTH;
  const x = fits ? (from + to) / 2 : isLeft ? from - 4 : to + 4;
  return [
    element('path', {
      d: `M${left ?? 0} ${rounded(edge)}V${rounded(y + Math.sign(row) * 3)}M${right ?? 0} ${rounded(edge)}V${rounded(y + Math.sign(row) * 3)}M${left ?? 0} ${level ?? 0}H${right ?? 0}`,
      stroke: FAINT,
      'stroke-width': 0.6,
    }),
    element('path', { d: arrows.join(''), fill: FAINT }),
    label(text, x, fits ? y - 5 : y + 4, { 'text-anchor': fits ? 'middle' : isLeft ? 'end' : 'start' }),
  ];
}

/** A dimensioned side view, at one scale along and across. */
export function drawAssembly(outline: Outline): string {
  const { length, radius, boxes, rootLines, measurements, notes } = shapesOf(outline);
  const scale = Math.min((WIDTH - 2 * MARGIN) / length, TALLEST / 2 / radius);
  const atX = (x: number): number => (WIDTH - length * scale) / 2 + x * scale;
  const clear = radius * scale + 4;
  const axis = clear + ROW + 12;
  const foot = axis + clear + 2 * ROW + 24;
  return picture(
    `Side view of the assembly. ${measurements.map(({ text }) => text.replace('*', ', estimated')).join('; ')}.`,
    WIDTH,
    foot + 5,
    ...boxes.map(({ role, left, right, radius: half }) =>
      element('rect', {
        x: atX(left),
        y: axis - half * scale,
        width: (right - left) * scale,
        height: 2 * half * scale,
        fill: FILLS[role],
        stroke: role === 'nut-at-far-end' ? FAINT : INK,
        'stroke-width': 0.8,
        'stroke-dasharray': role === 'nut-at-far-end' ? '3 2' : undefined,
      }),
    ),
    ...rootLines.map(({ left, right, y }) =>
      element('path', {
        d: `M${rounded(atX(left))} ${rounded(axis + y * scale)}H${rounded(atX(right))}`,
        stroke: FAINT,
        'stroke-width': 0.4,
      }),
    ),
    element('path', {
      d: `M${rounded(atX(0) - 8)} ${rounded(axis)}H${rounded(atX(length) + 8)}`,
      stroke: FAINT,
      'stroke-width': 0.5,
      'stroke-dasharray': '10 3 2 3',
    }),
    ...measurements.flatMap((each) => drawMeasurement(each, atX(each.from), atX(each.to), axis, clear)),
    label(notes.join(' '), WIDTH / 2, foot, { 'text-anchor': 'middle', fill: FAINT, 'font-size': 10 }),
  );
}
