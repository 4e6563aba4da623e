import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { openEditions } from '../../src/service/editions.js';
import { FEEDER_PRICE } from '../support/examples.js';
import {
  editionFolder,
  folderWith,
  eventually,
  expectWhole,
  install,
  launch,
  requestFrom,
  setUpAdmin,
} from './servers.js';

/** A line's name is no company setting, which a roll-back would keep. With the other lines hidden, a replay is short. */
const folderNaming = (name) =>
  folderWith((files) => {
    for (const path of Object.keys(files).filter((each) => /^catalog\/(?!nook).*\/line\.json$/.test(each)))
      Object.assign(files[path], { offered: false });
    files['catalog/nook-powertrac/line.json'].name = name;
  });

/** Issues quotes until the server is gone, and adds those that it acknowledged to `quotes`. */
async function keepIssuing(server, name, quotes) {
  for (let count = 1; ; count++) {
    const quote = await server.issue(`${name} no. ${count}`).catch(() => undefined);
    if (!quote) return;
    quotes.push(quote);
    await sleep(20);
  }
}

const delaysUpTo = (most, count) => fc.sample(fc.noBias(fc.nat(most)), { seed: 7, numRuns: count });

/** Resolves when some process begins to write to a collection. */
async function whenWriting(data, collection) {
  const watcher = watch(join(data, 'locks', `documents.${collection}`));
  await once(watcher, 'change');
  watcher.close();
}

/** The history has no gap, holds what was acknowledged, and names only editions that load. */
async function expectPublished(data, published) {
  const { store, editions } = await openEditions({ data });
  const history = (await editions.history()).reverse();
  expect(history.map(({ number }) => number)).toEqual(history.map((_, index) => index + 1));
  for (const { number, edition } of published) expect(history[number - 1].edition).toBe(edition);
  for (const id of new Set(history.map(({ edition }) => edition))) expect((await editions.get(id)).id).toBe(id);
  await store.close();
}

test('a server that is killed while it issues quotes and publishes editions keeps all that it acknowledged', async () => {
  const { data, run, start } = await install();
  let server = await start();
  const { cookie } = await setUpAdmin(server, 'lead screw and nut');
  const publish = async (name) => (await run(['edition', 'publish', folderNaming(name)])).json.edition;
  const editions = [await publish('One'), await publish('Other')];
  const [quotes, published] = [[], []];

  /** Goes back and forth between publications 2 and 3, as a manager who rolls back. */
  async function keepPublishing() {
    for (;;) {
      const path = `/manage/history/${(await server.edition()) === editions[0] ? 3 : 2}/restore`;
      const page = await (await fetch(server.url + path, { headers: { cookie } })).text();
      const [, after, edition] = /name="seen" value="(\d+) (\w+)"/.exec(page);
      const { status } = await server.postForm(path, { seen: `${after} ${edition}`, note: 'Again' }, cookie);
      expect(status).toBe(303);
      published.push({ number: Number(after) + 1, edition });
    }
  }

  for (const [round, delay] of delaysUpTo(40, 4).entries()) {
    const [issuedBefore, publishedBefore] = [quotes.length, published.length];
    const issuing = ['A', 'B'].map((client) => keepIssuing(server, `Client ${round}${client}`, quotes));
    const publishing = keepPublishing().catch((error) => error);
    const isUnderWay = eventually(() => quotes.length > issuedBefore && published.length > publishedBefore);
    await Promise.race([publishing, isUnderWay.then(() => whenWriting(data, round % 2 ? 'quotes' : 'publications'))]);
    await sleep(delay);
    await server.stop('SIGKILL');
    expect((await publishing).message).toMatch(/fetch failed|terminated/);
    await Promise.all(issuing);
    server = await start();
  }

  quotes.push(await server.issue('After the last kill'));
  expect(quotes.map(({ total }) => total)).toEqual(quotes.map(() => FEEDER_PRICE));
  expect(new Set(quotes.map(({ number }) => number)).size).toBe(quotes.length);
  await expectWhole(server, quotes);
  await expectPublished(data, published);

  // What was stored but never acknowledged must be whole too.
  const { body: list } = await server.api('/quotes?limit=200');
  expect([list.unreadable, list.total >= quotes.length]).toEqual([[], true]);
  for (const { number } of list.quotes) expect((await server.api(`/quotes/${number}/html`)).status).toBe(200);
});

test('a command that is killed while it publishes leaves a whole edition live', async () => {
  const { data, run, start } = await install();
  const server = await start();
  for (const [round, delay] of delaysUpTo(20, 3).entries()) {
    const before = await server.issue('Before');
    const writing = whenWriting(data, 'editions');
    const publisher = launch(['edition', 'publish', editionFolder(`${round + 1} days`), '--data', data]);
    await writing;
    await sleep(delay);
    await publisher.stop('SIGKILL');
    expect([before.leadTime, `${round + 1} days`]).toContain((await server.issue('After')).leadTime);
  }
  const { json: publication } = await run(['edition', 'publish', editionFolder('9 days')]);
  expect(await server.issue('Last')).toMatchObject({ edition: publication.edition, leadTime: '9 days' });
  await expectPublished(data, [publication]);
});

test('the command line and the server issue from one folder at once, and lose nothing', async () => {
  const { run, start } = await install();
  const server = await start();
  const ofServer = [];
  let isDone = false;
  const issuing = (async () => {
    while (!isDone) {
      ofServer.push(await server.issue(`Server no. ${ofServer.length}`));
      await sleep(50);
    }
  })();
  const commands = await Promise.all(
    ['A', 'B', 'C'].map((name) => run(['quote', '-'], requestFrom(`Command ${name}`))),
  );
  isDone = true;
  await issuing;

  const quotes = [...ofServer, ...commands.map(({ json }) => json)];
  const numbers = quotes.map(({ number }) => Number(/\d+$/.exec(number)[0])).sort((one, other) => one - other);
  expect(numbers).toEqual(numbers.map((_, index) => numbers[0] + index));
  expect((await server.api('/quotes')).body.total).toBe(quotes.length);
  expect((await server.api('/quotes?search=command')).body.total).toBe(3);
  await expectWhole(server, quotes.slice(-6));
});
