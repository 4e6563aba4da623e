import { renderSheet } from '../../src/documents/sheet.js';
import { priceQuote } from '../../src/quoting/price-quote.js';
import { readRequest } from '../../src/quoting/request.js';
import { mergePatch } from '../../src/schema/merge-patch.js';
import { check, select } from '../../src/sizing/select/select.js';
import { problemsOf, shipped } from '../support/editions.js';
import { BUYER } from '../support/examples.js';

const AXIS = { load: '50 kg', stroke: '500 mm', speed: '100 mm/s', friction: 0.2 };
const recommended = (change) => select(shipped, mergePatch(AXIS, change)).recommended;
const thrustOf = (change) => recommended(change).results.thrust.value;
const quoted = async (change) =>
  (
    await priceQuote(
      shipped,
      readRequest({ customer: BUYER, lines: [{ application: { ...AXIS, ...change }, quantity: 1 }] }, false),
    )
  ).priced;

test('a thrust written ± also pushes on a screw that is said to be in tension', async () => {
  const slender = {
    stroke: '1500 mm',
    speed: '20 mm/s',
    loading: 'tension',
    orientation: 'vertical',
    fixity: 'simple-simple',
    choose: { line: 'rockford', screw: 'R30A' },
  };
  const failing = async (thrust) =>
    (await check(shipped, { ...slender, thrust })).candidate.checks.filter(
      ({ status, topic }) => status === 'fail' && topic === 'column-load',
    );
  expect([
    (await failing('400 kgf')).length,
    (await failing('±400 kgf')).length,
    (await failing('+/- 400 kgf')).length,
  ]).toEqual([0, 1, 1]);
});

test('a load in newtons is a weight, and the other reading is offered', () => {
  const [{ message, readings }] = recommended({ load: '5 kN' }).doubts;
  expect(message).toContain('takes a thrust of 1,000 N');
  expect(readings.map(({ change }) => Math.round(thrustOf(change)))).toEqual([1000, 5000]);
  expect(readings.map(({ change }) => recommended(change).doubts)).toEqual([[], []]);
});

test.each([
  { load: '5 kN', orientation: 'vertical' },
  { load: '500 lbf' },
  { load: '50 kgf' },
  { stroke: '1.250 m' },
  { stroke: '12.500 in' },
  { load: '0.500 kg' },
])('%j has one reading', (change) => expect(recommended(change).doubts).toEqual([]));

test.each([
  ['2000 lb', '2000 lbf'],
  ['20 kN', '20000 N'],
  // 1,000 kg weighs 9,806.65 N.
  ['1 t', '9810 N'],
])('a press with a load of %s and no force is offered a thrust of %s', (load, thrust) => {
  const [doubt, ...others] = recommended({ use: 'press', load }).doubts;
  expect([doubt.kind, doubt.readings[1].change.thrust, others]).toEqual(['force', thrust, []]);
});

test('a point before three digits is a decimal point, and both readings are offered', () => {
  const [{ readings }] = recommended({ load: '1.200 kg' }).doubts;
  expect(thrustOf({ load: '1.200 kg' })).toBeCloseTo(2.354, 2);
  expect(readings.map(({ change }) => change)).toEqual([{ load: '1.2 kg' }, { load: '1200 kg' }]);
});

test('the quote prints the reading, and waits for review', async () => {
  const { lines, approvals } = await quoted({ life: '20.000 h' });
  expect(lines[0].sizing.summary).toContain('required life 20.000 h (read as 20 h, not 20000 h)');
  expect([approvals.length > 0, (await quoted({ life: '20000 h' })).approvals]).toEqual([true, []]);
});

test('a count that may be thousands is asked about', async () => {
  expect(await problemsOf(() => recommended({ cyclesPerHour: '1.200' }))).toEqual({
    cyclesPerHour: expect.stringContaining('could mean 1200 or 1.2000'),
  });
  expect(recommended({ loadFactor: '1.200', cyclesPerHour: '60' }).verdict).toBe('ok');
});

test('“Checked for” lists all that was given, in labels', async () => {
  const { lines } = await quoted({
    use: 'transfer',
    friction: undefined,
    guide: 'profile-rail',
    fixity: 'fixed-supported',
    drive: { ratio: 2 },
    temperature: { max: '40 °C' },
  });
  expect(lines[0].sizing.summary).toMatch(
    /^load 50 kg, stroke 500 mm, speed 100 mm\/s, machine: transfer axis, guides: profile rail.*, end fixity: fixed-simple/,
  );
  expect(lines[0].sizing.summary).toMatch(/40 °C.* 2$| 2, .*40 °C/);
});

test('the calculation sheet opens with a dated summary, and shows mathematics without empty rows', async () => {
  const html = renderSheet(await check(shipped, { ...AXIS, accelTime: '0.1 s', choose: { nut: 'R40-2' } }));
  const formulas = html.slice(html.indexOf('<h2>Formulas'), html.indexOf('<h2>Parameters'));
  expect(html.slice(0, html.indexOf('<h2>Operating point'))).toMatch(
    /Calculated on .*20\d\d[^]*Results[^]*Tightest limits/,
  );
  // 50 kg x (0.2 x 9.807 + 1) m/s² over the 5 mm of the ramp.
  expect(formulas).toContain('∛(((148.1 N)³ × 5 mm + ');
  expect(formulas).not.toMatch(/[a-z][A-Z]|sqrt|cbrt|<strong>0 |\+ 0 |× 1 [×/<]/);
});
