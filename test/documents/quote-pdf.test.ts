import { presentQuote } from '../../src/quoting/present.js';
import { latestOf } from '../../src/quoting/record.js';
import { requestQuote } from '../../src/quoting/request-quote.js';
import { editionWith } from '../support/editions.js';
import { BUYER, FEEDER, FEEDER_REFERENCE } from '../support/examples.js';
import { pdfPages, pdfPageSize } from '../support/pdf.js';
import { publishTestPrices } from '../support/price-list.js';
import { startSite } from '../support/site.js';

const STAFF = { id: 'manager', name: 'Manager', role: 'manager' };
let site;

beforeAll(async () => {
  site = await startSite();
  await publishTestPrices(site.data);
});
afterAll(() => site.stop());

async function quoted(request) {
  const { quoting, renderer } = site.services;
  const record = await requestQuote(quoting, { customer: BUYER, ...request }, { staff: STAFF });
  const pdf = await renderer.quotePdf(record, latestOf(record));
  return { record, pdf, pages: await pdfPages(pdf), quote: presentQuote(record, 'staff', new Date()) };
}

test('the feeder’s PDF holds its reference number, parts, total and marks', async () => {
  const { pages, pdf, quote } = await quoted({ lines: [{ application: FEEDER, quantity: 2 }] });
  expect(pages).toHaveLength(1);
  for (const text of [
    FEEDER_REFERENCE,
    '2 × EZM-2020',
    'Total USD 1,619.08',
    quote.number,
    'Example Works',
    'Sample prices.',
    'Valid through',
    'Terms',
    'Estimated, not published',
    'Page 1 of 1',
    site.url + quote.link,
  ]) {
    expect(pages[0]).toContain(text);
  }
  expect(await pdfPageSize(pdf)).toEqual({ width: 612, height: 792 });
});

test('the screen, the JSON and the PDF have the same totals, and the PDF is the same bytes ever after', async () => {
  const taxes = [
    { name: 'GST', rate: '5%' },
    { name: 'QST', rate: '9.975%' },
  ];
  const { pages, pdf, quote } = await quoted({
    lines: [{ description: 'Fitting', quantity: 1, unitPrice: '140.00' }],
    taxes,
  });
  expect(quote.total).toBe('160.97');
  expect(pages[0]).toMatch(/QST 9\.975% 13\.97\s+Total USD 160\.97/);
  expect(await (await site.visit(quote.link)).text()).toMatch(/>13\.97<[^]*>160\.97</);
  expect(Buffer.from(await (await site.visit(`${quote.link}/pdf`)).arrayBuffer()).equals(Buffer.from(pdf))).toBe(true);
});

test('60 lines break across pages whole, under repeated headings, with the totals once', async () => {
  const lines = Array.from({ length: 60 }, (_, index) => ({
    reference: `R40 RH/EK/UN/${30 + index}.000/R40-2/FS`,
    quantity: 1,
    note: `End of line ${index + 1}.`,
  }));
  const { pages } = await quoted({ lines });
  const pageOf = (text) => pages.findIndex((page) => page.includes(text));
  expect(lines.filter(({ reference, note }) => pageOf(reference) < 0 || pageOf(reference) !== pageOf(note))).toEqual(
    [],
  );
  const lastWithLines = pageOf('End of line 60.');
  expect(lastWithLines).toBeGreaterThan(3);
  expect(pages.slice(0, lastWithLines + 1).filter((page) => !page.includes('Unit price'))).toEqual([]);
  expect(pages.map((page) => page.includes('Total USD'))).toEqual(pages.map((_, index) => index === lastWithLines));
  expect(pages.filter((page, index) => !page.includes(`Page ${index + 1} of ${pages.length}`))).toEqual([]);
});

test('a calculation sheet can be appended, with each formula’s numbers', async () => {
  const { pages } = await quoted({ lines: [{ application: FEEDER, quantity: 1 }], calculationSheet: true });
  const text = pages.join(' ').replace(/\s+/g, ' ');
  expect(text).toContain('= 1.47 × 4.76 million in·rpm × 0.84 in / (40 in)²');
  expect(text).toMatch(/speed against span.*column load against span.*Life against load.*Move profile/);
});

test('the customer’s text stays text', async () => {
  const name = '<img src=x onerror=alert(1)> {{number}} </style>';
  const { pages, record } = await quoted({
    customer: { name },
    lines: [{ description: '<h1>Big</h1>', quantity: 1, unitPrice: '1' }],
  });
  expect(pages[0]).toContain(name);
  expect(await site.services.renderer.quoteHtml(record, latestOf(record))).not.toMatch(/<img src=x|<h1>Big/);
});

test('A4, and no sample mark once real prices are published', async () => {
  const { editions } = site.services;
  const edition = editionWith((files) => {
    files['rules/seller.json'].paper = 'a4';
    files['catalog/nook-powertrac/accessories.json'].accessories.find(
      ({ partNumber }) => partNumber === 'FLG7571',
    ).price = '45.50';
  });
  await editions.publish(edition, { origin: 'browser', by: 'Test', note: '' }, (await editions.latest()).number);
  const { pdf, pages } = await quoted({ lines: [{ partNumber: 'FLG7571', quantity: 1 }] });
  expect(await pdfPageSize(pdf)).toEqual({ width: 595, height: 842 });
  expect(pages[0]).not.toMatch(/Sample prices/);
});
