import { Ajv2020 } from 'ajv/dist/2020.js';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileEdition } from '../../src/edition/edition.js';
import { PACKAGE_FOLDER, readFolder, schemaFiles, writeFolder } from '../../src/edition/folder.js';
import { RULE_SETS, TOPICS } from '../../src/edition/rule-sets.js';
import { runExamples } from '../../src/publishing/checks/examples.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { scratchFolder } from '../support/folders.js';

const SPEED = 'rules/selection/critical-speed.json';
const speedRule = (files) => files[SPEED].rules[0];
const row = (files, line, table, name) =>
  files[`catalog/${line}/${table}.json`][table].find((each) => each.name === name);

test('the example of every shipped rule and formula holds', async () => {
  const results = await runExamples(shipped);
  expect(results.filter(({ failure }) => failure)).toEqual([]);
  expect(results.length).toBeGreaterThan(200);
});

test('a wrong example is found out', async () => {
  const results = await runExamples(
    editionWith((files) => (speedRule(files).conditions.all[0].operator = 'greaterThanInclusive')),
  );
  expect(results.filter(({ failure }) => failure).map(({ name }) => name)).toEqual(['Exactly on the limit']);
});

test('every rule has an example that fires and one that does not, and every topic has a rule', () => {
  const rules = RULE_SETS.flatMap((set) => shipped[set].map(({ document }) => document));
  const oneSided = rules.filter(
    ({ examples }) => new Set(examples.map(({ expect: outcome }) => outcome === 'fires')).size < 2,
  );
  expect(oneSided.map(({ id }) => id)).toEqual([]);
  expect([...new Set(shipped.selection.map(({ document }) => document.topic))]).toEqual([...TOPICS]);
});

test('the published schemas are valid, are those that Pitchline uses, and fit the shipped files', () => {
  const ajv = new Ajv2020({ strict: false });
  for (const [path, schema] of Object.entries(schemaFiles())) {
    expect(JSON.parse(readFileSync(join(PACKAGE_FOLDER, path), 'utf8'))).toEqual(schema);
    ajv.addSchema(schema, join(PACKAGE_FOLDER, path));
  }
  const misfits = Object.entries(shipped.files).filter(
    ([path, file]) => !ajv.validate(join(PACKAGE_FOLDER, path, '..', file.$schema), file),
  );
  expect(misfits.map(([path]) => path)).toEqual([]);
});

test.each([
  [
    'an unknown fact',
    (files) => (speedRule(files).conditions.all[0].fact = 'rmp'),
    `${SPEED} at rules[0].conditions.all[0].fact`,
    /no fact "rmp". Did you mean rpm/,
  ],
  [
    'a force compared with a length',
    (files) =>
      (speedRule(files).conditions.all[0] = { fact: 'thrust', operator: 'greaterThan', value: { fact: 'span' } }),
    `${SPEED} at rules[0].conditions.all[0].value`,
    /a force.*a length/,
  ],
  [
    'a limit without a unit',
    (files) => (speedRule(files).conditions.all[0].value = 3000),
    `${SPEED} at rules[0].conditions.all[0].value`,
    /needs a unit/,
  ],
  [
    'an unknown operator',
    (files) => (speedRule(files).conditions.all[0].operator = 'above'),
    `${SPEED} at rules[0].conditions.all[0].operator`,
    /greaterThan/,
  ],
  [
    'an empty any',
    (files) => (speedRule(files).conditions = { any: [] }),
    `${SPEED} at rules[0].conditions.any`,
    /too short/,
  ],
  [
    'a JSONPath',
    (files) => (speedRule(files).conditions.all[0].path = '$.a'),
    `${SPEED} at rules[0].conditions.all[0].path`,
    /no field "path"/,
  ],
  [
    'a message that names no fact',
    (files) => (speedRule(files).message = '{speeed}'),
    `${SPEED} at rules[0].message`,
    /no fact "speeed"/,
  ],
  ['a rule without a source', (files) => delete speedRule(files).source, `${SPEED} at rules[0].source`, /required/],
  [
    'an unknown line',
    (files) => (speedRule(files).lines = ['nook']),
    `${SPEED} at rules[0].lines.value`,
    /never "nook"/,
  ],
  ['one id twice', (files) => files[SPEED].rules.push(speedRule(files)), `${SPEED} at rules[2].id`, /already called/],
  [
    'a price that depends on the application',
    (files) =>
      (files['rules/pricing.json'].rules[0].conditions = {
        all: [{ fact: 'rpm', operator: 'greaterThan', value: '1 rpm' }],
      }),
    'rules/pricing.json at rules[0].conditions.all[0].fact',
    /not known to pricing rules/,
  ],
  [
    'a margin over 100%',
    (files) => (files['rules/parameters.json'].parameters[0].value = '120%'),
    'rules/parameters.json at parameters[0].value',
    /more than 100%/,
  ],
  [
    'a formula of the wrong dimension',
    (files) => (files['rules/formulas.json'].formulas[1].expression = 'stroke * nutLength'),
    'rules/formulas.json at formulas[1].expression',
    /an area/,
  ],
  [
    'a formula that Pitchline needs',
    (files) => (files['rules/formulas.json'].formulas.find(({ name }) => name === 'lifeTravel').kind = 'length'),
    'rules/formulas.json',
    /needs a formula "lifeTravel"/,
  ],
  ['a missing file', (files) => delete files['catalog/rockford/ends.json'], 'catalog/rockford/ends.json', /missing/],
  ['a stray file', (files) => (files['rules/priceing.json'] = {}), 'rules/priceing.json', /not a file of an edition/],
  [
    'a time zone that does not exist',
    (files) => (files['rules/seller.json'].timeZone = 'Central'),
    'rules/seller.json at timeZone',
    /America\/Chicago/,
  ],
  [
    'Rockford’s misprinted root',
    (files) => (row(files, 'rockford', 'screws', 'R16').rootDiameter = '0.400 in'),
    'catalog/rockford/screws.json at screws[4].rootDiameter',
    /R16: a root of 0.4 in is not under the diameter, 0.375 in/,
  ],
  [
    'a static rating under the dynamic one',
    (files) => (row(files, 'nook-powertrac', 'nuts', 'SBN0827').staticRating = '638 lbf'),
    'catalog/nook-powertrac/nuts.json at nuts[0].staticRating',
    /under the dynamic rating, 815 lbf/,
  ],
  [
    'a lead that contradicts threads and starts',
    (files) => (row(files, 'sdp-si-acme', 'screws', 'AB11SA-25201').lead = '0.1 in'),
    'catalog/sdp-si-acme/screws.json at screws[0].lead',
    /1 start at 20 threads per inch would make it 0.05 in/,
  ],
  [
    'a nut with no screw',
    (files) => (row(files, 'sdp-si-acme', 'nuts', 'AB21SN-25161').screws = ['AB11SA-50042']),
    'catalog/sdp-si-acme/nuts.json at nuts[0].screws',
    /not in this line/,
  ],
  [
    'an estimate without its method',
    (files) => delete row(files, 'nook-powertrac', 'nuts', 'SBN7508').dynamicRating.method,
    'catalog/nook-powertrac/nuts.json at nuts[3].dynamicRating.method',
    /must say how/,
  ],
  [
    'a rating in millimetres',
    (files) => (row(files, 'hiwin-rolled', 'nuts', 'R12-05K4-FSCDIN').dynamicRating = '5500 mm'),
    'catalog/hiwin-rolled/nuts.json at nuts[0].dynamicRating',
    /Give a force/,
  ],
  [
    'a price as a binary number',
    (files) => (row(files, 'rockford', 'screws', 'R10').price = 19.99),
    'catalog/rockford/screws.json at screws[0].price',
    /decimal text/,
  ],
  [
    'a format that cannot tell the ends apart',
    (files) =>
      (files['catalog/rockford/line.json'].reference.pattern = files[
        'catalog/rockford/line.json'
      ].reference.pattern.replace('/{driveEnd}', '')),
    'catalog/rockford/line.json at reference.pattern',
    /needs \{Drive end\}/,
  ],
])('%s is refused with file, place and cause', async (_, change, place, cause) => {
  expect(await problemsOf(() => editionWith(change))).toEqual({ [place]: expect.stringMatching(cause) });
});

test('an exported edition reads back as the same edition, and broken JSON is placed by line', async () => {
  const folder = scratchFolder();
  writeFolder(folder, shipped.files);
  expect(compileEdition(readFolder(folder)).id).toBe(shipped.id);
  writeFileSync(join(folder, SPEED), '{\n  "rules": [],\n}');
  expect(await problemsOf(() => readFolder(folder))).toEqual({ [SPEED]: expect.stringMatching(/line 3, column 1/) });
});
