import { decode } from '../../src/sizing/describe/assembly.js';
import { shipped } from '../support/editions.js';
import { checked, expectResults, statusOn } from '../support/sizing.js';

const metric = (application) => checked(JSON.parse(JSON.stringify(application)), 'metric');
const statusOf = ({ checks }, id) => checks.find(({ rule }) => rule === id).status;

// The figures of this screw are made up.
const SCREW = {
  type: 'ball',
  diameter: '25 mm',
  rootDiameter: '20 mm',
  lead: '10 mm',
  dynamicRating: '20 kN',
  staticRating: '40 kN',
  ratingBasis: '1e6 rev',
  efficiency: 0.9,
};
const AXIS = {
  load: '100 kg',
  friction: 0,
  stroke: '800 mm',
  span: '1000 mm',
  speed: '250 mm/s',
  fixity: 'fixed-simple',
  part: SCREW,
};
const LIFT = { ...AXIS, orientation: 'vertical' };
const PUSH = { ...AXIS, load: undefined, friction: undefined, thrust: '2000 N' };

test.each([
  [
    'an unstated ramp takes 0.25 s, and leaves the peak thrust alone',
    LIFT,
    { peakThrust: 980.7, greatestLoad: 1080.7 },
  ],
  // 1 m/s within 100 mm takes 10 m/s².
  ['a short stroke needs a steeper one', { ...AXIS, stroke: '100 mm', speed: '1 m/s' }, { greatestLoad: 1000 }],
  ['a stated ramp replaces it', { ...LIFT, accelTime: '1 s' }, { peakThrust: 1005.7, greatestLoad: 1005.7 }],
  // w = 24.18 N/m and E I = 1618 N m², so w L⁴ / (E I) is 14.95 mm.
  ['sag, fixed-simple', AXIS, { sag: 14.95 / 185 }],
  ['sag, simple-simple', { ...AXIS, fixity: 'simple-simple' }, { sag: (14.95 * 5) / 384 }],
  ['sag of a free end, on a slope of 60°', { ...AXIS, fixity: 'fixed-free', incline: '60°' }, { sag: 14.95 / 16 }],
  [
    'a counterweight takes weight off and adds mass',
    { ...LIFT, counterweight: '80 kg' },
    { thrust: 196.1, greatestLoad: 376.1 },
  ],
  ['a cylinder adds none', { ...LIFT, counterforce: '800 N' }, { thrust: 180.7, greatestLoad: 280.7 }],
  // 490.3 N x 10 mm / (2π x 0.9).
  [
    'two screws share the load, and one motor drives both',
    { ...LIFT, screws: 2 },
    { thrust: 490.3, driveTorque: 0.8671, motorTorque: 1.734 },
  ],
  ['or each has its own', { ...LIFT, screws: 2, motorEach: true }, { motorTorque: 0.8671 }],
  [
    'a gear',
    { ...PUSH, drive: { ratio: 2, efficiency: '80%' } },
    { rpm: 1500, motorSpeed: 3000, driveTorque: 3.537, motorTorque: 2.21 },
  ],
  ['life at 99% reliability', { ...PUSH, reliability: '99%' }, { lifeRevolutions: 0.21e9 }],
  // 1 / (1 / 64.72 + 1 / (0.8 x 300 x ∛(2 / 6)) + 1 / 200), and √(37.79e6 / 100) / 2π.
  [
    'stiffness of shaft, nut and bearing',
    { ...AXIS, externalForce: '2000 N', part: { ...SCREW, nutStiffness: '300 N/um', supportStiffness: '200 N/um' } },
    { shaftStiffness: 64.72, axialStiffness: 37.79, naturalFrequency: 97.84 },
  ],
  ['the shaft between two fixed ends', { ...AXIS, fixity: 'fixed-fixed' }, { shaftStiffness: 258.9 }],
  [
    'THK’s shaft of 700 mm, A-713',
    { ...PUSH, stroke: '600 mm', span: '700 mm', part: { ...SCREW, rootDiameter: '21.9 mm' } },
    { shaftStiffness: 111 },
  ],
  [
    'THK’s preload torque, A-689',
    {
      ...PUSH,
      preload: '3000 N',
      part: {
        ...SCREW,
        diameter: '40 mm',
        dynamicRating: '50 kN',
        staticRating: '90 kN',
        ballCircle: '41.75 mm',
        preloadable: true,
      },
    },
    { preloadTorque: 0.865 },
  ],
  [
    'speed in rpm and life in revolutions',
    { ...PUSH, speed: '1500 rpm', life: '1e9 rev' },
    { peakSpeed: 250, requiredTravel: 10000 },
  ],
])('%s', async (_, application, results) => expectResults(await metric(application), results));

const rockford = (screw, more) => ({
  thrust: '20 N',
  stroke: '300 mm',
  speed: '20 mm/s',
  choose: { line: 'rockford', screw },
  ...more,
});
const acme = (size, more) => ({ thrust: '20 N', stroke: '200 mm', speed: '20 mm/s', choose: { nut: size }, ...more });
const hiwin = (nut, more) => ({ thrust: '20 N', stroke: '1000 mm', speed: '10 mm/s', choose: { nut }, ...more });

test.each([
  // 1.47 x 4.76e6 x 0.7874 / 39.37² x 0.8 = 2844 rpm. It buckles at 30.95 kN, so 10 kN leave 82.3% of that.
  ['critical-speed-loaded', 'pass', { ...PUSH, thrust: '10 kN', speed: '2330 rpm' }],
  ['critical-speed-loaded', 'fail', { ...PUSH, thrust: '10 kN', speed: '2350 rpm' }],
  // 206 GPa x 314.2 mm² x 11.25e-6 / K is 728 N for each kelvin. 80% of the buckling load is 49.5 kN.
  ['column-load', 'pass', { ...PUSH, fixity: 'fixed-fixed', warming: '65 K' }],
  ['column-load', 'fail', { ...PUSH, fixity: 'fixed-fixed', warming: '66 K' }],
  ['pretension-range', 'pass', { ...PUSH, fixity: 'fixed-fixed', warming: '5 K', pretension: true }],
  ['pretension-range', 'fail', { ...PUSH, fixity: 'fixed-fixed', warming: '6 K', pretension: true }],
  ['static-load', 'pass', { ...PUSH, thrust: '16 kN', staticSafety: 2.5 }],
  ['static-load', 'fail', { ...PUSH, thrust: '16.1 kN', staticSafety: 2.5 }],
  ['slender-free-end', 'fail', { ...LIFT, span: '1510 mm', fixity: 'fixed-free' }],
  ['slender', 'warn', { ...LIFT, span: '1510 mm' }],
  ['short-stroke', 'warn', { ...PUSH, stroke: '19 mm' }],
  ['stiffness', 'fail', { ...PUSH, stiffness: '65 N/um' }],
  ['stiffness', 'unverified', { ...PUSH, stiffness: '30 N/um' }],
  ['bearing-load', 'fail', rockford('R40', { thrust: '6 kN', choose: { nut: 'R40-2', ends: 'EK/UN' } })],
  ['bearing-load', 'pass', rockford('R40', { thrust: '6 kN', choose: { nut: 'R40-2' } })],
  ['thrust-bearing', 'fail', rockford('R40', { choose: { nut: 'R40-2', ends: 'UK/UN' } })],
  ['sliding-speed-limit', 'fail', acme('AB20BN-10005', { speed: '100 mm/s' })],
  ['sliding-speed', 'warn', acme('AB20BN-10005', { speed: '50 mm/s' })],
  ['pressure-speed', 'fail', acme('AB20BN-10005', { thrust: '4 kN', speed: '25 mm/s' })],
  ['lash-under-load', 'fail', acme('AB22SN-25161AB', { thrust: '20 N', backlash: '0 mm' })],
  ['longest-length', 'fail', hiwin('R12-10K3-FSCDIN', { stroke: '1500 mm' })],
  // It buckles at about 7.9 kN, of which HIWIN allows half and the inch makers 80%.
  ['column-load', 'fail', hiwin('R20-05K4-FSCDIN', { thrust: '5300 N', fixity: 'simple-simple' })],
])('%s is %s: case %#', async (rule, status, application) => {
  expect(statusOf(await metric(application), rule)).toBe(status);
});

test('a load that the usual bearing cannot take gets a heavy one, and says so', async () => {
  const { reference, assumptions } = await metric(rockford('R40', { thrust: '6 kN', choose: { nut: 'R40-2' } }));
  expect(reference).toMatch(/^R40 RH\/HK\//);
  expect(assumptions.join(' ')).toContain('It needs a heavy thrust bearing');
});

test('a screw on two simple supports still has one that takes the thrust', async () => {
  const candidate = await metric(rockford('R40', { fixity: 'simple-simple' }));
  expect([candidate.reference, statusOn(candidate, 'bearings')]).toEqual([expect.stringContaining('/EK/UN/'), 'pass']);
});

test('a reference on two radial bearings still reads, and says that it has no thrust bearing', () => {
  const { price, notes } = decode(shipped, 'R40 RH/UK/UN/30.000/R40-2/NS');
  expect([price === null, notes.join(' ')]).toEqual([false, expect.stringContaining('has no thrust bearing')]);
});

test('only a sliding nut has a sliding speed', async () => {
  // π x 22.5 mm and a lead of 10 mm make 71.39 mm a turn.
  const part = { ...SCREW, type: 'acme', ratingBasis: undefined, efficiency: 0.4 };
  expectResults(await metric({ ...PUSH, speed: '60 rpm', part }), { slidingSpeed: 71.39 });
  expect((await metric(PUSH)).results.slidingSpeed).toBeUndefined();
});

test('a shock on a load that reverses can push, though the screw is said to be in tension', async () => {
  // Fixed-free, a 20 mm root buckles at pi^2 x 200 GPa x 7.85e-9 m^4 / (2 x 1 m)^2 = 3.9 kN.
  const pulled = { ...PUSH, fixity: 'fixed-free', loading: 'tension', thrust: '±500 N' };
  expect(statusOf(await metric(pulled), 'reverse-push')).toBe('pass');
  expect(statusOf(await metric({ ...pulled, shockLoad: '15 kN' }), 'reverse-push')).toBe('fail');
});

test('a shock in g is not passed as grams', async () => {
  expect((await metric({ ...AXIS, friction: 0.01, shockLoad: '3 g' })).verdict).toBe('review');
});

test('a stroke to either side counts twice', async () => {
  // A thousand times 800 mm, out and back.
  const { results } = await metric({ ...AXIS, stroke: '±400 mm', life: '1000 cycles' });
  expect(results.requiredTravel).toEqual({ value: expect.closeTo(1.6, 6), unit: 'km' });
});

test('the brake and the screw are held against a counterforce that fails', async () => {
  const messageOf = ({ checks }) => checks.find(({ rule }) => rule === 'brake-unsupported').message;
  // 980.665 N x 10 mm x 0.9 / 2 pi = 1.405 N m.
  const light = await metric({ ...LIFT, counterforce: '950 N' });
  expect([messageOf(light), statusOf(light, 'counterforce-fails')]).toEqual([
    expect.stringContaining('1.405 N·m'),
    'pass',
  ]);
  // 49 kN is over the nut's static rating of 40 kN.
  const heavy = await metric({ ...LIFT, load: '5000 kg', counterforce: '49 kN', speed: '10 mm/s' });
  expect([heavy.verdict, statusOf(heavy, 'counterforce-fails')]).toEqual(['review', 'warn']);
});

test.each(['2 mil', '5M'])('a life of %s is refused', async (life) => {
  await expect(async () => metric({ ...AXIS, life })).rejects.toThrow('If millions are meant');
});
