import { encodingNotes } from '../../src/importing/encoding-notes.js';
import { columnsFor } from '../../src/importing/columns.js';
import { exportLine } from '../../src/importing/export-line.js';
import { readHeading } from '../../src/importing/headings.js';
import { importLine } from '../../src/importing/import-line.js';
import { tablesOf } from '../../src/importing/line-tables.js';
import { rowAsRead } from '../../src/importing/row-as-read.js';
import { differences } from '../../src/edition/items.js';
import { priceFindings } from '../../src/publishing/checks/price-findings.js';
import { decode } from '../../src/sizing/describe/assembly.js';
import { select } from '../../src/sizing/select/select.js';
import { readTable } from '../../src/tables/read-table.js';
import { writeXlsx } from '../../src/tables/write-xlsx.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';

const { targets } = columnsFor(shipped.declared);
// The parts in these tables are made up.
const HEADER = 'Model;d0 (mm);Lead (mm);dk (mm);Ca (kN);C0a (kN);Price';
const run = async (file, options = {}, base = shipped) =>
  importLine(base, await readTable(Buffer.from(file)), { line: 'trial', ...options });
const rowsOf = async (file, options) => (await run(file, options)).rows.map((row) => rowAsRead(row, 'metric', targets));
const changedKeys = ({ edition }) => differences(shipped.files, edition.files).map(({ key }) => key.split('/').at(-1));

describe.each(['csv', 'xlsx'])('as %s', (format) => {
  test.each(shipped.lines.map(({ id }) => id))('export then import leaves %s as it is', async (line) => {
    const { edition } = await run(await exportLine(tablesOf(shipped, line), format), { line, retire: true });
    expect(edition.id).toBe(shipped.id);
  });

  test('an export restores bases, methods and scaled figures that were lost', async () => {
    const path = 'catalog/sdp-si-metric/nuts.json';
    const nutLength = { times: { diameter: 2.5, lead: 2 }, basis: 'estimated', method: 'By eye; "roughly".' };
    const full = editionWith((files) => (files[path].nuts[0].nutLength = nutLength));
    const { edition } = await run(await exportLine(tablesOf(full, 'sdp-si-metric'), format), {
      line: 'sdp-si-metric',
    });
    expect(edition.id).toBe(full.id);
  });
});

test.each([
  ['Ca (kN)', 'dynamicRating', 'kN'],
  ['BASIC DYNAMIC LOAD RATING Ca [kgf]', 'dynamicRating', 'kgf'],
  ['dynamic_rating_lb', 'dynamicRating', 'lb'],
  ['Dynamic Load (lbs.)', 'dynamicRating', 'lbs.'],
  ['C₀a, N', 'staticRating', 'N'],
  ['Coa kgf', 'staticRating', 'kgf'],
  ['Static load rating (C0a) (kN)', 'staticRating', 'kN'],
  ['Minor dia. (in.)', 'rootDiameter', 'in.'],
  ['Root diameter dr in mm', 'rootDiameter', 'mm'],
  ['Nominal Ø [mm]', 'diameter', 'mm'],
  ['Shaft dia.', 'diameter', undefined],
  ['Lead in', 'lead', 'in'],
  ['Nut length L / mm', 'nutLength', 'mm'],
  ['Max. axial play', 'backlash', undefined],
  ['Part #', 'partNumber', undefined],
  ['Model No.', 'name', undefined],
  ['Price (USD/ft)', 'screwPrice', undefined],
  ['List price, €', 'price', undefined],
  ['Ca (100 N)', 'dynamicRating', undefined],
  ['Ball dia. (mm)', undefined, undefined],
  ['Lead time', undefined, undefined],
  ['Flange diameter (mm)', 'flangeDiameter', 'mm'],
  ['Ball diameter (mm)', undefined, undefined],
])('the heading %s', (text, key, unit) => {
  const [meaning] = readHeading(text, targets);
  expect([meaning?.target.key, meaning?.unit]).toEqual([key, unit]);
});

test('a table with a title, blank rows, decimal commas, thousands marks, dashes and leading zeros', async () => {
  const file = `Rolled screws;;\n\n${HEADER}\n00417;16;5;13,75;7,8;-;1.250,50 €\n\nLarge sizes\n00418;40;10;33;45 000 N;4000 kgf;–\n`;
  const { rows, notes, edition } = await run(file.replace('4000 kgf', '10000 kgf'), { rate: '1' });
  const mm = (value) => ({ value, unit: 'mm' });
  const newtons = (value) => ({ value, unit: 'N' });
  expect(rows.map((row) => rowAsRead(row, 'metric', targets))).toEqual([
    {
      name: '00417',
      diameter: mm(16),
      lead: mm(5),
      rootDiameter: mm(13.75),
      dynamicRating: newtons(7800),
      price: '1250.50',
    },
    {
      name: '00418',
      diameter: mm(40),
      lead: mm(10),
      rootDiameter: mm(33),
      dynamicRating: newtons(45000),
      staticRating: newtons(98066.5),
    },
  ]);
  expect(notes.join(' ')).toMatch(/1e6 rev.*taken as USD, without conversion.*row 6 \(“Large sizes”\)/);
  expect(priceFindings(edition.lines.find(({ id }) => id === 'trial'))[0]).toMatchObject({
    blocks: true,
    message: expect.stringContaining('nut 00418'),
  });
});

test('a workbook with a two-row header, a notes sheet and a percentage', async () => {
  const rows = [
    ['Size table'],
    ['Part no.', 'Diameter', 'Lead', 'Load rating', '', 'Efficiency'],
    ['', 'mm', 'mm', 'Dynamic (N)', 'Static (N)'],
    ['A', 16, 3.175, 5000, 9000, 0.85],
  ];
  const [row] = await rowsOf(
    await writeXlsx([
      { name: 'Notes', rows: [['Read me']] },
      { name: 'Sizes', rows },
    ]),
  );
  expect(row).toMatchObject({ lead: { value: 3.175 }, staticRating: { value: 9000 }, efficiency: { value: 85 } });
});

test('an inch table makes an inch line that can be sized, priced and decoded', async () => {
  const { edition } = await run(
    'Model,Dia (in),Lead (in),Minor dia. (in),Dynamic (lb),Static (lb),Nut price,Screw price per ft\n3/4-5 X,3/4,.200,0.63,"1,200","9,000",$80,24',
  );
  const [best] = select(edition, {
    thrust: '100 lb',
    stroke: '10 in',
    speed: '60 in/min',
    choose: { line: 'trial' },
  }).candidates;
  expect(edition.lines.find(({ id }) => id === 'trial').document).toMatchObject({
    system: 'inch',
    ratingBasis: '1e6 in',
  });
  expect(best.price.steps.find(({ rule }) => rule === 'nut-price').amount).toBe('80.00');
  expect(decode(edition, best.reference).screw).toBe('3/4-5 X');
});

test.each([
  ['an ambiguous number', `${HEADER}\nA;16;5;13;7,800;12;90`, 'row 2, column E (Ca (kN))', 'could be 7800 or 7.8'],
  ['a root over the diameter', `${HEADER}\nA;16;5;1375;7;12;90`, 'row 2, column D (dk (mm))', 'not under the diameter'],
  ['swapped ratings', `${HEADER}\nA;16;5;13;12;7;90`, 'row 2, column F (C0a (kN))', 'swapped'],
  ['a zero', `${HEADER}\nA;16;0;13;7;12;90`, 'row 2, column C (Lead (mm))', 'more than zero'],
  ['a negative price', `${HEADER}\nA;16;5;13;7;12;-90`, 'row 2, column G (Price)', 'zero or more'],
  ['words for a figure', `${HEADER}\nA;16;5;13;ask;12;90`, 'row 2, column E (Ca (kN))', 'not a number'],
  ['the wrong kind of unit', `${HEADER}\nA;16 kg;5;13;7;12;90`, 'row 2, column B (d0 (mm))', 'not a length'],
  ['a name twice', `${HEADER}\nA;16;5;13;7;12;90\na;20;5;17;7;12;90`, 'row 3, column A (Model)', 'in row 2 too'],
  ['a new part without a lead', `${HEADER}\nA;16;-;13;7;12;90`, 'row 2, column C (Lead (mm))', 'needs a lead'],
  ['a missing unit', 'Model;Dia (mm);Lead (mm);Ca\nA;16;5;7', 'row 2, column D (Ca)', 'no unit'],
  [
    'two columns for one figure',
    'Model;Dia (mm);Lead (mm);Ca (N);Dynamic (N)\nA;16;5;7;8',
    'row 1, column E (Dynamic (N))',
    'both look like',
  ],
  [
    'a bare decimal comma among commas',
    'Model,Dia (mm),Lead (mm),dk (mm),Ca (N)\nA,16,5,13,75,7000\nB,20,5,17,9000',
    'row 2',
    'more cells',
  ],
])('%s is refused by row and column', async (_, file, field, words) => {
  expect(await problemsOf(() => run(file))).toEqual({ [field]: expect.stringContaining(words) });
});

test('a row that repeats the units is left out, and a name may be wrapped or hold a semicolon', async () => {
  const rows = await rowsOf(`${HEADER}\n;mm;mm;mm;[kN];-;€\n"A;1\nlong";16;5;13;7;12;90`, { rate: '1' });
  expect(rows).toMatchObject([{ name: 'A;1 long', lead: { value: 5 } }]);
});

test('the left-hand and stainless twins of a model are parts of their own, also when imported later', async () => {
  const header = 'Model,Hand,Material,Dia (in),Lead (in),Ca (lb)';
  const first = await run(`${header}\nA,RH,Alloy steel,1,.25,100\nA,LH,Alloy steel,1,.25,90`);
  const { edition } = await run(`${header}\nA,RH,Stainless,1,.25,50`, {}, first.edition);
  const { parts } = edition.lines.find(({ id }) => id === 'trial');
  expect(parts.map(({ screw, nut }) => `${screw.hand} ${screw.material} ${nut.document.dynamicRating}`)).toEqual([
    'right alloy 100 lb',
    'left alloy 90 lb',
    'right stainless 50 lb',
  ]);
});

test('an export can start a new line', async () => {
  const { edition } = await run(await exportLine(tablesOf(shipped, 'rockford'), 'csv'));
  const partsOf = (line) => edition.lines.find(({ id }) => id === line).parts.map(({ nut }) => nut.name);
  expect(partsOf('trial')).toEqual(partsOf('rockford'));
});

test('a code page that had to be guessed is named', () => {
  const notes = ['latin1', 'utf8', 'utf16le'].map((encoding) => encodingNotes(Buffer.from('Größe', encoding)));
  expect(notes).toEqual([[expect.stringContaining('Windows-1252')], [], []]);
});

test('answers settle the decimal mark, a column and a unit', async () => {
  const answers = {
    decimalMark: ',',
    columns: new Map([['Traglast', 'dynamicRating']]),
    units: [
      ['', 'mm'],
      ['D', 'kN'],
    ],
  };
  expect(await rowsOf('Model;Dia;Lead;Traglast\nA;16;5;7,800', answers)).toMatchObject([
    { lead: { value: 5 }, dynamicRating: { value: 7800 } },
  ]);
});

describe('into a line that exists', () => {
  test('a price list changes only prices', async () => {
    const imported = await run('Part number,Price\nsbn7508,140\nWKB2647,15.5', { line: 'nook-powertrac' });
    expect(changedKeys(imported)).toEqual(['accessories.json#:WKB2647', 'nuts.json#:SBN7508']);
  });

  test('a model names a screw and its standard nut, and a blank leaves a figure', async () => {
    const imported = await run('Model,Root (in),Dynamic (lb)\nR40,,"1,700"', { line: 'rockford' });
    expect(differences(shipped.files, imported.edition.files)).toMatchObject([
      { after: { screws: ['R40'], dynamicRating: '1700 lb' } },
    ]);
  });

  test('a published figure replaces an estimate', async () => {
    const { edition } = await run('Model,Root (mm)\n16x4,13.2', { line: 'sdp-si-metric' });
    expect(tablesOf(edition, 'sdp-si-metric').screws.find(({ name }) => name === '16x4').rootDiameter).toBe('13.2 mm');
  });

  test('a new nut joins the screw of its size', async () => {
    expect(changedKeys(await run(`${HEADER}\nTRIAL-1;16;5;12,9;7;12;90`, { line: 'hiwin-rolled' }))).toEqual([
      'nuts.json#:TRIAL-1',
    ]);
  });

  test('the same file again changes nothing, and a shorter one retires on request', async () => {
    const file = `${HEADER}\nA;16;5;13;7;12;90`;
    const { edition } = await run(`${file}\nB;20;5;17;9;20;95`);
    expect((await run(file, {}, edition)).edition.id).toBe(edition.id);
    expect(
      (await run(file, { retire: true }, edition)).edition.lines.find(({ id }) => id === 'trial').parts,
    ).toHaveLength(1);
  });
});
