import { select } from '../../src/sizing/select/select.js';
import { problemsOf, shipped } from '../support/editions.js';
import { INCH_SCREW, SHORT_MOVE } from '../support/examples.js';
import { checked, expectResults } from '../support/sizing.js';

// Each expected value is worked by hand from the method in docs/sizing.md.
const part = {
  diameter: '20 mm',
  rootDiameter: '17 mm',
  lead: '10 mm',
  dynamicRating: '10000 N',
  ratingBasis: '1e6 rev',
  length: '1200 mm',
  preloadable: true,
};
const metric = (application) =>
  checked({ stroke: '1000 mm', span: '1100 mm', fixity: 'fixed-fixed', part, ...application }, 'metric');

test('on an incline, friction acts on the normal part of the weight', async () => {
  // 980.665 N x (0.1 cos 30° ± sin 30°) + 20 N: 595.26 N up and 385.40 N down.
  const candidate = await metric({
    load: '100 kg',
    friction: 0.1,
    incline: '30°',
    externalForce: '20 N',
    speed: '0.1 m/s',
  });
  expectResults(candidate, { thrust: 595.26, equivalentLoad: 511.82, holdingTorque: 0.70235 }, 0.01);
});

test('a vertical load stays on one flank, so separate directions change nothing', async () => {
  const lift = { load: '50 kg', orientation: 'vertical', speed: '0.5 m/s', accelTime: '0.2 s' };
  // 490.33 N for 90% of the way, and 125 N more or less for 5% each.
  for (const loadDirections of ['pooled', 'separate'])
    expectResults(await metric({ ...lift, loadDirections }), { peakThrust: 615.33, equivalentLoad: 493.5 }, 0.01);
});

test('a horizontal load shares its wear between two flanks', async () => {
  expectResults(
    await metric({ load: '0 kg', externalForce: '1000 N', speed: '0.1 m/s', loadDirections: 'separate' }),
    { equivalentLoad: 793.7 },
    0.01,
  );
});

test.each([
  [{ moveTime: '4 s' }, 500],
  [{ moveTime: '4 s', accelTime: '1.5 s' }, 400],
  [{ moveTime: '4 s', accelTime: '1 s', decelTime: '2 s' }, 400],
  [{ moveTime: '2.5 s', acceleration: '1 m/s^2' }, 500],
  [{ moveTime: '2 s', acceleration: '1 m/s^2' }, 1000],
  [{ speed: '1 m/s', accelTime: '1 s' }, 1000],
])('the peak speed of %j', async (move, peakSpeed) => {
  expectResults(await metric({ load: '10 kg', ...move }), { peakSpeed }, 0.01);
});

test('duty steps by time count by the distance that they cover', async () => {
  const duty = [
    { force: '1000 N', speed: '100 mm/s', timeShare: '50%' },
    { force: '-2000 N', speed: '25 mm/s', timeShare: '40%' },
    { force: '3000 N', speed: '0 mm/s', timeShare: '10%' },
  ];
  // 50 and 10 mm in each second: cbrt((1 x 50 + 8 x 10) / 60) kN, and 1e4 km x (10 / 1.294)³ / 1000 at 60 mm/s.
  expectResults(
    await metric({ duty }),
    { equivalentLoad: 1294, peakThrust: 3000, rpm: 600, lifeTravel: 4615.4, lifeHours: 21368 },
    0.01,
  );
  expectResults(await metric({ duty, loadDirections: 'separate' }), { equivalentLoad: 1100.6 }, 0.01);
});

test('the load factor multiplies the load for life, and nothing else', async () => {
  expectResults(
    await metric({ thrust: '1000 N', speed: '0.1 m/s', loadFactor: 2 }),
    { equivalentLoad: 1000, peakThrust: 1000, lifeRevolutions: 125e6 },
    0.001,
  );
});

test('preload wears the nut even without a load, until a load lifts it off', async () => {
  const withPreload = (thrust) => metric({ thrust, speed: '0.1 m/s', preload: '1000 N' });
  expectResults(await withPreload('0 N'), { lifeRevolutions: 1e9, preloadTorque: 0.31831, peakTorque: 0.31831 }, 0.01);
  // 1000 x (1 + 1415 / 2830)^1.5 = 1837 N.
  expectResults(await withPreload('1415 N'), { lifeRevolutions: 161.3e6, equivalentLoad: 1415 }, 0.1);
  expectResults(await withPreload('5000 N'), { lifeRevolutions: 8e6 }, 0.001);
});

test.each([
  [{ life: '1e6 cycles' }, 2000],
  [{ life: '10,000 h', cyclesPerHour: 30 }, 600],
  [{ life: '10000 hours', cycleTime: '2 min' }, 600],
  [{ life: '2 years', cyclesPerHour: 30, hoursPerDay: 8, daysPerYear: 250 }, 240],
  [{ life: '1 year' }, 3153.6],
  [{ life: '500 km' }, 500],
])('the travel that %j needs', async (duty, requiredTravel) => {
  expectResults(await metric({ thrust: '100 N', speed: '0.1 m/s', ...duty }), { requiredTravel }, 0.001);
});

test('RMS torque counts the pause, in which a vertical load is held', async () => {
  // 1.7342 N m for 20 s of moving, and 1.4047 N m for the other 40 s.
  expectResults(
    await metric({ load: '100 kg', orientation: 'vertical', speed: '0.1 m/s', cyclesPerHour: 60 }),
    { rmsTorque: 1.5225, power: 108.96 },
    0.01,
  );
});

test('a servo’s current and voltage follow from its constants, with 20% in hand', async () => {
  const motor = {
    torqueConstant: '0.5 N*m/A',
    voltageConstant: '50 V/krpm',
    resistance: '2 ohm',
    supplyVoltage: '48 V',
    drivePeakCurrent: '5 A',
  };
  // 1.7684 N m x 1.2 / 0.5 = 4.244 A, and 30 V + 8.488 V is more than 80% of 48 V.
  const candidate = await metric({ thrust: '1000 N', speed: '0.1 m/s', motor });
  expectResults(candidate, { peakCurrent: 4.244, motorVoltage: 38.488 }, 0.01);
  expect(candidate.checks.filter(({ status }) => status === 'fail').map(({ rule }) => rule)).toEqual(['motor-voltage']);
});

test('the accuracy budget adds lead error, lash, thermal growth and stretch', async () => {
  const application = {
    thrust: '500 lbf',
    stroke: '36 in',
    span: '40 in',
    speed: '60 ipm',
    fixity: 'fixed-simple',
    temperature: { min: '60 °F', max: '100 °F' },
  };
  const candidate = await checked({ ...application, choose: { nut: 'R40-2' } });
  // 40 in grow by 6.25e-6 over 40 °F and the screw's own 3.6 °F. 500 lbf stretch 0.5542 in² at 29.88e6 psi.
  expectResults(
    candidate,
    { leadError: 0.021, lash: 0.015, thermalGrowth: 0.0109, stretch: 0.001208, positionError: 0.048108 },
    0.05,
  );
});

test('what was taken for granted is said', async () => {
  const { assumptions } = await metric({ load: '10 kg', speed: '0.1 m/s', life: '1 year' });
  expect(assumptions.join(' ')).toMatch(
    /friction is taken as 0\.15.*leave out inertia.*without pause.*24 hours a day and 365 days/,
  );
});

test('a point that might have been meant as a thousands mark is said to be decimal', async () => {
  expect((await metric({ load: '2.500 kg', speed: '0.1 m/s' })).assumptions[0]).toBe(
    '"2.500 kg" is read as 2.5 kg, not as 2500 kg.',
  );
});

const base = { load: '100 lb', stroke: '10 in', speed: '60 ipm' };

test.each([
  [{ stroke: '36' }, 'stroke', /needs a unit/],
  [{ stroke: '0 in' }, 'stroke', /more than zero/],
  [{ load: '-5 lb' }, 'load', /zero or more/],
  [{ load: '2.500 kg', speed: '12,5 mm/s' }, 'load', /2500 kg or 2\.5 kg/],
  [{ preload: 0.1 }, 'preload', /write "10%"/],
  [{ strok: '1 in' }, 'strok', /Did you mean stroke/],
  [{ stroke: null }, 'stroke', /Give the stroke/],
  [{ fixity: 'fixed' }, 'fixity', /Choose fixed-free, simple-simple/],
  [{ friction: 'low' }, 'friction', /should be a number/],
  [{ loadFactor: 0.5 }, 'loadFactor', /1 or more/],
  [{ hoursPerDay: 25 }, 'hoursPerDay', /24 or less/],
  [{ guide: 'ice' }, 'guide', /dovetail/],
  [{ guide: 'dovetail', friction: 0.1 }, 'guide', /contradicts friction/],
  [{ thrust: '5 lbf' }, 'load', /contradicts thrust/],
  [{ moveTime: '5 s' }, 'moveTime', /contradicts speed/],
  [{ orientation: 'inclined' }, 'incline', /needs its angle/],
  [{ orientation: 'vertical', incline: '30°' }, 'incline', /contradicts orientation/],
  [{ incline: '120°' }, 'incline', /90° at most/],
  [{ span: '9 in' }, 'span', /shorter than the stroke/],
  [{ accelTime: '11 s' }, 'accelTime', /impossible: reaching the speed and stopping again takes 11 in/],
  [{ speed: undefined, moveTime: '1 s', accelTime: '0.6 s' }, 'accelTime', /impossible/],
  [{ speed: undefined, moveTime: '1 s', acceleration: '1 in/s^2' }, 'acceleration', /impossible/],
  [{ cyclesPerHour: 181 }, 'cyclesPerHour', /180 cycles fit in an hour/],
  [{ life: '5' }, 'life', /years, hours, cycles or a distance/],
  [{ temperature: { min: '100 °C', max: '100 °F' } }, 'temperature', /Swap/],
  [{ load: undefined, duty: [{ force: '1 lbf', share: '60%' }] }, 'duty', /add up to 60%/],
  [{ load: undefined, duty: [{ force: '1 lbf', share: '100%', speed: '1 ipm' }] }, 'duty[0]', /every step/],
  [{ motor: { maxPulseRate: '1 kHz' } }, 'motor.stepsPerRev', /To check maxPulseRate/],
  [{ choose: { line: 'nook' } }, 'choose.line', /nook-powertrac/],
  [{ choose: { nut: 'SBN7580' } }, 'choose.nut', /Did you mean SBN7508/],
  [{ choose: { line: 'rockford', screw: '16x5' } }, 'choose.screw', /in rockford/],
  [{ choose: { line: 'rockford', lead: '0.3 in' } }, 'choose.lead', /Choose 0\.25 in/],
  [{ part: { ...INCH_SCREW, rootDiameter: '2 in' } }, 'part.rootDiameter', /more than the diameter/],
  [{ part: { ...INCH_SCREW, ratingBasis: '1e6' } }, 'part.ratingBasis', /"1e6 in" or "1e6 rev"/],
  [{ part: { ...INCH_SCREW, efficiency: 90 } }, 'part.efficiency', /over 100%/],
  [{ part: INCH_SCREW, choose: { screw: 'R40' } }, 'choose.screw', /contradicts part/],
])('%j names its field and the fix', async (change, field, message) => {
  const application = JSON.parse(JSON.stringify({ ...base, ...change }));
  expect(await problemsOf(() => select(shipped, application))).toEqual({ [field]: expect.stringMatching(message) });
});

test('all that is missing is named at once', async () => {
  expect(Object.keys(await problemsOf(() => select(shipped, {})))).toEqual(['load', 'stroke', 'speed']);
  expect(Object.keys(await problemsOf(() => checked({ ...SHORT_MOVE, thrust: '1 lbf' })))).toEqual(['choose']);
});
