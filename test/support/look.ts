import { join } from 'node:path';
import { seriousAxeFindings } from './browser.js';

const WIDTHS = { phone: 375, desktop: 1280 };

/** What is wrong with a page at phone and desktop width. With SCREENSHOTS set to a folder, it saves pictures there. */
export async function faultsOn(page, name) {
  const faults = [];
  for (const [device, width] of Object.entries(WIDTHS)) {
    await page.setViewport({ width, height: 900 });
    const overflow = await page.evaluate(
      () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
    );
    if (overflow > 0) faults.push(`${name} is ${overflow} px too wide on a ${device}`);
    faults.push(...(await seriousAxeFindings(page)));
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${device}.png`), fullPage: true });
  }
  return faults;
}

/** A page in a browser session of its own. Script errors and breaches of the content policy land in `page.errors`. */
export async function newVisitor(browser) {
  const page = await (await browser.createBrowserContext()).newPage();
  page.errors = [];
  page.on('pageerror', (error) => page.errors.push(error.message));
  page.on('console', (message) => /Content Security Policy/.test(message.text()) && page.errors.push(message.text()));
  return page;
}
