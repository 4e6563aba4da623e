import { geometryOf } from '../../cad/geometry.js';
import { MM_PER_METRE } from '../../cad/solid.js';
import type { Outline } from '../../sizing/describe/outline.js';
import { convert } from '../../units/show-quantity.js';
import { atFullSize } from './layout.js';
import type { Pen, Point } from './marks.js';
import type { Heading } from './title-block.js';

/** Colours are AutoCAD's numbers. Dashes are in millimetres, with gaps negative. */
const LAYERS: Record<Pen, { name: string; colour: number; dashes?: number[] }> = {
  outline: { name: 'OUTLINE', colour: 7 },
  thin: { name: 'THIN', colour: 4 },
  dimension: { name: 'DIMENSIONS', colour: 3 },
  frame: { name: 'TITLE', colour: 7 },
  centre: { name: 'CENTRE', colour: 1, dashes: [8, -1.5, 1.5, -1.5] },
  hidden: { name: 'HIDDEN', colour: 8, dashes: [2, -1] },
  envelope: { name: 'ENVELOPE', colour: 6, dashes: [3, -1.5] },
};

/** A DXF gives the height of capitals, not the size of the type. */
const CAPITALS = 0.7;
const DECIMALS = 6;

/** A line break would end the record and %% starts a code. Escapes read the same in every code page. */
const plain = (text: string): string =>
  text
    .replace(/\p{Cc}/gu, ' ')
    .replace(/%(?=%)/g, '% ')
    .replace(/[^ -~]|\\/g, (sign) => `\\U+${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`);

/** Every view at full size, in the drawing's unit. Dimensions are plain lines and text, which every program reads. */
export async function drawDxf(outline: Outline, reference: string, edition?: Heading['edition']): Promise<string> {
  const { DxfWriter, point3d, TextHorizontalAlignment, Units } = await import('@tarikjabiri/dxf');
  const inUnits = (millimetres: number): number =>
    Number(convert(millimetres / MM_PER_METRE, 'length', outline.system).value.toFixed(DECIMALS));
  const at = ([x, y]: Point) => point3d(inUnits(x), inUnits(y));
  const { Left, Center, Right } = TextHorizontalAlignment;
  const dxf = new DxfWriter();
  dxf.setUnits(outline.system === 'inch' ? Units.Inches : Units.Millimeters);
  for (const { name, colour, dashes } of Object.values(LAYERS)) {
    if (dashes) dxf.addLType(name, name, dashes.map(inUnits));
    dxf.addLayer(name, colour, dashes && name);
  }

  for (const mark of atFullSize(geometryOf(outline), { reference, edition })) {
    const layerName = LAYERS[mark.kind === 'words' ? 'dimension' : mark.pen].name;
    if (mark.kind === 'circle') dxf.addCircle(at(mark.centre), inUnits(mark.radius), { layerName });
    else if (mark.kind === 'words')
      dxf.addText(at(mark.at), inUnits(mark.size * CAPITALS), plain(mark.text), {
        layerName,
        rotation: mark.isUpright ? 90 : 0,
        horizontalAlignment: { start: Left, middle: Center, end: Right }[mark.anchor],
        secondAlignmentPoint: at(mark.at),
      });
    else
      mark.points.forEach((point, index) => {
        const next = mark.points[index + 1] ?? (mark.fill && mark.points[0]);
        if (next) dxf.addLine(at(point), at(next), { layerName });
      });
  }
  return dxf.stringify();
}
