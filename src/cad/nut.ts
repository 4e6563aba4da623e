import type { Dimension, Outline } from '../sizing/describe/outline.js';
import {
  between,
  millimetres,
  nameWith,
  onCircle,
  round,
  sizeOf,
  unknown,
  type Offset,
  type Round,
  type Size,
  type Solid,
  type Stretch,
} from './solid.js';

export interface Flange {
  piece: Round;
  diameter: Size;
  thickness: Size;
  flats?: Size;
  bolts?: { circle: Size; hole: Size; count?: Size; /** None where their number is not known. */ holes: Offset[] };
}

export interface Nut extends Stretch {
  diameter: Size;
  length: Size;
  flange?: Flange;
  solid: Solid;
}

/** An envelope's proportions: the flange's diameter to the body's, and the rest to the screw's diameter. */
const ENVELOPE = { diameter: 1.8, length: 2.5, flangeDiameter: 1.5, flangeThickness: 0.4 };

/**
 * No maker gives the angles of the holes. These are from the middle of the flange's round side, by the number of holes:
 * DIN 69051's for six and eight, and for four the widest that clears the flats.
 */
const HOLE_ANGLES = new Map([
  [4, [[45], [30], [20]]],
  [6, [[0, 45]]],
  [8, [[15, 45]]],
]);

function holesOf(count: number, circle: number, hole: number, flats = Infinity): Offset[] {
  const patterns = (HOLE_ANGLES.get(count) ?? []).map((angles) => onCircle(circle, angles));
  return patterns.find((holes) => holes.every(([y]) => 2 * Math.abs(y) + hole < flats)) ?? [];
}

/** A figure that cannot be true of the part, such as a body thinner than its screw, counts as absent. */
function sizeWithin(figure: Dimension | undefined, above = 0, below = Infinity): Size | undefined {
  const size = figure && sizeOf(figure);
  return size && size.value > above && size.value < below ? size : undefined;
}

function flangeOf(outline: Outline, { left, right }: Stretch, body: number): Flange {
  const { flangeDiameter, flangeThickness, flangeFlats, boltCircle, boltHole, boltCount } = outline.nutFigures ?? {};
  const screw = millimetres(outline.diameter);
  const diameter = sizeWithin(flangeDiameter, body) ?? unknown(ENVELOPE.flangeDiameter * body);
  const thickness =
    sizeWithin(flangeThickness, 0, right - left) ??
    unknown(Math.min(ENVELOPE.flangeThickness * screw, (right - left) / 3));
  const flats = sizeWithin(flangeFlats, screw, diameter.value);
  const stretch = outline.flangeReversed
    ? between(right - thickness.value, right)
    : between(left, left + thickness.value);
  const isEnvelope = [diameter, thickness].some(({ basis }) => basis === 'unknown');
  const flange = {
    piece: round(stretch, diameter.value, { width: flats?.value, isEnvelope }),
    diameter,
    thickness,
    flats,
  };
  const [circle, hole] = [sizeWithin(boltCircle, screw, diameter.value), sizeWithin(boltHole)];
  if (!circle || !hole) return flange;
  const count = boltCount && { ...sizeOf(boltCount), value: boltCount.value };
  return {
    ...flange,
    bolts: { circle, hole, count, holes: holesOf(count?.value ?? 0, circle.value, hole.value, flats?.value) },
  };
}

/** The nut, centred on `middle`. */
export function nutOf(outline: Outline, middle: number): Nut {
  const screw = millimetres(outline.diameter);
  // The outlines of older quotes do not say where their nut's diameter came from.
  const written = outline.nutFigures?.nutDiameter ?? { value: outline.nutDiameter ?? 0, estimated: true };
  const diameter = sizeWithin(written, screw) ?? unknown(ENVELOPE.diameter * screw);
  const length = sizeWithin(outline.nutLength) ?? unknown(ENVELOPE.length * screw);
  const stretch = between(middle - length.value / 2, middle + length.value / 2);
  const flange = outline.hasFlange ? flangeOf(outline, stretch, diameter.value) : undefined;

  const rest = !flange
    ? stretch
    : outline.flangeReversed
      ? between(stretch.left, flange.piece.left)
      : between(flange.piece.right, stretch.right);
  const body = round(rest, diameter.value, { isEnvelope: [diameter, length].some(({ basis }) => basis === 'unknown') });
  const pieces = flange ? [body, flange.piece] : [body];
  const bolts = flange?.bolts;
  const holes = flange && bolts ? bolts.holes.map((offset) => round(flange.piece, bolts.hole.value, { offset })) : [];
  const envelope = pieces.some(({ isEnvelope }) => isEnvelope);
  const sizes = [diameter, length, flange?.diameter, flange?.thickness, flange?.flats, bolts?.circle, bolts?.hole];
  const name = nameWith(['Nut', outline.names?.nut ?? []].flat().join(' '), [
    envelope && `ENVELOPE: ${body.isEnvelope ? 'size' : 'flange'} not known`,
    !body.isEnvelope && sizes.some((size) => size?.basis === 'estimated') && 'size estimated',
    flange && !envelope && (holes.length > 0 ? 'hole pattern assumed' : 'bolt holes not modelled'),
  ]);
  const cuts = [round(stretch, screw), ...holes];
  return { ...stretch, diameter, length, flange, solid: { name, role: 'nut', envelope, pieces, cuts } };
}
