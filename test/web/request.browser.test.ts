import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchTestBrowser } from '../support/browser.js';
import { scratchFolder } from '../support/folders.js';
import { faultsOn, newVisitor } from '../support/look.js';
import { startSite } from '../support/site.js';
import { userOf } from '../support/user.js';

const MAIL = `From: Dana Whitlock <dana@harbour.example>
Subject: Enquiry 2290

Good morning,

please send us your offer for these, needed in Leeds by 3 March:

3 off 1000-0250 SRT RH/EK/EN/46.74/SBN7508/FS
0631-0200 SRT RH/EK/EM/30.00/SBN0827/NS, quantity 8
5 replacement nuts SBN7508
Could you add a pair of R40-4?
FLG7570 qty 1/10/50

Kind regards,
Dana Whitlock
Harbour Packaging Ltd
Phone 0113 496 0123`;

const [site, browser] = await Promise.all([startSite(), launchTestBrowser()]);
afterAll(() => Promise.all([site.stop(), browser.close()]));

const page = await newVisitor(browser);
const user = userOf(page);
const [name, value] = (await site.addStaff('sales', 'Sam Reed')).cookie.split('=');
await page.browserContext().setCookie({ name, value, domain: '127.0.0.1' });

test('a mail is read beside its original', async () => {
  await page.goto(`${site.url}/desk/paste`);
  expect(await faultsOn(page, 'paste')).toEqual([]);
  const file = join(scratchFolder(), 'mail.eml');
  writeFileSync(file, MAIL);
  await (await user.control('Or a file')).uploadFile(file);
  await user.follow('Read it');
  expect(await faultsOn(page, 'reading')).toEqual([]);
  await user.tick('0631-0200 SRT RH/EK/EN/30.00');
  await user.follow('Make a draft');
  expect(await faultsOn(page, 'draft')).toEqual([]);
});
