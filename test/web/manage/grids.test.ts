import { priceQuote } from '../../../src/quoting/price-quote.js';
import { decode } from '../../../src/sizing/describe/assembly.js';
import { select } from '../../../src/sizing/select/select.js';
import { launchTestBrowser } from '../../support/browser.js';
import { editionWith, problemsOf, shipped } from '../../support/editions.js';
import { BUYER, FEEDER_REFERENCE } from '../../support/examples.js';
import { atTestPrices } from '../../support/price-list.js';
import { startSite } from '../../support/site.js';
import { formsOf } from './forms.js';

let browser, parser, site, cookie, open;

beforeAll(async () => {
  browser = await launchTestBrowser();
  parser = await browser.newPage();
});
afterAll(() => browser.close());
beforeEach(async () => {
  site = await startSite();
  ({ cookie } = await site.addStaff('manager'));
  open = formsOf(parser, site, cookie);
});
afterEach(() => site.stop());

const SAVE = { do: 'save' };
const COMMAND = { origin: 'command-line', by: 'Command line', note: '' };
const LIGHT = { load: '20 kg', guide: 'profile-rail', stroke: '300 mm', speed: '50 mm/s' };
const grid = (path) => open(path, '#editor');
const draft = () => site.services.drafts.open();
const next = async () => (await draft()).edition;
const row = (prefix, cells) =>
  Object.fromEntries(Object.entries(cells).map(([key, text]) => [`${prefix}.${key}`, text]));
const rowWith = ({ fields }, key, value) =>
  Object.keys(fields)
    .find((name) => name.endsWith(`.${key}`) && fields[name] === value)
    .slice(0, -key.length - 1);
const publish = async (path = '/review') => expect((await (await open(path)).post({ note: 'Test' })).status).toBe(303);

test('every grid, saved as it stands, changes nothing', async () => {
  const ofLines = shipped.lines.flatMap(({ id }) => [`/catalog/${id}/ends`, `/catalog/${id}/grades`]);
  for (const path of [
    '/prices',
    '/samples/sfu',
    ...['machines', 'guides', 'types', 'supports'].map((name) => `/usual/${name}`),
    ...ofLines,
  ]) {
    const { status } = await (await grid(path)).post(SAVE);
    expect([path, status, (await draft()).edits.map(({ key }) => key)]).toEqual([path, 303, []]);
  }
});

test('breaks, tiers and taxes are rows, with faults at their cells and nothing lost', async () => {
  await site.services.editions.publish(atTestPrices(), COMMAND, (await draft()).after);
  const page = await (await grid('/prices')).post({ do: 'remove breaks[0].' });
  const typed = {
    ...row('breaks[2]', { least: '10', rate: '20', line: '' }),
    ...row('tiers[3]', { name: 'Key account', rate: '7,5' }),
    ...row('taxes[0]', { name: 'VAT', rate: 'nineteen', where: 'DE' }),
    ...SAVE,
  };
  const refused = await page.post(typed);
  expect([refused.status, refused.fields['tiers[3].name']]).toEqual([400, 'Key account']);
  expect(refused.text).toMatch(/This stands twice.*is no rate/);
  expect((await refused.post({ 'breaks[2].least': '100', 'taxes[0].rate': '19', ...SAVE })).status).toBe(303);

  const totalOf = async (quantity, more) =>
    (
      await priceQuote(await next(), {
        customer: { name: 'Buyer' },
        lines: [{ partNumber: 'FLG7571', quantity }],
        ...more,
      })
    ).priced.total;
  // The flange is 44.00: at list for 5, less 15% for 99, less 20% for 100, and less 7.5% and with 19% for the last.
  expect([
    await totalOf(5),
    await totalOf(99),
    await totalOf(100),
    await totalOf(1, { tier: 'key-account', customer: { name: 'B', country: 'Germany' } }),
  ]).toEqual(['220.00', '3702.60', '3520.00', '48.43']);
  expect((await page.post(typed)).text).toContain('Someone else changed these tables');
  expect((await open('/try?thrust=50&stroke=40&speed=60&country=DE')).text).toMatch(/VAT\s*Fires/);
  expect((await open('/try?thrust=50&stroke=40&speed=60&country=Germany')).text).toMatch(/VAT\s*Fires/);
});

test('a new guide and a machine that uses it reach a sizing', async () => {
  const guides = await grid('/usual/guides');
  expect((await guides.post({ ...row('guides[90]', { label: 'Air bearing', friction: '5' }), ...SAVE })).status).toBe(
    400,
  );
  await guides.post({ ...row('guides[90]', { label: 'Air bearing', friction: '0,5' }), ...SAVE });
  await (
    await grid('/usual/machines')
  ).post({ ...row('uses[90]', { label: 'Wafer stage', 'answers.guide': 'air-bearing' }), ...SAVE });
  const { candidates } = select(await next(), {
    use: 'wafer-stage',
    load: '100 lb',
    stroke: '10 in',
    speed: '10 in/min',
  });
  expect(candidates[0].results.thrust).toEqual({ value: expect.closeTo(50, 3), unit: 'lbf' });
});

test('an end’s rating, a support’s journal and a type’s figure are edited where they stand', async () => {
  const ends = await grid('/catalog/sfu/ends');
  await ends.post({ [`${rowWith(ends, 'mountPartNumber', 'BK12')}.supportRating`]: '7 kN', ...SAVE });
  const units = await grid('/usual/supports');
  await units.post({ [`${rowWith(units, 'name', 'BK12')}.journal.driveLength`]: '25', ...SAVE });
  await (await grid('/usual/types')).post({ 'parts[0].figures.nutLength': '5 × diameter', ...SAVE });
  const { files } = await draft();
  expect(files['catalog/sfu/ends.json'].supports[1].sizes[1]).toMatchObject({ unit: 'BK12', supportRating: '7 kN' });
  expect(files['rules/supports.json'].supports[1].journal).toMatchObject({ seatLength: 39, driveLength: 25 });
  expect(files['rules/defaults.json'].parts[0].figures.nutLength).toMatchObject({
    times: { diameter: 5 },
    basis: 'estimated',
  });
});

test('a line takes other supports, gets grades and drops the fields that never vary', async () => {
  const path = '/catalog/sdp-si-metric';
  const take = await open(`${path}/ends`, 'form[action$=take-supports]');
  expect((await take.post({ ends: ['FK'] })).text).toContain('Tick a fixed end and a supported one');
  await take.post({ ends: ['FK', 'FF'] });
  expect((await draft()).files[`${path.slice(1)}/ends.json`].mountings['fixed-fixed']).toEqual({
    driveEnd: 'FK',
    otherEnd: 'FKN',
  });

  const grades = {
    ...row('grades[0]', { name: 'Plain', leadAccuracy: '0.2 mm/300mm' }),
    ...row('grades[1]', { name: 'Fine', code: 'P', leadAccuracy: '0.05 mm/300mm' }),
  };
  expect((await (await grid(`${path}/grades`)).post({ ...grades, ...SAVE })).status).toBe(303);
  const settings = await open(`${path}/settings`);
  const { text } = await settings.post({ 'reference.pattern': '{Screw}-{Colour}', ...SAVE });
  expect(text).toMatch(/no field \{Colour\}.*needs \{Overall length\}.*needs \{Other end\}.*needs \{Accuracy grade\}/);
  const application = { ...LIGHT, fixity: 'fixed-simple', choose: { line: 'sdp-si-metric', grade: 'Fine' } };
  expect(select(await next(), application).candidates[0].reference).toMatch(/\/FK\/FF\/.*\/P$/);
});

test('a reference leaves out a nut and a version that never vary, and still tells a modified screw', () => {
  const edition = editionWith((files) => {
    const [line, nuts] = ['line', 'nuts'].map((name) => files[`catalog/rockford/${name}.json`]);
    nuts.nuts = nuts.nuts.filter(({ name }) => name === 'R40-2');
    files['catalog/rockford/screws.json'].screws = files['catalog/rockford/screws.json'].screws.filter(
      ({ name, hand, material }) => name === 'R40' && !hand && !material,
    );
    files['catalog/rockford/accessories.json'].accessories = [];
    files['catalog/rockford/ends.json'] = { ...files['rules/new-line.json'].ends };
    line.reference.pattern = 'X{screw}/{driveEnd}/{otherEnd}/{overallLength}';
    delete line.grades;
  });
  expect(decode(edition, 'XR40/EK/UN/40')).toMatchObject({ reference: 'XR40/EK/UN/40.000', nut: 'R40-2' });
  expect(decode(edition, 'XR40/EK/UN/40-M').reference).toBe('XR40/EK/UN/40.000-M');
});

test('a hidden line leaves the storefront with its examples, and its quotes still open', async () => {
  const { body: quote } = await site.api('/quotes', {
    customer: BUYER,
    lines: [{ reference: FEEDER_REFERENCE, quantity: 1 }],
  });
  const lines = await open('/catalog');
  await lines.post({ offered: [] });
  expect((await open('/review')).text).toContain('No line is on offer');
  for (const path of ['/try', '/settings', '/settings/quote', '/rule?set=selection', '/set-up'])
    expect([path, (await site.visit(`/manage${path}`, { cookie })).status]).toEqual([path, 200]);
  await lines.post({ offered: ['sfu'] });
  const { impact } = await site.services.impacts.of(shipped, await next());
  // Ten, less the four that name another line.
  expect(impact.applications).toBe(6);
  await publish();
  expect((await open('/catalog')).text).toContain('No unpublished changes');

  expect(await (await site.visit('/')).text()).not.toMatch(/Nook|Rockford|THK|SDP/);
  expect((await site.api('/select', LIGHT)).body.candidates.filter(({ line }) => line !== 'sfu')).toEqual([]);
  for (const path of [quote.link, `${quote.link}/line-1.dxf`]) expect((await site.visit(path)).status).toBe(200);
  const live = await site.services.editions.live();
  expect((await problemsOf(() => decode(live, FEEDER_REFERENCE))).reference).toContain('no longer on offer');
});

test('a change of currency needs a rate, and the review counts the prices as moved', async () => {
  const settings = await open('/settings');
  expect((await settings.post({ currency: 'EUR' })).text).toContain('Say what 1 USD is in EUR');
  await settings.post({ currency: 'EUR', rate: '1' });
  const { impact, finished } = await site.services.impacts.of(shipped, await next());
  await finished;
  const priced = shipped.applications.filter(({ application }) => select(shipped, application).candidates.length > 0);
  expect([impact.counts.prices, priced.length > 5]).toEqual([priced.length, true]);
  expect((await open('/review')).text).toContain('what cost 100 USD will cost 100 EUR');

  await publish();
  await (await open('/settings')).post({ units: 'metric' });
  expect((await open('/history/1/restore')).text).toContain('while the currency goes from EUR to USD');
  expect(await (await site.visit('/manage/try', { cookie })).text()).toContain('name="units" value="metric"');
});

test('rolling back keeps the company, warns of the draft, and sets aside only what no longer fits', async () => {
  await (await open('/settings')).post({ name: 'Beispiel GmbH' });
  await (await grid('/prices')).post({ ...row('tiers[3]', { name: 'school' }), ...SAVE });
  await publish();
  await site.services.drafts.change('Ann', ({ files }) => {
    const copy = structuredClone(files);
    copy['rules/approval.json'].rules[0].appliesWhen = { fact: 'tier', operator: 'notEqual', value: 'school' };
    copy['rules/seller.json'].validityDays = 14;
    return copy;
  });
  expect((await open('/history/1/restore')).text).toMatch(/There is a draft.*be set aside: 1\./);
  await (await open('/history/1/restore')).post({ reason: 'Test' });

  const { live, edition, setAside } = await draft();
  expect([live.seller.name, live.seller.tiers, edition.seller.validityDays, setAside.length]).toEqual([
    'Beispiel GmbH',
    shipped.seller.tiers,
    14,
    1,
  ]);
  expect((await open('/parameters')).text).toContain('are set aside');
  await (await grid('/prices')).post({ ...row('tiers[3]', { name: 'school' }), ...SAVE });
  expect((await draft()).setAside).toEqual([]);
});
