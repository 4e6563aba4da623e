import { exportLine } from '../../src/importing/export-line.js';
import { importLine } from '../../src/importing/import-line.js';
import { tablesOf } from '../../src/importing/line-tables.js';
import { costOf, marginOn } from '../../src/quoting/costs.js';
import { readTable } from '../../src/tables/read-table.js';
import { editionWith, shipped } from '../support/editions.js';
import { FEEDER_REFERENCE } from '../support/examples.js';

const line = 'nook-powertrac';
const imported = async (file) => (await importLine(shipped, await readTable(Buffer.from(file)), { line })).edition;
const ofPart = (edition, partNumber) => costOf(edition, { reference: null, partNumber });

const costed = editionWith((files) => {
  const file = (name) => files[`catalog/${line}/${name}.json`];
  for (const screw of file('screws').screws) screw.ourCost = '12.00';
  for (const part of [...file('nuts').nuts, ...file('accessories').accessories]) part.ourCost = '20.00';
  for (const drive of file('ends').drives) drive.ourCost = '1.00';
  for (const size of file('ends').supports.flatMap(({ sizes }) => sizes))
    Object.assign(size, { machiningCost: '30.00', mountCost: '100.00' });
});

test('an assembly costs what its parts do, and its margin is after the quote’s discount', () => {
  const cost = costOf(costed, { reference: FEEDER_REFERENCE, partNumber: null });
  // 46.74 in at 12.00 a foot, a nut and a flange, and two ends of 131.00.
  expect(marginOn([{ line: 1, quantity: 2, total: '1000.00' }], [cost], 'USD', '10%')).toEqual({
    cost: '697.48',
    amount: '202.52',
    share: '22.5%',
    lacking: [],
  });
});

test('no cost is shipped, and a table of costs changes no price', async () => {
  const edition = await imported('Part number,Our cost\nSBN7508,77.31\nFLG7571,9.50');
  expect(ofPart(shipped, 'SBN7508')).toBeUndefined();
  expect(['SBN7508', 'FLG7571'].map((part) => ofPart(edition, part).each.toFixed(2))).toEqual(['77.31', '9.50']);
  expect(edition.looseParts.get('SBN7508').price).toBe(shipped.looseParts.get('SBN7508').price);
});

test('costs come back from an export', async () => {
  expect((await imported(await exportLine(tablesOf(costed, line), 'csv'))).id).toBe(costed.id);
});
