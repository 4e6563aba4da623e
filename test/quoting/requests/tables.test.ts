import { writeXlsx } from '../../../src/tables/write-xlsx.js';
import { B, gist, read } from './gist.js';

test.each([
  ['a total beside a quantity per unit', 'P/N\tQty per unit\tTotal Qty\nR40-3\t3\t30', '30 R40-3'],
  ['only a quantity per machine', 'P/N\tQty/machine\nR40-3\t3', '? R40-3'],
  ['two quantities', 'Part\tQty\tQuantity\nR40-3\t3\t30', '? R40-3'],
  ['stock and prices', 'Item;Part no;Stock qty;Unit price;Order qty\n1;R40-3;12;38;5', '5 R40-3'],
  ['only stock', 'Part\tOn hand\nR40-3\t12', '? R40-3'],
  ['only whole prices', 'Part Price\nR40-3 38', '? R40-3'],
  ['only line numbers', 'Line,Reference\n1,R40-3\n2,R40-2', '? R40-3', '? R40-2'],
  ['a name before the number', 'Part\tPart Number\tQty\nWiper\tR40-4\t7', '7 R40-4'],
  ['their number before ours', 'Item no\tDescription\tQty\n100-4471-02\tFlange FLG7571\t7', '7 FLG7571'],
  ['Markdown', '| PARTS | QTY |\n|---|:-:|\n| R40-2 | 3 sets |\n| SBN0827 | 5 |', '3 R40-2', '5 SBN0827'],
  ['commas', `Reference,Quantity,Note\n"${B}",2,"soon, please"\nR40-3,,`, `2 ${B}`, '? R40-3'],
  ['a comma too many', 'Reference,Quantity\nR40-3,1,000', '? R40-3'],
  ['German', 'Pos.;Artikel-Nr.;Bezeichnung;Menge;ME;Einzelpreis\n10;FLG7571;Flansch;4,00;Stk;45,00', '4 FLG7571'],
  ['French', 'Référence\tDésignation\tQté\tPrix\nSBN0827\tÉcrou\t6\t90', '6 SBN0827'],
  ['Spanish', 'Código;Descripción;Cantidad;Precio\nR40-3;Brida;9;38', '9 R40-3'],
  ['spaces', `Pos  Part                 Qty   Price\n1    ${B}   2   809\n2    R40-3         38`, `2 ${B}`, '? R40-3'],
  ['breaks in columns', 'Part\tQty 1\tQty 2\tQty 3\nR40-3\t1\t10\t50\nR40-2\t5\t\t', '1/10/50 R40-3', '5 R40-2'],
  ['breaks in a cell', 'Part\tQty\nR40-3\t1/10/50', '1/10/50 R40-3'],
  ['a quantity in metres', 'Part\tQty\tUoM\nDCM16\t3\tm\nDCM18\t3\tEA', '? DCM16', '3 DCM18'],
  ...[
    'Qty (000s)',
    "Qty ('000)",
    'Qty x100',
    'Qty (x 1,000)',
    'Menge in 1000',
    'Qty (packs of 6)',
    'Order qty (100)',
  ].map((heading) => [`quantities under "${heading}"`, `Part\t${heading}\nR40-3\t2`, '? R40-3']),
  ['a label in each cell', 'Part R40-3\tQty x100\nPart R40-2\tQty 5', '100 R40-3', '5 R40-2'],
  ['a length beside a nut', 'Model\tLength (mm)\tQty\nSFU1605-4\t500\t2', '? SFU1605-4'],
  [
    'a withdrawn row and a sum',
    'Part\tQty\tRemarks\nR40-3\t2\tcancelled\nR40-2\t3\turgent\nTotal\t5',
    '? R40-3',
    '3 R40-2',
  ],
  ['what we do not sell', 'Part\tQty\nGrease gun\t1\nR40-3\tsome', '? Grease gun', '? R40-3'],
  ['no headings', 'Flange\tFLG7571\t4\nWiper\tR40-4\t2\t$12.00', '4 FLG7571', '2 R40-4'],
])('a table with %s', async (_, text, ...rows) => {
  expect(gist(await read(text))).toEqual(rows);
});

test('a CSV file’s title gives the RFQ number, and every row is kept or accounted for', async () => {
  const found = await read(`RFQ no.;A-77\n\nItem;Qty;Price;Reference\n1;2;809,54;${B}\n2;;1;R40-3\n;9;;\n`, 'list.csv');
  expect([found.rfqNumber, gist(found)]).toEqual(['A-77', [`2 ${B}`, '? R40-3', '?']]);
  expect(found.passedOver.map(({ reason }) => reason)).toEqual(['text', 'heading']);
});

test('every sheet of a workbook is read', async () => {
  const sheets = [
    {
      name: 'Nuts',
      rows: [
        ['Part number', 'Qty'],
        ['SBN0827', 6],
      ],
    },
    {
      name: 'Flanges',
      rows: [
        ['Qty', 'Part number'],
        [4, 'FLG7571'],
      ],
    },
  ];
  expect(gist(await read(await writeXlsx(sheets)))).toEqual(['6 SBN0827', '4 FLG7571']);
});

test.each([
  ['R40-3, 1\n'.repeat(201), /more than 200 rows/],
  [' \n', /nothing to read/],
  ['%PDF-1.7', /PDF cannot be read/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /Outlook \.msg/],
])('what cannot be read is refused whole (%#)', async (contents, message) => {
  await expect(read(contents)).rejects.toThrow(message);
});
