import { subjectOf } from '../../src/cad/subject.js';
import { shipped } from '../support/editions.js';
import { FEEDER_REFERENCE } from '../support/examples.js';
import { faultsOn, newVisitor } from '../support/look.js';
import { pdfPages, pdfPageSize } from '../support/pdf.js';
import { startSite } from '../support/site.js';
import { readStep } from './read-step.js';
import { launchWebGlBrowser } from './webgl-browser.js';

// All that needs the kernel is in this file, so that it is loaded once.
// Figures are from THK's General Catalog (B-654, B-756 to B-773) and the SFU table.
const site = await startSite({ environment: { PITCHLINE_CAD_QUEUE: '1' } });
afterAll(() => site.stop());

// Reading a STEP file holds this thread, and the server's with it, past the time for which it keeps an idle connection.
const ONCE = { headers: { connection: 'close' } };
const bytesAt = async (path) => new Uint8Array(await (await fetch(site.url + path, ONCE)).arrayBuffer());
const stepOf = async (reference) => readStep(await bytesAt(`/api/v1/cad/step?${new URLSearchParams({ reference })}`));

const spanOf = ([low, high]) => Number((high - low).toFixed(2));
const middleOf = ([low, high]) => (low + high) / 2;
const sizeOf = ({ x, y, z }) => [x, y, z].map(spanOf);
/** Each cylinder on the axis as [from, to, diameter], from the drive end. */
const turnedOf = ({ faces }) =>
  faces
    .filter(({ x, y, z }) => spanOf(x) > 0 && spanOf(y) === spanOf(z) && middleOf(y) === 0)
    .map(({ x, z }) => [...x, spanOf(z)])
    .sort(([one], [other]) => one - other);
const facesOf = ({ faces }, size) => faces.filter((face) => sizeOf(face).join() === size.join());

test('while the kernel is busy, a full queue answers 503 and other work goes on; then the model is kept', async () => {
  const reference = 'SFU1605-4 L500-BK/BF';
  const make = () => site.services.cadFiles.make('step', subjectOf(shipped, reference));
  const building = make();
  const refused = await fetch(`${site.url}/api/v1/cad/mesh?${new URLSearchParams({ reference })}`);
  expect([refused.status, refused.headers.get('Retry-After'), await refused.text()]).toEqual([
    503,
    '5',
    expect.stringContaining('the limit is 1'),
  ]);
  const decoded = site.api('/decode', { reference });
  expect(await Promise.race([building, decoded])).toMatchObject({ status: 200 });
  expect(await building).toBe(await make());
});

describe('the STEP of SFU1605 with BK12 and BF12', () => {
  let step;
  beforeAll(async () => (step = await stepOf('SFU1605-4 L500-BK/BF')));

  test('is one assembly of named solids', () => {
    expect(step.assemblies).toEqual(['SFU1605-4 L500-BK/BF']);
    expect(step.solids.map(({ name }) => name)).toEqual([
      'Screw SFU1605',
      'Nut SFU1605-4 (hole pattern assumed)',
      'Support BK12 at the drive end (size estimated)',
      'Support BF12 at the other end (size estimated)',
    ]);
  });

  test('has each journal, the groove and the keyway', () => {
    const [screw] = step.solids;
    expect(turnedOf(screw)).toEqual([
      [0, 15, 10],
      [15, 54, 12],
      [54, 489, 16],
      [489, 497, 10],
      [497, 498.15, 9.6],
      [498.15, 500, 10],
    ]);
    expect(facesOf(screw, [12, 0, 3]).map(({ y }) => y[0])).toEqual([1.8 - 10 / 2]);
  });

  test('has the nut’s body, flange and six holes on their circle', () => {
    const nut = step.solids[1];
    expect(sizeOf(nut.box)).toEqual([50, 40, 48]);
    expect(facesOf(nut, [50 - 10, 28, 28])).toHaveLength(1);
    const circles = facesOf(nut, [10, 5.5, 5.5]).map(({ y, z }) => 2 * Math.hypot(middleOf(y), middleOf(z)));
    expect(circles).toEqual(Array(6).fill(expect.closeTo(38, 1)));
  });

  test('has the housings at their centre height, with their bolt holes', () => {
    const [, , fixed, simple] = step.solids;
    expect([sizeOf(fixed.box), sizeOf(simple.box), fixed.box.z[0]]).toEqual([[25, 60, 43], [20, 60, 43], -25]);
    const bolts = (support) =>
      facesOf(support, [6.6, 6.6, 32.5])
        .map(({ y }) => Math.round(middleOf(y)))
        .sort();
    expect([bolts(fixed), bolts(simple)]).toEqual([
      [-23, -23, 23, 23],
      [-23, 23],
    ]);
  });
});

test('a nut whose number of holes is not published has none, and a flange support has four', async () => {
  const [, nut, support] = (await stepOf('BNFN2005-5 RR G0 +1000L C5-FK/00')).solids;
  expect([nut.name, sizeOf(nut.box)]).toEqual(['Nut BNFN2005-5 (bolt holes not modelled)', [106, 67, 67]]);
  expect(facesOf(nut, [11, 5.5, 5.5])).toEqual([]);
  expect([support.name, sizeOf(support.box)]).toEqual(['Support FK15 at the drive end', [32, 52, 52]]);
  expect(facesOf(support, [15, 5.5, 5.5])).toHaveLength(4);
});

test('parts without dimensions are envelopes, and an inch screw keeps its length', async () => {
  const { solids } = await stepOf(FEEDER_REFERENCE);
  expect(solids.map(({ name }) => name)).toEqual(Array(4).fill(expect.stringContaining('(ENVELOPE: ')));
  expect(sizeOf(solids[0].box)).toEqual([expect.closeTo(46.74 * 25.4, 1), 25.4, 25.4]);
});

test('the screw’s page loads its 3D view only when asked, and falls back to the drawing', async () => {
  const browser = await launchWebGlBrowser();
  try {
    const page = await newVisitor(browser);
    const asked = [];
    page.on('request', (request) => asked.push(request.url()));
    await page.goto(`${site.url}/screw?thrust=200+N&stroke=300+mm&speed=50+mm/s&choose.nut=SFU1605-4`);
    expect(asked.filter((url) => /three|model-view|mesh/.test(url))).toEqual([]);

    await page.focus('#model-toggle');
    await page.keyboard.press('Enter');
    const status = () => page.$eval('#model-status', ({ textContent }) => textContent);
    await page.waitForFunction(() => !document.getElementById('model-status').textContent.startsWith('Building'), {
      timeout: 0,
    });
    expect(await status()).toBe('');
    expect(await page.$eval('#model-solids', (list) => list.innerText)).toMatch(/Screw SFU1605\nNut SFU1605-4/);
    await page.keyboard.press('Tab');
    // A picture can be read only in the task that draws it.
    await page.evaluate(() => {
      window.pictures = [];
      document.addEventListener('keydown', ({ target }) => window.pictures.push(target.toDataURL()));
    });
    for (const key of ['Home', 'ArrowLeft', '+', 'Home']) await page.keyboard.press(key);
    const pictures = await page.evaluate(() => window.pictures);
    expect(pictures.map((picture) => pictures.indexOf(picture))).toEqual([0, 1, 2, 0]);
    expect(await faultsOn(page, 'model')).toEqual([]);

    await page.click('#model-toggle');
    await page.evaluate(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.click('#model-toggle');
    expect(await status()).toContain('no WebGL');
    expect(await page.$eval('#drawing', (drawing) => drawing.checkVisibility())).toBe(true);
    expect([page.errors, asked.filter((url) => !url.startsWith(site.url))]).toEqual([[], []]);
  } finally {
    await browser.close();
  }
});

test('the page’s PDF is one sheet, on its side', async () => {
  const pdf = await bytesAt('/drawing.pdf?thrust=200+N&stroke=300+mm&speed=50+mm/s&choose.nut=SFU1605-4');
  expect(await pdfPages(pdf)).toEqual([expect.stringContaining('on a Ø38 bolt circle')]);
  expect(await pdfPageSize(pdf)).toEqual({ width: 792, height: 612 });
});
