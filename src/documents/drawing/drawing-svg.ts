import { geometryOf } from '../../cad/geometry.js';
import { sized } from '../../cad/solid.js';
import type { Outline } from '../../sizing/describe/outline.js';
import { element, FAINT, INK, label, picture, rounded } from '../svg.js';
import { speller } from './dimensions.js';
import { onSheet, SHEET } from './layout.js';
import { boundsOf, moved, words, type Fill, type Mark, type Pen } from './marks.js';
import { sideView } from './side-view.js';
import type { Heading } from './title-block.js';
import { scaleToFit, type Room } from './view.js';

/** The side view alone, in the sheet's millimetres. */
const COMPACT: Room = { width: 196, height: 42 };
const COMPACT_NOTE = 2.5;
const MARGIN = 0.5;
/** Browsers space letters badly, or enlarge them, at sizes as small as 2.8. */
const UNITS_PER_MM = 4;

const PENS: Record<Pen, { colour: string; width: number; dashes?: number[] }> = {
  outline: { colour: INK, width: 0.3 },
  frame: { colour: INK, width: 0.25 },
  thin: { colour: FAINT, width: 0.13 },
  dimension: { colour: FAINT, width: 0.15 },
  centre: { colour: FAINT, width: 0.13, dashes: [4, 0.8, 0.6, 0.8] },
  hidden: { colour: INK, width: 0.15, dashes: [1, 0.6] },
  envelope: { colour: INK, width: 0.25, dashes: [1.6, 0.9] },
};

const FILLS: Record<Fill, string> = { screw: '#e4e8ed', nut: '#cdd6e1', support: '#f4f6f8', paper: '#fff', ink: FAINT };

function write(mark: Mark): string {
  if (mark.kind === 'words') {
    const {
      text,
      at: [x, y],
      anchor,
      size,
      isUpright,
      isBold,
    } = mark;
    return label(text, x, -y, {
      'text-anchor': anchor,
      'font-size': size,
      'font-weight': isBold ? 600 : undefined,
      transform: isUpright ? `rotate(-90 ${rounded(x)} ${rounded(-y)})` : undefined,
    });
  }
  const { colour, width, dashes } = PENS[mark.pen];
  const style = {
    fill: mark.fill ? FILLS[mark.fill] : 'none',
    stroke: colour,
    'stroke-width': width * UNITS_PER_MM,
    'stroke-dasharray': dashes?.map((dash) => dash * UNITS_PER_MM).join(' '),
  };
  if (mark.kind === 'circle')
    return element('circle', { cx: mark.centre[0], cy: -mark.centre[1], r: mark.radius, ...style });
  const points = mark.points.map(([x, y]) => `${rounded(x)},${rounded(-y)}`).join(' ');
  return element(mark.fill ? 'polygon' : 'polyline', { points, ...style });
}

/** The marks lie between the origin and the room's far corner. A screen reader gets `said`, with its marks in words. */
function pictureOf(said: string[], { width, height }: Room, marks: Mark[]): string {
  const onPage = moved(marks, [MARGIN * UNITS_PER_MM, -(height + MARGIN) * UNITS_PER_MM], UNITS_PER_MM);
  const description = said.join('; ').replace(/(?<=\S)\*/g, ' (estimated)');
  return picture(
    description,
    (width + 2 * MARGIN) * UNITS_PER_MM,
    (height + 2 * MARGIN) * UNITS_PER_MM,
    ...onPage.map(write),
  );
}

const textsOf = (marks: Mark[]): string[] => marks.flatMap((mark) => (mark.kind === 'words' ? mark.text : []));

/** The side view alone, small enough to stand on a quote. */
export function drawAssembly(outline: Outline): string {
  const geometry = geometryOf(outline);
  const { draw } = sideView(geometry, COMPACT.width);
  const view = draw(scaleToFit(draw, COMPACT));
  const { left, right, bottom, top } = boundsOf(view);
  const note = [
    `Diameter ${speller(outline.system, true)(sized(geometry.thread.diameter))}.`,
    ...(geometry.solids.some(({ envelope }) => envelope)
      ? ['Dashed parts are envelopes: their size is not known.']
      : []),
    ...(textsOf(view).some((text) => text.includes('*')) ? ['* Estimated.'] : []),
  ].join(' ');
  const foot = 2.5 * COMPACT_NOTE;
  return pictureOf(['Side view of the assembly', ...textsOf(view)], { ...COMPACT, height: top - bottom + foot }, [
    ...moved(view, [(COMPACT.width - left - right) / 2, foot - bottom]),
    words(note, [COMPACT.width / 2, MARGIN], { size: COMPACT_NOTE }),
  ]);
}

/** The whole drawing. It names its own size and typeface, so that it also stands alone as a file. */
export function drawSheet({ outline, ...heading }: Heading & { outline: Outline }): string {
  const marks = onSheet(geometryOf(outline), heading);
  const size = `width="${SHEET.width + 2 * MARGIN}mm" height="${SHEET.height + 2 * MARGIN}mm"`;
  return pictureOf([`Drawing of ${heading.reference}`, ...textsOf(marks)], SHEET, marks).replace(
    '<svg ',
    `<svg ${size} font-family="Inter, Arial, sans-serif" `,
  );
}
