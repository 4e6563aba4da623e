import { endOn, isNotMade } from '../../src/catalog/ends.js';
import fc from 'fast-check';
import { buildReference } from '../../src/reference/build.js';
import { readReference } from '../../src/reference/read.js';
import { decode } from '../../src/sizing/describe/assembly.js';
import { accessoriesOffered, assemble } from '../../src/sizing/configure/builder.js';
import { endsOffered } from '../../src/sizing/configure/fitting.js';
import { select } from '../../src/sizing/select/select.js';
import { shipped } from '../support/editions.js';
import { atTestPrices } from '../support/price-list.js';
import { FEEDER, FEEDER_PRICE, FEEDER_REFERENCE } from '../support/examples.js';
import { anyJob, spelled } from '../support/sizing.js';

function faultsIn(reference) {
  try {
    return decode(shipped, reference);
  } catch (error) {
    return error.errors;
  }
}

test('Nook’s reference reads back to its parts, span and price', () => {
  const decoded = decode(atTestPrices(), FEEDER_REFERENCE);
  expect(decoded).toMatchObject({
    line: 'nook-powertrac',
    screw: '1000-0250 SRT',
    nut: 'SBN7508',
    fixity: 'fixed-simple',
    span: { value: 40, unit: 'in' },
    price: { unitPrice: FEEDER_PRICE },
  });
  expect(decoded.parts.map(({ partNumber, quantity }) => [partNumber, quantity])).toEqual([
    [null, 1],
    ['SBN7508', 1],
    ['FLG7571', 1],
    ['EZM-2020', 2],
  ]);
});

test('HIWIN’s order code gives both lengths and the grade', () => {
  const code = 'R40-20K3-FSCDIN-800-1000-0.052';
  expect(decode(shipped, code)).toMatchObject({
    reference: code,
    span: { value: 800, unit: 'mm' },
    overallLength: { value: 1000 },
    choose: { grade: 'T7' },
  });
});

test.each([
  '1000-0250 srt rh/ek/en/46.74/sbn7508/fs',
  '  1000 - 0250SRT  RH / EK / EN / 46.740 / SBN 7508 / FS ',
  '1000–0250 SRT RH/EK/EN/46.74/SBN7508/FS',
  '1000‑0250\u00a0SRT RH/EK/EN/46.\r\n74/SBN75\n08/FS',
  '“1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS”.',
  '１０００-０２５０ SRT RH/EK/EN/46.74/SBN7508/FS\u200b',
])('%j is read as people send it', (text) => {
  expect(decode(shipped, text).reference).toBe(FEEDER_REFERENCE);
});

test.each([
  ['1000-0520 SRT RH/EK/EN/46.74/SBN7508/FS', 'screw', '1000-0250 SRT'],
  ['1000-0250 SRT LH/EK/EN/46.74/SBN7508/FS', 'thread', 'RH'],
  ['1000-0250 SRT RH/EX/EN/46.74/SBN7508/FS', 'driveEnd', 'EK'],
  ['1000-0250 SRT RH/EK/46.74/SBN7508/FS', 'otherEnd', '00'],
  ['1000-0250 SRT RH/EK/EN/46,74/SBN7508/FS', 'overallLength', '46.74'],
  ['1000-0250 SRT RH/EK/EN/46.735/SBN7508/FS', 'overallLength', '46.74'],
  ['1000-0250 SRT RH/EK/EN/46.74/SBN7580/FS', 'nut', 'SBN7508'],
  ['1000-0250 SRT RH/EK/EN/46.74/SBN0827/FS', 'nut', 'SBN7508'],
  ['0631-0200 XPR RH/EK/EN/20.00/PRN10108/FS', 'flange', 'N'],
  ['R40 RH/EK/UN/47.467/R40-2/FS/W+SQ', 'options', 'W+SF'],
  ['R40-20K3-FSCDIN-800-1000-0.05', 'grade', '0.052'],
])('in %s the %s is wrong, and %s would do', (reference, segment, value) => {
  const [fault, ...others] = faultsIn(reference);
  expect([fault.segment, fault.nearest[0].value, others]).toEqual([segment, value, []]);
  expect(decode(shipped, fault.nearest[0].reference).reference).toBe(fault.nearest[0].reference);
});

test.each([
  ['1000-0250 SRT RH/EK/EN/300.00/SBN7508/FS', /over 288 in/],
  ['1000-0250 SRT RH/EK/EN/6.00/SBN7508/FS', /too short/],
  ['1000-0250 SRT RH/EK/EN/7.00/SBN7508/FS', /leaves 0.26 in of thread/],
  ['R40-20K3-FSCDIN-20-1000-0.052', /^Thread length "20" is too short/],
  ['R40-20K3-FSCDIN-1000-800-0.052', /less than the thread length/],
  ['R40 RH/EK/UN/47.467/R40-2/FS/NI+ZN', /one option twice/],
  ['a ball screw, please', /not a reference number of any line/],
  ['', /empty/],
  ['/'.repeat(150), /not a reference number/],
])('%s is refused', (reference, message) => {
  expect(faultsIn(reference)[0].message).toMatch(message);
});

test('two wrong segments are both named', () => {
  expect(faultsIn('1000-0250 SRT RH/XK/EN/46.74/SBN9999/FS').map(({ segment }) => segment)).toEqual([
    'driveEnd',
    'nut',
  ]);
});

test('every part, with any ends and options, reads back as the same configuration', () => {
  const gist = ({ part, driveEnd, otherEnd, span, overallLength, grade, accessories, ...flags }) => [
    [
      shipped.parts.indexOf(part),
      driveEnd.style.code,
      otherEnd.style.code,
      span.toFixed(9),
      overallLength.toFixed(9),
      grade?.name,
    ],
    shipped.declared.options.map(({ name }) => name).map((option) => accessories[option]?.document),
    flags,
  ];
  const dice = fc.sample(fc.array(fc.nat(), { minLength: 16, maxLength: 16 }), {
    seed: 10,
    numRuns: shipped.parts.length,
  });
  shipped.parts.forEach((part, index) => {
    const oneOf = (values) => values[dice[index].pop() % values.length];
    const end = (side) => oneOf(endsOffered(part.line, side).filter((style) => !isNotMade(endOn(part, style)))).code;
    const choices = (option) => [
      '',
      ...accessoriesOffered(part, option).map(({ document }) => document.variant ?? 'yes'),
      ...(option === 'flange' ? ['reversed'] : []),
    ];
    const built = assemble(part, {
      ...{
        driveEnd: end('driveEnd'),
        otherEnd: end('otherEnd'),
        grade: oneOf(['', ...part.line.grades.map(({ name }) => name)]),
        modified: oneOf([true, false]),
      },
      ...{ measure: 'stroke', length: `${oneOf([0.5, 0.777, 3]) * part.figures.diameter.value} m`, overallLength: '' },
      options: Object.fromEntries(
        shipped.declared.options.map(({ name }) => name).map((option) => [option, oneOf(choices(option))]),
      ),
    });
    expect(gist(readReference(buildReference(built), shipped.lines))).toEqual(gist(built));
  });
});

test('a selected reference decodes to the same parts at the same price', () => {
  fc.assert(
    fc.property(anyJob, (sizing) => {
      for (const { reference, parts, price } of select(shipped, spelled(sizing), { limit: 4 }).candidates) {
        expect(decode(shipped, reference)).toMatchObject({ reference, parts, price });
      }
    }),
    { seed: 11, numRuns: 25 },
  );
});

test('a format is data, and one definition serves both ways', () => {
  const edition = atTestPrices(
    (files) =>
      (files['catalog/nook-powertrac/line.json'].reference.pattern =
        'NK:{nut}:{screw}:{thread}:{overallLength}:{driveEnd}{otherEnd}:{modified}{flange}[:{options}]'),
  );
  const { reference } = select(edition, FEEDER).candidates[0];
  expect(reference).toBe('NK:SBN7508:1000-0250 SRT:RH:46.74:EKEN:SF');
  expect(decode(edition, reference).price.unitPrice).toBe(FEEDER_PRICE);
});
