import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { LOAD_MODEL } from '../../src/application/questions/load-model.js';
import { compileEdition } from '../../src/edition/edition.js';
import { FORMAT } from '../../src/edition/files.js';
import { readFolder } from '../../src/edition/folder.js';
import { builtInFacts } from '../../src/edition/read-book.js';
import { filesOfFormat1 } from '../../src/edition/upgrade/to-format-2.js';
import { MIGRATIONS, upgrade } from '../../src/edition/upgrade/upgrade.js';
import { currencyFindings } from '../../src/publishing/checks/currency-findings.js';
import { findingsOf } from '../../src/publishing/checks/soundness.js';
import { correctionsFor } from '../../src/publishing/shipped/corrections.js';
import { withCorrections } from '../../src/publishing/shipped/take.js';
import { priceQuote } from '../../src/quoting/price-quote.js';
import { withServices } from '../../src/service/services.js';
import { readSettings } from '../../src/service/settings.js';
import { select } from '../../src/sizing/select/select.js';
import { pitchline } from '../support/command-line.js';
import { filesWith, problemsOf, shipped } from '../support/editions.js';
import { BUYER, FEEDER, FEEDER_REFERENCE } from '../support/examples.js';
import { scratchFolder } from '../support/folders.js';
import { startSite } from '../support/site.js';

/**
 * Made with commit 20a5989, and never to be made again. The seller has a 70% speed margin, free wipers, a price of
 * their own, and a parameter `byReference`, a formula `sag` and a rule `sag`. Their draft adds `halfLongest`.
 */
const SAMPLE = join(import.meta.dirname, '..', 'fixtures', 'format-1-own-edition');
const ANSWERS = JSON.parse(readFileSync(join(SAMPLE, 'answers.json'), 'utf8'));
const NAMES_OF_FORMAT_1 = JSON.parse(readFileSync(join(SAMPLE, 'built-in-names.json'), 'utf8'));
const LONG = { load: '50 lb', stroke: '100 in', speed: '20 in/min', choose: { line: 'rockford', screw: 'R60' } };

function unpacked(name) {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries(JSON.parse(String(gunzipSync(readFileSync(join(SAMPLE, name))))))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

const ownCheck = (edition) =>
  select(edition, LONG).candidates[0].checks.find(({ title }) => title === 'Our longest stroke');

describe('an edition that 20a5989 exported', () => {
  const edition = compileEdition(upgrade(readFolder(unpacked('export.json.gz'))));

  test.each(ANSWERS)('sizes and prices as it did then: %#', ({ application, total, candidates }) => {
    const selection = select(edition, application, { limit: 4 });
    const rows = selection.candidates.map(({ reference, fixity, verdict, price, results }) =>
      [reference, fixity, verdict, price.unitPrice, results.lifeHours.value, results.peakTorque.value].join(' | '),
    );
    expect([selection.total, rows]).toEqual([total, candidates]);
  });

  test('keeps the meaning of a name that has since been built in', async () => {
    expect(ownCheck(edition).message).toBe('It is 10 in over our 90 in.');
    expect((await findingsOf(edition)).filter(({ blocks }) => blocks)).toEqual([]);
  });

  test('holds a given tier for a manager once that correction is taken', async () => {
    const lineage = { basis: upgrade(filesOfFormat1()), shipped: shipped.files };
    const corrected = compileEdition(
      withCorrections(edition.files, lineage, new Set(['rules/approval.json#:tier-given'])),
    );
    const request = { customer: BUYER, tier: 'oem', lines: [{ partNumber: 'FLG7571', quantity: 1 }] };
    expect((await priceQuote(edition, request)).priced.approvals).toEqual([]);
    expect((await priceQuote(corrected, request)).priced.approvals).toMatchObject([
      { rule: 'tier-given', by: 'manager' },
    ]);
  });

  test('is published and quoted from with no step by hand, and is offered what it lacks', async () => {
    const run = (words, input) => pitchline([...words, '--data', data, '--json'], { input });
    const data = scratchFolder();
    expect((await run(['edition', 'publish', unpacked('export.json.gz')])).status).toBe(0);
    // Nook's worked example at the sample prices of that release.
    const { json } = await run(['quote', '-'], { customer: BUYER, lines: [{ application: FEEDER, quantity: 1 }] });
    expect(json.lines[0]).toMatchObject({ reference: FEEDER_REFERENCE, unitPrice: '809.54' });
    const keys = (await run(['edition', 'compare'])).json.offers.map(({ key }) => key);
    expect(keys).toContain('rules/pricing.json#:bellows-price');
    expect(keys).not.toContain('rules/parameters.json#:speedMargin');
  });
});

describe('a store in which 20a5989 published a seller’s own edition', () => {
  test('serves it under its own id, with its draft', async () => {
    const site = await startSite({ data: unpacked('folder.json.gz') });
    try {
      const [{ application, edition, candidates }] = ANSWERS;
      const { body } = await site.api('/quotes', { customer: BUYER, lines: [{ application, quantity: 1 }] });
      expect([body.edition, body.lines[0].unitPrice]).toEqual([edition, candidates[0].split(' | ')[3]]);
      const draft = await site.services.drafts.open();
      expect([draft.faults, draft.clashes]).toEqual([[], []]);
      expect(draft.edits).toMatchObject([{ by: 'Product', after: { expression: 'byReferenceOwn / 2' } }]);
    } finally {
      await site.stop();
    }
  });

  test('exports it and publishes its draft', async () => {
    const [data, folder] = [unpacked('folder.json.gz'), scratchFolder()];
    expect((await pitchline(['edition', 'export', folder, '--data', data])).status).toBe(0);
    expect(ownCheck(compileEdition(readFolder(folder))).status).toBe('warn');
    expect((await pitchline(['edition', 'publish', '--draft', '--data', data])).status).toBe(0);
  });

  test('takes every shipped change, and keeps what the seller made', () =>
    withServices(readSettings({}, unpacked('folder.json.gz')), async ({ drafts, editions }) => {
      await drafts.take();
      await drafts.publish(await drafts.open(), { origin: 'command-line', by: 'Test', note: '' });
      const live = await editions.live();
      expect(await drafts.offers()).toEqual([]);
      expect(ownCheck(live).message).toBe('It is 10 in over our 90 in.');
      expect(live.book.parameters.get('speedMargin')).toBeCloseTo(0.7);
      expect(live.looseParts.get('R20-05K4-FSCDIN').price).toBe('222.00');
      expect(live.pricing.map(({ document }) => document.id)).not.toContain('wipers-price');
      const idsOf = ({ selection }) => selection.map(({ document }) => document.id);
      expect(idsOf(shipped).filter((id) => !idsOf(live).includes(id) && id !== 'wipers-offered')).toEqual([]);
    }));
});

test('what Pitchline needs and an edition lacks is filled in from the shipped files, with what that uses', () => {
  const lacking = filesWith((files) => {
    const file = files['rules/formulas.json'];
    file.formulas = file.formulas.filter(({ name }) => name !== 'permissibleSpeed' && name !== 'criticalSpeed');
    files['rules/inputs.json'].inputs = [{ name: 'room', label: 'Room', kind: 'length' }];
    files['rules/remedies.json'].remedies = [];
  });
  // 0.8 x 1.47 x 4.76e6 x 0.84 / 40^2
  const { results } = select(compileEdition(upgrade(lacking)), { ...FEEDER, room: '1 m' }).candidates[0];
  expect(results.permissibleSpeed.value).toBeCloseTo(2938.8, 1);
});

test('an edition of the present format is left as it is, and one of a later format is refused', async () => {
  expect(upgrade(shipped.files)).toBe(shipped.files);
  const later = filesWith((files) => (files['rules/edition.json'].format = FORMAT + 1));
  expect(await problemsOf(() => compileEdition(upgrade(later)))).toEqual({
    'rules/edition.json at format': expect.stringMatching(/Upgrade Pitchline/),
  });
});

test('each name that is built in and that format 1 left free is vacated by a migration', () => {
  const builtIn = [...builtInFacts([], []).map(({ name }) => name), ...Object.keys(LOAD_MODEL)];
  const known = [...NAMES_OF_FORMAT_1, ...MIGRATIONS.flatMap(({ newNames }) => newNames)];
  expect([MIGRATIONS.length, builtIn.filter((name) => !known.includes(name))]).toEqual([FORMAT - 1, []]);
  expect(compileEdition(upgrade(filesOfFormat1())).parts).toHaveLength(283);
});

test('an edition that does not compile can still be exported', async () => {
  const [data, folder] = [scratchFolder(), scratchFolder()];
  await withServices(readSettings({}, data), async ({ store, editions }) => {
    await editions.publish(shipped, { origin: 'command-line', by: 'Test', note: '' }, 0);
    const files = filesWith((all) => (all['rules/formulas.json'].formulas[0].expression = 'nothing +'));
    const stored = store.collection({ name: 'editions' });
    await stored.replace(shipped.id, (await stored.get(shipped.id)).version, { files });
  });
  for (const flags of [[], ['--draft']])
    expect((await pitchline(['edition', 'export', folder, ...flags, '--data', data])).status).toBe(0);
  expect(readFolder(folder)['rules/formulas.json'].formulas[0].expression).toBe('nothing +');
});

test('taxes that spelled one country in several ways are not charged twice', async () => {
  const old = structuredClone(filesOfFormat1());
  const taxOn = ([value, rate], at) => ({
    id: `tax-${at}`,
    title: `Tax ${at}`,
    topic: 'tax',
    conditions: { all: [{ fact: 'country', operator: Array.isArray(value) ? 'in' : 'equal', value }] },
    event: { type: 'tax', params: { rate } },
    message: 'On the whole quote',
    source: 'House',
    examples: [{ name: 'There', facts: { country: [value].flat()[0] }, expect: 'fires' }],
  });
  const rates = [
    ['DE', '19%'],
    ['GERMANY', '19%'],
    ['NORTHERN IRELAND', '1%'],
    ['UK', '20%'],
    [['FR', 'FRANCE'], '21%'],
  ];
  old['rules/pricing.json'].rules.push(...rates.map(taxOn));
  const edition = compileEdition(upgrade(old));
  const lines = [{ description: 'Fitting', quantity: 1, unitPrice: '100.00' }];
  const taxIn = async (country) => (await priceQuote(edition, { customer: { ...BUYER, country }, lines })).priced.tax;
  expect(await Promise.all(['Germany', 'DE', 'England', 'France'].map(taxIn))).toEqual([
    '19.00',
    '19.00',
    '20.00',
    '21.00',
  ]);
  expect((await findingsOf(edition)).filter(({ blocks }) => blocks)).toEqual([]);
});

test('a shipped line that is taken into another currency is said to be unconverted', () => {
  const old = structuredClone(filesOfFormat1());
  old['rules/seller.json'].currency = 'JPY';
  const lineage = { basis: upgrade(filesOfFormat1()), shipped: shipped.files };
  const before = compileEdition(upgrade(old));
  const all = new Set(correctionsFor(before.files, lineage).map(({ key }) => key));
  const findings = currencyFindings(before, compileEdition(withCorrections(before.files, lineage, all)));
  expect(findings.map(({ id }) => id)).toEqual(['hiwin-ground', 'sfu', 'thk-ground', 'thk-rolled', 'thk-trapezoidal']);
  expect(findings[0].message).toContain('100 USD will cost 100 JPY');
});
