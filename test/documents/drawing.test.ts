import { chartsOf } from '../../src/documents/charts/sizing-charts.js';
import { drawDxf } from '../../src/documents/drawing/drawing-dxf.js';
import { drawAssembly } from '../../src/documents/drawing/drawing-svg.js';
import { renderSheet } from '../../src/documents/sheet.js';
import { readReference } from '../../src/reference/read.js';
import { outlineOf } from '../../src/sizing/describe/outline.js';
import { check } from '../../src/sizing/select/select.js';
import { shipped } from '../support/editions.js';
import { FEEDER, FEEDER_REFERENCE, INCH_SCREW } from '../support/examples.js';

const outline = outlineOf(readReference(FEEDER_REFERENCE, shipped.lines), 36 * 0.0254);

test('the drawing is to scale, and marks what is estimated', () => {
  const svg = drawAssembly(outline);
  const [width, height] = /width="([\d.]+)" height="([\d.]+)" fill="#e4e8ed"/.exec(svg).slice(1).map(Number);
  expect(width / height).toBeCloseTo(40, 1);
  expect([...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text).slice(0, 6)).toEqual([
    'Nut 2.347 in*',
    'Stroke 36 in',
    'EK 4.03 in',
    'Span 40 in',
    'EN 2.71 in',
    'Overall 46.74 in',
  ]);
});

test('the DXF is at full size in inches', async () => {
  const dxf = await drawDxf(outline, FEEDER_REFERENCE);
  const ends = [
    ...dxf.matchAll(/\nLINE\n(?:(?!\nLINE\n)[^])*?\nOUTLINE\n[^]*?\n10\n(\S+)\n[^]*?\n11\n(\S+)\n/g),
  ].flatMap((match) => match.slice(1).map(Number));
  expect([Math.min(...ends), Math.max(...ends)]).toEqual([0, 46.74]);
  expect(dxf).toMatch(/\$INSUNITS\n70\n1\n/);
});

test('the operating point lies under the limit when it passes, and over it when it fails', async () => {
  const heightOver = async (nut) => {
    const [speed] = chartsOf((await check(shipped, { ...FEEDER, choose: { nut } })).evaluation);
    const [x, y] = /<circle cx="([\d.]+)" cy="([\d.]+)"/.exec(speed).slice(1);
    const curve = /<polyline points="([^"]+)"[^>]*stroke-width="2.2"/
      .exec(speed)[1]
      .split(' ')
      .map((point) => point.split(','));
    return Math.sign(curve.find(([at]) => at === x)[1] - y);
  };
  expect([await heightOver('SBN7508'), await heightOver('SBN0827')]).toEqual([-1, 1]);
});

test.each([
  { load: '0 lb', stroke: '10 in', speed: '1 ipm', part: INCH_SCREW },
  { thrust: '5 N', span: '100 mm', moveTime: '1 s', part: { type: 'acme', diameter: '10 mm', lead: '2 mm' } },
  {
    duty: [{ force: '-5 N', speed: '1 mm/s', timeShare: '100%' }],
    stroke: '90 mm',
    accelTime: '1 s',
    life: '1 h',
    choose: { screw: '16x5' },
  },
])('a sheet shows no broken number for %j', async (application) => {
  expect(renderSheet(await check(shipped, application))).not.toMatch(/NaN|Infinity|undefined|unlimited/);
});
