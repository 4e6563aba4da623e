import { formsOf } from './forms.js';
import { Problems } from '../../../src/errors/problems.js';
import { rulesOf } from '../../../src/publishing/edit-rules.js';
import { Editions } from '../../../src/publishing/editions.js';
import { openStore } from '../../../src/store/open-store.js';
import { formOfRule, ruleOf } from '../../../src/web/manage/rules/rule-form.js';
import { margin, editing } from '../../publishing/edits.js';
import { launchTestBrowser } from '../../support/browser.js';
import { editionWith, shipped } from '../../support/editions.js';
import { BUYER, FEEDER, FEEDER_REFERENCE } from '../../support/examples.js';
import { startSite } from '../../support/site.js';

// As by two managers with a page each.

const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
let browser, parser, site, cookie;

beforeAll(async () => {
  browser = await launchTestBrowser();
  parser = await browser.newPage();
});
afterAll(() => browser.close());
beforeEach(async () => {
  site = await startSite();
  ({ cookie } = await site.addStaff('manager'));
});
afterEach(() => site.stop());

const open = (path, form?) => formsOf(parser, site, cookie)(path, form);
const draft = () => site.services.drafts.open();
const COMMAND = { origin: 'command-line', by: 'Command line', note: '' };
const SAVE = { do: 'save' };

test('sales may not come in', async () => {
  expect((await site.visit('/manage/rules', await site.addStaff('sales'))).status).toBe(403);
});

test('every shipped rule comes back from its editor as it went in', () => {
  for (const {
    set,
    rule: { document },
  } of rulesOf(shipped)) {
    const problems = new Problems();
    expect([
      ruleOf(formOfRule(shipped, set, document), shipped, set, document, 'Ann', problems),
      problems.list,
    ]).toEqual([document, []]);
  }
});

test('saving a rule, formula, parameter, part or line untouched changes nothing', async () => {
  const paths = [
    ...['accuracy', 'overhung', 'finer-grade', 'screw-price', 'quantity-5', 'people-lifted'].map(
      (id) => `/rule?id=${id}`,
    ),
    ...[
      '/formula?name=lash',
      '/parameter?name=speedMargin',
      '/parameters',
      '/settings',
      '/catalog/nook-powertrac/part?table=nuts&row=SBN7508',
    ],
    ...shipped.lines.flatMap(({ id }) => [`/catalog/${id}/settings`, `/catalog/${id}?table=ends`]),
  ];
  for (const path of paths) expect([path, (await (await open(path)).post(SAVE)).status]).toEqual([path, 303]);
  expect((await draft()).edits).toEqual([]);
});

test('two managers keep each other’s parameters, and are told when they change the same one', async () => {
  const [one, two, three] = [await open('/parameters'), await open('/parameters'), await open('/parameters')];
  await one.post({ 'speedMargin.value': '40%' });
  await two.post({ 'columnMargin.value': '50' });
  const refused = await three.post({ 'speedMargin.value': '60%' });
  expect([refused.status, refused.fields['speedMargin.value'], refused.fields['columnMargin.value']]).toEqual([
    409,
    '60%',
    '50%',
  ]);
  expect(refused.text).toContain('Someone else changed this to "40%"');
  await refused.post();
  expect((await draft()).edits.map(({ after }) => after.value)).toEqual(['60%', '50%']);
});

test('a rule that someone else changed is not overwritten unawares', async () => {
  const [one, two] = [await open('/rule?id=side-load'), await open('/rule?id=side-load')];
  await one.post({ ...SAVE, effect: 'fail' });
  const refused = await two.post({ ...SAVE, title: '<b>Mine</b>' });
  expect([refused.status, refused.fields.title]).toEqual([409, '<b>Mine</b>']);
  expect(refused.text).toContain('It now reads: “Reject when side load');
  await refused.post(SAVE);
  expect((await open('')).html).toContain('&lt;b&gt;Mine');
});

test('nothing is published that its publisher has not seen', async () => {
  await site.services.drafts.change('Ann', editing(margin('40%')));
  const review = await open('/review');
  await site.services.drafts.change('Bo', editing(margin('30%')));
  const refused = await review.post({ note: 'Mine' });
  expect([refused.status, refused.fields.note, (await draft()).after]).toEqual([409, 'Mine', 1]);
});

test('a clash with a newer edition is put to the manager, and blocks publishing until it is settled', async () => {
  await site.services.drafts.change('Ann', editing(margin('40%')));
  await site.services.editions.publish(editionWith(margin('60%')), COMMAND, 1);
  expect((await open('/review')).text).toContain('Fix before publishing. Some changes clash with the live edition');
  const overview = await open('');
  expect(overview.text).toMatch(/Speed margin was changed in a newer edition, and also in the draft by Ann.*60% → 40%/);
  await overview.post({ undo: 'rules/parameters.json#:speedMargin' });
  expect((await open('')).text).toContain('No unpublished changes');
});

test('changed shipped files are announced at the start and on the overview', async () => {
  await site.stop();
  const store = await openStore({ folder: site.data, databaseUrl: site.services.settings.databaseUrl });
  const older = editionWith(margin('70%'));
  await new Editions(store, () => older).publish(older, COMMAND, 1);
  await store.close();
  site = await startSite({ data: site.data });
  expect(site.notices.join()).toContain('1 in the draft');
  expect((await open('')).text).toMatch(/ships with have changed.*Speed margin changed by Shipped files.*70% → 80%/);
});

test('one press of the price change is not applied twice', async () => {
  const page = await open('/catalog', '#prices');
  expect([(await page.post({ change: '10' })).status, (await page.post({ change: '10' })).status]).toEqual([303, 409]);
});

test.each([
  ['speedMargin * span', 'length'],
  ['criticalSpeed + span', 'do not go together'],
  ['permissibleSpeed * 2', 'depends on itself'],
  ['process.exit(1)', 'Use only facts'],
])('the formula %s is explained in place', async (expression, words) => {
  const refused = await (await open('/formula?name=criticalSpeed')).post({ ...SAVE, expression });
  expect([refused.status, refused.fields.expression]).toEqual([400, expression]);
  expect(/id="f-expression-error"[^>]*>([^<]*)/.exec(refused.html)[1]).toContain(words);
});

test('a new parameter and formula can be used by a rule, and then not deleted', async () => {
  await (await open('/parameter')).post({ ...SAVE, label: 'Most reach', value: '60' });
  await (await open('/formula')).post({ ...SAVE, label: 'Reach', expression: 'span / diameter' });
  const when = {
    'when[0].fact': 'reach',
    'when[0].other': 'mostReach',
    'when.join': 'none',
    'when[0].operator': 'lessThan',
  };
  await (await open('/rule')).post({ ...SAVE, ...when, title: 'Lanky', message: 'It is {reach}.' });
  expect((await open('/rules?q=lanky')).text).toContain('Warn when not (reach is below most reach).');
  expect((await (await open('/parameter?name=mostReach')).post({ do: 'delete' })).text).toContain(
    'still used by “Lanky”',
  );
});

test('a price rule goes where it is put, and its example is kept as facts', async () => {
  const when = { 'when[0].fact': 'overallLength', 'when[0].value': '1 m' };
  await (
    await open('/rule?set=pricing')
  ).post({ ...SAVE, ...when, title: 'Crate', message: 'Long', amount: '40', place: 'after assembly' });
  const ids = (await draft()).edition.pricing.map(({ document }) => document.id);
  expect(ids[ids.indexOf('assembly') + 1]).toBe('crate');
  await (await open('/try?thrust=50&stroke=40&speed=60')).post({ example: 'crate fires' });
  const [example] = (await draft()).edition.pricing.find(({ document }) => document.id === 'crate').document.examples;
  expect(example).toMatchObject({ expect: 'fires', facts: { overallLength: expect.stringMatching(/^4\d[.\d]* in$/) } });
});

test('a logo survives a refused save, and the settings show in the sample quote', async () => {
  const logo = new File([Buffer.from(PIXEL, 'base64')], 'logo.png');
  const refused = await (
    await open('/settings')
  ).post({ name: 'Lead & Pitch', colour: '#ffff00', 'numbering.prefix': 'LP-', logo });
  expect(refused.text).toContain('too pale');
  await refused.post({ colour: '#224422' });
  const quote = await (await site.visit('/manage/settings/quote', { cookie })).text();
  for (const words of ['Lead &amp; Pitch', 'LP-00001', '#224422', PIXEL.slice(0, 40)]) expect(quote).toContain(words);
  expect((await site.services.editions.live()).id).toBe(shipped.id);
});

test('a line made by hand blocks publishing until it has a priced screw and nut', async () => {
  await (await open('/new-line')).post({ name: 'By hand' });
  expect((await open('/review')).text).toContain('no screw with a nut');
  const screw = await open('/catalog/by-hand/part?table=screws');
  expect((await screw.post({ name: 'H16', diameter: '16', lead: '5', rootDiameter: '17' })).text).toContain(
    'not under the diameter',
  );
  await screw.post({ name: 'H16', diameter: '16', lead: '5', rootDiameter: '13,5', price: '60' });
  await (
    await open('/catalog/by-hand/part?table=nuts')
  ).post({ name: 'N16', screws: 'H16', dynamicRating: '7 kN', price: '90' });
  expect((await (await open('/review')).post({ note: 'New' })).status).toBe(303);
  expect(
    (await site.services.editions.live()).parts.find(({ nut }) => nut.name === 'N16').figures.rootDiameter.value,
  ).toBeCloseTo(0.0135, 9);
});

test('retiring a part shows the quotes that name it, and leaves them as they were', async () => {
  const { body: quote } = await site.api('/quotes', {
    customer: BUYER,
    lines: [{ reference: FEEDER_REFERENCE, quantity: 1 }],
  });
  const token = await site.token('sales');
  const before = await site.api(`/quotes/${quote.number}`, undefined, token);
  await (await open('/catalog/nook-powertrac/part?table=nuts&row=SBN7508')).post({ do: 'retire' });
  const { live, edition } = await draft();
  await (
    await site.services.impacts.of(live, edition)
  ).finished;
  const review = await open('/review');
  expect(review.text).toMatch(new RegExp(`${quote.number}.*Passes → Cannot be quoted`));
  expect((await review.post({ note: 'Retired' })).status).toBe(303);
  expect(await site.api(`/quotes/${quote.number}`, undefined, token)).toEqual(before);
});

test('a replay reports its progress, and the site answers while it runs', async () => {
  await site.api(
    '/quotes',
    { customer: BUYER, lines: Array(100).fill({ application: FEEDER, quantity: 1 }) },
    await site.token('sales'),
  );
  await site.services.drafts.change('Ann', editing(margin('40%')));
  const { live, edition } = await draft();
  const { impact, finished } = await site.services.impacts.of(live, edition);
  const { html } = await open('/review/impact');
  expect(html).toMatch(/data-polls="\/manage\/review\/impact"[^]*Replaying: \d+ of \d+/);
  await finished;
  expect(impact.rows.filter(({ isQuote, verdict }) => isQuote && verdict?.after === 'rejected')).toHaveLength(100);
});
