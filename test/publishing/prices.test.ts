import { compileEdition } from '../../src/edition/edition.js';
import { filesOfFormat1 } from '../../src/edition/upgrade/to-format-2.js';
import { upgrade } from '../../src/edition/upgrade/upgrade.js';
import { importLine } from '../../src/importing/import-line.js';
import { Decimal } from '../../src/pricing/money.js';
import { currencyFindings } from '../../src/publishing/checks/currency-findings.js';
import { findingsOf } from '../../src/publishing/checks/soundness.js';
import { samplesInUse, withOwnPrices } from '../../src/publishing/prices/samples-in-use.js';
import { inCurrency, withPricesScaled } from '../../src/publishing/prices/scale-prices.js';
import { priceQuote } from '../../src/quoting/price-quote.js';
import { readTable } from '../../src/tables/read-table.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { FEEDER_REFERENCE } from '../support/examples.js';
import { atTestPrices } from '../support/price-list.js';

const priced = async (edition, line) =>
  (await priceQuote(edition, { customer: { name: 'Buyer' }, lines: [{ quantity: 1, ...line }] })).priced;
const isMarked = async (edition, line) => (await priced(edition, line)).seller.samplePrices;
const FLANGE = { partNumber: 'FLG7571' };
const flangeIn = (files) =>
  files['catalog/nook-powertrac/accessories.json'].accessories.find(({ partNumber }) => partNumber === 'FLG7571');
const samplesOf = (edition) => samplesInUse(edition).flatMap(({ samples }) => samples);

describe('sample prices', () => {
  const ownFlange = editionWith((files) => (flangeIn(files).price = '987.65'));

  test('a quote is marked for just the prices that it rests on', async () => {
    expect(await isMarked(shipped, FLANGE)).toBe(true);
    expect(await isMarked(shipped, { ...FLANGE, unitPrice: '50.00', reason: 'Agreed' })).toBe(false);
    expect(await isMarked(ownFlange, FLANGE)).toBe(false);
    // The quantity break is still a sample, and so is the rest of the assembly.
    expect(await isMarked(ownFlange, { ...FLANGE, quantity: 10 })).toBe(true);
    expect(await isMarked(ownFlange, { reference: FEEDER_REFERENCE })).toBe(true);
  });

  test('each of an assembly’s samples marks it alone', async () => {
    const all = samplesOf(shipped);
    const allBut = (name) =>
      compileEdition(
        withOwnPrices(
          shipped.files,
          new Map(all.filter((each) => !name?.test(each.name)).map((each) => [each, each.price])),
        ),
      );
    expect(await isMarked(allBut(), { reference: FEEDER_REFERENCE })).toBe(false);
    for (const name of [
      /^Screw 1000-0250 SRT/,
      /^Nut SBN7508/,
      /^Accessory FLG7571/,
      /^Mount of end E,/,
      /^Machining of end E,/,
      /^Keyed/,
      /^Assembly/,
    ])
      expect([name, await isMarked(allBut(name), { reference: FEEDER_REFERENCE })]).toEqual([name, true]);
  });

  test('a percentage or a rate leaves a sample a sample', () => {
    const raised = withPricesScaled(shipped, ['screws', 'nuts', 'accessories', 'ends'], new Decimal('1.04'));
    for (const files of [raised, inCurrency(shipped, 'JPY', new Decimal(150))])
      expect(samplesOf(compileEdition(files))).toHaveLength(samplesOf(shipped).length);
  });

  test('an edition of the first release keeps its mark, or its lack of one', async () => {
    const old = filesOfFormat1();
    expect(await isMarked(compileEdition(upgrade(old)), FLANGE)).toBe(true);
    old['rules/seller.json'].samplePrices = false;
    expect(await isMarked(compileEdition(upgrade(old)), FLANGE)).toBe(false);
  });
});

describe('another currency', () => {
  const dollars = atTestPrices();

  test('converts prices, charges and limits, and every example still holds', async () => {
    const euros = compileEdition(inCurrency(dollars, 'EUR', new Decimal('0.92')));
    const {
      lines: [line],
    } = await priced(euros, { reference: FEEDER_REFERENCE });
    // 128.00 and 25.00 at 0.92.
    expect(
      line.priceSteps.filter(({ rule }) => ['nut-price', 'assembly'].includes(rule)).map(({ amount }) => amount),
    ).toEqual(['117.76', '23.00']);
    const held = async (unitPrice) =>
      (await priced(euros, { description: 'Work', unitPrice })).approvals.map(({ title }) => title);
    expect([await held('9200.00'), await held('9200.01')]).toEqual([[], ['High value']]);
    expect((await findingsOf(euros)).filter(({ blocks }) => blocks)).toEqual([]);
    expect(currencyFindings(dollars, euros)[0].message).not.toContain('are not converted: what');
  });

  test('rounds to its own coin', async () => {
    // 44.00 at 151.37 is 6,660.28.
    expect((await priced(compileEdition(inCurrency(dollars, 'JPY', new Decimal('151.37'))), FLANGE)).total).toBe(
      '6660',
    );
  });

  test('says so when prices only change their name', () => {
    const relabelled = editionWith((files) => (files['rules/seller.json'].currency = 'EUR'));
    expect(currencyFindings(shipped, relabelled)[0].message).toContain('what cost 100 USD will cost 100 EUR');
  });

  test('in an import needs a rate', async () => {
    const sheets = await readTable(Buffer.from('Model;d0 (mm);Lead (mm);Nut price (€)\nZA;20;5;50,00'));
    expect((await problemsOf(() => importLine(shipped, sheets, { line: 'own' }))).rate).toContain(
      'Say what 1 EUR is in USD',
    );
    expect(importLine(shipped, sheets, { line: 'own', rate: '1,09' }).rows[0].cells.get('nutPrice')).toBe('54.50');
    expect((await problemsOf(() => importLine(shipped, sheets, { line: 'own', rate: '1.085' }))).rate).toContain(
      'Write 1.0850 or 1085',
    );
  });
});
