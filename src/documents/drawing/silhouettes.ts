import type { Block, Keyway, Round, Stretch } from '../../cad/solid.js';
import { arc, circle, cornersOf, level, plumb, shape, type Fill, type Mark, type Pen, type Point } from './marks.js';

/** How the pieces of a solid look from the side and from the end. */

export interface Projection {
  scale: number;
  /** Where a place along the screw falls on the paper. */
  atX: (x: number) => number;
}

/** How far a centre line runs beyond its part. */
const OVERRUN = 2;
const BREAK_SWING = 0.9;

export const unbroken = (scale: number): Projection => ({ scale, atX: (x) => x * scale });
export const onPaper = ({ left, right }: Stretch, { atX }: Projection): Stretch => ({
  left: atX(left),
  right: atX(right),
});
export const axis = ({ left, right }: Stretch, y = 0): Mark => level('centre', left - OVERRUN, right + OVERRUN, y);

const penOf = (piece: Round | Block): Pen => (piece.kind === 'round' && piece.isEnvelope ? 'envelope' : 'outline');

export function fromSide(piece: Round | Block, fill: Fill, projection: Projection): Mark {
  const half = piece.kind === 'round' ? Math.min(piece.diameter, piece.height ?? Infinity) / 2 : 0;
  const [bottom, top] = piece.kind === 'block' ? [piece.bottom, piece.top] : [-half, half];
  const corners = cornersOf({
    ...onPaper(piece, projection),
    bottom: bottom * projection.scale,
    top: top * projection.scale,
  });
  return shape(penOf(piece), penOf(piece) === 'envelope' ? 'paper' : fill, corners);
}

export function keywayFromSide(keyway: Keyway, projection: Projection): Mark {
  const { left, right } = onPaper(keyway, projection);
  const [radius, quarter] = [(keyway.width * projection.scale) / 2, Math.PI / 2];
  return shape('outline', 'paper', [
    ...arc([right - radius, 0], radius, -quarter, quarter),
    ...arc([left + radius, 0], radius, quarter, 3 * quarter),
  ]);
}

/** The thin lines that stand for a thread, at its root. */
export const rootLines = ({ left, right }: Stretch, radius: number): Mark[] =>
  [radius, -radius].map((y) => level('thin', left, right, y));

/** A length of thread on the paper. An end that is broken off is jagged. */
export function threadFromSide(
  stretch: Stretch,
  radius: number,
  root: number | undefined,
  broken: Record<keyof Stretch, boolean>,
): Mark[] {
  const edge = (side: keyof Stretch): Point[] => {
    const [x, swing] = [stretch[side], broken[side] ? BREAK_SWING : 0];
    const jag: Point[] = swing
      ? [
          [x + swing, -radius / 3],
          [x - swing, radius / 3],
        ]
      : [];
    return [[x, -radius], ...jag, [x, radius]];
  };
  return [
    shape('outline', 'screw', [...edge('left'), ...edge('right').reverse()]),
    ...(root ? rootLines(stretch, root) : []),
  ];
}

/** A round piece with what flats it has. */
export function fromEnd(piece: Round, fill: Fill, scale: number): Mark {
  const { diameter, width = diameter, height = diameter, offset: [y, z] = [0, 0] } = piece;
  const [radius, pen] = [(diameter * scale) / 2, penOf(piece)];
  const filled = pen === 'envelope' ? 'paper' : fill;
  if (width >= diameter && height >= diameter) return circle(pen, [y * scale, z * scale], radius, filled);
  const corner = arc(
    [0, 0],
    radius,
    Math.acos(Math.min(1, width / diameter)),
    Math.asin(Math.min(1, height / diameter)),
  );
  const upper = [...corner, ...corner.map(([x, up]): Point => [-x, up]).reverse()];
  return shape(pen, filled, [...upper, ...upper.map(([x, up]): Point => [-x, -up])]);
}

export const crossHairs = (halfWidth: number, bottom: number, top: number): Mark[] => [
  axis({ left: -halfWidth, right: halfWidth }),
  plumb('centre', 0, bottom - OVERRUN, top + OVERRUN),
];
