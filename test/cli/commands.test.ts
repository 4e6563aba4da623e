import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pitchline } from '../support/command-line.js';
import { BUYER, FEEDER, FEEDER_REFERENCE, TRANSFER_TABLE } from '../support/examples.js';
import { scratchFolder } from '../support/folders.js';
import { pdfPages } from '../support/pdf.js';
import { publishTestPrices } from '../support/price-list.js';

const REQUEST = { customer: BUYER, lines: [{ application: FEEDER, quantity: 2 }] };
let folder, data;

beforeEach(() => {
  folder = scratchFolder();
  data = join(folder, 'data');
});

const run = (words, input, environment) => pitchline([...words, '--data', data], { input, environment });

test('select prints a table for people, and stores nothing', async () => {
  const { status, stdout } = await run(['select', '-'], FEEDER);
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /1 {2}1000-0250 SRT RH\/EK\/EN\/46\.74\/SBN7508\/FS +fixed-simple +Passes +[\d,]+\.\d\d .* Critical speed +41%/,
  );
  expect(stdout).toMatch(/^Recommended: 1000-0250 SRT .*\n {2}The cheapest screw that passes every check/);
  expect(stdout).toMatch(/Rejected: 0631-0200 SRT[^]*→ Fix both ends/);
  expect(existsSync(data)).toBe(false);
});

test('select prices from the edition that is live in the data folder', async () => {
  await publishTestPrices(data);
  expect((await run(['select', '-'], FEEDER)).stdout).toMatch(/SBN7508\/FS +fixed-simple +Passes +809\.54 /);
});

test('select reads a file as Windows saves it, and answers in the units asked for', async () => {
  writeFileSync(join(folder, 'table.json'), `\ufeff${JSON.stringify(TRANSFER_TABLE)}`, 'utf16le');
  const { json } = await run(['select', join(folder, 'table.json'), '--json', '--units', 'metric']);
  expect(json.candidates[0].results.overallLength).toEqual({ value: 1205.6618, unit: 'mm' });
});

test('when nothing passes or the part fails, the result is printed and the status is 1', async () => {
  const tooFast = { ...FEEDER, moveTime: '1 s' };
  const [selected, checked, quoted] = await Promise.all([
    run(['select', '-', '--json'], tooFast),
    run(['check', '-'], { ...FEEDER, choose: { nut: 'SBN0827' } }),
    run(['quote', '-', '--json'], { ...REQUEST, lines: [{ application: tooFast, quantity: 1 }] }),
  ]);
  expect([selected.status, selected.json.candidates, selected.json.nearMisses.length]).toEqual([1, [], 2]);
  expect([checked.status, checked.stdout]).toEqual([
    1,
    expect.stringMatching(/Critical speed +Fail +2,160 rpm +1,749 rpm +−24%/),
  ]);
  expect([quoted.status, quoted.json.errors[0].field, existsSync(data)]).toEqual([1, 'lines[0].application', false]);
});

test('decode and equivalents take a reference with or without quotes', async () => {
  const [decoded, others] = await Promise.all([
    run(['decode', ...FEEDER_REFERENCE.split(' ')]),
    run(['equivalents', FEEDER_REFERENCE]),
  ]);
  expect(decoded.stdout).toMatch(/EK +Drive end +Type 3 journal[^]*2 × +EZM-2020/);
  expect(others.stdout).toMatch(/^Rockford: R40 RH/);
});

test('quote stores the quote and writes its PDF and HTML', async () => {
  await publishTestPrices(data);
  const [pdf, html] = [join(folder, 'quote.pdf'), join(folder, 'quote.html')];
  const { status, json } = await run(['quote', '-', '--json', '--pdf', pdf, '--html', html], REQUEST);
  expect(status).toBe(0);
  expect(json).toMatchObject({
    number: 'Q-00001',
    revision: 1,
    status: 'issued',
    currency: 'USD',
    subtotal: '1619.08',
    tax: '0.00',
    total: '1619.08',
  });
  expect((await pdfPages(readFileSync(pdf)))[0]).toMatch(
    /1000-0250 SRT RH\/EK\/EN\/46\.74\/SBN7508\/FS[^]*Total USD 1,619\.08/,
  );
  expect(readFileSync(html, 'utf8')).toMatch(/@font-face[^]*1,619\.08/);
  expect((await run(['quote', '-'], REQUEST)).stdout).toMatch(/^Quote Q-00002 for Example Works: issued/);
});

test('without a browser the quote is still stored, the HTML is written, and the message says what to install', async () => {
  const words = ['quote', '-', '--json', '--pdf', join(folder, 'quote.pdf'), '--html', join(folder, 'quote.html')];
  const { status, json, stderr } = await run(words, REQUEST, { PITCHLINE_BROWSER: join(folder, 'no-browser') });
  expect([status, json.number, readdirSync(folder).sort()]).toEqual([3, 'Q-00001', ['data', 'quote.html']]);
  expect(stderr).toMatch(/Q-00001 is stored[^]*Chrom/);
});

test('check writes a calculation sheet', async () => {
  await run(['check', '-', '--html', join(folder, 'sheet.html')], { ...FEEDER, choose: { nut: 'SBN7508' } });
  expect(readFileSync(join(folder, 'sheet.html'), 'utf8')).toContain('432 in/min / 0.25 in');
});

test.each([
  [['select', '-'], { ...FEEDER, stroke: '36' }, 'stroke', /needs a unit/],
  [['select', '-'], '{"load": "5 lb",}', 'standard input', /not valid JSON at line 1, column 17/],
  [['select', '-'], '', 'standard input', /empty/],
  [['select', '-'], '[]', '', /should be an object/],
  [['select', 'nowhere.json'], '', 'nowhere.json', /no such file/],
  [['select', '-', '--units', 'cubits'], FEEDER, 'units', /inch or metric/],
  [['selekt'], '', 'command', /Did you mean select/],
  [['decode', '1000-0250 SRT RH/EK/EN/46.74/SBN7580/FS'], '', 'reference', /SBN7508/],
  [
    ['quote', '-'],
    {
      ...REQUEST,
      lines: [
        { partNumber: 'FLG7571', quantity: 1 },
        { application: { ...FEEDER, load: '5,000 kg' }, quantity: 1 },
      ],
    },
    'lines[1].application.load',
    /5000 kg or 5 kg/,
  ],
  [['quote', '-'], { ...REQUEST, lines: [{ partNumber: 'FLG7571', quantity: 0 }] }, 'lines[0].quantity', /1 or more/],
  [
    ['quote', '-'],
    { ...REQUEST, lines: [{ description: 'Fitting', quantity: 1, unitPrice: 140 }] },
    'lines[0].unitPrice',
    /decimal text/,
  ],
  [['quote', '-', '--pdf', 'nowhere/quote.pdf'], REQUEST, '--pdf', /cannot be written/],
  [['token', 'create', '--role', 'boss'], '', 'role', /sales, manager, admin/],
])('%j with bad input names the field, and stores nothing', async (words, input, field, message) => {
  const { status, json, stderr } = await run([...words, '--json'], input);
  expect({ status, json, stderr, stored: existsSync(data) }).toEqual({
    status: 2,
    json: { errors: [expect.objectContaining({ field, message: expect.stringMatching(message) })] },
    stderr: '',
    stored: false,
  });
});
