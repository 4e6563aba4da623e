import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type axe from 'axe-core';
import type { Browser, Page } from 'puppeteer-core';
import { launchBrowser } from '../../src/pdf/launch.js';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

/** A browser for testing pages, with scripts on and loopback in reach. `close()` also removes its profile. */
export async function launchTestBrowser(): Promise<Browser> {
  const { browser, stop } = await launchBrowser({
    prefersBundled: true,
    hosts: ['127.0.0.1', 'localhost'],
    // Reports of each request would be most of what the browser sends, and no test reads them.
    connection: { defaultViewport: { width: 1280, height: 900 }, networkEnabled: false, issuesEnabled: false },
  });
  return Object.assign(browser, { close: stop });
}

/** One line for each serious or critical accessibility fault: the rule, the element and what is wrong. */
export async function seriousAxeFindings(page: Page): Promise<string[]> {
  // A page is dimmed while an update is on its way.
  await page.waitForFunction(() => !document.querySelector('[aria-busy=true]'), { polling: 50 });
  // Code sent through the debugger is not subject to the page's content security policy, as a script tag would be.
  if (!(await page.evaluate(`'axe' in window`))) await page.evaluate(AXE);
  const violations: axe.Result[] = await page.evaluate(async () => {
    // A rule's findings all have the rule's impact, so these would be run only to be dropped below.
    const slight = window.axe._audit.rules.filter(({ impact }) => impact === 'minor' || impact === 'moderate');
    const rules = Object.fromEntries(slight.map(({ id }) => [id, { enabled: false }]));
    return (await window.axe.run({ rules, resultTypes: ['violations'], preload: false })).violations;
  });
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, help, nodes }) => nodes.map(({ target }) => `${id} at ${target.join(' ')}: ${help}`));
}
