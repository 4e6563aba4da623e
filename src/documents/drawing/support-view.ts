import { sized } from '../../cad/solid.js';
import type { Housing, Support } from '../../cad/support.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { across, along, ROW, speller } from './dimensions.js';
import { circle, plumb, shape, type Mark, type Point } from './marks.js';
import { crossHairs, fromEnd } from './silhouettes.js';
import type { View } from './view.js';

type Say = (value: number) => string;

function drawBlock({ pieces: [base, middle], holes }: Housing & { shape: 'block' }, say: Say, scale: number): Mark[] {
  const [half, neck] = [(base.width * scale) / 2, (middle.width * scale) / 2];
  const [bottom, shoulder, top] = [base.bottom * scale, base.top * scale, middle.top * scale];
  const side: Point[] = [
    [half, bottom],
    [half, shoulder],
    [neck, shoulder],
    [neck, top],
  ];
  const reach = Math.max(...holes.map(({ y }) => y));
  const bolt = reach * scale;
  const radius = ((holes[0]?.diameter ?? 0) * scale) / 2;
  return [
    shape('outline', 'support', [...side, ...side.map(([x, y]): Point => [-x, y]).reverse()]),
    ...[-bolt, bolt].flatMap((x) => [
      plumb('centre', x, bottom, shoulder + 1),
      ...[x - radius, x + radius].map((wall) => plumb('hidden', wall, bottom, shoulder)),
    ]),
    ...along({ left: -bolt, right: bolt }, bottom, bottom - ROW, say(2 * reach)),
    ...along({ left: -half, right: half }, bottom, bottom - 2 * ROW, say(base.width)),
    ...across(bottom, 0, half, half + ROW, say(-base.bottom)),
    ...across(bottom, top, -neck, -half - ROW / 2, say(middle.top - middle.bottom)),
    ...crossHairs(half, bottom, top),
  ];
}

function drawFlange(
  { pieces: [flange, spigot], holes }: Housing & { shape: 'flange' },
  boltCircle: number,
  say: Say,
  scale: number,
): Mark[] {
  const width = flange.width ?? flange.diameter;
  const half = (width * scale) / 2;
  return [
    ...[flange, spigot].map((piece) => fromEnd(piece, 'support', scale)),
    ...holes.map((hole) => fromEnd(hole, 'paper', scale)),
    circle('centre', [0, 0], (boltCircle * scale) / 2),
    ...along({ left: -half, right: half }, 0, -half - ROW, say(width)),
    ...crossHairs(half, -half, half),
  ];
}

/** A support from the end, with what its mounting needs. An envelope has no view. */
export function supportView({ name, bore, housing }: Support, system: UnitSystem): View | undefined {
  if (!housing) return undefined;
  const say: Say = (value) => speller(system)(sized(value, housing.isEstimated));
  const { length, boltHole, boltPitch, boltCircle = 0, flangeThickness = 0 } = housing.figures;
  const holes = `${housing.holes.length} holes Ø${say(boltHole)}`;
  return {
    title: `Support ${name}`,
    captions:
      housing.shape === 'block'
        ? [`${say(length)} long, ${holes}`, ...(boltPitch ? [`in rows ${say(boltPitch)} apart`] : [])]
        : [
            `${say(length)} long, spigot Ø${say(housing.pieces[1].diameter)}`,
            `Flange Ø${say(housing.pieces[0].diameter)} × ${say(flangeThickness)} thick`,
            `${holes} on Ø${say(boltCircle)}`,
          ],
    draw: (scale) => [
      ...(housing.shape === 'block' ? drawBlock(housing, say, scale) : drawFlange(housing, boltCircle, say, scale)),
      circle('outline', [0, 0], (bore * scale) / 2, 'paper'),
    ],
  };
}
