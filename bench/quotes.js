// The order book at 100,000 quotes against 1,000, in a data folder. Needs about 1.3 GB of disk.
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dateIn } from '../dist/quoting/calendar.js';
import { requestQuote } from '../dist/quoting/request-quote.js';
import { shippedEdition } from '../dist/service/editions.js';
import { openServices } from '../dist/service/services.js';
import { readSettings } from '../dist/service/settings.js';
import { figure, median, millis, timed, withinRow } from './measure.js';
import { entryAt, fill, requestOf, STAFF } from './order-book.js';
import { inScratchFolder, withServer } from './processes.js';

const SIZES = [1000, 100_000];
const ROUNDS = 300;
/** Short enough that a page is as full at one size as at the other. */
const PAGE = 10;
const NOW = new Date();
const { timeZone } = shippedEdition().seller;
const TODAY = dateIn(NOW, timeZone);

/** For a quote, a filter and a plain test of the quotes that it should find. */
const LISTS = {
  'Searching for a number': ({ number }) => [{ search: number }, (other) => other.number.startsWith(number)],
  'Searching for a customer': ({ company }) => [{ search: company }, (other) => other.company === company],
  'Listing the newest': () => [{}, () => true],
  'Listing those still valid': () => [
    { status: 'issued' },
    ({ status, validUntil }) => status === 'issued' && validUntil >= TODAY,
  ],
};

/** Takes turns between the sizes. `prepare` gives the work, and a check of its answer that is left until the end. */
async function compare(work, sides, prepare) {
  const [times, checks] = [[[], []], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
      const { entries } = sides[side];
      const [run, check] = prepare(sides[side], entries[(round * 7919) % entries.length], round);
      const { answer, ms } = await timed(run);
      times[side].push(ms);
      if (round % 10 === 0) checks.push(() => check(answer));
    }
  }
  for (const check of checks) check();
  return withinRow(`${work}, 100,000 quotes against 1,000`, median(times[1]), median(times[0]), 2);
}

async function ratios(sides) {
  const rows = [];
  for (const [work, filterFor] of Object.entries(LISTS)) {
    const row = await compare(work, sides, ({ quoting, entries }, entry) => {
      const [filter, isMatch] = filterFor(entry);
      const check = ({ total, quotes }) => {
        const numbers = (found) => found.map(({ number }) => number);
        const matches = numbers(entries.filter(isMatch)).reverse();
        assert.deepEqual([total, numbers(quotes)], [matches.length, matches.slice(0, PAGE)]);
      };
      return [() => quoting.book.list({ ...filter, limit: PAGE }, timeZone, NOW), check];
    });
    rows.push(row);
  }
  const opening = await compare('Opening', sides, ({ quoting }, { number, company }) => [
    () => quoting.book.get(number),
    ({ revisions }) => assert.equal(revisions[0].request.customer.company, company),
  ]);
  // With the list that follows, which is where the index takes the new quote in.
  const issuing = await compare('Issuing', sides, ({ quoting, entries }, _, round) => [
    async () => [
      await requestQuote(quoting, requestOf(1), { staff: STAFF }),
      await quoting.book.list({}, timeZone, NOW),
    ],
    ([{ number }, { total, quotes }]) =>
      assert.deepEqual([total, quotes[0].number, quotes[0].status], [entries.length + round + 1, number, 'issued']),
  ]);
  return [issuing, opening, ...rows];
}

/** A server's time to its first list, and its peak memory after every kind of list and some issuing. */
async function startAndMemory({ data, accounts, entries }) {
  const { secret } = await accounts.tokens.create({ name: 'Benchmark', role: 'manager', createdBy: 'Benchmark' });
  const headers = { Authorization: `Bearer ${secret}`, 'Content-Type': 'application/json' };
  const start = performance.now();
  return withServer(data, async ({ url, pid }) => {
    const serving = performance.now() - start;
    const list = async (filter) =>
      (await fetch(`${url}/api/v1/quotes?${new URLSearchParams(filter)}`, { headers })).json();
    assert.equal((await list({})).total, entries.length + ROUNDS);
    const listing = performance.now() - start;
    const { ms: firstSearch } = await timed(() => list({ search: entries[0].company }));
    for (const entry of entries.slice(0, ROUNDS)) {
      for (const filterFor of Object.values(LISTS)) assert.ok((await list(filterFor(entry)[0])).total > 0);
      const issued = await fetch(`${url}/api/v1/quotes`, {
        method: 'POST',
        headers,
        body: JSON.stringify(requestOf(1)),
      });
      assert.equal((await issued.json()).status, 'issued');
    }
    const status = `/proc/${pid}/status`;
    const megabytes = existsSync(status) ? /VmHWM:\s+(\d+)/.exec(readFileSync(status, 'utf8'))[1] / 1024 : NaN;
    return [
      {
        work: 'Start of the server to its first list, 100,000 quotes',
        measured: `${figure(listing / 1000)} s (serving after ${figure(serving / 1000)} s; the first search takes ${millis(firstSearch)})`,
        target: 'under 5 s',
        met: listing < 5000,
      },
      {
        work: 'Peak memory of the server without the browser, 100,000 quotes',
        measured: Number.isNaN(megabytes) ? 'measured on Linux only' : `${figure(megabytes)} MB`,
        target: 'under 500 MB',
        met: megabytes < 500,
      },
    ];
  });
}

export const benchQuotes = () =>
  inScratchFolder(async (root) => {
    const sides = [];
    for (const size of SIZES) {
      const data = join(root, String(size));
      const services = await openServices(readSettings({}, data));
      const entries = Array.from({ length: size }, (_, index) => entryAt(index, size, NOW));
      await services.editions.seed();
      await fill(services, entries, NOW);
      sides.push({ ...services, data, entries });
    }
    return [...(await ratios(sides)), ...(await startAndMemory(sides[1]))];
  });
