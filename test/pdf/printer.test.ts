import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BusyError } from '../../src/errors/errors.js';
import { embedFonts } from '../../src/pdf/fonts.js';
import { PdfPrinter } from '../../src/pdf/printer.js';
import { pdfPages, pdfPageSize } from '../support/pdf.js';

const printer = new PdfPrinter();
afterAll(() => printer.close());

const page = (body, head = '') => `<!doctype html><html lang="en"><head>${head}</head><body>${body}</body></html>`;
const job = (html, footer = 'Foot') => ({ html, paper: 'letter', footer });
const textOf = async (html, footer?) => (await pdfPages(await printer.print(job(html, footer)))).join('\n');
const raw = async (html) => Buffer.from(await printer.print(job(html))).toString('latin1');
const svg = (text) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="200" height="40"><text y="20">${text}</text></svg>`;
const logo = `<img src="data:image/svg+xml;base64,${btoa(svg('LOGO'))}">`;

test.each([
  ['letter', { width: 612, height: 792 }],
  ['a4', { width: 595, height: 842 }],
])('prints on %s paper', async (paper, size) => {
  expect(await pdfPageSize(await printer.print({ ...job(page('Text')), paper }))).toEqual(size);
});

test('gives every page its footer and number', async () => {
  const body = ['One', 'Two', 'Three'].map((word) => `<p style="break-before:page">${word}</p>`).join('');
  const pages = await pdfPages(await printer.print(job(page(body), 'Q-1001')));
  expect(pages.map((text) => text.match(/Page \d of \d/)?.[0])).toEqual(['Page 1 of 3', 'Page 2 of 3', 'Page 3 of 3']);
  expect(pages.filter((text) => text.includes('Q-1001'))).toHaveLength(3);
});

test.each(['A "B" \\ C\\41 </style><b>&amp; $& }', 'Жуков 東京 김'])('keeps the footer %s as text', async (footer) => {
  expect(await textOf(embedFonts(page('Body')), footer)).toContain(footer);
});

test('prints backgrounds, tags the PDF and embeds only Inter for Latin text', async () => {
  const pdf = await raw(page('<h1 style="font-weight:600">Title</h1>'));
  expect(pdf).toContain('/StructTreeRoot');
  expect(new Set(pdf.match(/(?<=\/FontName \/\w{6}\+)[\w-]+/g))).toEqual(new Set(['Inter-Regular', 'Inter-SemiBold']));
  const dot = 'data:image/gif;base64,R0lGODlhAQABAIAAAP8AAAAAACwAAAAAAQABAAACAkQBADs=';
  expect(await raw(page(`<p style="background:url(${dot}) no-repeat">Text</p>`))).toContain('/Subtype /Image');
});

test.each([
  '1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS 16x5 -> (A) $1,234.50',
  'Łukasz Dvořák Nguyễn Ёлкин',
  '上海精密机械 臺灣螺桿 山田さくら 김민준',
])('%s can be read back, in tabular figures too', async (text) => {
  expect(await textOf(page(`<p style="font:10pt var(--font);font-variant-numeric:tabular-nums">${text}`))).toContain(
    text,
  );
});

test('runs no script', async () => {
  const text = await textOf(
    page(`Before<script>document.write('RAN')</script><img src="" onerror="document.write('RAN')">`),
  );
  expect(text).toContain('Before');
  expect(text).not.toContain('RAN');
});

test('loads data: URLs, but no file and nothing over HTTP', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'pdf-'));
  writeFileSync(join(folder, 'a.svg'), svg('FROM DISK'));
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  try {
    const urls = [pathToFileURL(join(folder, 'a.svg')), `http://127.0.0.1:${server.address().port}/`];
    const body = urls.map((url) => `<img src="${url}"><iframe src="${url}"></iframe>`).join('');
    const head = `<link rel="preconnect" href="${urls[1]}"><link rel="stylesheet" href="${urls[1]}">`;
    const text = await textOf(page(logo + body, `${head}<meta http-equiv="refresh" content="0;url=${urls[1]}">`));
    expect(text).toContain('LOGO');
    expect(text).not.toContain('FROM DISK');
    expect(connections).toBe(0);
  } finally {
    server.close();
    rmSync(folder, { recursive: true });
  }
});

test('nothing of one document reaches the next', async () => {
  const undated = (pdf) => pdf.replace(/D:\d{14}|node\d{8}/g, '');
  const before = await raw(page(`${logo} Plain`));
  const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'none'">`;
  const head = `${policy}<title>Secret</title><style>body{color:red}@page{margin:0}</style>`;
  await printer.print({ html: page('Secret 東京 <!-- never closed', head), paper: 'a4', footer: 'Secret' });
  expect(undated(await raw(page(`${logo} Plain`)))).toBe(undated(before));
});

test('a full queue refuses, and closing finishes each job in hand', async () => {
  const small = new PdfPrinter({ queueLimit: 3 });
  const print = (word) => small.print(job(page(word)));
  const accepted = ['First', 'Second', 'Third'].map(print);
  await expect(print('Fourth')).rejects.toThrow(BusyError);
  await accepted[0];
  accepted.push(print('Fifth'));
  const closed = small.close();
  await expect(print('Late')).rejects.toThrow(/shutting down/);
  await closed;
  const texts = await Promise.all(accepted.map(async (pdf) => (await pdfPages(await pdf))[0]));
  expect(texts).toEqual(['First', 'Second', 'Third', 'Fifth'].map((word) => expect.stringContaining(word)));
});
