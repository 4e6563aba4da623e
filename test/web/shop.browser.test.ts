import { launchTestBrowser } from '../support/browser.js';
import { FEEDER_REFERENCE } from '../support/examples.js';
import { faultsOn, newVisitor } from '../support/look.js';
import { pdfPages } from '../support/pdf.js';
import { publishTestPrices } from '../support/price-list.js';
import { PASSWORD, startSite } from '../support/site.js';
import { startSmtp } from '../support/smtp.js';
import { userOf } from '../support/user.js';

let browser, site, smtp, page, user;

beforeAll(async () => {
  smtp = await startSmtp();
  [browser, site] = await Promise.all([launchTestBrowser(), startSite({ environment: { SMTP_URL: smtp.url } })]);
  await publishTestPrices(site.data);
});
afterAll(async () => {
  await Promise.all([browser.close(), site.stop()]);
  await smtp.stop();
});
beforeEach(async () => {
  page = await newVisitor(browser);
  user = userOf(page);
});
afterEach(() => page.browserContext().close());

const quoteCount = async () => (await site.services.quoting.book.list({}, 'UTC', new Date())).total;

async function giveContact(name, email) {
  await user.type('Name', name);
  await user.type('Email', email);
}

/** From the basket to the order. */
async function requestAndAccept(name) {
  await giveContact(name, `${name.toLowerCase()}@example.com`);
  await user.follow('Request the quote');

  await user.follow('Accept the quote');
  expect(await user.text('h1')).toMatch(/Accepted/);
  expect(page.errors).toEqual([]);
}

/** Whether all of these are in view on a small phone without scrolling. */
async function areOnFirstScreen(...selectors) {
  await page.setViewport({ width: 375, height: 667 });
  const bottoms = await Promise.all(
    selectors.map((selector) => page.$eval(selector, (element) => element.getBoundingClientRect().bottom + scrollY)),
  );
  await page.setViewport({ width: 1280, height: 900 });
  return bottoms.every((bottom) => bottom <= 667);
}

test('a designer goes from a machine and three figures to an accepted quote, in the units that they typed', async () => {
  await page.goto(site.url);
  await user.tick('Transfer axis');
  await user.type('Load', '80 kg');
  await user.type('Stroke', '1000 mm');
  await user.type('Speed', '400');
  // 400 mm/s on a 20 mm lead is 1,200 rpm. The browser's language had suggested inches.
  await user.sees('1,200 rpm');
  expect(await user.text('.recommended')).toMatch(/20 × 20 mm ball screw[^]*Life[^]*Motor torque\s+[\d.]+ N·m[^]*Lash/);
  expect(await page.$eval('#f-life', ({ placeholder }) => placeholder)).toBe('20000 h');
  await user.type('Most backlash', '0.01');
  await page.waitForFunction(() => /Lash\s+none/.test(document.querySelector('.recommended').innerText));
  const [reference, price] = await Promise.all(['.code', '.price'].map((part) => user.text(`.recommended ${part}`)));
  await user.follow('Add to basket');
  expect(await user.text()).toContain(reference);
  expect(await user.text()).toContain(price);
  await requestAndAccept('Designer');
  await user.follow('Find a part');
  expect(await user.text('.units [aria-current]')).toBe('Metric');
});

test('a buyer goes from a trade name to an accepted quote, without an application', async () => {
  await page.goto(site.url);
  await page.type('[name=q]', 'SFU1605');
  await user.follow('Search');
  await user.choose('Line', 'HIWIN rolled');
  await user.sees('1 screw with nut');
  await user.choose('Line', 'Any');
  await user.type('Least dynamic rating', '7 kN');
  await user.sees('SFU1605-4');
  expect(await faultsOn(page, 'catalog')).toEqual([]);
  await user.follow('16 × 5 mm ball screw');
  await user.choose('Drive end', 'FK:');
  await user.choose('Other end', 'FF:');
  await user.type('Length', '650 mm');
  await user.sees('SFU1605-4 L650-FK/FF');
  expect(await faultsOn(page, 'part')).toEqual([]);
  expect(await areOnFirstScreen('.portrait', '.key-figures', '.price', '#add', '.downloads')).toBe(true);
  await user.follow('Add to basket');
  await user.sees('SFU1605-4 L650-FK/FF');
  await requestAndAccept('Buyer');
});

test('a repairer goes from a caliper to an accepted quote', async () => {
  await page.goto(site.url);
  await user.follow('No name on it?');
  await user.follow('Metric');
  await user.type('Diameter', '15,7');
  await user.type('Travel in ten turns', '50');
  await user.sees('Yours measures as a 16 × 5 mm ball screw');
  await user.type('Nut’s body', '34');
  await user.type('Overall length', '600');
  await user.sees('+600L');
  // Of the 16 × 5 nuts, THK's BTK1605 has a 34 mm body.
  expect(await user.text('.stand-in')).toMatch(/Matches what you measured\s+BTK1605-2\.6/);
  expect(await faultsOn(page, 'replace')).toEqual([]);
  await user.follow('Add to basket');
  await requestAndAccept('Repairer');
});

test('a configured screw is priced by hand, quoted, mailed and accepted', async () => {
  await page.goto(site.url);
  expect(await faultsOn(page, 'empty')).toEqual([]);
  await user.type('Load', '2500');
  await user.sees('Still needed: a stroke and a speed');
  await user.type('Stroke', '38"');
  await user.type('Speed', '600 ipm');
  await user.choose('Guides', 'Dovetail');
  await user.unfold('More about the job');
  await user.unfold('Narrow the search');
  await user.choose('Product line', 'Rockford');
  await user.type('Lead (travel per turn)', '1/4');
  await user.sees('1 screw passes');
  await user.sees('R40 RH/EK/UN/47.467/R40-2/NS');
  await Promise.all([page.waitForNavigation(), page.click('.picks a')]);

  await user.tick('Yes', 'Flange');
  await user.sees('R40 RH/EK/UN/47.467/R40-2/FS');
  await user.tick('Yes', 'Wiper kit');
  await user.sees('R40 RH/EK/UN/47.467/R40-2/FS/W');
  await user.unfold('Parts, price');
  expect(await user.text('#details')).toMatch(/R40-3[^]*R40-4[^]*BMF-20[^]*BMR-20/);
  expect(await faultsOn(page, 'screw')).toEqual([]);
  expect(await areOnFirstScreen('.portrait', '.key-figures', '.price', '.adding', '.downloads')).toBe(true);
  await user.follow('Add to basket');

  // By hand: 126.58 screw, 126.50 nut, 66 + 26 machining, 185 + 95 mounts, 44 flange, 18 wipers, 25 assembly.
  await user.sees('1 × 712.08');
  await user.type('Quantity', '5');
  await user.sees('5 × 676.48');
  await giveContact('Zoë Иванова 山田', 'not an address');
  await user.type('Notes', 'Gate 4 <b>only</b>\nAfter 9');
  await user.follow('Request the quote');
  expect(await user.text('#f-customer-email-error')).toMatch(/one mail address/);
  expect(await page.$eval('#f-notes', ({ value }) => value)).toBe('Gate 4 <b>only</b>\nAfter 9');
  expect(await faultsOn(page, 'basket')).toEqual([]);
  await user.type('Email', 'zoe@example.com');
  await user.follow('Request the quote');

  expect(await user.text()).toMatch(
    /Issued[^]*Zoë Иванова 山田[^]*Total USD\s+3,382\.40[^]*Gate 4 <b>only<\/b>\nAfter 9/,
  );
  expect(await faultsOn(page, 'quote')).toEqual([]);
  const pdf = (await pdfPages(new Uint8Array(await (await fetch(`${page.url()}/pdf`)).arrayBuffer()))).join('\n');
  expect(pdf).toMatch(/Zoë Иванова\s*山田[^]*3,382\.40[^]*Gate 4 <b>only<\/b>\nAfter 9/);
  while (!smtp.received.some(({ to }) => to.includes('zoe@example.com'))) await smtp.waitFor(smtp.received.length + 1);
  const mail = smtp.received.find(({ to }) => to.includes('zoe@example.com'));
  expect(mail.text).toContain(page.url());
  expect(mail.raw).not.toContain('Content-Type: application/pdf');

  await user.type('Purchase order number', 'PO-7731');
  await user.follow('Accept the quote');
  await user.sees('on purchase order PO-7731');
  expect(page.errors).toEqual([]);
});

test('a rejected screw says why, and a remedy applies with one click', async () => {
  await page.goto(site.url);
  await user.follow('Nook’s part feeder');
  await user.sees(FEEDER_REFERENCE);
  await user.unfold('Screws that nearly pass');
  await user.sees('Too fast for this length: 2,160 rpm, and 1,749 rpm is the limit');
  expect(await faultsOn(page, 'feeder')).toEqual([]);
  await user.follow('Allow 12.5 s for the move.');
  await user.sees('2 screws pass');
  expect(await page.$eval('#f-moveTime', ({ value }) => value)).toBe('12.5 s');
  expect(await user.text('#results')).toMatch(/0631-0200 SRT/);
});

test('an option that will not work can be picked, and only the request is blocked', async () => {
  await page.goto(site.url);
  await user.follow('Nook’s part feeder');
  await user.follow('Options, drawing and CAD');
  expect(await user.text('#configure')).not.toMatch(/Fixed-free/);
  await user.unfold('Options that will not work');
  expect(await user.text('#wont-work')).toMatch(/Fixed-free\s+Too fast/);
  await user.tick('Left', 'Hand');
  await user.sees('It cannot be quoted until it passes.');
  expect(await user.text('#buy')).toMatch(/right-handed, and left is wanted[^]*Take it right-handed/);
  expect(await faultsOn(page, 'blocked')).toEqual([]);
  await user.tick('Right', 'Hand');
  await user.sees('Add to basket');
  await user.follow('← All results');
  await user.sees('1 screw passes');
});

test('the other hand of a screw brings its own nut', async () => {
  await page.goto(`${site.url}/screw?thrust=50+lbf&stroke=10+in&speed=60+ipm&choose.nut=SBN0827`);
  await user.tick('Left', 'Hand');
  await user.sees('0631-0200 SRT LH/');
  expect(await user.text('#reference')).toMatch(/\/SBN0828\//);
});

test('lifting people goes through review before it is issued', async () => {
  await page.goto(`${site.url}/?load=300+lb&stroke=10+in&speed=60+ipm`);
  await user.tick('Vertical');
  await user.tick('It lifts or carries people');
  await user.sees('an engineer must review');
  await user.follow('Add to basket');
  await user.sees('One of us will look at this');
  await giveContact('Lift buyer', 'lift@example.com');
  await user.follow('Request the quote');
  await user.sees('The screw lifts or carries people.');
  expect((await fetch(`${page.url()}/pdf`)).status).toBe(404);
  expect(await faultsOn(page, 'waiting')).toEqual([]);

  const desk = await newVisitor(browser);
  const sales = userOf(desk);
  const { email } = await site.addStaff('sales');
  await desk.goto(`${site.url}/desk?turn=sales`);
  await sales.type('Email', email);
  await sales.type('Password', PASSWORD);
  await sales.follow('Sign in');
  await sales.follow('Q-');
  await sales.follow('Issue the quote');
  await sales.sees('This quote needs a safety review.');
  await sales.tick('An engineer has reviewed');
  await sales.follow('Issue the quote');
  await sales.sees('approving: People lifted');

  await page.bringToFront();
  await page.reload();
  await user.sees('Accept the quote');
  expect(await user.text()).toMatch(/\/SP\b/);
});

test('the address holds the state, through back, reload and a switch of units', async () => {
  await page.goto(`${site.url}/?load=100&stroke=20&speed=200`);
  const first = await user.text('#results');
  expect(await faultsOn(page, 'results')).toEqual([]);
  await user.type('Stroke', '1,250 mm');
  await user.sees('could mean 1250 mm or 1.25 mm');
  expect(await page.$eval('#f-stroke', (input) => [input.value, input.ariaInvalid])).toEqual(['1,250 mm', 'true']);
  await page.reload();
  expect(await user.text('#f-stroke-error')).toMatch(/could mean/);
  await page.evaluate(() => history.back());
  await user.sees('screws pass');
  expect(await user.text('#results')).toBe(first);

  await user.type('Load', '50');

  await user.follow('Metric');
  expect(await user.text('.recommended')).toMatch(/N·m/);
  expect(await page.$eval('#f-load', ({ value }) => value)).toBe('50 lb');
});

test('a slow answer never overwrites a newer one', async () => {
  await page.goto(`${site.url}/?load=100+lb&stroke=20+in&speed=200+ipm`);
  // The first answer is held back, out of reach of the abort signal, until the test lets it go.
  await page.evaluate(() => {
    const real = window.fetch;
    window.fetch = (url) => {
      window.fetch = real;
      return real(url).then((response) => new Promise((resolve) => (window.release = () => resolve(response))));
    };
  });
  await user.type('Stroke', 'far');
  await page.waitForFunction(() => window.release);
  await page.$eval('#f-stroke', (field) => field.select());
  await page.keyboard.type('900 in');
  await user.sees('No screw passes');
  await page.evaluate(async () => {
    window.release();
    await fetch('/healthz');
    await fetch('/healthz');
  });
  expect(await user.text('#results')).toMatch(/No screw passes/);
  expect(page.url()).toContain('stroke=900+in');
});

test('up to three screws compare side by side', async () => {
  await page.goto(`${site.url}/?load=1000+lb&stroke=20+in&speed=200+ipm&life=1e7+in`);
  const boxes = await page.$$('[type=checkbox][name=pick]');
  for (const box of boxes.slice(0, 3)) await box.click();
  expect(await boxes[3].evaluate(({ disabled }) => disabled)).toBe(true);
  await user.follow('Compare the ticked');
  expect(await page.$$eval('form > .compare thead th', (cells) => cells.length)).toBe(3);
  expect(await user.text('.compare')).toMatch(/Dynamic rating/);
  const third = await user.text('.code:last-child');
  expect(await faultsOn(page, 'compare')).toEqual([]);
  await Promise.all([page.waitForNavigation(), page.click('td:last-child > button')]);
  await user.sees(third);
});

test('sizing and requesting work by keyboard alone and without scripts', async () => {
  await page.setJavaScriptEnabled(false);
  const enter = () => Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
  const tabTo = async (selector) => {
    for (let presses = 0; presses < 80 && !(await page.$(`${selector}:focus`)); presses++)
      await page.keyboard.press('Tab');
  };
  const fill = async (selector, text) => {
    await tabTo(selector);
    await page.keyboard.type(text);
  };
  await page.goto(site.url);
  await fill('#f-load', '100');
  await fill('#f-stroke', '20');
  await enter();
  expect(await user.text('#f-speed-error')).toMatch(/Give the speed/);
  await page.focus('#f-speed');
  await page.keyboard.type('200');
  await enter();
  await tabTo('#recommended-link');
  await enter();
  await tabTo('.buy button');
  await enter();
  await fill('#f-customer-name', 'Keyboard');
  await fill('#f-customer-email', 'keys@example.com');
  await tabTo('#request');
  await enter();
  expect(await user.text('h1')).toMatch(/Quote Q-\d+ revision 1 Issued/);
});

test('a double click makes one quote', async () => {
  await page.goto(`${site.url}/basket`);
  await user.type('Reference or part number', FEEDER_REFERENCE.toLowerCase());
  await user.follow('Add it');
  await giveContact('Twice', 'twice@example.com');
  const before = await quoteCount();
  const links = await page.evaluate(() => {
    const body = new URLSearchParams(new FormData(document.querySelector('[action="/basket"]')));
    return Promise.all([1, 2, 3].map(async () => (await fetch('/basket/request', { method: 'POST', body })).url));
  });
  expect(new Set(links).size).toBe(1);
  expect(links[0]).toMatch(/\/q\/Q-\d+\/[\w-]{32}$/);
  expect(await quoteCount()).toBe(before + 1);
});

test('the basket keeps what was typed, and a line that is opened is changed, not doubled', async () => {
  await page.goto(`${site.url}/screw?thrust=50+lbf&stroke=10+in&speed=60+ipm&choose.nut=R40-2`);
  await user.type('Quantity', '12');
  await user.tick('Yes', 'Flange');
  await user.sees('/R40-2/FS');
  await user.follow('Add to basket');
  await user.type('Name', 'Kept');
  await user.type('Reference or part number', 'r40-3');
  await Promise.all([page.waitForNavigation(), page.keyboard.press('Enter')]);
  await user.follow('R40 RH');
  await user.tick('Yes', 'Wiper kit');
  await user.sees('/FS/W');
  await user.follow('Update the basket');
  expect(
    await page.$$eval('.basket > li', (lines) =>
      lines.map((line) => [line.querySelector('.reference').innerText.slice(-5), line.querySelector('input').value]),
    ),
  ).toEqual([
    ['/FS/W', '12'],
    ['R40-3', '1'],
  ]);
  expect(await page.$eval('#f-customer-name', ({ value }) => value)).toBe('Kept');
});

test('a mistake in a duty step is shown on its own row, also after a blank one', async () => {
  await page.goto(`${site.url}/?stroke=9&speed=9&duty[0].force=5&duty[0].share=50&duty[2].force=five&duty[2].share=50`);
  expect(await user.text('#f-duty-2-force-error')).toMatch(/five/);
});

test('the calculation sheet shows under its own content policy', async () => {
  await page.goto(site.url);
  await user.follow('THK’s high-speed transfer');
  await user.follow('Options, drawing and CAD');
  await user.follow('web page');
  expect(await page.$$eval('svg', (charts) => charts.length)).toBe(4);
  expect(await page.$eval('h1', (heading) => getComputedStyle(heading).color)).toBe('rgb(29, 78, 137)');
  expect(page.errors).toEqual([]);
  expect(await faultsOn(page, 'sheet')).toEqual([]);
});

test('a doubtful figure is asked about, a machine shows what it fills in, and one screw is recommended', async () => {
  await page.goto(`${site.url}/?units=metric`);
  await user.type('Load', '1.200');
  await user.type('Stroke', '600');
  await user.type('Speed', '50');
  await user.sees('Load: is the point a decimal point, or does it mark thousands?');
  expect(await page.$('.recommended')).toBeNull();
  expect(await faultsOn(page, 'doubt')).toEqual([]);
  await user.follow('1200 kg');
  await user.tick('Lift', 'Machine');
  await user.unfold('All that is assumed');
  await user.sees('Filled in as usual for a lift: vertical');
  expect(await page.$eval('#f-orientation :checked', (input) => input.parentElement.innerText.trim())).toBe('Vertical');
  expect(await page.$eval('#f-life', ({ placeholder }) => placeholder)).toBe('3000 h');
  expect(await user.text('.recommended')).toMatch(/^RECOMMENDED[^]*The cheapest screw[^]*Fit a brake/);
  expect(await faultsOn(page, 'recommended')).toEqual([]);
  await user.tick('Horizontal', 'Orientation');
  await page.waitForFunction(() => !document.querySelector('.recommended').innerText.includes('Fit a brake'));
});
