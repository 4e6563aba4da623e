import fc from 'fast-check';
import { readTable } from '../../src/tables/read-table.js';
import { writeCsv } from '../../src/tables/write-csv.js';
import { writeXlsx } from '../../src/tables/write-xlsx.js';
import { unzip } from '../../src/tables/zip.js';

const awkward = [
  ...'=+-@\'",;|\t\r\n 01a<&\0\x1a\x85\ufffd\uffffé滚😀',
  '\r\n',
  'sep=',
  '_x0041',
  '_',
  'constructor',
  '__proto__',
  '<html',
];
const text = fc
  .oneof(fc.string({ unit: fc.constantFrom(...awkward), maxLength: 6 }), fc.string({ unit: 'binary' }))
  .map((value) => value.trim());
const cell = fc.oneof(
  { arbitrary: text, weight: 5 },
  fc.integer().map((cents) => cents / 100),
  fc.constant(undefined),
);
const table = fc
  .array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 })
  .filter((rows) => rows.flat().some((value) => value !== undefined && value !== ''));

test.each([
  ['CSV', 2000, async (rows) => writeCsv(rows)],
  ['xlsx', 60, (rows) => writeXlsx([{ name: 'Parts', rows }])],
])('%s reads back as it was written', async (_, numRuns, write) => {
  await fc.assert(
    fc.asyncProperty(table, async (rows) => {
      const expected = rows.flatMap((row, index) => {
        const texts = row.map((value) => String(value ?? ''));
        while (texts.at(-1) === '') texts.pop();
        return texts.length === 0 ? [] : [[index + 1, texts]];
      });
      const [sheet] = await readTable(await write(rows));
      expect(sheet.rows.map((row) => [row.number, row.cells.map((each) => each.text)])).toEqual(expected);
    }),
    { seed: 1, numRuns },
  );
});

test('CSV has a mark and CRLF, and guards formulas but not negative numbers', () => {
  const bytes = writeCsv([['=1+1', ' @a', '+1', '-A1', '-2.50', -3, '1"', undefined]]);
  expect(Buffer.from(bytes).toString()).toBe(`\ufeff'=1+1,' @a,'+1,'-A1,-2.50,-3,"1""",\r\n`);
});

test('xlsx has a bold header and fitted columns, and holds no formula', async () => {
  const bytes = await writeXlsx([
    {
      name: 'Parts',
      rows: [
        ['Part', 'Note'],
        ['=SUM(A1:A100)', 'x'.repeat(500)],
      ],
    },
  ]);
  const files = await unzip(Buffer.from(bytes), () => true);
  const sheet = String(files.get('xl/worksheets/sheet1.xml'));
  expect(sheet).not.toMatch(/<f\b/);
  expect(sheet.match(/(?<= width=")\d+/g)).toEqual(['15', '60']);
  expect(String(files.get('xl/styles.xml'))).toMatch(/<b ?\/>/);
});

test('sheet names are made legal and distinct', async () => {
  const names = ['SDP/SI', 'sdp:si', '', 'R&D "a"', 'x'.repeat(40)];
  const sheets = await readTable(await writeXlsx(names.map((name) => ({ name, rows: [['a']] }))));
  expect(sheets.map((sheet) => sheet.name)).toEqual(['SDP SI', 'sdp si (2)', 'Sheet', 'R&D "a"', 'x'.repeat(31)]);
});

test('a number that is not finite is never written', async () => {
  expect(() => writeCsv([[NaN]])).toThrow('NaN');
  await expect(writeXlsx([{ name: 'a', rows: [[Infinity]] }])).rejects.toThrow('Infinity');
});
