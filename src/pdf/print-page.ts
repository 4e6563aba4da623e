import type { Browser, CDPSession, Page } from 'puppeteer-core';
import { commonFontCss, embedUncommonFonts } from './fonts.js';
import { addToHead } from './head.js';
import { pageStyle, type Paper } from './page-style.js';

export interface PrintJob {
  html: string;
  paper: Paper;
  /** Plain text for the left of each page's foot. */
  footer: string;
}

// A content policy or a refresh belongs to the page, not the document, and would carry over to the next job.
const HTTP_EQUIV = /<meta\s[^>]*http-equiv[^>]*>/gi;
// Each document leaves a few megabytes of garbage, which Chromium would let grow to 600 MB.
const PRINTS_PER_COLLECTION = 20;

/** A browser tab that runs no script and loads nothing but data: URLs. It prints one document after another. */
export class PrintPage {
  #prints = 0;

  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  static async open(browser: Browser): Promise<PrintPage> {
    // The browser starts with a blank tab, and another would cost a third of a second.
    const page = (await browser.pages())[0] ?? (await browser.newPage());
    await page.setJavaScriptEnabled(false);
    // Laid out for the screen first, a document would load its print-only pictures too late.
    await page.emulateMediaType('print');
    const session = await page.createCDPSession();
    session.on('Fetch.requestPaused', ({ requestId }) => {
      session.send('Fetch.failRequest', { requestId, errorReason: 'BlockedByClient' }).catch(() => undefined);
    });
    await session.send('Fetch.enable');
    // Writing a new document into the page leaves its adopted style sheets in place.
    await page.evaluate((css) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      document.adoptedStyleSheets = [sheet];
    }, commonFontCss());
    return new PrintPage(page, session);
  }

  async print({ html, paper, footer }: PrintJob): Promise<Uint8Array> {
    if (++this.#prints % PRINTS_PER_COLLECTION === 0) await this.session.send('HeapProfiler.collectGarbage');
    const paged = addToHead(html.replace(HTTP_EQUIV, ''), pageStyle(paper, footer));
    await this.page.setContent(embedUncommonFonts(paged), { timeout: 0 });
    // Printing does not wait for a font that only the footer uses.
    await this.page.evaluate('Promise.allSettled([...document.fonts].map((face) => face.load())).then(() => {})');
    const { data } = await this.session.send('Page.printToPDF', {
      preferCSSPageSize: true,
      printBackground: true,
      generateTaggedPDF: true,
    });
    return Buffer.from(data, 'base64');
  }
}
