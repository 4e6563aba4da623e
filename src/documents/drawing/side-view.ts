import type { Geometry } from '../../cad/geometry.js';
import { sizeOf, type Stretch } from '../../cad/solid.js';
import { along, ROW, speller } from './dimensions.js';
import { boundsOf, widthOf, type Mark } from './marks.js';
import { axis, fromSide, keywayFromSide, onPaper, threadFromSide, type Projection } from './silhouettes.js';
import type { View } from './view.js';

/** On paper: the gap at a break, and the least thread that is left to either side of the nut. */
const BREAK_GAP = 2;
const LEAST_THREAD = 22;
/** Kept free at each side, for the words of a short end. */
const SIDE_ROOM = 24;

/** A screw too long for the paper loses the same length to each side of its nut. `breaks` are on the paper. */
function projectionOf(
  { solids, thread, nut }: Geometry,
  scale: number,
  width: number,
): Projection & { breaks: number[] } {
  const pieces = solids.flatMap((solid) => solid.pieces);
  const extent = Math.max(...pieces.map(({ right }) => right)) - Math.min(...pieces.map(({ left }) => left));
  const excess = (extent * scale - (width - 2 * SIDE_ROOM)) / 2;
  const lost = Math.max(0, Math.min(excess, (nut.left - thread.left) * scale - LEAST_THREAD));
  const places = lost > 0 ? [(thread.left + nut.left) / 2, (nut.right + thread.right) / 2] : [];
  return {
    scale,
    atX: (x) => x * scale - lost * places.filter((place) => x > place).length,
    breaks: places.map((place, index) => place * scale - lost * (index + 0.5)),
  };
}

function threadOf({ thread, rootDiameter }: Geometry, projection: Projection, breaks: number[]): Mark[] {
  const { left, right } = onPaper(thread, projection);
  const half = projection.scale / 2;
  return [left, ...breaks.map((x) => x + BREAK_GAP / 2)].flatMap((start, index) => {
    const next = breaks[index];
    const stretch = { left: start, right: next === undefined ? right : next - BREAK_GAP / 2 };
    const broken = { left: index > 0, right: next !== undefined };
    return threadFromSide(stretch, thread.diameter * half, rootDiameter && rootDiameter * half, broken);
  });
}

function dimensionsOf(
  { outline, length, thread, nut, ends }: Geometry,
  projection: Projection,
  bottom: number,
): Mark[] {
  const spell = speller(outline.system, true);
  const at = (stretch: Stretch): Stretch => onPaper(stretch, projection);
  const nutTop = ((nut.flange ?? nut).diameter.value * projection.scale) / 2;
  const stroke = outline.stroke ? `, stroke ${spell(sizeOf(outline.stroke))}` : '';
  const span = `Span ${spell(sizeOf(outline.span))}${stroke}`;
  const threaded = at(thread);
  // Words too long for the span would run into those of an end, so they take a row of their own.
  const spanRow = widthOf(span) + ROW < threaded.right - threaded.left ? 1 : 2;
  const radius = (thread.diameter * projection.scale) / 2;
  return [
    ...along(at(nut), nutTop, nutTop + ROW / 2, `Nut ${spell(nut.length)}`),
    ...ends
      .filter((end) => end.length.value > 0)
      .flatMap((end) =>
        along(at(end), -radius, bottom - ROW, `${end.outline.code} ${spell(end.length)}`, end.outwards),
      ),
    ...along(threaded, -radius, bottom - spanRow * ROW, span),
    ...along(
      at({ left: 0, right: length }),
      -radius,
      bottom - (spanRow + 1) * ROW,
      `Overall ${spell(sizeOf(outline.overallLength))}`,
    ),
  ];
}

/** The whole assembly, broken where it would be wider than `width`. Supports are drawn behind their journals. */
export function sideView(geometry: Geometry, width = Infinity): View {
  const { ends, nut, supports } = geometry;
  return {
    title: 'Side view',
    captions: [],
    draw(scale) {
      const projection = projectionOf(geometry, scale, width);
      const parts = [
        ...supports.flatMap(({ solid }) =>
          solid.pieces.toReversed().map((piece) => fromSide(piece, 'support', projection)),
        ),
        ...threadOf(geometry, projection, projection.breaks),
        ...ends.flatMap(({ pieces }) => pieces.map((piece) => fromSide(piece, 'screw', projection))),
        ...ends.flatMap(({ journal }) => (journal?.keyway ? keywayFromSide(journal.keyway, projection) : [])),
        ...nut.solid.pieces.map((piece) => fromSide(piece, 'nut', projection)),
      ];
      const bounds = boundsOf(parts);
      return [...parts, axis(bounds), ...dimensionsOf(geometry, projection, bounds.bottom)];
    },
  };
}
