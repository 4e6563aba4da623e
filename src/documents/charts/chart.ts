import { element, FAINT, INK, label, picture, rounded } from '../svg.js';
import { axesOf, type Axis } from './axes.js';

export type Point = readonly [x: number, y: number];

export interface Curve {
  name: string;
  points: Point[];
  style: 'main' | 'other' | 'limit';
}

export interface ChartSpec {
  title: string;
  /** What the chart shows, for those who cannot see it. */
  description: string;
  x: Axis;
  y: Axis;
  curves: Curve[];
  mark: { at: Point; text: string };
}

const [WIDTH, HEIGHT] = [420, 270];
const PLOT = { left: 62, right: 334, top: 28, bottom: 228 };
const LINE_HEIGHT = 12;

/** The part of a curve that lies within the plot, cut where it crosses the top or bottom. */
function clipped(points: readonly Point[]): Point[] {
  const isInside = ([, y]: Point): boolean => y >= PLOT.top - 0.01 && y <= PLOT.bottom + 0.01;
  return points.flatMap((point, index) => {
    const before = points[index - 1];
    if (!before || isInside(before) === isInside(point)) return isInside(point) ? [point] : [];
    const edge = (isInside(point) ? before : point)[1] < PLOT.top ? PLOT.top : PLOT.bottom;
    const crossing: Point = [before[0] + ((point[0] - before[0]) * (edge - before[1])) / (point[1] - before[1]), edge];
    return isInside(point) ? [crossing, point] : [crossing];
  });
}

export function drawChart({ title, description, x, y, curves, mark }: ChartSpec, accent: string): string {
  const { atX, atY, marks } = axesOf(x, y, PLOT);

  const drawn = curves
    .map((curve) => ({
      ...curve,
      points: clipped(curve.points.map(([a, b]): Point => [atX(a), atY(b)]).filter(([a, b]) => Number.isFinite(a + b))),
    }))
    .filter(({ points }) => points.length > 1)
    .sort((one, other) => (other.points.at(-1)?.[1] ?? 0) - (one.points.at(-1)?.[1] ?? 0));
  let lowestFree = PLOT.bottom + 4;
  const lines = drawn.flatMap(({ name, points, style }) => {
    const colour = style === 'main' ? accent : FAINT;
    const nameAt = Math.min(lowestFree, (points.at(-1)?.[1] ?? 0) + 4);
    lowestFree = nameAt - LINE_HEIGHT;
    const path = {
      fill: 'none',
      stroke: colour,
      'stroke-width': style === 'main' ? 2.2 : 1,
      'stroke-dasharray': style === 'limit' ? '5 3' : undefined,
    };
    return [
      element('polyline', { points: points.map((point) => point.map(rounded).join()).join(' '), ...path }),
      label(name, PLOT.right + 5, nameAt, { fill: colour, 'font-weight': style === 'main' ? 600 : undefined }),
    ];
  });

  const [markX, markY] = [atX(mark.at[0]), atY(mark.at[1])];
  const isOnRight = markX > (PLOT.left + PLOT.right) / 2;
  const place = { 'text-anchor': isOnRight ? 'end' : 'start', 'font-weight': 600 };
  const [textX, textY] = [markX + (isOnRight ? -8 : 8), markY > PLOT.bottom - 24 ? markY - 8 : markY + 15];
  return picture(
    description,
    WIDTH,
    HEIGHT,
    label(title, PLOT.left, 14, { 'font-weight': 600, 'font-size': 12.5 }),
    ...marks,
    ...lines,
    element('circle', { cx: markX, cy: markY, r: 4.5, fill: INK, stroke: '#fff', 'stroke-width': 1.5 }),
    element('rect', {
      x: isOnRight ? textX - mark.text.length * 6 : textX,
      y: textY - 10,
      width: mark.text.length * 6,
      height: 13,
      fill: '#fff',
      opacity: 0.8,
    }),
    label(mark.text, textX, textY, place),
  );
}
