import { readList, sheetOfText } from '../../src/quoting/pasted-list.js';
import { readTable } from '../../src/tables/read-table.js';
import { shipped } from '../support/editions.js';
import { FEEDER_REFERENCE as REFERENCE } from '../support/examples.js';

const HIWIN = 'R40-20K3-FSCDIN-800-1000-0.052';
const gist = ({ lines }) => lines.map(({ reference, partNumber, quantity }) => [reference ?? partNumber, quantity]);
const pasted = (text) => readList(shipped, [sheetOfText(text)]);
const uploaded = async (text) => readList(shipped, await readTable(Buffer.from(text)));

test.each([
  [`${REFERENCE}, 2`, REFERENCE, 2],
  [`${REFERENCE}\t2`, REFERENCE, 2],
  [`2\t${REFERENCE}`, REFERENCE, 2],
  [`${REFERENCE};2`, REFERENCE, 2],
  [`${REFERENCE} 2`, REFERENCE, 2],
  [`${REFERENCE} x 2`, REFERENCE, 2],
  [`${REFERENCE} qty 2`, REFERENCE, 2],
  [`> - 2 pcs ${REFERENCE}`, REFERENCE, 2],
  [`2x ${REFERENCE}`, REFERENCE, 2],
  [`${REFERENCE}, 1,000`, REFERENCE, 1000],
  [`${REFERENCE}\t2.00`, REFERENCE, 2],
  [`${HIWIN} 3`, HIWIN, 3],
  ['2 x 16x5 RH/EK/UN/500/STD/NS', '16x5 RH/EK/UN/500/STD/NS', 2],
  ['1. R40-3, 2 pcs', 'R40-3', 2],
  ['R40-3 (3)', 'R40-3', 3],
  ['r40-3,4', 'r40-3', 4],
  [REFERENCE, REFERENCE, 0],
  ['R40-3', 'R40-3', 0],
  [`${REFERENCE}, 2.5`, REFERENCE, 0],
  [`${REFERENCE}, -2`, REFERENCE, 0],
  [`${REFERENCE}\t1.000`, REFERENCE, 0],
  [`1\t${REFERENCE}\t4`, REFERENCE, 0],
])('%j is %s, and a quantity of %i (0 asks for it)', (text, item, quantity) => {
  expect(gist(pasted(text))).toEqual([[item, quantity]]);
});

test('a reference that mail has wrapped is one line', () => {
  expect(gist(pasted('1000-0250 SRT\nRH/EK/EN/46.74/SBN7508/FS, 2\nR40-3, 1'))).toEqual([
    [REFERENCE, 2],
    ['R40-3', 1],
  ]);
});

test('headings name the columns, and every other row is kept or accounted for', async () => {
  const list = await uploaded(`Order 77\n\nItem;Qty;Price;Reference\n1;2;809,54;${REFERENCE}\n2;;1;R40-3\n;9;;\n`);
  expect(gist(list)).toEqual([
    [REFERENCE, 2],
    ['R40-3', 0],
    ['9', 9],
  ]);
  expect(list.leftOut).toEqual(['Row 1: Order 77', 'Row 3: Item | Qty | Price | Reference']);
});

test.each(['Line,Reference\n1,R40-3\n2,R40-2\n', '1,R40-3\n2,R40-2\n3,R40-4\n'])(
  'line numbers are never taken for quantities in %j',
  async (text) => {
    expect(new Set((await uploaded(text)).lines.map(({ quantity }) => quantity))).toEqual(new Set([0]));
  },
);

test('a pasted heading with commas is no line', () => {
  expect(gist(pasted('Reference,Quantity\nR40-3,2'))).toEqual([['R40-3', 2]]);
});

test('a list that is too long is refused whole', () => {
  expect(() => pasted('R40-3, 1\n'.repeat(201))).toThrow(/201 rows, and a quote holds 200/);
});
