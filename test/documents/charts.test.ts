import { chartsOf } from '../../src/documents/charts/sizing-charts.js';
import { renderSheet } from '../../src/documents/sheet.js';
import { check } from '../../src/sizing/select/select.js';
import { shipped } from '../support/editions.js';
import { FEEDER, INCH_SCREW } from '../support/examples.js';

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
