import { decode } from '../../src/sizing/describe/assembly.js';
import { equivalents } from '../../src/sizing/equivalents.js';
import { identify } from '../../src/sizing/identify.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { checked } from '../support/sizing.js';

function gist(text, edition = shipped) {
  const { type, diameter, lead, length, hand } = identify(edition, { text });
  return `${type} ${diameter.value} × ${lead.value}${length ? ` × ${length.value}` : ''} ${lead.unit}${hand === 'left' ? ', left' : ''}`;
}

test.each([
  ['SFU1605-500mm BK12/BF12', 'ball 16 × 5 × 500 mm'],
  ['sfu 1605 L=1000mm C7', 'ball 16 × 5 × 1000 mm'],
  ['SFU01605-4', 'ball 16 × 5 mm'],
  ['DFU10020', 'ball 100 × 20 mm'],
  ['WGF50100', 'ball 50 × 100 mm'],
  ['RM2005', 'ball 20 × 5 mm'],
  ['1605-1000mm', 'ball 16 × 5 × 1000 mm'],
  ['BNK1520-3G0+321LC5Y', 'ball 15 × 20 × 321 mm'],
  ['BNFN2005L-5 RR G0 +620L C5', 'ball 20 × 5 × 620 mm, left'],
  ['2 DC20 +1500L T', 'acme 20 × 4 × 1500 mm'],
  ['R25-10T3-FSI', 'ball 25 × 10 mm'],
  ['2R25-10B2-FSW-800-1000-0.018', 'ball 25 × 10 × 1000 mm'],
  ['16 × 5', 'ball 16 × 5 mm'],
  ['20x4 trapezoidal', 'acme 20 × 4 mm'],
  ['Tr8x8(P2)', 'acme 8 × 8 mm'],
  ['Tr8x1,5 LH', 'acme 8 × 1.5 mm, left'],
  ['T8 lead screw 8mm lead 400mm', 'acme 8 × 8 × 400 mm'],
  ['1/2-10 5-start', 'acme 0.5 × 0.5 in'],
  ['3/8"-8, 4 starts, 3 ft', 'acme 0.375 × 0.5 × 36 in'],
  ['1/2-10 two start', 'acme 0.5 × 0.2 in'],
  ['Tr8x2 4 start', 'acme 8 × 8 mm'],
  ['Tr8x8 4 start', 'acme 8 × 8 mm'],
  ['T8 pitch 2mm 4 start', 'acme 8 × 8 mm'],
  ['SFU1605L 500mm', 'ball 16 × 5 × 500 mm, left'],
  ['SFUL1605', 'ball 16 × 5 mm, left'],
  ['SFU1605 L500', 'ball 16 × 5 × 500 mm'],
  ['Tr 20x4 links', 'acme 20 × 4 mm, left'],
  ['SFU1605 x 1500', 'ball 16 × 5 × 1500 mm'],
  ['16mm dia 5mm lead', 'ball 16 × 5 mm'],
  ['BSSR1505-500', 'ball 15 × 5 × 500 mm'],
  ['1¼-5 ACME', 'acme 1.25 × 0.2 in'],
  ['5/8 x .200', 'ball 0.625 × 0.2 in'],
  ['0750-0500', 'ball 0.75 × 0.5 in'],
  // Rockford's nut, not a 40 mm screw of HIWIN's.
  ['R40-2', 'ball 1 × 0.25 in'],
  ['SBN7508', 'ball 1 × 0.25 in'],
  ['R41 LH/EK/UN/30.000/STD/NS', 'ball 1 × 0.25 × 30 in, left'],
])('%s is %s', (text, size) => expect(gist(text)).toBe(size));

test.each([
  ['T8', /no lead/],
  ['Tr8x0', /no lead/],
  ['M8x1.25', /nor a name that gives a size/],
  ['1/2-13 UNC', /nor a name/],
  ['6204-2RS', /nor a name/],
  ['2026-12-20', /nor a name/],
])('%s is refused', async (text, cause) => {
  expect(await problemsOf(() => identify(shipped, { text }))).toEqual({ text: expect.stringMatching(cause) });
});

test('the patterns are data, and a slow or broken one is refused', async () => {
  const withPattern = (pattern) =>
    editionWith((files) =>
      files['rules/trade-names.json']['trade-names'].unshift({
        id: 'own',
        label: 'Ours',
        pattern,
        type: 'ball',
        unit: '1 mm',
      }),
    );
  expect(gist('KGT 25/10', withPattern('KGT (?<diameter>\\d+)/(?<lead>\\d+)'))).toBe('ball 25 × 10 mm');
  for (const pattern of ['(?<diameter>(\\d+)+)X', '(?<diameter>\\d', '(?<size>\\d)'])
    expect(Object.keys(await problemsOf(() => withPattern(pattern)))).toEqual([
      'rules/trade-names.json at trade-names[0].pattern',
    ]);
});

test('a name that the catalog lacks gets hints by size, not by spelling', async () => {
  const bySize = expect.stringMatching(/acme screw of 8 × 8 mm\. The nearest in size: AB11SA-31082 /);
  expect(await problemsOf(() => decode(shipped, 'Tr8x8'))).toEqual({ reference: bySize });
  expect(
    await problemsOf(() => checked({ thrust: '1 N', stroke: '1 in', speed: '1 ipm', choose: { screw: 'Tr8x8' } })),
  ).toEqual({ 'choose.screw': bySize });
});

test('an equivalent says whether it drops in', () => {
  const found = equivalents(shipped, { reference: 'SFU1605-500mm BK12/BF12' });
  const of = (name) => found.find(({ nut }) => nut === name);
  expect(found[0].reference).toBe('SFU1605-4 L500-BK/BF');
  // Both have a 28 mm body and a 38 mm bolt circle. Against 7,649 N, the first is rated at 12,600 N and the second at 6,500 N.
  expect(of('R15-05K4-FSCDIN').dropsIn).toBe(true);
  expect(of('R16-05T3-FSIDIN')).toMatchObject({ dropsIn: false, fit: expect.stringContaining('its rating is lower') });
  expect(of('R15-05K4-FSCDIN').differences).toContainEqual({
    property: 'Supports',
    original: 'BK12/BF12',
    equivalent: 'EK10/EF10',
  });
  expect(equivalents(shipped, { reference: 'RM2005' })[0].dropsIn).toBeNull();
});
