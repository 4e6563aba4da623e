import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeXlsx } from '../../../src/tables/write-xlsx.js';
import { launchTestBrowser, seriousAxeFindings } from '../../support/browser.js';
import { BUYER, FEEDER, FEEDER_PRICE, FEEDER_REFERENCE } from '../../support/examples.js';
import { scratchFolder } from '../../support/folders.js';
import { faultsOn } from '../../support/look.js';
import { publishTestPrices } from '../../support/price-list.js';
import { startSite } from '../../support/site.js';
import { userOf } from '../../support/user.js';

// The steps of docs/managers-guide.md.

let browser, site, page, user, faults;

beforeAll(async () => {
  browser = await launchTestBrowser();
});
afterAll(() => browser.close());

beforeEach(async () => {
  site = await startSite();
  const [name, value] = (await site.addStaff('manager', 'Manager')).cookie.split('=');
  page = await browser.newPage();
  faults = [];
  page.on('pageerror', (error) => faults.push(error.message)).on('dialog', (dialog) => dialog.accept());
  await browser.setCookie({ name, value, domain: '127.0.0.1' });
  user = userOf(page);
  await go('/manage');
});

afterEach(async () => {
  await page.close();
  await site.stop();
  if (faults.length > 0) throw new Error(faults.join('\n'));
});

const go = (path) => page.goto(site.url + path);

async function settled() {
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'), { polling: 50 });
}

async function pick(label, option) {
  await user.choose(label, option);
  await settled();
}

/** The last picker with this label, since each condition has its own. */
async function pickLast(label, option) {
  const id = await page.$$eval(
    'label',
    (labels, words) => labels.findLast((each) => each.textContent === words).htmlFor,
    label,
  );
  await page.select(
    `#${id}`,
    await page.$eval(
      `#${id}`,
      ({ options }, words) => [...options].find(({ text }) => text.startsWith(words)).value,
      option,
    ),
  );
  await settled();
}

async function press(words) {
  await page.locator(`button::-p-text(${words})`).click();
  await settled();
}

async function publish(note) {
  await user.follow('Review and publish');
  // The replay's results move the button down the page, which could happen in the middle of a click.
  await page.waitForFunction(() => !document.querySelector('[data-polls]'), { polling: 50 });
  await user.type('Note for the history', note);
  await user.follow('Publish now');
  await user.sees('Customers see it now');
}

async function feederOnThePublicPage() {
  await go('/');
  await user.follow('Nook’s part feeder');
  return user.text('#results');
}

test('lower the speed margin, see the feeder flip, publish, and roll back', async () => {
  const { body: quote } = await site.api('/quotes', { customer: BUYER, lines: [{ application: FEEDER, quantity: 1 }] });
  const document = async () => {
    const record = await site.services.quoting.book.get(quote.number);
    await go(`/q/${record.number}/${record.secret}`);
    return user.text();
  };
  const asIssued = await document();
  expect(asIssued.replaceAll(',', '')).toContain(quote.total);
  expect(await feederOnThePublicPage()).toContain(FEEDER_REFERENCE);

  await user.follow('Rules and catalog');
  await user.follow('Tighten a limit');
  await user.type('Speed margin', '40%');
  await user.follow('Save to the draft');
  await user.follow('Review and publish');
  await user.sees('Replayed against it');
  const rows = await page.$$eval('.effect', (all) => all.map(({ innerText }) => innerText));
  // 40% of 1.47 x 4.76e6 x 0.84 / 40^2 = 1,469 rpm, and the feeder runs at 1,728.
  expect(rows.find((row) => row.includes('Nook’s part feeder'))).toMatch(
    /Passes → Rejected[^]*1,728 rpm, and 1,469 rpm/,
  );
  expect(rows.find((row) => row.includes(quote.number))).toContain('Passes → Rejected');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await user.type('Note for the history', 'More in hand on speed');
  await user.follow('Publish now');

  expect(await feederOnThePublicPage()).toContain('1,469 rpm is the limit');
  expect(await user.text('#announcement')).toContain('No screw passes');
  expect(await document()).toBe(asIssued);

  await user.follow('Rules and catalog');
  await user.follow('History');
  await user.follow('Roll back to edition 1');
  await user.follow('Roll back now');
  await user.sees('Say why that is safe');
  await user.type('Why is that safe?', 'The makers allow 80%.');
  await user.follow('Roll back now');
  await user.follow('History');
  expect(await user.text()).toMatch(/Edition 3 Live[^]*from 40% to 80%[^]*The makers allow 80%/);
  expect(await feederOnThePublicPage()).not.toContain('1,469 rpm');
});

test('add a rule with pickers, try it, keep an example, and publish', async () => {
  await user.follow('Add a rule');
  await user.type('Name', 'Long strokes');
  await pick('What to look at', 'Stroke (in or mm)');
  expect(await (await user.control('Comparison')).evaluate(({ innerText }) => innerText)).not.toContain('one of');
  await user.type('Value', '30 lb');
  await user.sees('Give a length');
  await user.type('Value', '30 in');
  await press('Add a condition');
  // Slowly, so that the page is updated between the keys.
  await page.keyboard.type('Screw ty', { delay: 250 });
  await settled();
  await pickLast('Value', 'ball');
  await pick('What happens', 'Reject');
  await user.type('Message', 'Too long for us: ');
  await page.select('.insert', '{Stroke}');
  await user.sees('Too long for us: 36 in');
  expect(await user.text('#preview')).toContain('Reject when stroke is above 30 in and screw type is ball.');
  expect(await seriousAxeFindings(page)).toEqual([]);
  await user.follow('Save to the draft');

  await user.follow('Try it');
  await user.follow('Nook’s part feeder');
  await user.sees('Stroke: 36 in · Screw type: ball');
  await user.follow('Save as example of Long strokes');
  await user.sees('Kept as an example');
  expect(await seriousAxeFindings(page)).toEqual([]);

  await user.follow('Long strokes');
  await user.type('Value', '40 in');
  await user.sees('It should come out as "fires"');
  await user.follow('Save to the draft');
  await user.follow('Review and publish');
  expect(await page.$eval('form.panel button', ({ disabled }) => disabled)).toBe(true);

  await user.follow('Long strokes');
  await user.type('Value', '35 in');
  await user.follow('Save to the draft');
  await publish('No long strokes');
  expect(await feederOnThePublicPage()).toContain('Too long for us: 36 in');
});

test('import a new line from a spreadsheet, give it a reference format, and quote from it', async () => {
  // Made-up parts. The sheet gives no unit for Ca, and calls the static rating something of its own.
  const file = join(scratchFolder(), 'Sizes.xlsx');
  const rows = [
    ['Our rolled screws'],
    [],
    [
      'Model',
      'd0 (mm)',
      'Lead (mm)',
      'dk (mm)',
      'Ca',
      'At rest (kN)',
      'Nut length (mm)',
      'Nut price',
      'Screw price per m',
    ],
    ['0165', 16, 5, '13,75', 7.5, 12, 40, 90, 60],
    ['0255', 25, 5, '21,9', 12, 25, 45, '–', 80],
  ];
  writeFileSync(file, await writeXlsx([{ name: 'Sizes', rows }]));

  await user.follow('Add a product line');
  await (await user.control('File')).uploadFile(file);
  await user.type('Name of the new line', 'House rolled');
  await user.follow('Show the changes');
  await user.sees('Row 4, column E (Ca): Dynamic rating has no unit');
  await pick('Unit of Ca', 'kN');
  await pick('Meaning of At rest', 'Static rating');
  expect(await user.text()).toMatch(/no price for nut 0255[^]*Static rating\s+12 kN[^]*Root diameter\s+13.75 mm/);
  expect(await seriousAxeFindings(page)).toEqual([]);
  await user.follow('Add to the draft');

  await user.follow('Nuts');
  await user.type('Price of 0255', '120');
  await user.follow('Save to the draft');
  await user.follow('Line settings');
  await user.type('Format', 'HR-{Screw}-{Nut}-{Drive end}-{Other end}-{Overall length}-{Version}');
  await user.sees('For example HR-0165-STD-EK-UN-');
  await user.follow('Save to the draft');
  await publish('Our own line');

  await go('/');
  await user.type('Load', '100 kg');
  await user.type('Stroke', '300 mm');
  await user.type('Speed', '50 mm/s');
  await settled();
  await go(`${new URL(page.url()).search.replace('?', '/?')}&choose.line=house-rolled&fixity=simple-simple`);
  // 300 stroke + 40 nut + 25 over-travel + (3.73 + 1.07 + 1.32) x 16 of ends = 462.92, ordered as 463 mm.
  await user.sees('HR-0165-STD-EK-UN-463-S');
  await user.follow('Options, drawing and CAD');
  await user.follow('Add to');
  await go('/basket');
  await user.type('Name', BUYER.name);
  await user.type('Email', BUYER.email);
  await user.follow('Request');
  // 27.78 screw, 90 nut, 33.50 + 18 + 18 machining, 129.50 + 66.50 mounts, 25 assembly.
  expect(await user.text()).toMatch(/HR-0165-STD-EK-UN-463-S[^]*408\.28/);
});

test('raise prices and see how they move', async () => {
  await publishTestPrices(site.data, site.services.settings.databaseUrl);
  await user.follow('Raise prices');
  await user.choose('Line', 'Nook');
  await user.choose('Prices of', 'Nuts');
  await user.type('Change', '10');
  await user.follow('Change in the draft');
  await user.follow('Review and publish');
  await user.sees('Replayed against it');
  // A tenth of the 128.00 nut.
  expect(await user.text('#impact')).toContain(`${FEEDER_PRICE} USD → 822.34 USD +1.6%`);
});

test('every page is accessible and fits a phone', async () => {
  const line = '/catalog/nook-powertrac';
  const paths = [
    '',
    '/rules',
    '/rule?id=overhung',
    '/rule?id=quantity-5',
    '/parameters',
    '/formulas',
    '/formula?name=criticalSpeed',
    '/catalog',
    line,
    `${line}/settings`,
    `${line}/part?table=nuts&row=SBN7508`,
    '/new-line',
    '/import',
    '/settings',
    '/history',
  ];
  for (const path of paths) {
    await go(`/manage${path}`);
    expect(await page.evaluate(() => performance.getEntriesByType('navigation')[0].responseStatus)).toBe(200);
    expect(await faultsOn(page, `manage${path.replace(/\W+/g, '-')}`)).toEqual([]);
  }
}, 300_000);
