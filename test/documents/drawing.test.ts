import { subjectOf } from '../../src/cad/subject.js';
import { drawDxf } from '../../src/documents/drawing/drawing-dxf.js';
import { drawAssembly, drawSheet } from '../../src/documents/drawing/drawing-svg.js';
import { shipped } from '../support/editions.js';
import { FEEDER_REFERENCE } from '../support/examples.js';

// Figures are from THK's General Catalog (B-654, B-756 to B-773) and the SFU table.
const SFU = 'SFU1605-4 L500-BK/BF';

const textsIn = (svg) => [...svg.matchAll(/>([^<]+)<\/text>/g)].map(([, text]) => text);
const sheetOf = (reference, units) => drawSheet(subjectOf(shipped, reference, units));

/** The entities of a DXF, each as its values by group code. */
async function entitiesOf(reference) {
  const dxf = await drawDxf(subjectOf(shipped, reference).outline, reference);
  const lines = dxf.slice(dxf.indexOf('\nENTITIES\n') + 10).split('\n');
  const entities = [];
  for (let at = 0; lines[at + 1] !== 'ENDSEC'; at += 2) {
    if (lines[at] === '0') entities.push({});
    entities.at(-1)[lines[at]] = lines[at + 1];
  }
  return { dxf, entities };
}

test.each([
  [SFU, 'the fixed journal', ['Ø12 h7', '39', 'M12×1', '14', 'Ø10 h7', '15', 'Keyway 3 N9 wide × 1.8 deep × 12 long']],
  [SFU, 'the simple journal', ['11', '9.15', 'Groove Ø9.6 × 1.15 wide']],
  [SFU, 'the nut', ['Ø28', '50', 'Ø48', '10', '40', '6* holes Ø5.5 on a Ø38 bolt circle', 'Angles of holes assumed']],
  [SFU, 'borrowed housings as estimates', ['60*', '43*', '25*', '46*', '25* long, 4 holes Ø6.6*']],
  [SFU, 'its lengths and title', ['BK 54 mm', 'BF 11 mm', 'Overall 500 mm', SFU, 'millimetres']],
  [
    'BNFN2005-5 RR G0 +1000L C5-FK/FF',
    'flange supports, and no number of holes',
    [
      'Flange Ø63 × 15 thick',
      '4 holes Ø5.5 on Ø50',
      'Holes Ø5.5 on a Ø55 bolt circle',
      'Number of holes not published',
    ],
  ],
  [
    'SFK0802 L100-EK/00',
    'a keyway that has no figures',
    ['M6×0.75', 'No keyway is published for EK6, so none is shown.'],
  ],
  ['R50-10K6-FSCDIN-3750-4000-0.052-WBK/BF', 'an estimated journal', ['Ø40*', 'M40×1.5*', 'Groove Ø38 × 1.95 wide']],
  [FEEDER_REFERENCE, 'what is unknown', ['Ø?', 'Nut 2.347 in*', 'Bolt holes not known', 'Overall 46.74 in', 'inches']],
])('the drawing of %s gives %s', (reference, _, texts) => {
  expect(textsIn(sheetOf(reference))).toEqual(expect.arrayContaining(texts));
});

test('ends to the customer’s drawing get no diameter, and a warning', () => {
  const texts = textsIn(sheetOf('R40-20K3-FSCDIN-800-1000-0.052'));
  expect(texts.filter((text) => /^Ø/.test(text))).toEqual(['Ø63', 'Ø93']);
  expect(texts.join(' ')).toMatch(/journal to your drawing.*Do not machine it from this/);
});

test('it can be dimensioned in the other units', () => {
  expect(textsIn(sheetOf('SFU1605-4 L508-BK/BF', 'inch'))).toContain('Overall 20 in');
});

test('a short screw is whole and to scale, and a long one is broken but no thinner', () => {
  const threadsOf = (length) =>
    [
      ...drawAssembly(subjectOf(shipped, `DC20 +${length}L T`).outline).matchAll(
        /<polygon points="([^"]+)" fill="#e4e8ed"/g,
      ),
    ].map(([, points]) =>
      [0, 1].map((axis) => {
        const values = points.split(' ').map((point) => Number(point.split(',')[axis]));
        return Math.max(...values) - Math.min(...values);
      }),
    );
  const [short, long] = [threadsOf(100), threadsOf(1000)];
  expect([short.length, long.length]).toEqual([1, 3]);
  expect(short[0][0] / short[0][1]).toBeCloseTo(100 / 20, 2);
  expect(long[0][1]).toBeCloseTo(short[0][1], 1);
});

test('an outline that the first release stored still draws', async () => {
  const inches = (value, estimated = false) => ({ value: value * 0.0254, estimated });
  const stored = {
    system: 'inch',
    diameter: 0.0254,
    rootDiameter: 0.02,
    overallLength: inches(46.74),
    span: inches(40),
    stroke: inches(36),
    nutLength: inches(2.347, true),
    hasFlange: true,
    flangeReversed: false,
    driveEnd: { code: 'EK', length: inches(4.03), driveLength: 0.0335, hasMount: true },
    otherEnd: { code: 'EN', length: inches(2.71), driveLength: 0, hasMount: true },
  };
  expect(textsIn(drawAssembly(stored))).toEqual([
    'Nut 2.347 in*',
    'EK 4.03 in',
    'EN 2.71 in',
    'Span 40 in, stroke 36 in',
    'Overall 46.74 in',
    'Diameter 1 in. Dashed parts are envelopes: their size is not known. * Estimated.',
  ]);
  expect(await drawDxf(stored, FEEDER_REFERENCE)).not.toMatch(/NaN|undefined|Infinity/);
});

test('the DXF is unbroken and at full size, in inches for an inch line', async () => {
  const { dxf, entities } = await entitiesOf(FEEDER_REFERENCE);
  const onAxis = entities.filter((each) => ['OUTLINE', 'ENVELOPE'].includes(each[8]) && Math.abs(each[20]) < 1);
  const xs = onAxis.flatMap((each) => [each[10], each[11]].map(Number));
  expect([Math.min(...xs), Math.max(...xs)]).toEqual([0, 46.74]);
  expect(dxf).toMatch(/\$INSUNITS\n70\n1\n/);
});

test('the DXF’s details can be measured too', async () => {
  const { dxf, entities } = await entitiesOf(SFU);
  const diameters = entities.filter((each) => each[0] === 'CIRCLE').map((each) => 2 * each[40]);
  expect(diameters.toSorted((one, other) => one - other)).toEqual([5.5, 5.5, 5.5, 5.5, 5.5, 5.5, 10, 12, 16, 38]);
  expect(dxf).toMatch(/\$INSUNITS\n70\n4\n/);
});

test('a name stays text in both formats', async () => {
  const subject = { ...subjectOf(shipped, SFU), reference: '<script>\n0\nEOF' };
  expect(drawSheet(subject)).not.toContain('<script>');
  expect((await drawDxf(subject.outline, subject.reference)).match(/^EOF$/gm)).toHaveLength(1);
});
