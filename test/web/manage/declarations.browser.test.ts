import { compileEdition } from '../../../src/edition/edition.js';
import { filesOfFormat1 } from '../../../src/edition/upgrade/to-format-2.js';
import { upgrade } from '../../../src/edition/upgrade/upgrade.js';
import { launchTestBrowser } from '../../support/browser.js';
import { BUYER, FEEDER_REFERENCE } from '../../support/examples.js';
import { faultsOn, newVisitor } from '../../support/look.js';
import { startSite } from '../../support/site.js';
import { userOf } from '../../support/user.js';

let browser, site, page, user;

beforeAll(async () => {
  browser = await launchTestBrowser();
});
afterAll(() => browser.close());

beforeEach(async () => {
  site = await startSite();
  page = await newVisitor(browser);
  const [name, value] = (await site.addStaff('manager', 'Manager')).cookie.split('=');
  await page.browserContext().setCookie({ name, value, domain: '127.0.0.1' });
  user = userOf(page);
});
afterEach(() => site.stop());

async function publish(reason) {
  await user.follow('Review and publish');
  if (reason) await user.type('Why is that safe?', reason);
  await user.type('Note for the history', 'As the test says');
  await user.follow('Publish now');
  await user.sees('Customers see it now');
}

test('a manager adds a question with a rule, and a priced option, and a customer is quoted with both', async () => {
  await page.goto(`${site.url}/manage`);
  await user.follow('Ask a question');
  await user.type('Name', 'Room for the screw');
  await user.choose('The answer is', 'a length');
  expect(await faultsOn(page, 'manage-question')).toEqual([]);
  await user.follow('Save to the draft');
  expect(await faultsOn(page, 'manage-questions')).toEqual([]);

  await user.follow('Room for the screw');
  await user.follow('Add a selection rule');
  await user.type('Name', 'It must fit');
  await user.choose('What to look at', 'Overall length (in or mm)');
  await user.choose('Compared with', 'Room for the screw');
  await user.choose('What happens', 'Reject');
  await user.type('Message', 'Too long for the {Room for the screw} of room.');
  await user.sees('Reject when overall length is above room for the screw.');
  await user.follow('Save to the draft');

  await user.follow('Options');
  await user.follow('Add an option');
  await user.type('Name', 'Grease nipple');
  await user.type('Code letter', 'G');
  await user.type('Price', '12.50');
  await user.follow('Save to the draft');
  await user.sees('G already stands for lubricant');
  await user.type('Code letter', 'GN');
  expect(await faultsOn(page, 'manage-option')).toEqual([]);
  await user.follow('Save to the draft');
  await user.sees('Code GN, at 12.50 USD, on every line.');
  await publish();

  await user.follow('Size a screw');
  await user.follow('Nook’s part feeder');
  // The feeder is 46.74 in overall.
  await user.type('Room for the screw', '45 in');
  await user.sees('Too long for the 45 in of room.');
  await user.type('Room for the screw', '48 in');
  await user.choose('Grease nipple', 'Yes');
  await user.sees(`${FEEDER_REFERENCE}/GN`);
  await user.follow('Add to basket');
  await user.type('Name', BUYER.name);
  await user.type('Email', BUYER.email);
  await user.follow('Request');
  await page.goto(`${page.url()}/html`);
  const quote = await user.text();
  for (const words of [`${FEEDER_REFERENCE}/GN`, '1 × Grease nipple', 'room for the screw 48 in'])
    expect(quote).toContain(words);
  const [line] = (await site.services.quoting.book.get('Q-00001')).revisions[0].priced.lines;
  expect(line.priceSteps).toContainEqual(expect.objectContaining({ title: 'Grease nipple', amount: '12.50' }));
  expect(page.errors).toEqual([]);
});

test('an untaken safety correction shows on every staff page until it is published or declined', async () => {
  const files = upgrade(filesOfFormat1());
  await site.services.editions.publish(compileEdition(files), { origin: 'command-line', by: 'Test', note: '' }, 1, 1);
  const { cookie } = await site.addStaff('sales');
  const warns = async (path, as) =>
    (await (await site.visit(path, as)).text()).includes('Safety corrections are waiting');
  expect([await warns('/desk', { cookie }), await warns('/desk/builder', { cookie }), await warns('/')]).toEqual([
    true,
    true,
    false,
  ]);

  await page.goto(`${site.url}/manage/rules`);
  await user.follow('Compare with shipped');
  expect(await faultsOn(page, 'manage-shipped')).toEqual([]);
  await user.follow('Take all');
  await user.sees('In the draft, not yet published');
  expect(await warns('/desk', { cookie })).toBe(true);
  await publish('They are the shipped corrections.');
  expect(await warns('/desk', { cookie })).toBe(false);
  await user.follow('Compare with shipped');
  await user.sees('The live edition has every change');
});
