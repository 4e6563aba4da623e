import { launchTestBrowser } from '../support/browser.js';
import { FEEDER_REFERENCE } from '../support/examples.js';
import { faultsOn, newVisitor } from '../support/look.js';
import { publishTestPrices } from '../support/price-list.js';
import { PASSWORD, startSite } from '../support/site.js';
import { userOf } from '../support/user.js';

let browser, site, admin, page, user;

async function pressEnter(on = page) {
  await Promise.all([on.waitForNavigation(), on.keyboard.press('Enter')]);
}

async function typeAcross(on, text) {
  for (const part of text.split(/(\t)/)) await (part === '\t' ? on.keyboard.press('Tab') : on.keyboard.type(part));
}

const download = (on, words) =>
  on.evaluate(async (text) => (await fetch([...document.links].find((link) => link.text === text).href)).text(), words);

beforeAll(async () => {
  [browser, site] = await Promise.all([launchTestBrowser(), startSite()]);
  await publishTestPrices(site.data);
  admin = await newVisitor(browser);
  const first = userOf(admin);
  await admin.goto(/http\S+/.exec(site.notices[0])[0]);
  await first.type('Your name', 'Office admin');
  await first.type('Email', 'admin@example.com');
  await first.type('New password', PASSWORD);
  await first.follow('Make the account');
  await first.follow('Staff');
  await first.type('Email', 'desk@example.com');
  await first.follow('Invite');

  page = await newVisitor(browser);
  user = userOf(page);
  await page.goto(await first.text('#secret'));
  await user.type('Your name', 'Front desk');
  await user.type('New password', PASSWORD);
  await user.follow('Make the account');
});
afterAll(() => Promise.all([browser.close(), site.stop()]));
beforeEach(async () => {
  await page.bringToFront();
  await page.goto(`${site.url}/desk`);
});

test('from a pasted, mistyped reference to an issued quote, a revision and an export', async () => {
  await page.keyboard.press('/');
  await page.keyboard.sendCharacter(' 1000–0250 srt rh / ek/en/46.74/SBN7580/fs');
  await pressEnter();
  expect(await user.text('mark')).toBe('SBN7580');
  expect(await faultsOn(page, 'mistyped')).toEqual([]);
  await user.follow('SBN7508');

  expect(await user.text('#built h2')).toBe(FEEDER_REFERENCE);
  await user.choose('Measured as', 'Stroke');
  await user.sees('/56.83/');
  await user.type('Length', '30');
  // 30 in stroke, 2.347 nut, 1 over-travel and 6.74 of ends.
  await user.sees('1000-0250 SRT RH/EK/EN/40.09/SBN7508/FS');
  expect(await faultsOn(page, 'builder')).toEqual([]);
  await user.type('Quantity', '10');
  await user.follow('Add to the draft');

  // 110.25 for the screw and 681 for the rest, less 10% for ten.
  await user.sees('7,121.20');
  await user.type('Name', 'Purchasing');
  await user.type('Company', '=Example Works');
  await user.type('Email', 'buyer@example.com');
  await user.type('Add a free-text line', 'Fitting on site');
  await typeAcross(page, '\t2.5\t56,00');
  await user.type('Freight', '60');
  await user.type('Tax 1', 'GST');
  await user.type('Rate of tax 1', '5');
  await user.sees('7,687.26');
  expect(await user.text('.totals')).toMatch(/7,261\.20[^]*60\.00[^]*366\.06[^]*7,687\.26/);
  expect(await faultsOn(page, 'draft')).toEqual([]);
  await user.follow('Save');
  await user.type('Add an internal note', 'Slow payer');
  await user.follow('Add the note');
  await user.follow('Issue the quote');
  await user.sees('Not checked against an application.');
  const link = await user.text('#private-link');

  await user.follow('Revise');
  await user.type('Quantity', '4');
  await user.sees('3,533.25');
  await user.follow('Issue the quote');
  await user.sees('quantity 10 → 4; unit price 712.12 → 791.25');
  expect(await user.text('aside')).toMatch(/Revision 2\s+Issued[^]*Revision 1\s+Superseded[^]*Front desk/);
  const seen = await (await fetch(link)).text();
  expect(seen).toContain('3,533.25');
  expect(seen).not.toContain('Slow payer');

  await user.unfold('Record the customer’s answer');
  await user.type('Purchase order number', '4500012');
  await user.type('Accepted by', 'Purchasing');
  await user.follow('They accept');
  expect(await faultsOn(page, 'accepted')).toEqual([]);
  expect(await download(page, 'Order lines, CSV')).toContain(
    ",4500012,'=Example Works,1,1000-0250 SRT RH/EK/EN/40.09/SBN7508/FS,",
  );
  expect(await download(page, 'Parts list, CSV')).toMatch(/EZM-2020,"EZZE-MOUNT, double bearing",8\r\n/);
  expect(JSON.parse(await download(page, 'Both, JSON'))).toMatchObject({
    revision: 2,
    poNumber: '4500012',
    total: '3533.25',
  });
  expect(page.errors).toEqual([]);
});

test('a customer on file gives their tier, and a deep discount waits for a manager', async () => {
  const filed = { name: 'Buying office', company: 'Volume Motion', tier: 'distributor' };
  await site.services.customers.add(filed, [filed.tier]);
  await user.follow('Customers');
  await user.follow('Volume Motion');
  expect(await faultsOn(page, 'customer')).toEqual([]);
  await user.follow('New quote');
  await user.type('Add a reference or part number', 'ezm-2020');
  await user.sees('162.80');
  await user.type('Discount', '20');
  await user.type('Tell the manager why', 'A first order');
  await user.follow('Send to a manager');
  await user.sees('Manager’s turn');

  await user.follow('Inbox');
  await user.type('Search', 'volu');
  await user.sees('1 to 1 of 1');
  await user.follow('All');
  expect(await faultsOn(page, 'inbox')).toEqual([]);
  await user.follow('Customers');
  expect(await faultsOn(page, 'customers')).toEqual([]);

  const boss = userOf(admin);
  await admin.bringToFront();
  await admin.goto(`${site.url}/desk?turn=manager`);
  await boss.follow('Q-');
  await boss.sees('A first order');
  expect(await faultsOn(admin, 'decision')).toEqual([]);
  await boss.follow('Approve and issue');
  await boss.sees('approving: Deep discount');
  await boss.follow('Staff');
  expect(await faultsOn(admin, 'staff')).toEqual([]);
});

test('two people editing one draft are told of each other, and keep what they typed', async () => {
  await user.follow('New quote');
  await user.type('Notes to the customer', 'Mine');
  await admin.bringToFront();
  await admin.goto(page.url());
  await userOf(admin).type('Freight', '12.00');
  await userOf(admin).follow('Save');

  await page.bringToFront();
  await user.follow('Save');
  expect(await user.text('[role=alert]')).toMatch(
    /Office admin changed this draft after you opened it[^]*Freight 0\.00 → 12\.00[^]*Nothing was saved/,
  );
  expect(await page.$eval('#f-notes', ({ value }) => value)).toBe('Mine');
});

test('a draft’s line is changed in place, and unsaved edits are not left behind unasked', async () => {
  await page.goto(`${site.url}/screw?thrust=50+lbf&stroke=10+in&speed=60+ipm&choose.nut=R40-2&quantity=3`);
  await user.follow('Start a draft with it');
  await user.type('Add a reference or part number', FEEDER_REFERENCE);
  const asked = new Promise((resolve) =>
    page.once('dialog', (dialog) => resolve(dialog.dismiss().then(() => dialog.type()))),
  );
  await page.click('[href^="/desk/builder?to"]');
  expect(await asked).toBe('beforeunload');
  await user.follow('Save');

  await user.follow('Change it in the builder');
  await user.choose('Flange', 'No');
  await user.sees('SBN7508/NS');
  await user.follow('Put it on the draft’s line');
  await user.follow('See all its checks');
  await user.tick('Yes', 'Flange');
  await user.sees('/R40-2/FS');
  await user.follow('Put it on Q-');
  expect(await page.$$eval('.draft > :not(.is-new)', (lines) => lines.length)).toBe(2);
  expect(await user.text('ol.draft')).toMatch(/R40-2\/FS[^]*765\.54/);
});

test('a draft is typed like a spreadsheet, and its customer is found by a few letters', async () => {
  await site.services.customers.add({ name: 'Stores', company: 'Zenith Tools', tier: 'oem' }, ['oem']);
  await user.follow('New quote');
  await user.type('Find a customer', 'zen');
  await user.follow('Zenith Tools');
  await user.type('Add a reference or part number', 'EZM-2020');
  await typeAcross(page, '\t1/10\nFLG7571');
  await page.keyboard.down('Alt');
  await page.keyboard.press('ArrowUp');
  await page.keyboard.up('Alt');
  await user.type('Add a free-text line', 'Not wanted');
  await page.click('[name$=".remove"]:is(li:focus-within *)');
  // 185.00 less 10% for ten, and then 5% for the tier.
  await user.sees('1,581.70');
  await user.follow('Issue the quote');
  expect(await user.text('.items')).toMatch(/^1[^]*FLG7571[^]*EZM-2020[^]*1 × 175\.75[^]*10 × 158\.17/);
  expect(await user.text('.items')).not.toContain('Not wanted');
  expect(page.errors).toEqual([]);
});

test('the builder offers only what fits, and works by keyboard', async () => {
  await user.follow('Builder');
  await page.waitForSelector('#f-line:focus');
  await page.keyboard.type('Rock');
  await page.waitForSelector('#f-option-safetySpring');
  await page.keyboard.press('Tab');
  await page.keyboard.type('R41,', { delay: 100 });
  await page.waitForFunction(() => document.getElementById('f-nut').value === 'R41 nut');
  expect(await page.$$eval('#f-nut option', (options) => options.map(({ value }) => value))).toEqual([
    'R41 nut',
    'R41 preloaded pair',
  ]);
  for (let presses = 0; presses < 4; presses++) await page.keyboard.press('Tab');
  await page.keyboard.type('30');
  await user.sees('R41 LH/EK/UN/30.000/STD/NS');
});

test('signing out ends the sign-in', async () => {
  await user.follow('Sign out');
  await page.goto(`${site.url}/desk`);
  expect(await user.text('h1')).toBe('Staff sign-in');
  expect(await faultsOn(page, 'sign-in')).toEqual([]);
});
