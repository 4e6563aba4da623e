import type { Geometry } from '../../cad/geometry.js';
import type { Flange, Nut } from '../../cad/nut.js';
import { round } from '../../cad/solid.js';
import { across, along, ROW, speller, type Spell } from './dimensions.js';
import { boundsOf, circle, moved, type Mark } from './marks.js';
import { axis, crossHairs, fromEnd, fromSide, onPaper, unbroken } from './silhouettes.js';
import type { View } from './view.js';

const BETWEEN_VIEWS = 3;

function drawSide({ solid, diameter, length, flange, ...nut }: Nut, spell: Spell, scale: number): Mark[] {
  const projection = unbroken(scale);
  const stretch = onPaper(nut, projection);
  const [body, top] = [(diameter.value * scale) / 2, ((flange?.diameter ?? diameter).value * scale) / 2];
  // The body's diameter stands at the end that has no flange.
  const [edge, side] = flange && flange.piece.left > nut.left ? [stretch.left, -1] : [stretch.right, 1];
  return [
    ...solid.pieces.map((piece) => fromSide(piece, 'nut', projection)),
    axis(stretch),
    ...along(stretch, -body, -top - ROW, spell(length)),
    ...across(-body, body, edge, edge + side * (ROW + 1), `Ø${spell(diameter)}`),
    ...(flange ? along(onPaper(flange.piece, projection), top, top + ROW / 2, spell(flange.thickness)) : []),
  ];
}

function drawFace({ piece, diameter, flats, bolts }: Flange, bore: number, spell: Spell, scale: number): Mark[] {
  const [radius, half] = [(diameter.value * scale) / 2, ((flats ?? diameter).value * scale) / 2];
  const holes = bolts ? bolts.holes.map((offset) => round(piece, bolts.hole.value, { offset })) : [];
  return [
    fromEnd(piece, 'nut', scale),
    ...[round(piece, bore), ...holes].map((hole) => fromEnd(hole, 'paper', scale)),
    ...(bolts ? [circle('centre', [0, 0], (bolts.circle.value * scale) / 2)] : []),
    ...crossHairs(half, -radius, radius),
    ...across(-radius, radius, 0, half + ROW + 1, `Ø${spell(diameter)}`),
    ...(flats ? along({ left: -half, right: half }, 0, -radius - ROW, spell(flats)) : []),
  ];
}

function captionsOf({ bolts }: Flange, spell: Spell): string[] {
  if (!bolts) return ['Bolt holes not known'];
  const { count, hole, circle: pitchCircle, holes } = bolts;
  const sizes = `Ø${spell(hole)} on a Ø${spell(pitchCircle)} bolt circle`;
  if (!count) return [`Holes ${sizes}`, 'Number of holes not published'];
  return [
    `${count.value}${count.basis === 'estimated' ? '*' : ''} holes ${sizes}`,
    `Angles of holes ${holes.length > 0 ? 'assumed' : 'not published'}`,
  ];
}

/** The nut from the side, and the face of its flange. */
export function nutView({ outline, nut, thread }: Geometry): View {
  const spell = speller(outline.system);
  const { flange, solid } = nut;
  return {
    title: solid.envelope ? 'Nut, envelope only' : 'Nut',
    captions: flange ? captionsOf(flange, spell) : [],
    draw(scale) {
      const side = drawSide(nut, spell, scale);
      if (!flange || flange.diameter.basis === 'unknown') return side;
      const face = drawFace(flange, thread.diameter, spell, scale);
      return [...side, ...moved(face, [boundsOf(side).right + BETWEEN_VIEWS - boundsOf(face).left, 0])];
    },
  };
}
