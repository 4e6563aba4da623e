import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../src/edition/folder.js';
import { convert } from '../../src/units/show-quantity.js';
import { shipped } from '../support/editions.js';

const lineOf = (id) => shipped.lines.find((line) => line.id === id);
const partOf = (name) => shipped.parts.find(({ screw, nut }) => screw.name === name || nut.name === name);
const inch = (name, figure, kind = 'length') => convert(partOf(name).figures[figure].value, kind, 'inch').value;

test('each line has every sound row of its maker’s tables', () => {
  // Less the 11 rows that are marked as doubtful.
  expect(['thk-rolled', 'thk-ground', 'thk-trapezoidal', 'sfu'].map((id) => lineOf(id).nuts.length)).toEqual([
    69,
    21 + 176 + 80 + 230 + 37 - 11,
    13 + 13,
    27 + 3 + 30 + 12 + 6 + 10,
  ]);
  // Counted in the tables: Rockford's 46 rows name 69 models.
  expect(lineOf('rockford').screws).toHaveLength(69);
  expect(lineOf('hiwin-rolled').nuts).toHaveLength(31);
  expect(lineOf('sdp-si-metric').screws).toHaveLength(8);
  expect(lineOf('sdp-si-acme').screws.filter(({ hand }) => hand === 'right')).toHaveLength(28);
  expect(new Set(lineOf('sdp-si-acme').nuts.map(({ name }) => name.slice(0, 6))).size).toBe(8);
});

test.each([
  ['R16', 0.3],
  ['R21', 0.4],
  ['R22', 0.4],
  ['R32', 0.5],
  ['R38', 0.63],
])('the misprinted root of %s is that of the same size in alloy', (model, root) => {
  expect([inch(model, 'rootDiameter'), partOf(model).figures.rootDiameter.basis]).toEqual([root, 'derived']);
});

test('Nook’s 1000-0250 is estimated from the R40, and says so', () => {
  expect([
    inch('SBN7508', 'rootDiameter'),
    inch('SBN7508', 'dynamicRating', 'force'),
    inch('SBN7508', 'nutLength'),
  ]).toEqual([0.84, 1625, 2.347]);
  expect(partOf('SBN7508').figures.dynamicRating).toMatchObject({
    basis: 'estimated',
    method: expect.stringContaining('R40'),
  });
});

test('SDP/SI’s slipped cells are not carried over', () => {
  expect(inch('AB27SN-31082AB', 'lead')).toBe(0.25);
  expect(inch('AB27SN-37121AB', 'lead')).toBeCloseTo(1 / 12, 9);
  expect(inch('AB23FT-43082', 'diameter')).toBe(0.4375);
  expect(inch('AB27FT-31084AB', 'dynamicRating', 'force')).toBe(25);
  expect(partOf('AB21SN-50042')).toBeUndefined();
});

test('a bronze nut’s efficiency gives back its published torque', () => {
  // 0.67 oz in to raise a pound on a 0.1 in lead.
  expect((0.1 * 16) / (2 * Math.PI * partOf('AB20BN-37101').figures.efficiency.value)).toBeCloseTo(0.67, 2);
});

test('no estimated nut length is under a published one of the same size', () => {
  const shorter = lineOf('hiwin-rolled').parts.filter(
    ({ figures: { diameter, lead, nutLength } }) => 3 * diameter.value + 2 * lead.value < nutLength.value,
  );
  expect(shorter).toEqual([]);
});

test('no maker is named in the source: a line is data', () => {
  const folder = join(PACKAGE_FOLDER, 'src');
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'));
  expect(
    files.filter((name) => /\b(nook|rockford|hiwin|sdp|thomson|thk)\b/i.test(readFileSync(join(folder, name), 'utf8'))),
  ).toEqual([]);
});
