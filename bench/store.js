// The folder store at 100,000 quotes against 1,000. Alone: `npm run build && node bench/store.js`. Needs 1.3 GB of disk.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { summarizerOf } from '../dist/store/collection.js';
import { openStore } from '../dist/store/open-store.js';

const SCRIPT = fileURLToPath(import.meta.url);
const SIZES = [1000, 100_000];
const ROUNDS = 300;
const QUOTES_PER_CUSTOMER = 20;
const STATUSES = ['issued', 'accepted', 'draft', 'declined', 'void'];
const TRADES = ['Robotics', 'Machine', 'Automation', 'Packaging', 'Medical', 'Tooling', 'Motion', 'Optics'];
const SYLLABLES = 'ba ce di fo gu ha ke li mo nu pa re si to vu wa xe zi'.split(' ');

const QUOTES = {
  name: 'quotes',
  summarize: ({ number, customer, status, link, total, validUntil }) => ({
    sort: number,
    text: `${number} ${customer}`,
    fields: { number, customer, status, link, total, validUntil },
  }),
};

/** About 10 kB. Each customer has 20 quotes, and a name of one word of its own and one that an eighth of them share. */
function quoteAt(index) {
  const customer = Math.floor(index / QUOTES_PER_CUSTOMER);
  const name = [0, 1, 2, 3].map((place) => SYLLABLES[Math.floor(customer / 18 ** place) % 18]).join('');
  return {
    number: `Q-2026-${String(index + 1).padStart(6, '0')}`,
    customer: `${name} ${TRADES[customer % TRADES.length]}`,
    status: STATUSES[index % STATUSES.length],
    link: (Math.imul(index, 2654435761) >>> 0).toString(16).padStart(32, 'x'),
    total: `${index % 9000}.50`,
    validUntil: `2026-${String((index % 12) + 1).padStart(2, '0')}-28`,
    lines: Array.from({ length: 40 }, (_, line) => ({ line, description: `Screw ${index} `.padEnd(222, 'drive ') })),
  };
}

/** Each query, and a plain test of the quotes that it should find. */
const QUERIES = {
  'list, first page': () => [{}, () => true],
  'list by status': ({ status }) => [{ where: { status } }, (other) => other.status === status],
  'list by a unique field': ({ link }) => [{ where: { link } }, (other) => other.link === link],
  'search for a number': ({ number }) => [{ search: number }, (other) => other.number === number],
  'search for a customer': ({ customer }) => [{ search: customer }, (other) => other.customer === customer],
  'search for a common word within a status': ({ customer, status }) => {
    const trade = customer.split(' ')[1];
    return [{ search: trade, where: { status } }, (other) => other.status === status && other.customer.endsWith(trade)];
  },
  'list by status and date range': ({ status, validUntil }) => [
    { where: { status }, range: { validUntil: { from: validUntil } } },
    (other) => other.status === status && other.validUntil >= validUntil,
  ],
};

/** Writes as `create` does, with the same files and index, but many documents under one lock. */
async function fill(folder, size) {
  const store = await openStore({ folder });
  const now = new Date().toISOString();
  for (let start = 0; start < size; start += 200) {
    const changes = Array.from({ length: 200 }, (_, offset) => {
      const value = quoteAt(start + offset);
      const record = { id: value.number, version: 1, createdAt: now, savedAt: now, value };
      return { id: record.id, decide: () => record, listing: summarizerOf(QUOTES).listingOf(value) };
    });
    await store.backend.shelf(QUOTES.name).change(changes);
  }
  await store.close();
}

async function timed(work) {
  const start = performance.now();
  const answer = await work();
  return { answer, ms: performance.now() - start };
}

/** Median times at each size, taking turns so that both meet the same load. `prepare` gives the work and its check. */
async function sideBySide(sides, prepare) {
  const times = sides.map(() => []);
  const checks = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const side of round % 2 === 0 ? [0, 1] : [1, 0]) {
      const [work, check] = prepare(sides[side], quoteAt((round * 7919) % sides[side].size), round);
      const { answer, ms } = await timed(work);
      times[side].push(ms);
      if (round % 10 === 0) checks.push(() => check(answer));
    }
  }
  for (const check of checks) await check();
  return times.map((list) => list.sort((a, b) => a - b)[ROUNDS / 2]);
}

/** These run in a process of their own, so that their time and memory are theirs alone. */
const JOBS = {
  fill: (folder, size) => fill(folder, Number(size)),

  async start(folder) {
    const quotes = (await openStore({ folder })).collection(QUOTES);
    const { total } = await quotes.list();
    const startMs = performance.now();
    const { ms: firstSearchMs } = await timed(() => quotes.list({ search: quoteAt(0).customer }));
    for (const query of Object.values(QUERIES)) await quotes.list(query(quoteAt(0))[0]);
    return { total, startMs, firstSearchMs, megabytes: process.resourceUsage().maxRSS / 1024 };
  },

  async createOne(folder, index) {
    const quote = quoteAt(Number(index));
    await (await openStore({ folder })).collection(QUOTES).create(quote.number, quote);
    return performance.now();
  },

  async compare(...folders) {
    const sides = [];
    for (const [side, size] of SIZES.entries()) {
      const all = Array.from({ length: size }, (_, index) => QUOTES.summarize(quoteAt(size - 1 - index)).fields);
      sides.push({ size, all, quotes: (await openStore({ folder: folders[side] })).collection(QUOTES) });
    }
    const medians = {};
    for (const [work, queryFor] of Object.entries(QUERIES)) {
      medians[work] = await sideBySide(sides, ({ quotes, all }, quote) => {
        const [query, isMatch] = queryFor(quote);
        function check(page) {
          const items = all.filter(isMatch).map((fields) => ({ id: fields.number, fields }));
          assert.deepEqual(page, { total: items.length, items: items.slice(0, 50) });
        }
        return [() => quotes.list(query), check];
      });
    }
    medians.get = await sideBySide(sides, ({ quotes }, quote) => [
      () => quotes.get(quote.number),
      ({ value }) => assert.deepEqual(value, quote),
    ]);
    medians['create, then list'] = await sideBySide(sides, ({ quotes, size }, _quote, round) => {
      const quote = quoteAt(size + round);
      return [
        () => quotes.create(quote.number, quote).then(() => quotes.list()),
        ({ total, items }) => assert.deepEqual([total, items[0].id], [size + round + 1, quote.number]),
      ];
    });
    return medians;
  },
};

async function run(job, ...values) {
  const { stdout } = await promisify(execFile)(process.execPath, [SCRIPT, job, ...values.map(String)]);
  return JSON.parse(stdout);
}

function ratioRow(work, [small, large]) {
  return {
    work: `Store: ${work}, 100,000 quotes against 1,000`,
    measured: `${(large / small).toFixed(2)} times (${large.toPrecision(3)} ms, ${small.toPrecision(3)} ms)`,
    target: 'within 2 times',
    met: large <= 2 * small,
  };
}

export async function benchStore() {
  const root = await mkdtemp(join(tmpdir(), 'pitchline-bench-'));
  try {
    const folders = SIZES.map((size) => join(root, String(size)));
    for (const [side, size] of SIZES.entries()) await run('fill', folders[side], size);
    const { total, startMs, firstSearchMs, megabytes } = await run('start', folders[1]);
    assert.equal(total, SIZES[1]);
    const medians = await run('compare', ...folders);
    const oneOff = [[], []];
    for (let round = 0; round < 7; round++) {
      for (const side of [0, 1]) oneOff[side].push(await run('createOne', folders[side], SIZES[side] + ROUNDS + round));
    }
    medians['a whole process that creates one'] = oneOff.map((times) => times.sort((a, b) => a - b)[3]);
    return [
      ...Object.entries(medians).map(([work, times]) => ratioRow(work, times)),
      {
        work: 'Store: process start to first list, 100,000 quotes',
        measured: `${(startMs / 1000).toFixed(2)} s (the first search then takes ${firstSearchMs.toFixed(0)} ms)`,
        target: 'under 5 s',
        met: startMs < 5000,
      },
      {
        work: 'Store: peak memory after every kind of list, 100,000 quotes',
        measured: `${megabytes.toFixed(0)} MB`,
        target: 'under 500 MB',
        met: megabytes < 500,
      },
    ];
  } finally {
    await rm(root, { recursive: true, force: true });
  }
}

if (process.argv[1] === SCRIPT) {
  const [job, ...values] = process.argv.slice(2);
  if (job === undefined) console.table(await benchStore());
  else console.log(JSON.stringify((await JOBS[job](...values)) ?? null));
}
