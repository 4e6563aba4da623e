import { findingsOf } from '../../src/publishing/checks/soundness.js';
import { priceQuote } from '../../src/quoting/price-quote.js';
import { readRequest } from '../../src/quoting/request.js';
import { decode } from '../../src/sizing/describe/assembly.js';
import { select } from '../../src/sizing/select/select.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { BUYER } from '../support/examples.js';
import { checked, expectResults, statusOn } from '../support/sizing.js';

const metric = (application) => checked(application, 'metric');
const numbersOf = ({ parts }) => parts.flatMap(({ partNumber }) => partNumber ?? []);
const holdsOn = async (reference, quantity = 1) =>
  (
    await priceQuote(shipped, readRequest({ customer: BUYER, lines: [{ reference, quantity }] }, false))
  ).priced.approvals.map(({ rule }) => rule);

test.each([
  ['BTK1405-2.6 ZZ +500L C7 T'],
  ['BTK1405-2.6 +500L T'],
  ['BNFN2005-5 RR G0 +620L C5'],
  ['BNF2005-5 RR GT +620L C3'],
  ['DC20 +1500L T'],
  ['SFU2005-4 L5500'],
  ['SFU1605-4 L500'],
  ['R40-40K2-FSC-1200-1295-0.012'],
  ['R40-20K3-FSCDIN-800-1000-0.052'],
  ['1R40-20K3-FSCDIN-800-1000-0.052', 'R40-20K3-FSCDIN-800-1000-0.052'],
  ['BNFN2005-5RRG0+620LC5-J2K', 'BNFN2005-5 RR G0 +620L C5-J2/K'],
])('the maker’s order code %s reads, and has no bearings', (code, standard = code) => {
  expect(decode(shipped, code)).toMatchObject({ reference: standard, price: { withBearings: false } });
});

test('support units come by the screw’s size, with THK’s journals', () => {
  const decoded = decode(shipped, 'SFU1605-4 L500-BK/BF');
  // A seat of 39 mm and a drive journal of 15 mm, and 11 mm at the other end.
  expect([numbersOf(decoded), decoded.span.value, decoded.fixity]).toEqual([
    ['SFU1605-4', 'BK12', 'BF12'],
    435,
    'fixed-simple',
  ]);
  expect([decoded.price.withBearings, decoded.description]).toEqual([true, expect.stringMatching(/with bearings$/)]);
});

test('a unit is held to its own maker’s rating, and gives way to a heavy one', async () => {
  const pushing = async (nut, thrust) =>
    numbersOf(await metric({ thrust, stroke: '100 mm', speed: '1 mm/s', fixity: 'fixed-simple', choose: { nut } }));
  // THK's BK15 takes 4 kN, and HIWIN's EK15 2.4 kN.
  expect(await pushing('BTK2005-2.6', '3 kN')).toContain('BK15');
  expect(await pushing('R20-05K4-FSCDIN', '2 kN')).toContain('EK15');
  expect(await pushing('R20-05K4-FSCDIN', '3 kN')).toContain('WBK15DF');
});

test('what cannot be made as it is quoted goes to review', async () => {
  expect(await holdsOn('R40-20K3-FSCDIN-800-1000-0.052')).toEqual(['special']);
  expect(await holdsOn('R40-20K3-FSCDIN-869-1000-0.052-BK/BF')).toEqual([]);
  expect(await holdsOn('R40-20K3-FSCDIN-100-1000-0.052-BK/BF')).toEqual(['special']);
  expect(await holdsOn('16x5 RH/EK/UN/500/STD/NS', 24)).toContain('minimum-lot');
  expect(await holdsOn('16x5 RH/EK/UN/500/STD/NS', 25)).not.toContain('minimum-lot');
  expect(await holdsOn('16x5 RH/00/00/500/STD/NS')).toEqual([]);
});

test.each([
  ['R40-20K3-FSCDIN-950-1000-0.052-BK/BF', /131 mm of journals/],
  ['SFU1605-4 L500-WBK/BF', /not made on a screw of this size/],
  ['BTK1405-2.6 +1600L C7 T', /over 1,500 mm/],
])('%s cannot be made', async (reference, cause) => {
  expect(await problemsOf(() => decode(shipped, reference))).toEqual({ reference: expect.stringMatching(cause) });
});

test('a ground screw gets the coarsest grade that is accurate enough', async () => {
  const at = (accuracy, more) =>
    metric({
      thrust: '1 N',
      stroke: '700 mm',
      span: '900 mm',
      speed: '10 mm/s',
      warming: '0 K',
      accuracy,
      choose: { nut: 'BNFN2505-5', ...more },
    });
  // From 800 to 1,000 mm, C5 allows 40 µm, C3 21 and C2 15.
  expect(
    (await Promise.all(['41 µm', '39 µm', '20 µm'].map((each) => at(each)))).map(
      ({ results }) => results.leadError.value,
    ),
  ).toEqual([0.04, 0.021, 0.015]);
  expect((await at('39 µm', { grade: 'C5' })).verdict).toBe('rejected');
});

test('a press that only a very long lead would last on goes to review', () => {
  expect(select(shipped, { use: 'press', thrust: '30 kN', stroke: '200 mm', speed: '20 mm/s' }).counts.ok).toBe(0);
});

test('C7 stands for T7', async () => {
  expect(
    (
      await metric({
        thrust: '1 N',
        stroke: '100 mm',
        speed: '1 mm/s',
        choose: { nut: 'R20-05K4-FSCDIN', grade: 'c7' },
      })
    ).reference,
  ).toContain('-0.052');
});

test('THK’s trapezoidal nut, A-835: 0.5 N/mm² at 46 m/min is just within its limit', async () => {
  const dcm = {
    thrust: '1080 N',
    stroke: '300 mm',
    speed: '3 m/min',
    fixity: 'fixed-simple',
    choose: { nut: 'DCM32' },
  };
  const candidate = await metric(dcm);
  expectResults(candidate, { rpm: 500, slidingSpeed: 761 });
  expect([statusOn(candidate, 'wear'), statusOn(await metric({ ...dcm, thrust: '1120 N' }), 'wear')]).toEqual([
    'warn',
    'fail',
  ]);
});

test('a machine tool gets a preloaded ground screw of a sensible size', () => {
  const { line, verdict, diameter, results } = select(shipped, {
    use: 'machine-tool',
    load: '400 kg',
    stroke: '800 mm',
    speed: '20 m/min',
    externalForce: '2000 N',
  }).recommended;
  expect([line, verdict]).toEqual([expect.stringMatching(/-ground$/), 'ok']);
  expect([diameter.value <= 40, results.lash.value]).toEqual([true, 0]);
});

test('at a like size, a ground screw costs more than a rolled one', () => {
  const prices = ['SFU2505-4 L800-BK/BF', 'BTK2505-2.6 +800L C7 T-BK/BF', 'BNF2505-2.5 RR G2 +800L C5-BK/BF'].map(
    (reference) => Number(decode(shipped, reference).price.unitPrice),
  );
  expect(prices).toEqual(prices.toSorted((one, other) => one - other));
});

test('a seller may retire every shipped line but one', async () => {
  const one = editionWith((files) => {
    for (const path of Object.keys(files)) if (/^catalog\/(?!hiwin-rolled)/.test(path)) delete files[path];
  });
  expect((await findingsOf(one)).filter(({ blocks }) => blocks)).toEqual([]);
});
