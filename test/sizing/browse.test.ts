import { shippedEdition } from '../../src/service/editions.js';
import { partsWithin, readRange } from '../../src/sizing/browse/filter.js';
import { matchesOf } from '../../src/sizing/browse/measured.js';
import { searchCatalog } from '../../src/sizing/browse/search.js';
import { describeNamed, nameOfScrew } from '../../src/sizing/describe/names.js';
import { select } from '../../src/sizing/select/select.js';
import { shipped } from '../support/editions.js';

const edition = shippedEdition();
const sizesOf = (parts) => [...new Set(parts.map(nameOfScrew))].sort();
const within = (filter) => partsWithin(edition.parts, filter);
const MM = 0.001;

describe('filters', () => {
  test.each([
    ['16 mm', 15.84, 16.16],
    ['16-25 mm', 15.84, 25.25],
    ['25 to 16 mm', 15.84, 25.25],
    ['1-1/4 in', 31.4325, 32.0675],
    ['1/2 – 1 in', 12.573, 25.654],
    ['10 mm to 1 in', 9.9, 25.654],
  ])('a diameter of %s reaches 1%% beyond its ends', (text, least, most) => {
    expect(readRange(text, 'diameter').map((size) => size / MM)).toEqual([expect.closeTo(least), expect.closeTo(most)]);
  });

  test('8 mm finds 5/16 in, but a lead of 5 mm does not find 0.2 in', () => {
    expect(sizesOf(within({ diameter: readRange('8 mm', 'diameter') }))).toEqual(
      expect.arrayContaining(['8 × 2 mm ball screw', '0.3125 × 0.25 in acme screw']),
    );
    const size = { type: 'ball', hand: 'right', diameter: readRange('16 mm', 'diameter') };
    expect(sizesOf(within({ ...size, lead: readRange('5 mm', 'lead') }))).toEqual(['16 × 5 mm ball screw']);
    expect(sizesOf(within({ ...size, lead: readRange('0.2 in', 'lead') }))).toEqual(['0.631 × 0.2 in ball screw']);
  });

  test('a grade finds its twin, and a rating its own figure', () => {
    const lines = new Set(within({ grade: 'C3' }).map(({ line }) => line.id));
    expect([...lines].sort()).toEqual(['hiwin-ground', 'thk-ground']);
    // HIWIN rates its R16-05T3-FSIDIN at 6,500 N.
    const rated = (leastRating) => within({ line: 'hiwin-rolled', leastRating }).map(({ nut }) => nut.name);
    expect(rated(6500)).toContain('R16-05T3-FSIDIN');
    expect(rated(6501)).not.toContain('R16-05T3-FSIDIN');
  });
});

describe('the search', () => {
  const search = (text) => searchCatalog(edition, text);

  test('a trade name gives every part of its size, and marks those of its name', () => {
    const { named, parts, exact } = search('sfu1605-500mm BK12/BF12');
    expect(describeNamed(named)).toBe('a 16 × 5 mm ball screw, 500 mm long, on BK12/BF12');
    expect(sizesOf(parts)).toEqual(['16 × 5 mm ball screw']);
    expect([...exact].map(({ nut }) => nut.name)).toContain('SFU1605-4');
    expect(new Set(search('16x5').parts)).toEqual(new Set(parts));
    expect(search('16x5').exact.size).toBe(0);
  });

  test('a part number is not mistaken for a size, and a slip in one is pointed out', () => {
    const { named, loose, parts } = search('sbn7508');
    expect([named, loose.partNumber, sizesOf(parts)]).toEqual([undefined, 'SBN7508', ['1 × 0.25 in ball screw']]);
    expect(search('SBN7509').similar).toEqual(['SBN7508']);
  });

  test('a size that is not made gives the nearest, and says so', () => {
    const { named, parts, areNearest } = search('Tr8x8');
    expect([describeNamed(named), areNearest]).toEqual(['an 8 × 8 mm trapezoidal screw', true]);
    expect(sizesOf(parts)).toEqual(['0.3125 × 0.25 in acme screw']);
  });

  test.each([
    ['ballscrew 16mm', /^(16 × \S+ mm|0.631 × \S+ in)( left-hand)? ball/],
    ['16mm ball screw 1000mm long', /^(16 × \S+ mm|0.631 × \S+ in)( left-hand)? ball/],
    ['20mm ball screw 10mm lead', /^20 × 10 mm ball/],
    ['1" ball screw', /^1 × \S+ in( left-hand)? ball/],
    ['1 1/2 ball screw', /^(1.5 × \S+ in|38 × \S+ mm)( left-hand)? ball/],
    ['acme 1/2 inch', /^0.5 × \S+ in( left-hand)? acme/],
    ['12mm lead screw', /^12 × \S+ mm trapezoidal/],
    ['hiwin 25', /^25 × /],
    ['C5 ground 20mm', /^20 × /],
  ])('the sizes among the words of %s are read as sizes', (text, size) => {
    const sizes = sizesOf(search(text).parts);
    expect(sizes.length).toBeGreaterThan(0);
    expect(sizes.filter((each) => !size.test(each))).toEqual([]);
  });

  test('a pair of supports leads to each, and a size that is not made to no names spelled alike', () => {
    expect(search('BK12/BF12').similar).toEqual(['BK12', 'BF12']);
    const { parts, similar } = search('5mm acme screw');
    expect([parts.length, similar]).toEqual([0, []]);
  });

  test('references, mistaken references and words', () => {
    expect(search('sfu1605-4 l500-bk/bf').assembly.overallLength).toBeCloseTo(0.5);
    expect(search('1000-0250 SRT RH/EM/EN/46.74/SBN7508/FS').misread.wrongSegments[0].text).toBe('EM');
    const materials = search('stainless ball screws').parts.map(
      ({ screw, line }) => `${screw.material} ${line.document.type}`,
    );
    expect(new Set(materials)).toEqual(new Set(['stainless ball']));
    expect(search('zzz')).toMatchObject({ parts: [], similar: [] });
  });
});

describe('a measured screw', () => {
  const match = (diameter, lead, more) =>
    matchesOf(edition, { type: 'ball', hand: 'right', diameter: diameter * MM, lead: lead * MM, ...more });

  test('its lead tells a metric screw from the inch one that looks the same', () => {
    expect(sizesOf(match(15.7, 5.01).map(({ part }) => part))).toEqual(['16 × 5 mm ball screw']);
    expect(sizesOf(match(15.7, 5.07).map(({ part }) => part))).toEqual(['0.631 × 0.2 in ball screw']);
  });

  test('the nut’s sizes put the nuts that fit first, and one that is not published is no match', () => {
    const matches = match(15.7, 5, { nutDiameter: 28 * MM, boltCircle: 38 * MM });
    const isSame = Object.fromEntries(matches.map((each) => [each.part.nut.name, each.isSame]));
    expect(isSame).toMatchObject({
      'SFU1605-4': true,
      'R16-05T3-FSIDIN': true,
      'BTK1605-2.6': false,
      '16x5 nut': false,
    });
    expect(matches.findIndex((each) => !each.isSame)).toBe(matches.filter((each) => each.isSame).length);
  });

  test('a thread that is not made gives others, marked as such', () => {
    const matches = match(20, 7);
    expect(matches.length).toBeGreaterThan(0);
    expect(matches.filter(({ isSameThread }) => isSameThread)).toEqual([]);
  });
});

test('a diameter of 8 mm also finds 5/16 in, but an inch size that is made finds only itself', () => {
  const diametersFor = (diameter) => {
    const application = { load: '1 kg', stroke: '100 mm', speed: '5 mm/s', choose: { diameter } };
    const { candidates, nearMisses } = select(shipped, application, { units: 'metric', limit: 200 });
    return [...new Set([...candidates, ...nearMisses].map((each) => each.diameter.value.toFixed(1)))].sort();
  };
  expect(diametersFor('8 mm')).toEqual(['7.9', '8.0']);
  expect(diametersFor('0.625 in')).toEqual(['15.9']);
});
