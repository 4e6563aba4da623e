import { priceQuote } from '../../src/quoting/price-quote.js';
import { readRequest } from '../../src/quoting/request.js';
import { select } from '../../src/sizing/select/select.js';
import { editionWith, shipped } from '../support/editions.js';
import { parameterIn } from '../publishing/edits.js';
import { BUYER, INCH_SCREW } from '../support/examples.js';
import { checked } from '../support/sizing.js';

const LIFT = { load: '30 kg', stroke: '300 mm', speed: '200 mm/s', orientation: 'vertical' };
const HEAVY = { load: '500 kg', stroke: '800 mm', speed: '50 mm/s', orientation: 'vertical' };
const MILL = { use: 'machine-tool', load: '400 kg', stroke: '800 mm', speed: '20 m/min', externalForce: '2000 N' };
const priceOf = ({ price }) => Number(price.unitPrice);
const hoursOf = ({ results }) => Math.min(results.lifeHours.value, results.bearingLife.value);
const warningsOf = ({ checks }) => checks.filter(({ status }) => status === 'warn').map(({ rule }) => rule);

test('each cheaper part lasts under 2,000 h, has another caution, is tight, or comes without bearings', () => {
  const { recommended, candidates } = select(shipped, HEAVY, { limit: 200 });
  const cheaper = candidates.filter((each) => each.verdict === 'ok' && priceOf(each) < priceOf(recommended));
  const isSound = (each) =>
    hoursOf(each) >= 2000 && warningsOf(each).length <= 1 && each.governing.margin >= 0.1 && each.price.withBearings;
  expect([isSound(recommended), warningsOf(recommended)]).toEqual([true, ['brake']]);
  expect(cheaper.length).toBeGreaterThan(0);
  expect(cheaper.filter(isSound)).toEqual([]);
});

test('ranked by best, the list starts with it; a quote line that names no part takes it', async () => {
  const { recommended, candidates } = select(shipped, LIFT, { rank: 'best' });
  const { priced } = await priceQuote(
    shipped,
    readRequest({ customer: BUYER, lines: [{ application: LIFT, quantity: 1 }] }, true),
  );
  expect([candidates[0].reference, priced.lines[0].reference]).toEqual([recommended.reference, recommended.reference]);
});

test('the life to aim for is data', () => {
  const demanding = editionWith((files) => (parameterIn(files, 'usualLife').value = '100000 h'));
  expect(hoursOf(select(shipped, LIFT).recommended)).toBeLessThan(100000);
  expect(hoursOf(select(demanding, LIFT).recommended)).toBeGreaterThanOrEqual(100000);
});

test('a pick says what is given up or gained', () => {
  const { recommended, picks } = select(shipped, HEAVY);
  const [cheaper, stronger] = picks;
  expect(picks.map(({ pick }) => pick)).toEqual(['cheaper', 'stronger']);
  expect(priceOf(cheaper)).toBeLessThan(priceOf(recommended));
  expect(cheaper.reason).toMatch(/^For [\d.]+ USD less, it lasts .* against/);
  expect(hoursOf(stronger)).toBeGreaterThan(2 * hoursOf(recommended));
  expect(
    select(shipped, { load: '1 kg', stroke: '100 mm', speed: '5 mm/s' }).picks.map(({ pick }) => pick),
  ).not.toContain('stronger');
});

test('a part that needs a review is counted apart, and its reason says so', () => {
  const { counts, total, recommended } = select(shipped, { ...LIFT, liftsPeople: true });
  expect(counts).toEqual({ ok: 0, review: total });
  expect(recommended.reason).toMatch(/^Nothing passes without an engineer’s review/);
});

test('a machine fills in what is left out, and shows it', () => {
  const { filledIn, assumptions, results } = select(shipped, { ...LIFT, use: 'CNC router', loadFactor: 2 }).recommended;
  expect(filledIn.map(({ field }) => field).sort()).toEqual(['accelTime', 'backlash', 'guide', 'life', 'staticSafety']);
  expect(assumptions.join(' ')).toContain('Filled in as usual for a CNC router');
  // 30 kg x (9.807 + 0.2 / 0.1) m/s².
  expect(results.peakThrust.value).toBeCloseTo(354.2, 1);
});

test('a mill on preloaded rolled nuts is told the true cause once, and offered more lash', () => {
  const { recommended, nearMisses } = select(shipped, { ...MILL, choose: { line: 'rockford' } });
  const reasons = nearMisses.flatMap(({ checks }) =>
    checks.filter(({ status }) => status === 'fail').map(({ message }) => message),
  );
  expect(recommended).toBeUndefined();
  expect(reasons.join(' ')).toContain('The preload wears it out');
  expect(reasons.join(' ')).not.toContain('takes a rating');
  expect(nearMisses.flatMap(({ remedies }) => remedies.map(({ kind }) => kind))).toContain('backlash');
});

test('a screw that is far too fast is told how slowly it could run', () => {
  const [nearest] = select(shipped, { load: '20 kg', stroke: '3000 mm', speed: '2500 mm/s' }).nearMisses;
  expect(nearest.remedies.map(({ kind }) => kind)).toContain('speed');
});

test('too hot an application is told how hot it could be', () => {
  const { nearMisses } = select(shipped, { ...LIFT, temperature: { max: '150 °C' } });
  // 300 °F is 148.9 °C.
  expect(nearMisses.flatMap(({ remedies }) => remedies.map(({ change }) => change))).toContainEqual({
    temperature: { max: '148 °C' },
  });
});

test('a balanced load needs no brake, and its nut is still stiff', async () => {
  const balanced = await checked({ ...LIFT, counterweight: LIFT.load, choose: { nut: 'SFU2505-4' } });
  expect([warningsOf(balanced), balanced.results.axialStiffness.value > 0]).toEqual([[], true]);
});

test('a missing figure is named once, by its field', async () => {
  const { missing } = await checked({ ...LIFT, part: { ...INCH_SCREW, rootDiameter: undefined } });
  expect(missing.filter(({ field }) => field === 'part.rootDiameter')).toEqual([
    {
      figure: 'Root diameter',
      field: 'part.rootDiameter',
      checks: expect.arrayContaining(['Critical speed', 'Column load']),
    },
  ]);
});

describe('example motors', () => {
  const part = {
    ...INCH_SCREW,
    diameter: '12 mm',
    rootDiameter: '10 mm',
    lead: '5 mm',
    efficiency: 0.9,
    length: '300 mm',
  };
  const named = async (more) =>
    (await checked({ stroke: '200 mm', speed: '25 mm/s', accelTime: '1 s', part, ...more })).motors.map(
      ({ name }) => name,
    );

  // 200 N take 0.177 N·m at 300 rpm. Twice that is within the NEMA 17's 0.405, and 1.2 times it is over the 50 W servo's 0.16.
  test('are the smallest that have the torque at speed', async () => {
    expect(await named({ thrust: '200 N' })).toEqual(['StepperOnline 17HE19-2004S', 'Omron R88M-G10030']);
    expect((await named({ thrust: '250 N' }))[0]).toBe('StepperOnline 23HS30-2804S');
  });

  test('are not taken beyond the end of their curves, nor suggested beside a given motor', async () => {
    expect((await named({ thrust: '20 N', speed: '150 mm/s' }))[0]).toBeNull();
    expect(await named({ thrust: '20 N', motor: { peakTorque: '1 N*m' } })).toEqual([]);
  });
});

test('the reason names the critical speed under load where that is the tightest limit', () => {
  // A thin screw under a heavy push whirls well below its unloaded critical speed.
  const { recommended } = select(shipped, { load: '104 kg', stroke: '277 mm', speed: '119 mm/s' });
  expect(recommended.reason).toContain('tightest limit (critical speed under load)');
});
