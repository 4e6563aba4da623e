// A real quote's PDF: its speed, and the memory that printing holds on to.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { extractText } from 'unpdf';
import { embedFonts } from '../dist/pdf/fonts.js';
import { addToHead } from '../dist/pdf/head.js';
import { launchBrowser } from '../dist/pdf/launch.js';
import { pageStyle } from '../dist/pdf/page-style.js';
import { PdfPrinter } from '../dist/pdf/printer.js';
import { requestQuote } from '../dist/quoting/request-quote.js';
import { withServices } from '../dist/service/services.js';
import { readSettings } from '../dist/service/settings.js';
import { fasterRow, mean, timed } from './measure.js';
import { requestOf, STAFF } from './order-book.js';
import { inScratchFolder } from './processes.js';

const ROUNDS = 40;
const WARM_UP_ROUNDS = 3;
const PDFS = 1000;
// Out of step with the printer's garbage collection, so that samples fall on highs and lows alike.
const SAMPLE_EVERY = 7;
const FLAT_GROWTH = 0.1;

/** The frozen HTML of an issued quote for two screws, with their drawings. */
const quoteHtml = () =>
  inScratchFolder((data) =>
    withServices(readSettings({}, data), async ({ quoting, store }) => {
      const { revisions } = await requestQuote(quoting, requestOf(2), { staff: STAFF });
      return String(await store.getFile(revisions[0].issue.html));
    }),
  );

export async function benchPdf() {
  const html = await quoteHtml();
  // No two jobs are the same, as in real use.
  const printJob = (number) => ({ html, paper: 'letter', footer: `Benchmark ${number}` });
  // Memory first: the speed run leaves garbage in Node, whose release would hide growth.
  const memoryRow = await memory(printJob);
  return [await speed(printJob), memoryRow];
}

async function speed(printJob) {
  const printer = new PdfPrinter();
  const { browser, stop } = await launchBrowser();
  const [warm, fresh] = [[], []];
  try {
    // In turns, so that other load on the machine falls on both alike.
    for (let round = 0; round < WARM_UP_ROUNDS + ROUNDS; round++) {
      const { html, paper, footer } = printJob(round);
      const standalone = embedFonts(addToHead(html, pageStyle(paper, footer)));
      warm.push(await timed(() => printer.print(printJob(round))));
      fresh.push(await timed(() => printOnNewPage(browser, standalone)));
      const [ours, theirs] = [await textOf(warm[round].answer), await textOf(fresh[round].answer)];
      if (ours !== theirs || !ours.includes(footer)) throw new Error('The two PDFs differ in their text.');
    }
  } finally {
    await Promise.all([printer.close(), stop()]);
  }
  // Means, so that the printer's occasional garbage collection counts.
  const [warmMs, freshMs] = [warm, fresh].map((runs) => mean(runs.slice(WARM_UP_ROUNDS).map(({ ms }) => ms)));
  return fasterRow('A quote’s PDF, warm, against a new puppeteer page for each', warmMs, freshMs, 3);
}

async function printOnNewPage(browser, html) {
  const page = await browser.newPage();
  await page.setContent(html);
  const pdf = await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: true });
  await page.close();
  return pdf;
}

async function memory(printJob) {
  const row = { work: `Memory of Node and browser over ${PDFS} PDFs`, target: `under ${FLAT_GROWTH * 100}% growth` };
  if (!existsSync('/proc/self/smaps_rollup')) return { ...row, measured: 'measured on Linux only', met: false };
  const printer = new PdfPrinter();
  const samples = [];
  try {
    for (let number = 1; number <= PDFS; number++) {
      await printer.print(printJob(number));
      if (number % SAMPLE_EVERY === 0) samples.push(megabytesOfTree());
    }
  } finally {
    await printer.close();
  }
  // The first 100 PDFs fill the caches.
  const between = (first, last) => mean(samples.slice(first / SAMPLE_EVERY, last / SAMPLE_EVERY));
  const [early, late] = [between(100, 300), between(PDFS - 200, PDFS)];
  const [from, to, peak] = [early, late, Math.max(...samples)].map((megabytes) => `${megabytes.toFixed(0)} MB`);
  const measured = `${from} over PDFs 101 to 300, ${to} over the last 200, peak ${peak}`;
  return { ...row, measured, met: late < early * (1 + FLAT_GROWTH) };
}

/** Proportional set size without mapped files, whose share changes with what else the machine runs. */
function megabytesOfTree() {
  const table = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' });
  const links = [...table.matchAll(/(\d+) +(\d+)/g)].map(([, pid, parent]) => [Number(pid), Number(parent)]);
  const tree = (root) => [root, ...links.filter(([, parent]) => parent === root).flatMap(([pid]) => tree(pid))];
  const kilobytes = tree(process.pid).flatMap((pid) => [...usageOf(pid).matchAll(/^Pss_(?:Anon|Shmem): +(\d+)/gm)]);
  return kilobytes.reduce((sum, [, size]) => sum + Number(size), 0) / 1024;
}

function usageOf(pid) {
  try {
    return readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8');
  } catch (error) {
    // The process has ended since it was listed.
    if (error.code === 'ENOENT' || error.code === 'ESRCH') return '';
    throw error;
  }
}

const textOf = async (pdf) => (await extractText(new Uint8Array(pdf))).text.join('\f');
