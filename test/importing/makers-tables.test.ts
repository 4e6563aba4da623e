import { columnsFor } from '../../src/importing/columns.js';
import { importLine } from '../../src/importing/import-line.js';
import { rowAsRead } from '../../src/importing/row-as-read.js';
import { lineFindings } from '../../src/publishing/checks/line-findings.js';
import { readTable } from '../../src/tables/read-table.js';
import { writeXlsx } from '../../src/tables/write-xlsx.js';
import { unzip, zip } from '../../src/tables/zip.js';
import { problemsOf, shipped } from '../support/editions.js';

// The layouts are those that makers print. The parts are made up.
const { targets } = columnsFor(shipped.declared);
const run = async (file, options = {}) =>
  importLine(shipped, await readTable(Buffer.from(file)), { line: 'trial', ...options });
const flat = (row) =>
  Object.fromEntries(Object.entries(rowAsRead(row, 'metric', targets)).map(([key, cell]) => [key, cell.value ?? cell]));
const rowsOf = async (file, options) => (await run(file, options)).rows.map(flat);
const ACME = { newLine: { type: 'acme' } };
const kgf = (value) => Number((value * 9.80665).toFixed(6));

test.each([
  [
    'groups, names, symbols and units in four rows',
    `,,,,,,,,,,,,,Unit: mm
Model No.,Screw shaft outer diameter,Lead,Ball center-to-center diameter,Thread minor diameter,Basic load rating,,Rigidity,Nut dimensions,,,,,Nut mass
,,,,,,,,Outer diameter,Flange diameter,Overall length,,,
,d,Ph,dp,dc,Ca,C0a,K,D,D1,L1,H,PCD,
,,,,,kN,kN,N/µm,,,,,,kg
ZA2506,25,6,26,21.9,11,27,300,53,76,64,11,64,0.9`,
    {
      diameter: 25,
      lead: 6,
      ballCircle: 26,
      rootDiameter: 21.9,
      dynamicRating: 11000,
      staticRating: 27000,
      nutStiffness: 300,
      nutDiameter: 53,
      flangeDiameter: 76,
      nutLength: 64,
      boltCircle: 64,
    },
  ],
  [
    'a PCD that is the ball circle, and letters under groups',
    `Dimensions in mm
Model,Size,,Ball Dia.,PCD,RD,Dynamic Load 1x10^6 revs C (kgf),Static Load Co (kgf),Nut,,Flange,,,Return Tube,,Bolt
,Nominal Dia.,Lead,,,,,,D,L,F,T,BCD-E,W,H,X
ZB32-8,32,8,4.763,33,28.1,2000,5000,62,70,96,16,78,46,35,9`,
    {
      diameter: 32,
      lead: 8,
      ballCircle: 33,
      rootDiameter: 28.1,
      dynamicRating: kgf(2000),
      staticRating: kgf(5000),
      nutDiameter: 62,
      nutLength: 70,
      flangeDiameter: 96,
      flangeThickness: 16,
      boltCircle: 78,
    },
  ],
  [
    'letters alone, in both cases',
    'Unit: mm\nModel,d,I,Da,D,A,B,L,W,H,Ca(kgf),Coa(kgf),K\nZC02004-4,20,4,2.381,36,58,10,42,47,44,1000,3000,38',
    {
      diameter: 20,
      lead: 4,
      nutDiameter: 36,
      flangeDiameter: 58,
      nutLength: 42,
      boltCircle: 47,
      dynamicRating: kgf(1000),
      staticRating: kgf(3000),
    },
  ],
  [
    'a symbol after its name, and letters without a unit',
    'Artikelnummer;ds [mm];P [mm];D g6 [mm];D1;L1;dk [mm];Dyn. Tragzahl Cdyn [N];Stat. Tragzahl C0 [N];Masse [kg]\nZD-7;20;5;36;58;10;16,9;9100;17300;0,3',
    {
      diameter: 20,
      lead: 5,
      nutDiameter: 36,
      rootDiameter: 16.9,
      partNumber: 'ZD-7',
      dynamicRating: 9100,
      staticRating: 17300,
    },
  ],
  [
    'two outer diameters, told apart by the root',
    'Model,Outer diameter (mm),Lead (mm),Root dia. (mm),Outside diameter (mm),Ca (kN)\nZE,44,5,21.6,25,7',
    { diameter: 25, lead: 5, rootDiameter: 21.6, nutDiameter: 44, dynamicRating: 7000 },
  ],
  [
    'a size in one cell',
    'Size d0 x P x Dw - i (mm);Part number;Load ratings;\n;;dyn. C (N);stat. C0 (N)\n25 x 10L x 3 - 4;Z1 234;15000;27000',
    {
      hand: 'left',
      diameter: 25,
      lead: 10,
      dynamicRating: 15000,
      staticRating: 27000,
      partNumber: 'Z1 234',
      size: '25 x 10L x 3 - 4',
    },
  ],
  [
    'a size that only the name gives',
    'Model,D (mm),L (mm),Ca (N)\nSFU2510-9,40,85,16000',
    { diameter: 25, lead: 10, nutDiameter: 40, nutLength: 85, dynamicRating: 16000 },
  ],
  [
    'inches beside millimetres',
    'Model,Diameter,,Lead,,Dynamic load,\n,in,mm,in,mm,lbf,N\nZF,1,25.4,0.25,6.35,1000,4448',
    { diameter: 25.4, lead: 6.35, dynamicRating: 4448.221615 },
  ],
  [
    'a word for nothing',
    'Model,Dia (mm),Lead (mm),Root (mm),Ca (N)\nZG,12,4,NULL,5100',
    { diameter: 12, lead: 4, dynamicRating: 5100 },
  ],
])('%s', async (_, file, expected) => {
  const [{ name, ...figures }, ...more] = await rowsOf(file);
  const rounded = Object.entries(figures).map(([key, value]) => [
    key,
    typeof value === 'number' ? Number(value.toFixed(6)) : value,
  ]);
  expect([Object.fromEntries(rounded), more]).toEqual([expected, []]);
  expect(name).toMatch(/^(Z|SFU)/);
});

test('a pitch becomes the lead by the name or by the starts', async () => {
  const leads = async (file) => (await rowsOf(file, ACME)).map(({ lead }) => lead);
  expect(await leads('Name,d (mm),Pitch (mm)\nTr10x2,10,2\nTr10x6,10,2')).toEqual([2, 6]);
  expect(await leads('Name,d (mm),Pitch (mm),Starts\nZA,10,2,1\nZB,10,2,4')).toEqual([2, 8]);
  expect(await leads('Name,Dia (in),TPI,Starts\nZA,0.5,10,5')).toEqual([12.7]);
});

test('an answer about "l" is not about "L"', async () => {
  const columns = new Map([['l', 'lead']]);
  expect(await rowsOf('Unit: mm\nModel,d,l,L\nZA,16,5,50', { columns })).toMatchObject([{ lead: 5, nutLength: 50 }]);
});

test('a blank or a ditto mark takes the size above, the blank only where the name agrees', async () => {
  const header = 'Model,Dia (mm),Lead (mm)\nZA16-4,16,4';
  expect(await rowsOf(`${header}\nZB,〃,10\nZA16-5,,5`)).toMatchObject([{}, { diameter: 16 }, { diameter: 16 }]);
  expect(await problemsOf(() => run(`${header}\nZA20-5,,5`))).toEqual({
    'row 3, column B (Dia (mm))': expect.stringContaining('needs a diameter'),
  });
});

test.each([
  [
    'the nut’s diameter as the screw’s',
    'Model,Diameter (mm),Lead (mm)\nSFU1605-9,28,5',
    /names a diameter of 16 mm, but this is 28 mm/,
  ],
  [
    'a root of another screw',
    'Model,Diameter (mm),Lead (mm),Root (mm)\nZA,40,5,17',
    /Root diameter cannot be 17 mm on a screw of 40 mm/,
  ],
  ['kilonewtons as newtons', 'Model,Diameter (mm),Lead (mm),Ca (N)\nZA,20,5,6.5', /Dynamic rating cannot be 6.5 N/],
  [
    'a header that comes again in another order',
    'Model,Dia (mm),Lead (mm)\nZA,20,5\nModel,Lead (mm),Dia (mm)\nZB,10,25',
    /not a number|not a length/,
  ],
])('%s is questioned', async (_, file, words) => {
  expect(Object.values(await problemsOf(() => run(file))).join()).toMatch(words);
});

test('a column that is vouched for is taken, with a remark', async () => {
  const { rows, notes } = await run('Model,Diameter (mm),Lead (mm)\nSFU1605-9,28,5', {
    columns: new Map([['B', 'diameter']]),
  });
  expect([flat(rows[0]).diameter, notes]).toEqual([
    28,
    expect.arrayContaining(['Diameter looks wrong for the name: SFU1605-9.']),
  ]);
});

test('a merged cell holds for each of its rows, and what is hidden is left out by name', async () => {
  const header = ['Model', 'Hand', 'Dia (mm)', 'Lead (mm)'];
  const rows = [header, ['ZA', 'left', 16, 5], ['ZB', '', '', 10], ['ZC', 'right', 20, 5]];
  const file = await writeXlsx([
    { name: 'Old', rows: [header, ['ZD', 'right', 25, 5]] },
    { name: 'Now', rows },
  ]);
  const files = await unzip(Buffer.from(file), () => true);
  const edit = (path, from, to) => files.set(path, Buffer.from(String(files.get(path)).replace(from, to)));
  edit('xl/workbook.xml', 'name="Old"', 'name="Old" state="hidden"');
  edit('xl/worksheets/sheet2.xml', '<row r="4"', '<row r="4" hidden="1"');
  edit(
    'xl/worksheets/sheet2.xml',
    '</sheetData>',
    '</sheetData><mergeCells><mergeCell ref="B2:B3"/><mergeCell ref="C2:C3"/></mergeCells>',
  );
  const imported = await run(zip(files));
  expect(imported.rows.map(flat)).toEqual([
    { name: 'ZA', hand: 'left', diameter: 16, lead: 5 },
    { name: 'ZB', hand: 'left', diameter: 16, lead: 10 },
  ]);
  expect(imported.notes.slice(-2)).toEqual(['Hidden rows left out: row 4 (“ZC”).', 'Sheets left out: “Old” (hidden).']);
});

test('a line says which rating or root it lacks, and the shipped ones lack none', async () => {
  const { edition } = await run('Model,Dia (mm),Lead (mm),C0a (kN),Nut price,Screw price per m\nZA,16,5,9,40,30');
  const messages = lineFindings(edition.lines.find(({ id }) => id === 'trial')).map(({ message }) => message);
  expect(messages).toEqual([
    expect.stringMatching(/^There is no dynamic rating for ZA\./),
    expect.stringMatching(/^There is no root diameter for ZA\./),
  ]);
  expect(shipped.lines.flatMap(lineFindings)).toEqual([]);
});

test('a name in two cells is put together, and remarks around a figure are read past', async () => {
  const rows = await rowsOf(
    `Unit: mm
Part Number,,Lead,Screw Shaft O.D.,Screw Root Dia.,C (Dynamic) kN,Max. Axial Backlash
Type,No.,,,,,
ZRR,1505,5,15,(12.25),5.1*,0.10 or less
,2005,5,20,(17.25),6.2,≤0.05`,
  );
  expect(rows).toMatchObject([
    { name: 'ZRR1505', diameter: 15, rootDiameter: 12.25, dynamicRating: 5100, backlash: 0.1 },
    { name: 'ZRR2005', diameter: 20, rootDiameter: 17.25, dynamicRating: 6200, backlash: 0.05 },
  ]);
});

test.each([
  ['PLN', 'Model,Dia (mm),Lead (mm),Nut price (PLN),Screw price (zł/m)\nZA,16,5,40,30'],
  ['CAD', 'Model,Dia (mm),Lead (mm),Price (C$)\nZA,16,5,40'],
  ['BRL', 'Model,Dia (mm),Lead (mm),Price\nZA,16,5,R$ 40'],
  ['Ft', 'Model,Dia (mm),Lead (mm),Price\nZA,16,5,40 Ft'],
  ['EUR', 'ALL PRICES IN EUR\nModel,Dia (mm),Lead (mm),Price\nZA,16,5,40'],
  ['CZK', 'Model,Dia (mm),Lead (mm),Price,Currency\nZA,16,5,40,CZK'],
])('prices in %s ask for a rate, wherever the table says so', async (mark, file) => {
  expect((await problemsOf(() => run(file))).rate).toContain(`Prices are marked ${mark}, but quotes are in USD.`);
});

test('a heading says what a price buys, and what a rating is for', async () => {
  const lineOf = async (headings) =>
    (await run(`Model,Dia (in),Lead (in),${headings}\nZA,1,0.25,2000,90`)).edition.lines.find(
      ({ id }) => id === 'trial',
    );
  const line = await lineOf('Dynamic load (lbf) 1x10^6 revs,Price ($ per 6 Ft bar)');
  expect(line.document).toMatchObject({ ratingBasis: '1e6 rev', pricedPer: '6 ft' });
  expect(line.screws[0].document.price).toBe('90.00');
  expect((await lineOf('Dynamic load (lbf),Price (per 100)')).nuts[0].document.price).toBeUndefined();
});

test.each([
  ['sub-headings', '\nLeft-hand thread\nZA,16,5\nRight-hand thread\nZB,20,5'],
  ['a column under an unknown heading', ',Sens\nZA,16,5,gauche\nZB,20,5,droite'],
  ['ticks', ',Right,Left\nZA,16,5,,•\nZB,20,5,•,•'],
  ['a description', ',Description\nZA,16,5,Screw left hand\nZB,20,5,Right or left hand'],
  ['LH in the name', ',Note\nZ-1605-LH,16,5,\nZ2005 +500L,20,5,LH on request'],
  ['L after the size', '\nZN 16×5 L,16,5\nZN 20×5 R,20,5'],
])('a left hand is known by %s', async (_, rest) => {
  expect((await rowsOf(`Model,Dia (mm),Lead (mm)${rest}`)).map(({ hand }) => hand)).toEqual(['left', undefined]);
});

test.each([
  ['Part no.,Dia (mm),Pitch (mm)\nZ-2624TR12X6P3,12,3', { diameter: 12, lead: 6 }],
  ['Part no.,Thread,Price\n640012,Tr 12x6 P3,9', { diameter: 12, lead: 6 }],
  [
    'Unit: mm\nd0 x P x Dw - i,Part no.,d1,D1 g6\n20 x 5L x 3 - 4,Z1552 110,19,36',
    { diameter: 19, lead: 5, hand: 'left', nutDiameter: 36 },
  ],
])('the lead is found in %j', async (file, row) => {
  expect(await rowsOf(file, ACME)).toMatchObject([row]);
});
