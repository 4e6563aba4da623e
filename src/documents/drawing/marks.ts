/** What a drawing is made of, in millimetres of paper with y upwards. SVG and DXF are both written from these. */

export type Point = [x: number, y: number];
export type Pen = 'outline' | 'thin' | 'centre' | 'hidden' | 'envelope' | 'dimension' | 'frame';
export type Fill = 'screw' | 'nut' | 'support' | 'paper' | 'ink';

export interface Path {
  kind: 'path';
  pen: Pen;
  points: Point[];
  /** A path with a fill is closed. */
  fill?: Fill;
}

export interface Circle {
  kind: 'circle';
  pen: Pen;
  centre: Point;
  radius: number;
  fill?: Fill;
}

export interface Words {
  kind: 'words';
  text: string;
  /** On the baseline. */
  at: Point;
  anchor: 'start' | 'middle' | 'end';
  size: number;
  /** Read from the right-hand side of the sheet. */
  isUpright?: boolean;
  isBold?: boolean;
}

export type Mark = Path | Circle | Words;

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export const LETTER = 2.8;
/** A letter's mean width to its size, on the generous side, since no font is at hand to measure. */
const LETTER_WIDTH = 0.58;
const ARC_STEPS = 24;

export const widthOf = (text: string, size = LETTER): number => text.length * size * LETTER_WIDTH;

export const line = (pen: Pen, ...points: Point[]): Path => ({ kind: 'path', pen, points });
export const shape = (pen: Pen, fill: Fill, points: Point[]): Path => ({ kind: 'path', pen, points, fill });
export const circle = (pen: Pen, centre: Point, radius: number, fill?: Fill): Circle => ({
  kind: 'circle',
  pen,
  centre,
  radius,
  fill,
});
export const level = (pen: Pen, left: number, right: number, y: number): Path => line(pen, [left, y], [right, y]);
export const plumb = (pen: Pen, x: number, bottom: number, top: number): Path => line(pen, [x, bottom], [x, top]);

export const cornersOf = ({ left, right, bottom, top }: Bounds): Point[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export function words(text: string, at: Point, more: Partial<Words> = {}): Words {
  return { kind: 'words', text, at, anchor: 'middle', size: LETTER, ...more };
}

/** Points on an arc, with its angles in radians. */
export function arc([x, y]: Point, radius: number, from: number, to: number): Point[] {
  return Array.from({ length: ARC_STEPS + 1 }, (_, step) => {
    const angle = from + ((to - from) * step) / ARC_STEPS;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

function reachOf(mark: Mark): Point[] {
  if (mark.kind === 'path') return mark.points;
  if (mark.kind === 'circle')
    return [-mark.radius, mark.radius].map((by) => [mark.centre[0] + by, mark.centre[1] + by]);
  const {
    text,
    size,
    anchor,
    isUpright,
    at: [x, y],
  } = mark;
  const width = widthOf(text, size);
  const start = -width * { start: 0, middle: 0.5, end: 1 }[anchor];
  return isUpright
    ? [
        [x - size, y + start],
        [x, y + start + width],
      ]
    : [
        [x + start, y],
        [x + start + width, y + size],
      ];
}

export function boundsOf(marks: readonly Mark[]): Bounds {
  const points = marks.flatMap(reachOf);
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  return { left: Math.min(...xs), right: Math.max(...xs), bottom: Math.min(...ys), top: Math.max(...ys) };
}

/** Enlarged about the origin, then moved. */
export function moved(marks: readonly Mark[], [right, up]: Point, times = 1): Mark[] {
  const move = ([x, y]: Point): Point => [x * times + right, y * times + up];
  return marks.map((mark) => {
    if (mark.kind === 'path') return { ...mark, points: mark.points.map(move) };
    if (mark.kind === 'circle') return { ...mark, centre: move(mark.centre), radius: mark.radius * times };
    return { ...mark, at: move(mark.at), size: mark.size * times };
  });
}
