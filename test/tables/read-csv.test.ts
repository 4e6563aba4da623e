import { InputError } from '../../src/errors/errors.js';
import { readTable } from '../../src/tables/read-table.js';
import { columnLetters } from '../../src/tables/sheet.js';

/** Each row as "number:cell¦cell". */
async function read(text: string) {
  const [sheet] = await readTable(Buffer.from(text));
  return sheet.rows.map((row) => `${row.number}:${row.cells.map((cell) => cell.text).join('¦')}`);
}

test.each([
  ['commas', 'a,b\n007,2', ['1:a¦b', '2:007¦2']],
  ['tabs, with empty cells', 'a\tb\tc\n\t\t1,5\n"x"\t\t2', ['1:a¦b¦c', '2:¦¦1,5', '3:x¦¦2']],
  ['pipes', 'a|b\n1,5|2,5', ['1:a¦b', '2:1,5¦2,5']],
  ['a title with commas', 'Screws, rolled, 2024\n\na;b\n1,5;2,5', ['1:Screws, rolled, 2024', '3:a¦b', '4:1,5¦2,5']],
  ['a title with a semicolon', 'Nuts; all\na,b\n1,2', ['1:Nuts; all', '2:a¦b', '3:1¦2']],
  ['commas in headings', 'Lead, mm;Ca, kN\n1,5;2,5', ['1:Lead, mm¦Ca, kN', '2:1,5¦2,5']],
  ['ragged decimal commas', 'a;b;c\n1,5;2\n2,5;3;4;5\n3,5', ['1:a¦b¦c', '2:1,5¦2', '3:2,5¦3¦4¦5', '4:3,5']],
  ['semicolons in notes', 'a,b\n1,x;y\n2,x;z', ['1:a¦b', '2:1¦x;y', '3:2¦x;z']],
  ['one column of decimal commas', 'Lead\n13,75\n5', ['1:Lead', '2:13,75', '3:5']],
  ['a sep= line', 'sep=;\r\na,b,c;d', ['1:a,b,c¦d']],
  ['mixed line ends and blank rows', '\na,b\r,\r\n1,2\n \n3,4\n\x1a', ['2:a¦b', '4:1¦2', '6:3¦4']],
  ['padding', 'a , "b,c" ,\u00a0d\u202f,,', ['1:a¦b,c¦d']],
  ['inch marks', 'a,0.5",1\nb,1" x 2",3/8"', ['1:a¦0.5"¦1', '2:b¦1" x 2"¦3/8"']],
  ['a quoted word in a cell', 'a,b\n"Best" nut,2', ['1:a¦b', '2:"Best" nut¦2']],
  ['a cell of two lines as one row', 'a,"x, y\nsize 5",c\nd,"1""",f', ['1:a¦x, y\nsize 5¦c', '2:d¦1"¦f']],
  ['zeros kept by a formula', 'a,b\n="007",1', ['1:a¦b', '2:007¦1']],
])('reads %s', async (_, text, rows) => {
  expect(await read(text)).toEqual(rows);
});

test.each([
  ['at the end of the file', 'a,b\n\n"Nut,1\nScrew,2\n'],
  ['by a later quoted cell', 'a,b\n\n"Nut,1\nScrew,2\n"End",3\n'],
  ['by a later inch mark', 'a,b\n\n"Nut,1\nScrew,2\nEnd,0.5"\n'],
  ['by an inch mark inside a cell', 'a,b\n\n"Nut,1\n1" screw,2\n'],
  ['by a ditto mark', 'a,b,c\n\nNut,",1\nScrew,",2\n'],
])('names the row of an open quote that ends %s', async (_, text) => {
  await expect(read(text)).rejects.toThrow(/Row 3 has a cell that opens with a quote/);
});

test.each([
  ['', /is empty/],
  ['\xef\xbb\xbf\r\n,,\r\n', /is empty/],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', /old \.xls/],
  ['%PDF-1.7\n', /is a PDF/],
  ['<html><table>', /web page/],
  ['\x89PNG\r\n\x1a\n\0\0\0\rIHDR', /neither text nor/],
])('refuses %j', async (content, message) => {
  const reading = readTable(Buffer.from(content, 'latin1'));
  await expect(reading).rejects.toThrow(InputError);
  await expect(reading).rejects.toThrow(message);
});

test('reads up to each limit, and states the one that is passed', async () => {
  expect(await read('a,b\n'.repeat(20_000) + ',\n'.repeat(50_000))).toHaveLength(20_000);
  await expect(read('a,b\n'.repeat(20_001))).rejects.toThrow('20,000 rows');
  expect(await read('a,'.repeat(200) + ',,,\nb,c')).toHaveLength(2);
  await expect(read('a,b\n' + 'a,'.repeat(201))).rejects.toThrow('Row 2 runs past the limit of 200 columns');
  await expect(readTable(Buffer.alloc(5 * 1024 * 1024 + 1, 'a'))).rejects.toThrow('5 MB');
});

test('names columns as a spreadsheet does', () => {
  expect([0, 25, 26, 199, 702].map(columnLetters)).toEqual(['A', 'Z', 'AA', 'GR', 'AAA']);
});
