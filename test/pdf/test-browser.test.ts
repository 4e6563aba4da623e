import { once } from 'node:events';
import express from 'express';
import { launchTestBrowser, seriousAxeFindings } from '../support/browser.js';

let browser, server;
beforeAll(async () => {
  browser = await launchTestBrowser();
  server = express()
    .get('/page.js', (_, response) => response.type('js').send(`document.querySelector('h1').append(' and script')`))
    .get('/', ({ query }, response) => {
      response.set('Content-Security-Policy', "default-src 'none'; script-src 'self'");
      response.send(
        `<!doctype html><html lang="en"><title>Page</title><h1>${query.body}</h1><script src="/page.js"></script>`,
      );
    })
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
});
afterAll(async () => {
  await browser.close();
  server.close();
});

async function open(body, context = browser) {
  const page = await context.newPage();
  await page.goto(`http://127.0.0.1:${server.address().port}/?body=${encodeURIComponent(body)}`);
  return page;
}

test('several pages, in separate sessions too, run their scripts and give screenshots', async () => {
  const pages = await Promise.all([open('A'), open('B'), open('C', await browser.createBrowserContext())]);
  const headings = await Promise.all(pages.map((page) => page.$eval('h1', (heading) => heading.textContent)));
  expect(headings).toEqual(['A and script', 'B and script', 'C and script']);
  const pictures = new Set();
  for (const page of pages) {
    await page.bringToFront();
    pictures.add(await page.screenshot({ encoding: 'base64' }));
  }
  expect(pictures.size).toBe(3);
});

test('axe finds serious faults under a strict content policy', async () => {
  expect(await seriousAxeFindings(await open('Fine'))).toEqual([]);
  expect(await seriousAxeFindings(await open('<input>'))).toEqual([expect.stringMatching(/^label at input: /)]);
});
