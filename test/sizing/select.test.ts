import { equivalents } from '../../src/sizing/equivalents.js';
import { select } from '../../src/sizing/select/select.js';
import { problemsOf, shipped } from '../support/editions.js';
import { FEEDER, FEEDER_REFERENCE, INCH_SCREW, TRANSFER_TABLE } from '../support/examples.js';
import { checked } from '../support/sizing.js';

const JOB = { load: '1500 lb', stroke: '24 in', speed: '200 ipm', life: '1e7 in' };
const ranked = (rank) => select(shipped, JOB, { rank }).candidates;
const ascending = (values) => values.toSorted((one, other) => one - other);
const changesOf = ({ remedies }) => Object.fromEntries(remedies.map(({ kind, change }) => [kind, change]));

test.each([
  ['price', ({ price }) => Number(price.unitPrice)],
  ['life', ({ results }) => -results.lifeTravel.value],
  ['size', ({ diameter }) => diameter.value],
  ['margin', ({ governing }) => -Math.floor(governing.margin * 100)],
])('ranked by %s', (rank, measure) => {
  const values = ranked(rank).map(measure);
  expect(values).toEqual(ascending(values));
  expect(new Set(values).size).toBeGreaterThan(2);
});

test('the first ten are ten different screws, with their other nuts as variants', () => {
  const first = ranked('price').slice(0, 10);
  expect(new Set(first.map(({ line, diameter, lead }) => `${line} ${diameter.value} ${lead.value}`)).size).toBe(10);
  expect(select(shipped, TRANSFER_TABLE).candidates[0].variants.map(({ screw }) => screw)).toEqual(
    expect.arrayContaining(['R40A', 'R40B', 'R42']),
  );
});

test('a longer list starts with the shorter one, and what is verified comes before what is not', () => {
  const wet = { ...JOB, load: '100 lb', corrosive: true };
  const all = select(shipped, wet, { limit: 200 });
  const verdicts = all.candidates.map(({ verdict }) => verdict);
  expect(all.candidates).toHaveLength(all.total);
  expect(verdicts.lastIndexOf('ok')).toBe(verdicts.indexOf('review') - 1);
  expect(select(shipped, wet, { limit: 3 }).candidates).toEqual(all.candidates.slice(0, 3));
});

test('screws are right-handed unless left is asked for', () => {
  const hands = (choose) => [
    ...new Set(select(shipped, { ...JOB, choose }, { limit: 200 }).candidates.map(({ hand }) => hand)),
  ];
  expect([hands({}), hands({ hand: 'left' })]).toEqual([['right'], ['left']]);
});

test('the answer is in the units that the stroke was typed in', () => {
  const unitOf = (stroke) => select(shipped, { ...JOB, stroke }).candidates[0].results.thrust.unit;
  expect([unitOf('24 in'), unitOf('600 mm')]).toEqual(['lbf', 'N']);
});

describe('remedies are the smallest changes, rounded to the safe side', () => {
  const R40 = { thrust: '500 lbf', span: '60 in', speed: '600 ipm', fixity: 'fixed-simple', choose: { nut: 'R40-2' } };

  test('too fast', async () => {
    // 1.47 x 4.76e6 x 0.84 x 0.8 gives 1306 rpm at 60 in. 500 lbf of the 3881 that buckle it leave √(1 − 0.1288) of that:
    // 1219 rpm, or 304.8 in/min. At 43.5 in it is 2485 x √(1 − 500 / 7383) = 2399 rpm, just short of 2400.
    expect(changesOf(await checked(R40))).toMatchObject({
      span: { span: '43.4 in' },
      speed: { speed: '304 in/min' },
      lead: { choose: { screw: 'R43' } },
    });
    expect(changesOf(await checked(R40)).fixity).toBeUndefined();
    expect(changesOf(await checked({ ...FEEDER, choose: { nut: 'SBN0827' } }))).toMatchObject({
      fixity: { fixity: 'fixed-fixed' },
      speed: { moveTime: '12.5 s' },
    });
  });

  test('a limit that is a round number is offered as it is', async () => {
    expect(changesOf(await checked({ ...R40, span: '20 in', speed: '900 ipm' })).speed).toEqual({
      speed: '750 in/min',
    });
  });

  test('buckling', async () => {
    // 2 x 14.03e6 x 0.84⁴ x 0.8 / 120² = 776.1 lbf.
    expect(
      changesOf(
        await checked({ ...R40, span: '120 in', speed: '10 ipm', thrust: '1000 lbf', orientation: 'vertical' }),
      ),
    ).toMatchObject({
      load: { thrust: '776 lbf' },
      tension: { loading: 'tension' },
      fixity: { fixity: 'fixed-fixed' },
    });
  });

  test('run dry', async () => {
    const dry = await checked({ ...TRANSFER_TABLE, lubrication: 'none', choose: { nut: 'R40-2' } });
    // 3.433e6 in at 6.08e6 in a year is 2258 working hours.
    expect(changesOf(dry)).toMatchObject({
      lubrication: { lubrication: 'grease' },
      life: { life: '2250 h' },
      nut: { choose: { screw: 'R40B' } },
    });
  });

  test('where no one change is enough, the inputs in conflict are named', () => {
    const { candidates, nearMisses } = select(shipped, {
      thrust: '50 lbf',
      stroke: '20 in',
      speed: '60 ipm',
      liftsPeople: true,
      backdriving: 'forbidden',
      temperature: { max: '500 °F' },
    });
    expect(candidates).toEqual([]);
    expect(nearMisses[0].conflict.inputs).toEqual(expect.arrayContaining(['temperature']));
    expect(nearMisses[0].conflict.inputs.length).toBeGreaterThan(1);
  });
});

describe('equivalents', () => {
  test('of a reference: the same span in other lines, nearest first', () => {
    const found = equivalents(shipped, { reference: FEEDER_REFERENCE });
    expect(found[0]).toMatchObject({ line: 'rockford', reference: 'R40 RH/EK/UN/46.120/R40-2/FS' });
    expect(found[0].differences).toContainEqual({
      property: 'Lead accuracy',
      original: '0.004 in/ft',
      equivalent: '0.007 in/ft',
    });
    expect(found.map(({ line }) => line)).not.toContain('nook-powertrac');
  });

  test('ratings are compared on one basis', () => {
    // 14,900 N for 5 km is 14,900 x cbrt(5 / 25.4) = 8,668 N, or 1,949 lbf, for a million inches.
    const { differences } = equivalents(shipped, { part: INCH_SCREW }).find(({ nut }) => nut === 'R25-05K4-FSCDIN');
    expect(differences).toContainEqual({
      property: expect.stringMatching(/^Dynamic rating/),
      original: '1,625 lbf',
      equivalent: '1,949 lbf',
    });
  });

  test('it takes one of the two', async () => {
    expect(await problemsOf(() => equivalents(shipped, {}))).toEqual({
      reference: 'Give either a reference or a part.',
    });
  });
});
