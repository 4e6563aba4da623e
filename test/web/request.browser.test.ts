import { readFileSync } from 'node:fs';
import { launchTestBrowser } from '../support/browser.js';
import { faultsOn, newVisitor } from '../support/look.js';
import { startSite } from '../support/site.js';
import { userOf } from '../support/user.js';

const ENQUIRY = readFileSync(new URL('../fixtures/enquiry.txt', import.meta.url), 'utf8');

const [site, browser] = await Promise.all([startSite(), launchTestBrowser()]);
afterAll(() => Promise.all([site.stop(), browser.close()]));

const { cookie } = await site.addStaff('sales', 'Sam Reed');
const [name, value] = cookie.split('=');
const page = await newVisitor(browser);
const rep = userOf(page);
await page.browserContext().setCookie({ name, value, domain: '127.0.0.1' });

test('a rep issues a mailed enquiry in six actions, and the customer orders 10 of the 1/10/50 line', async () => {
  await page.goto(`${site.url}/desk`);

  // Each click and the paste are one action.
  await rep.follow('Read a request');
  await page.waitForSelector('textarea:focus');
  await page.keyboard.sendCharacter(ENQUIRY);
  await rep.follow('Read it');
  expect(await rep.text()).toMatch(/5 rows 1 to check[^]*Tel \+49 711 5550123/);
  expect(await faultsOn(page, 'reading')).toEqual([]);
  await rep.tick('0631-0200 SRT RH/EK/EN/24.00');
  await rep.follow('Make a draft');
  await rep.follow('Issue the quote');
  expect(await rep.text()).toMatch(/Issued[^]*Example Automation GmbH[^]*RFQ\s+4471/);

  const theirs = await newVisitor(browser);
  const customer = userOf(theirs);
  await theirs.goto(await rep.text('#private-link'));
  await customer.tick('10 ×');
  await customer.type('Purchase order', '4500123');
  await customer.type('Your name', 'Purchasing');
  await customer.follow('Accept the quote');

  const order = await (await site.visit(`${new URL(page.url()).pathname}/order/order.json`, { cookie })).json();
  expect(order.lines.map((line) => [line.quantity, line.reference ?? line.partNumber])).toEqual([
    [4, '0631-0200 SRT RH/EK/EN/36.00/SBN0827/NS'],
    [10, '0631-0200 SRT RH/EK/EN/24.00/SBN0827/NS'],
    [6, 'SBN0827'],
    [2, 'R40-3'],
    [10, 'FLG7571'],
  ]);
  expect(order).toMatchObject({ rfqNumber: '4471', customer: { email: 'purchasing@automation.example' } });

  await page.bringToFront();
  await rep.follow('Inbox');
  await rep.follow('Orders to enter');
  expect(await rep.text('.inbox')).toMatch(/Example Automation GmbH[^]*PO 4500123[^]*Sam Reed/);
  await rep.follow('Mark Q-');
  await rep.sees('No order here is waiting');
  await rep.follow('Overview');
  await rep.sees('1 won and 0 lost');
  expect([await faultsOn(page, 'overview'), page.errors, theirs.errors]).toEqual([[], [], []]);
});

test('going back and changing a quantity makes another draft, with that quantity', async () => {
  await rep.follow('Read a request');
  await rep.type('The customer’s mail', '2 x R40-3');
  await rep.follow('Read it');
  await rep.follow('Make a draft');
  const first = page.url();
  await page.goBack();
  await rep.type('Quantity of row 1', '7');
  await rep.follow('Make a draft');
  expect(page.url()).not.toBe(first);
  expect(await page.$eval('[name="lines[0].quantity"]', (field) => field.value)).toBe('7');
});
