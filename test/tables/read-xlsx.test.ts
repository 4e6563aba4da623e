import { deflateRawSync } from 'node:zlib';
import writeXlsxFile from 'write-excel-file/node';
import { readTable } from '../../src/tables/read-table.js';
import { writeXlsx } from '../../src/tables/write-xlsx.js';
import { unzip, zip } from '../../src/tables/zip.js';

/** A workbook whose sheets have these rows, as XML. */
async function workbook(...sheets: string[]) {
  const blank = await writeXlsx(sheets.map((_, index) => ({ name: `S${index}`, rows: [['a']] })));
  const files = await unzip(Buffer.from(blank), () => true);
  for (const [index, rows] of sheets.entries()) {
    files.set(
      `xl/worksheets/sheet${index + 1}.xml`,
      Buffer.from(`<worksheet><sheetData>${rows}</sheetData></worksheet>`),
    );
  }
  return zip(files);
}
const numberAt = (column: string, row: number) => `<row r="${row}"><c r="${column}${row}"><v>1</v></c></row>`;

test('reads each kind of cell as it is shown, under its own row number', async () => {
  const file = await writeXlsxFile([
    { sheet: 'Blank', data: [[null]] },
    {
      sheet: 'Nuts',
      data: [
        [],
        [null, '\u00a0007 ', 1.25, 0.1 + 0.2, 1e-7, true, ' '],
        [],
        [
          { value: 42, format: '00000' },
          { value: 0.07, format: '0%' },
          { value: 7, format: '0\\%' },
          { value: new Date('2024-03-08T00:00:00Z'), format: 'yyyy-mm-dd' },
        ],
      ],
    },
  ]).toBuffer();
  const second = [
    { text: '' },
    { text: '007' },
    { text: '1.25', number: 1.25 },
    { text: '0.3', number: 0.1 + 0.2 },
    { text: '0.0000001', number: 1e-7 },
    { text: 'TRUE' },
  ];
  const fourth = [
    { text: '00042', number: 42 },
    { text: '7%', number: 0.07 },
    { text: '7', number: 7 },
    { text: '2024-03-08' },
  ];
  expect(await readTable(file)).toEqual([
    {
      name: 'Nuts',
      rows: [
        { number: 2, cells: second },
        { number: 4, cells: fourth },
      ],
    },
  ]);
});

test('never takes an error or an uncalculated formula for an empty cell', async () => {
  const [sheet] = await readTable(
    await workbook(
      '<row r="1"><c r="A1" t="e"><f>1/0</f><v>#DIV/0!</v></c><c r="B1"><f>2*3</f><v/></c><c r="C1"><f>2*3</f><v>6</v></c>' +
        '<c r="D1" t="inlineStr"><is><t>r="ZZ99999"</t></is></c></row>',
    ),
  );
  expect(sheet.rows[0].cells.map((cell) => cell.text)).toEqual(['#DIV/0!', '=2*3', '6', 'r="ZZ99999"']);
});

test('ignores far-away cells that hold only formatting', async () => {
  const far = '<row r="9"><c r="XFD9" s="0"/></row><row r="1048576" ht="12"/>';
  const [sheet] = await readTable(await workbook(numberAt('GR', 1) + far));
  expect(sheet.rows.map((row) => row.cells.length)).toEqual([200]);
});

test.each([
  [[numberAt('A', 1048576)], '20,000 rows'],
  [[numberAt('A', 15_000), numberAt('A', 15_000)], '20,000 rows'],
  [[numberAt('GS', 3)], 'Row 3 runs past the limit of 200 columns'],
  [[numberAt('XFD', 1048576)], '200 columns'],
  [['<row r="1e9"><c r="A1"><v>1</v></c></row>'], 'damaged'],
])('refuses far-away values in %j', async (sheets, message) => {
  await expect(readTable(await workbook(...sheets))).rejects.toThrow(message);
});

test('counts the unpacked size itself, whatever the archive declares', async () => {
  const archive = zip(new Map([['xl/workbook.xml', deflateRawSync(Buffer.alloc(51 * 1024 * 1024))]]));
  archive.writeUInt16LE(8, archive.lastIndexOf('PK\x01\x02') + 10);
  await expect(readTable(archive)).rejects.toThrow('50 MB');
});

test('reads a workbook that has a line break after its end', async () => {
  const [sheet] = await readTable(Buffer.concat([await workbook(numberAt('A', 1)), Buffer.from('\r\n')]));
  expect(sheet.rows).toEqual([{ number: 1, cells: [{ text: '1', number: 1 }] }]);
});

test('says what is wrong with other archives', async () => {
  const ods = zip(new Map([['mimetype', Buffer.from('application/vnd.oasis.opendocument.spreadsheet')]]));
  await expect(readTable(ods)).rejects.toThrow('.ods');
  await expect(readTable(zip(new Map([['word/document.xml', Buffer.from('<a/>')]])))).rejects.toThrow('not an .xlsx');
  const whole = await workbook(numberAt('A', 1));
  await expect(readTable(whole.subarray(0, 500))).rejects.toThrow('damaged');
  whole.write('<v>7', whole.indexOf('<v>1'));
  await expect(readTable(whole)).rejects.toThrow('damaged');
});

test('passes over a tab that is a chart', async () => {
  const files = await unzip(await workbook(numberAt('A', 1), numberAt('A', 1)), () => true);
  const relations = String(files.get('xl/_rels/workbook.xml.rels'));
  files.set('xl/_rels/workbook.xml.rels', Buffer.from(relations.replace('/worksheet"', '/chartsheet"')));
  expect((await readTable(zip(files))).map((sheet) => sheet.name)).toEqual(['S1']);
});
