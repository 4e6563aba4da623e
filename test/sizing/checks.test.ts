import { editionWith } from '../support/editions.js';
import { INCH_SCREW, SHORT_MOVE } from '../support/examples.js';
import { checked, statusOn } from '../support/sizing.js';

const nut = (name, more = {}) => ({ choose: { nut: name, ...more } });
const described = (more) => ({ part: { ...INCH_SCREW, ...more } });
const range = (min, max) => ({ temperature: { min, max } });
const reversing = {
  ...described(),
  thrust: undefined,
  load: '0 lb',
  externalForce: '500 lbf',
  span: '160 in',
  loading: 'tension',
};
const dwell = [
  { force: '500 lbf', speed: '100 ipm', timeShare: '50%' },
  { force: '2000 lbf', speed: '0 ipm', timeShare: '50%' },
];
const run = (change) => checked(JSON.parse(JSON.stringify({ ...SHORT_MOVE, thrust: '20 lbf', ...change })));

test.each([
  ['life', 'skipped', 'when none is asked for', described()],
  ['life', 'unverified', 'without a rating', { ...described({ dynamicRating: undefined }), life: '1e6 in' }],
  ['life', 'unverified', 'without the rating’s basis', { ...described({ ratingBasis: undefined }), life: '1e6 in' }],
  ['life', 'pass', 'exactly at the rating', { ...described(), thrust: '1625 lbf', life: '25.4 km' }],
  ['life', 'warn', 'for an acme nut, whose life is indicative', { ...nut('AB21SN-37101'), life: '1000 in' }],
  ['lubrication', 'fail', 'with graphite in a ball nut', { ...described(), lubricantAdditive: 'graphite' }],
  ['lubrication', 'warn', 'for dry bronze', { ...nut('AB20BN-37101'), lubrication: 'none' }],
  ['critical-speed', 'unverified', 'without a root diameter', described({ rootDiameter: undefined })],
  ['dn', 'fail', 'for a short screw at 3200 rpm', { ...described(), speed: '800 in/min' }],
  ['dn', 'warn', 'at exactly 3000 rpm, for its surface speed', { ...described(), speed: '750 in/min' }],
  ['dn', 'fail', 'at 72,000 mm rpm', { ...nut('R40-10K4-FSCDIN'), speed: '18 m/min' }],
  ['dn', 'fail', 'past SDP/SI’s 4000 rpm', { choose: { screw: '16x5' }, speed: '20.5 m/min' }],
  ['column-load', 'fail', 'for a long push', { ...described(), span: '160 in', thrust: '500 lbf' }],
  [
    'column-load',
    'skipped',
    'for the same pull',
    { ...described(), span: '160 in', thrust: '500 lbf', loading: 'tension' },
  ],
  [
    'column-load',
    'fail',
    'for a load that reverses on a free end, though tension is claimed',
    { ...reversing, fixity: 'fixed-free' },
  ],
  ['column-load', 'fail', 'for the same between two bearings', reversing],
  [
    'critical-speed',
    'fail',
    'for a long screw that is given by its length alone',
    { ...described({ length: '100 in' }), span: undefined, speed: '600 ipm' },
  ],
  [
    'availability',
    'fail',
    'for a described screw too short for its stroke and nut',
    { ...described({ length: '11 in', nutLength: '3 in' }), span: undefined },
  ],
  [
    'static-load',
    'pass',
    'for a load over twice the rating that stands still',
    { ...nut('SBN0827'), thrust: undefined, speed: undefined, duty: dwell },
  ],
  [
    'static-load',
    'fail',
    'when the load factor takes an acme nut past its design load',
    { ...nut('AB21SN-37101'), thrust: '30 lbf', loadFactor: 3 },
  ],
  [
    'accuracy',
    'unverified',
    'when the load overcomes an anti-backlash spring',
    { ...nut('AB22SN-37101AB'), accuracy: '0.02 in' },
  ],
  [
    'accuracy',
    'fail',
    'for a narrow range far above the room’s',
    { ...nut('R40-2', { selectiveFit: false }), accuracy: '0.03 in', ...range('250 °F', '260 °F') },
  ],
  [
    'motor-torque',
    'warn',
    'when no mass is known',
    { ...described(), accelTime: '1 s', motor: { peakTorque: '50 lbf*in' } },
  ],
  ['availability', 'warn', 'for a long overhang', { ...nut('R40-2'), span: '40 in', fixity: 'fixed-free' }],
  ['static-load', 'warn', 'over the dynamic rating', { ...nut('SBN0827'), thrust: '900 lbf' }],
  ['static-load', 'fail', 'over twice the dynamic rating', { ...nut('SBN0827'), thrust: '1631 lbf' }],
  ['static-load', 'fail', 'for a shock over the static rating', { ...nut('PRN10108'), shockLoad: '2200 lbf' }],
  ['static-load', 'unverified', 'past an estimated static rating', { ...nut('R40-2'), thrust: '1700 lbf' }],
  [
    'static-load',
    'fail',
    'over 147 MPa at the root',
    { ...described({ dynamicRating: '20000 lbf', staticRating: '90000 lbf' }), thrust: '11900 lbf' },
  ],
  ['static-load', 'fail', 'over an acme nut’s design load', { ...nut('AB21SN-37101'), thrust: '71 lbf' }],
  ['static-load', 'pass', 'for Turcite in light duty', { ...nut('AB23FT-37101'), cyclesPerHour: 10 }],
  ['static-load', 'fail', 'for Turcite in continuous duty', { ...nut('AB23FT-37101'), cyclesPerHour: 170 }],
  ['static-load', 'unverified', 'for Turcite in unknown duty', nut('AB23FT-37101')],
  ['preload', 'fail', 'at 9%', { ...described({ preloadable: true }), preload: '9%' }],
  ['preload', 'pass', 'at 10%', { ...described({ preloadable: true }), preload: '162.5 lbf' }],
  ['preload', 'pass', 'at 30%', { ...described({ preloadable: true }), preload: '30%' }],
  ['preload', 'fail', 'at 31%', { ...described({ preloadable: true }), preload: '31%' }],
  ['preload', 'fail', 'on a standard nut', { ...nut('SBN0827'), preload: '20%' }],
  ['backlash', 'fail', 'for zero lash from a standard nut', { ...nut('SBN0827'), backlash: '0 in' }],
  ['backlash', 'warn', 'when selective fit meets it', { ...nut('SBN0827'), backlash: '0.005 in' }],
  ['backlash', 'pass', 'for zero lash from a preloaded nut', { ...nut('PRN10108'), backlash: '0 in' }],
  ['backlash', 'pass', 'exactly at HIWIN’s play', { ...nut('R20-05K4-FSCDIN'), backlash: '40 µm' }],
  ['backlash', 'unverified', 'where none is published', { ...nut('AB21SN-37101'), backlash: '0.02 in' }],
  [
    'accuracy',
    'fail',
    'when the lash alone is too much',
    { ...nut('SBN0827', { selectiveFit: false }), accuracy: '0.01 in' },
  ],
  ['accuracy', 'unverified', 'without a lead accuracy', { choose: { screw: '16x5' }, accuracy: '1 mm' }],
  ['temperature', 'pass', 'at both ends of a ball nut’s range', { ...nut('SBN0827'), ...range('-65 °F', '300 °F') }],
  ['temperature', 'fail', 'at 200 °F with elastomer wipers', { ...nut('PRN10108'), ...range('60 °F', '200 °F') }],
  [
    'temperature',
    'pass',
    'at 200 °F with brush wipers',
    { ...nut('R40-2', { wipers: true }), ...range('60 °F', '200 °F') },
  ],
  ['temperature', 'fail', 'for acetal below freezing', { ...nut('AB21SN-37101'), ...range('-10 °C', '30 °C') }],
  ['temperature', 'pass', 'for acetal at freezing', { ...nut('AB21SN-37101'), ...range('0 °C', '30 °C') }],
  ['temperature', 'unverified', 'where no range was read', { ...nut('R20-05K4-FSCDIN'), ...range('0 °C', '30 °C') }],
  ['temperature', 'fail', 'when only a lowest one is given, and is too hot', { ...nut('SBN0827'), ...range('400 °F') }],
  ['motor-speed', 'fail', 'one rpm short', { ...described(), motor: { maxSpeed: '239 rpm' } }],
  [
    'motor-torque',
    'fail',
    'without 20% in hand',
    { ...described(), thrust: '500 lbf', motor: { continuousTorque: '26 lbf*in' } },
  ],
  ['motor-torque', 'pass', 'with it', { ...described(), thrust: '500 lbf', motor: { continuousTorque: '27 lbf*in' } }],
  ['backdrive', 'warn', 'for a vertical ball screw', { ...described(), orientation: 'vertical' }],
  ['backdrive', 'pass', 'for a fine acme screw', { ...nut('AB20BN-62081'), orientation: 'vertical' }],
  ['backdrive', 'warn', 'for an acme screw of 49%', { ...nut('AB21SN-37101'), orientation: 'vertical' }],
  ['backdrive', 'warn', 'for an acme screw of three leads at 53%', { ...nut('AB21SN-37081'), orientation: 'vertical' }],
  ['backdrive', 'fail', 'when wanted of a fine lead', { ...described(), backdriving: 'wanted' }],
  ['safety-spring', 'warn', 'with a spring, for a person to review', { ...nut('R40-2'), liftsPeople: true }],
  [
    'safety-spring',
    'fail',
    'when the spring is turned down',
    { ...nut('R40-2', { safetySpring: false }), liftsPeople: true },
  ],
  ['safety-spring', 'fail', 'where the line has none', { ...nut('SBN0827'), liftsPeople: true }],
  [
    'safety-spring',
    'fail',
    'for people on a nut past its rating',
    { ...nut('R10 nut'), thrust: '200 lbf', liftsPeople: true },
  ],
  ['environment', 'pass', 'in dirt, by adding wipers', { ...nut('R40-2'), contamination: 'dirty' }],
  ['environment', 'fail', 'for bare steel in the wet', { ...nut('R20-05K4-FSCDIN'), corrosive: true }],
  ['environment', 'warn', 'for a side load', { ...described(), sideLoad: '5 lbf' }],
  ['availability', 'fail', 'for a nut of another series', { choose: { screw: '0631-0200 SRT', nut: 'PRN10108' } }],
  ['availability', 'fail', 'for a hand that is not made', nut('SBN7508', { hand: 'left' })],
  ['availability', 'pass', 'for a left-hand nut named without a hand', nut('SBN0828')],
  ['availability', 'fail', 'for a flange that the nut does not take', nut('PRN10108', { flange: true })],
  ['availability', 'fail', 'past 288 in', { ...nut('SBN7508'), span: '282 in', speed: '1 ipm' }],
  ['availability', 'fail', 'when the span has no room for the nut', { ...nut('R40-2'), span: '12 in' }],
  ['availability', 'fail', 'for ends that do not give the fixity', nut('R40-2', { driveEnd: 'UK' })],
  [
    'availability',
    'fail',
    'for position feedback from a free-wheeling nut',
    { ...described({ freeWheeling: true }), positionFeedback: true },
  ],
])('%s is "%s" %s', async (topic, status, _, change) => {
  expect(statusOn(await run(change), topic)).toBe(status);
});

test.each([
  ['lifting people', { ...nut('R40-2'), liftsPeople: true }],
  ['a life of a few hours that nobody asked about', { choose: { screw: 'R10' }, thrust: '140 lbf', speed: '300 ipm' }],
  ['a matched set', nut('R40-2', { matchedSet: true })],
  ['a coating', { ...nut('R40-2'), corrosive: true }],
  ['a modification', nut('R40-2', { modified: true })],
  ['an unverified check', described({ rootDiameter: undefined })],
])('%s needs review', async (_, change) => {
  expect((await run(change)).verdict).toBe('review');
});

test('what the application calls for is fitted, and shows in the reference', async () => {
  const { reference } = await run({ ...nut('R40-2'), liftsPeople: true, contamination: 'heavy', backlash: '0.006 in' });
  expect(reference).toBe('R40 RH/EK/UN/20.120/R40-2/NS/W+SF+SP+B');
});

test('two given ends are checked at the fixity that they give', async () => {
  expect((await run({ ...nut('R40-2', { driveEnd: 'EL', otherEnd: 'UN' }), fixity: undefined })).fixity).toBe(
    'fixed-simple',
  );
});

test('ends that give no fixity are judged as what they look like', async () => {
  const { fixity, governing } = await run({ ...nut('SBN7508', { ends: 'UK/UN' }), fixity: undefined });
  expect([fixity, governing.rule]).toEqual(['simple-simple', 'thrust-bearing']);
});

test('an unverified check names only the figure that it needs', async () => {
  const { checks } = await run({ ...described({ dynamicRating: undefined }), life: '1e6 in' });
  expect(checks.find(({ rule }) => rule === 'life').message).toBe(
    'Not verified: there is no figure for dynamic rating. Give part.dynamicRating.',
  );
});

test('a limit is data', async () => {
  const edition = editionWith(
    (files) => (files['rules/parameters.json'].parameters.find(({ name }) => name === 'preloadMaximum').value = '35%'),
  );
  expect(
    statusOn(
      await checked(
        { ...SHORT_MOVE, thrust: '20 lbf', preload: '31%', ...described({ preloadable: true }) },
        'inch',
        edition,
      ),
      'preload',
    ),
  ).toBe('pass');
});
