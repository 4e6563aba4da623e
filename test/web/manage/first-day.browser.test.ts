import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchTestBrowser } from '../../support/browser.js';
import { shipped } from '../../support/editions.js';
import { scratchFolder } from '../../support/folders.js';
import { faultsOn, newVisitor } from '../../support/look.js';
import { pdfPages } from '../../support/pdf.js';
import { PASSWORD, startSite } from '../../support/site.js';
import { startSmtp } from '../../support/smtp.js';
import { userOf } from '../../support/user.js';

// The parts are made up.
const TABLE = `Typ;Nenn-Ø d0 [mm];Steigung P [mm];Kern-Ø [mm];Mutterlänge L [mm];Cdyn [kN];C0 [kN];Preis Mutter [€];Preis Spindel [€/m]
KGT2005;20;5;16,9;44;12,5;24,0;84,00;60,00
KGT2010;20;10;16,9;56;11,0;22,0;96,00;70,00`;
const MAKERS = new RegExp([...shipped.lines.map(({ document }) => document.maker), 'SBN\\d', 'FLG\\d'].join('|'));

let browser, smtp, site;
beforeAll(async () => {
  [browser, smtp] = await Promise.all([launchTestBrowser(), startSmtp()]);
  site = await startSite({ environment: { SMTP_URL: smtp.url } });
});
afterAll(() => Promise.all([browser.close(), site.stop().then(() => smtp.stop())]));

test('a German distributor goes from an empty installation to a quote in euros for their own line', async () => {
  const page = await newVisitor(browser);
  const user = userOf(page);
  await page.goto(`${site.url}/welcome/${(await site.services.accounts.links.createSetUp()).secret}`);
  await user.type('Your name', 'Admin');
  await user.type('Email', 'admin@example.com');
  await user.type('New password', PASSWORD);
  await user.follow('Make the account');

  await user.sees('0 of 6 done');
  await user.type('Name', 'Spindeltechnik Beispiel GmbH');
  await user.type('Email', 'vertrieb@example.com');
  await user.type('VAT number', 'DE123456789');
  await user.type('Address', 'Beispielweg 1\n70173 Stuttgart');
  await user.follow('Save the company');
  await user.choose('Country', 'Germany');
  await user.type('Exchange rate', '0,90');
  expect(await faultsOn(page, 'set-up-country')).toEqual([]);
  await user.follow('Save the country');

  await page.$$eval('[name=offered]', (ticks) => ticks.forEach((tick) => tick.click()));
  await user.follow('Save what is offered');
  await user.follow('import the maker’s table');
  const file = join(scratchFolder(), 'KGT.csv');
  writeFileSync(file, TABLE);
  await (await page.$('[type=file]')).uploadFile(file);
  await user.follow('Show the changes');
  expect(await faultsOn(page, 'import-preview')).toEqual([]);
  await user.follow('Add to the draft');
  await user.follow('Ends');
  await user.follow('Take these supports');
  expect(await faultsOn(page, 'line-ends')).toEqual([]);

  await user.follow('Open the checklist');
  await user.follow('KGT');
  const prices = {
    'Machining of end BK': '30',
    'Mount of end BK': '110,00',
    'Machining of end BF': '15',
    'Mount of end BF': '55',
    Keyed: '10',
    Plain: '8',
  };
  for (const [what, price] of Object.entries(prices)) await user.type(`Price of ${what}`, price);
  expect(await faultsOn(page, 'sample-prices')).toEqual([]);
  await user.follow('Save to the draft');
  await user.follow('Charges and discounts');
  await user.type('Price of Assembly', '20');
  page.once('dialog', (dialog) => dialog.accept());
  await user.follow('Save, and keep the rest as our own');

  await user.follow('Open the checklist');
  await user.type('Tax rate', '19');
  await user.follow('Save the tax');
  await user.follow('Send it');
  expect(smtp.received[0].raw).toContain('Subject: Test message');
  await user.sees('6 of 6 done');
  expect(await faultsOn(page, 'set-up-done')).toEqual([]);
  await user.follow('Review and go live');
  expect(await user.text()).not.toContain('Sample prices still in use');
  await user.type('Note for the history', 'Our first day');
  await user.follow('Publish now');
  expect(await user.text('body')).not.toContain('Set-up is not finished');

  const visitor = await newVisitor(browser);
  const customer = userOf(visitor);
  for (const path of [
    '/catalog',
    '/replace',
    '/',
    '/?load=50+kg&stroke=500+mm&speed=0.1+m/s&guide=profile-rail&fixity=fixed-simple&span=600+mm',
  ]) {
    await visitor.goto(site.url + path);
    expect(await visitor.$eval('body', ({ textContent }) => textContent)).not.toMatch(MAKERS);
  }
  await customer.follow('Add');
  await customer.type('Name', 'Einkauf');
  await customer.type('Email', 'einkauf@example.com');
  await customer.follow('Request the quote');
  await customer.sees('Choose your country, since the tax depends on it.');
  await customer.choose('Country', 'Germany');
  await customer.unfold('Address and delivery');
  await customer.type('City', 'Stuttgart');
  await customer.type('Postal code', '70173');
  await customer.follow('Request the quote');
  expect(await faultsOn(visitor, 'quote-in-euros')).toEqual([]);

  const pdf = Buffer.from(await (await fetch(await visitor.$eval('a[href*="pdf"]', ({ href }) => href))).arrayBuffer());
  if (process.env.SCREENSHOTS) writeFileSync(join(process.env.SCREENSHOTS, 'first-day.pdf'), pdf);
  const text = (await pdfPages(pdf)).join(' ').replace(/\s+/g, ' ');
  // 600 mm of thread, 40 + 20 mm of journal for BK15 and 13 mm for BF15, at 60.00 a metre: 40.38.
  // With the nut at 84, ends at 30 + 10 and 15, mounts at 110 and 55, and 20 for assembly: 364.38. 19% of it is 69.23.
  for (const words of [
    'KGT2005 RH/BK/BF/673/STD/NS',
    'Subtotal 364,38',
    'VAT 19% 69,23',
    'Total EUR 433,61',
    '70173 Stuttgart Germany',
    'VAT no. DE123456789',
  ])
    expect(text).toContain(words);
  expect(text).toMatch(/Date \d\d\.\d\d\.20\d\d/);
  expect(text).not.toMatch(/sample/i);
  expect([...page.errors, ...visitor.errors]).toEqual([]);
});
