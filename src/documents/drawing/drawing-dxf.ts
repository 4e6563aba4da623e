import type { Outline } from '../../sizing/describe/outline.js';
import { convert } from '../../units/show-quantity.js';
import { shapesOf } from './shapes.js';

/** The side view at full size, in the line's own unit. Dimensions are plain lines and text, which every program reads. */
export async function drawDxf(outline: Outline, reference: string): Promise<string> {
  const { Colors, DxfWriter, point3d, Units } = await import('@tarikjabiri/dxf');
  const { length, radius, boxes, rootLines, measurements, notes } = shapesOf(outline);
  const inUnits = (metres: number): number => convert(metres, 'length', outline.system).value;
  const dxf = new DxfWriter();
  dxf.setUnits(outline.system === 'inch' ? Units.Inches : Units.Millimeters);
  for (const [name, colour] of [
    ['OUTLINE', Colors.White],
    ['THIN', Colors.Cyan],
    ['DIMENSIONS', Colors.Green],
  ] as const)
    dxf.addLayer(name, colour);

  const letter = Math.max(length / 110, radius / 8);
  const line = (layerName: string, x1: number, y1: number, x2: number, y2: number): void => {
    dxf.addLine(point3d(inUnits(x1), inUnits(y1)), point3d(inUnits(x2), inUnits(y2)), { layerName });
  };
  const write = (text: string, x: number, y: number): void => {
    dxf.addText(point3d(inUnits(x), inUnits(y)), inUnits(letter), text, { layerName: 'DIMENSIONS' });
  };

  for (const { role, left, right, radius: half } of boxes) {
    const layer = role === 'nut-at-far-end' ? 'THIN' : 'OUTLINE';
    for (const y of [half, -half]) line(layer, left, y, right, y);
    for (const x of [left, right]) line(layer, x, half, x, -half);
  }
  for (const { left, right, y } of [...rootLines, { left: -letter, right: length + letter, y: 0 }])
    line('THIN', left, y, right, y);
  for (const { from, to, text, row } of measurements) {
    const [edge, y] = [-Math.sign(row) * radius, -Math.sign(row) * radius - row * 3 * letter];
    line('DIMENSIONS', from, y, to, y);
    for (const x of [from, to]) line('DIMENSIONS', x, edge, x, y);
    write(text, (from + to - text.length * letter * 0.8) / 2, y + letter / 2);
  }
  [reference, ...notes].forEach((text, index) => write(text, 0, -radius - (9 + 2 * index) * letter));
  return dxf.stringify();
}
