import { once } from 'node:events';
import express from 'express';
import { embedFonts, webFontCss, webFontFile } from '../../src/pdf/fonts.js';
import { launchTestBrowser } from '../support/browser.js';

let browser;
beforeAll(async () => {
  browser = await launchTestBrowser();
});
afterAll(() => browser.close());

const html = (text, head = '') =>
  `<!doctype html><head><meta charset="utf-8">${head}</head><body><p>${text}</p></body>`;
const families = (document) => [...document.matchAll(/@font-face\{font-family:"([^"]+)"/g)].map((match) => match[1]);

/** The fonts that the browser really drew with. An empty box counts as a glyph of the first font, so see `drawsBox`. */
async function fontsDrawn(page) {
  await page.evaluate('document.fonts.ready.then(() => {})');
  const session = await page.createCDPSession();
  const { root } = await session.send('DOM.getDocument');
  await session.send('CSS.enable', await session.send('DOM.enable'));
  const { nodeId } = await session.send('DOM.querySelector', { nodeId: root.nodeId, selector: 'p' });
  const { fonts } = await session.send('CSS.getPlatformFontsForNode', { nodeId });
  const name = (font) => (font.isCustomFont ? /Inter|Noto Sans \w+/.exec(font.familyName)[0] : 'a system font');
  return [...new Set(fonts.map(name))].sort();
}

/** The characters that look just like one that no font has. */
function drawsBox(page) {
  return page.$eval('p', (paragraph) => {
    const font = `20px ${getComputedStyle(paragraph).fontFamily}`;
    const picture = (character) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 40, height: 40 });
      Object.assign(canvas.getContext('2d'), { font }).fillText(character, 9, 25);
      return canvas.toDataURL();
    };
    return [...paragraph.textContent].filter((sign) => sign !== ' ' && picture(sign) === picture('\u0378')).join('');
  });
}

test.each([
  ['Łukasz Dvořák Nguyễn Ελλάδα Їжак × − ± ≤ ≥ ° µ ² ³ · π √ → ½', ['Inter']],
  ['&le;&rarr;', ['Inter']],
  ['⌀∛', ['Noto Sans Math']],
  ['上海精密机械臺灣螺桿', ['Noto Sans SC']],
  ['&#19978;&#x6d77;', ['Noto Sans SC']],
  ['鈙', ['Noto Sans TC']],
  ['髙﨑𠮷田さくら', ['Noto Sans JP']],
  ['김민준金', ['Noto Sans KR']],
])('a saved document draws %s with %j', async (text, fonts) => {
  const page = await browser.newPage();
  await page.setContent(embedFonts(html(text)));
  expect(await fontsDrawn(page)).toEqual(fonts);
  expect(await drawsBox(page)).toBe('');
  await page.close();
});

test('a character that no font has is a box, not an error', async () => {
  const page = await browser.newPage();
  await page.setContent(embedFonts(html('A\u0379', '<!-- &#x7fffff; \\ffffff -->')));
  expect(await drawsBox(page)).toBe('\u0379');
});

test('embeds only what the text needs, after the character set', () => {
  expect(families(embedFonts(html('Müller &amp; Söhne')))).toEqual(['Inter', 'Inter']);
  expect(families(embedFonts(html('中')))).toEqual(['Inter', 'Inter', 'Noto Sans SC']);
  expect(embedFonts(html('Text'))).toMatch(/^<!doctype html><head><meta charset="utf-8"><style/);
});

test('embedding again replaces the fonts', () => {
  expect(embedFonts(embedFonts(html('A')).replace('<p>A', '<p>Ж中'))).toBe(embedFonts(html('Ж中')));
});

test('web pages fetch only the faces that they use, and have tabular figures', async () => {
  const fetched = [];
  const server = express()
    .get('/fonts/:name', ({ params }, response) => {
      fetched.push(params.name);
      response.sendFile(webFontFile(params.name), { dotfiles: 'allow' });
    })
    .get('/', ({ query }, response) => response.send(html(query.text, `<style>${webFontCss('/fonts/')}</style>`)))
    .listen(0, '127.0.0.1');
  await once(server, 'listening');
  try {
    const page = await browser.newPage();
    const open = (text) => page.goto(`http://127.0.0.1:${server.address().port}/?text=${encodeURIComponent(text)}`);
    await open('<span>111</span> <span>000</span><style>p{font-variant-numeric:tabular-nums}</style>');
    expect(await fontsDrawn(page)).toEqual(['Inter']);
    expect(fetched).toEqual(['Inter-Regular-subset.woff2']);
    const [ones, zeros] = await page.$$eval('span', (spans) => spans.map((span) => span.getBoundingClientRect().width));
    expect(ones).toBeCloseTo(zeros, 1);
    await open('Ж≤');
    expect(await fontsDrawn(page)).toEqual(['Inter']);
    expect(fetched).toContain('Inter-Regular.woff2');
  } finally {
    server.close().closeAllConnections();
  }
});

test.each(['../package.json', 'Inter-Black.woff2', 'constructor', ''])('"%s" is not a web font', (name) => {
  expect(webFontFile(name)).toBeUndefined();
});
