import { geometryOf } from '../../cad/geometry.js';
import { millimetres, type Block, type Round, type Solid } from '../../cad/solid.js';
import type { Configuration } from '../../catalog/configuration.js';
import { element, rounded } from '../../documents/svg.js';
import { nameOfScrew } from '../../sizing/describe/names.js';
import { outlineOf } from '../../sizing/describe/outline.js';

/** A shaded picture of an assembly, from the geometry of its drawing. The shades are in partials/shades. */

/** How far a point moves right and down for each millimetre that it lies nearer the viewer. */
const SLANT = { across: 0.34, down: 0.14 };
/** The thread to be seen beside the nut, in diameters. A longer screw is shortened. */
const FREE_THREAD = 9;
/** Where the number of starts is not published, the grooves are drawn about this share of the diameter apart. */
const USUAL_PITCH = 0.3;
/** Drawn at this diameter, whatever the screw's own, so that lines are equally fine on all. */
const DIAMETER = 30;
const EDGE = '#3c4654';

interface Shaded {
  piece: Round | Block;
  shade: string;
  holes: Round[];
  isThread: boolean;
}

function shadeOf({ role }: Solid, { part }: Configuration): string {
  if (role !== 'nut') return role === 'screw' ? 'steel' : 'housing';
  if (part.nut.material === part.screw.material) return 'nut';
  return /bronze|brass|zinc/.test(part.nut.material) ? 'bronze' : 'plastic';
}

/** In the order of painting, from the far end. The shaft is cut where a nut or a support hides it. */
function shadedPieces(configuration: Configuration): Shaded[] {
  const { part, span, overallLength } = configuration;
  const diameter = part.figures.diameter?.value ?? NaN;
  const shown = Math.min(span, (part.figures.nutLength?.value ?? 2 * diameter) + FREE_THREAD * diameter);
  const { solids, thread } = geometryOf(
    outlineOf({ ...configuration, span: shown, overallLength: overallLength - span + shown }),
  );
  const outer = solids.flatMap(({ role, pieces }) => (role === 'screw' ? [] : pieces));
  const visible = (piece: Round | Block): (Round | Block)[] => {
    const stops = [piece.left, piece.right, ...outer.flatMap(({ left, right }) => [left, right])]
      .filter((stop) => stop >= piece.left && stop <= piece.right)
      .sort((one, other) => one - other);
    return stops
      .slice(1)
      .map((right, index) => ({ ...piece, left: stops[index] ?? right, right }))
      .filter(({ left, right }) => left < right && !outer.some((each) => each.left <= left && each.right >= right));
  };
  return solids
    .flatMap((solid) =>
      solid.pieces.flatMap((whole) =>
        (solid.role === 'screw' ? visible(whole) : [whole]).map((piece) => ({
          piece,
          shade: shadeOf(solid, configuration),
          holes: solid.cuts.filter(
            (cut): cut is Round => cut.kind === 'round' && !!cut.offset && cut.left === piece.left,
          ),
          isThread: whole === thread,
        })),
      ),
    )
    .sort((one, other) => other.piece.left - one.piece.left);
}

function cylinder({ left, right, diameter }: Round, { shade, holes }: Shaded, scale: number, over: string): string {
  const [from, to, r] = [left * scale, right * scale, (diameter * scale) / 2];
  const [fill, half, wide] = [`url(#shade-${shade})`, rounded(r), rounded(r * SLANT.across)];
  const side = `M${rounded(from)} ${-half}H${rounded(to)}a${wide} ${half} 0 0 1 0 ${2 * half}H${rounded(from)}`;
  const bores = holes.map(({ offset: [y, z] = [0, 0], diameter: bore }) =>
    element('ellipse', {
      cx: from - y * scale * SLANT.across,
      cy: -z * scale,
      rx: (bore * scale * SLANT.across) / 2,
      ry: (bore * scale) / 2,
      fill: EDGE,
    }),
  );
  const face = element('ellipse', { cx: from, rx: wide, ry: half, fill: `url(#face-${shade})` });
  return [element('path', { d: side, fill }), over, face, ...bores].join('');
}

/** A block is painted in pieces that share its length, so each shows only what stands above the one before. */
function box({ left, right, width, bottom, top }: Block, floor: number, scale: number): string {
  const at = (x: number, near: number, z: number): string =>
    `${rounded((x + near * SLANT.across) * scale)},${rounded((near * SLANT.down - z) * scale)}`;
  const [near, low] = [width / 2, Math.max(bottom, floor)];
  const face = (fill: string, ...corners: string[]): string => element('polygon', { points: corners.join(' '), fill });
  return [
    face('#78828f', at(left, -near, top), at(right, -near, top), at(right, near, top), at(left, near, top)),
    face('#454e5a', at(left, near, top), at(right, near, top), at(right, near, low), at(left, near, low)),
    face('#5c6673', at(left, -near, top), at(left, near, top), at(left, near, low), at(left, -near, low)),
  ].join('');
}

/** The near half of each turn. That of a right-hand thread falls to the right. */
function grooves({ left, right, diameter }: Round, { part }: Configuration, scale: number): string {
  const lead = millimetres(part.figures.lead?.value ?? NaN);
  const pitch = lead / (part.screw.document.starts ?? Math.max(1, Math.round(lead / (USUAL_PITCH * diameter))));
  const [run, r] = [(part.screw.hand === 'left' ? -lead : lead) / 2, (diameter * scale) / 2];
  const tops = Array.from(
    { length: Math.ceil((right - left + lead) / pitch) },
    (_, turn) => left - lead / 2 + turn * pitch,
  );
  const steps = [0, 1, 2, 3, 4, 5, 6].map((step) => step / 6);
  const turns = tops.map((top) =>
    steps
      .map((share) => ({ x: top + run * share, angle: share * Math.PI }))
      .filter(({ x }) => x >= left && x <= right)
      .map(({ x, angle }) =>
        [x * scale + r * SLANT.across * Math.sin(angle), -r * Math.cos(angle)].map((value) => value.toFixed(1)),
      )
      .join(' '),
  );
  return element('path', {
    d: turns.flatMap((points) => (points ? `M${points}` : [])).join(''),
    fill: 'none',
    'stroke-width': pitch * scale * 0.45,
    'stroke-opacity': 0.42,
  });
}

export function portraitOf(configuration: Configuration): string {
  const scale = DIAMETER / millimetres(configuration.part.figures.diameter?.value ?? NaN);
  const shaded = shadedPieces(configuration);
  const shapes = shaded.map((each, index) => {
    const { piece } = each;
    if (piece.kind === 'round')
      return cylinder(piece, each, scale, each.isThread ? grooves(piece, configuration, scale) : '');
    const before = shaded[index - 1]?.piece;
    return box(piece, before?.kind === 'block' && before.left === piece.left ? before.top : -Infinity, scale);
  });
  const extents = shaded.map(({ piece }) => {
    const depth = (piece.kind === 'round' ? piece.diameter : piece.width) / 2;
    const height = piece.kind === 'round' ? depth : Math.max(piece.top, -piece.bottom) + depth * SLANT.down;
    return { left: piece.left - depth * SLANT.across, right: piece.right + depth * SLANT.across, height };
  });
  const left = Math.min(...extents.map((each) => each.left)) * scale - 1;
  const right = Math.max(...extents.map((each) => each.right)) * scale + 1;
  const height = Math.max(...extents.map((each) => each.height)) * scale + 1;
  const attributes = {
    class: 'portrait',
    viewBox: [left, -height, right - left, 2 * height].map(rounded).join(' '),
    role: 'img',
    'aria-label': `Picture of the ${nameOfScrew(configuration.part)}, shortened`,
    stroke: EDGE,
    'stroke-width': 0.6,
    'stroke-linejoin': 'round',
  };
  return element('svg', attributes, ...shapes);
}
