import { once } from 'node:events';
import { watch } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { withServices } from '../../src/service/services.js';
import { readSettings } from '../../src/service/settings.js';
import { FEEDER_PRICE } from '../support/examples.js';
import { editionFolder, eventually, expectWhole, install, launch, requestFrom } from './servers.js';

/** Issues quotes until the server is gone, and adds those that it acknowledged to `quotes`. */
async function keepIssuing(server, name, quotes) {
  for (let count = 1; ; count++) {
    const quote = await server.issue(`${name} no. ${count}`).catch(() => undefined);
    if (!quote) return;
    quotes.push(quote);
  }
}

/** Resolves when some process begins to write an edition or its publication. */
async function whenPublishing(data) {
  const watcher = watch(join(data, 'locks', 'documents.editions'));
  await once(watcher, 'change');
  watcher.close();
}

test('killed while quotes are issued and editions published, it keeps all that it acknowledged', async () => {
  const { data, start } = await install();
  const [quotes, published] = [[], []];
  // From the first write of a publication: some fall inside it, and the last round lets it finish.
  const delays = [...fc.sample(fc.noBias(fc.nat(40)), { seed: 7, numRuns: 4 }), undefined];
  for (const [round, delay] of delays.entries()) {
    const server = await start();
    const before = quotes.length;
    const publishing = whenPublishing(data);
    const publisher = launch(['edition', 'publish', editionFolder(`${round + 1} days`), '--json', '--data', data]);
    await publishing;
    const issuing = ['A', 'B', 'C'].map((client) => keepIssuing(server, `Client ${round}${client}`, quotes));
    await (delay === undefined ? publisher.ended : sleep(delay).then(() => publisher.stop('SIGKILL')));
    if (publisher.output.stdout) published.push(JSON.parse(publisher.output.stdout));
    await eventually(() => quotes.length >= before + 3);
    await sleep(delay);
    await server.stop('SIGKILL');
    await Promise.all(issuing);
  }

  const server = await start();
  quotes.push(await server.issue('After the last kill'));
  expect(quotes.map(({ total }) => total)).toEqual(quotes.map(() => FEEDER_PRICE));
  expect(new Set(quotes.map(({ number }) => number)).size).toBe(quotes.length);
  await expectWhole(server, quotes);
  expect([quotes.at(-1).leadTime, await server.edition()]).toEqual(['5 days', published.at(-1).edition]);

  // What was stored but never acknowledged must be whole too.
  const { body: list } = await server.api('/quotes?limit=200');
  expect(list.unreadable).toEqual([]);
  expect(list.total).toBeGreaterThanOrEqual(quotes.length);
  for (const { number } of list.quotes) expect((await server.api(`/quotes/${number}/html`)).status).toBe(200);
  await withServices(readSettings({}, data), async ({ editions }) => {
    const history = await editions.history();
    expect(history.map(({ number }) => number).reverse()).toEqual(history.map((_, index) => index + 1));
    for (const { number, edition } of published) expect(history.at(-number).edition).toBe(edition);
    for (const id of new Set([...history, ...quotes].map(({ edition }) => edition)))
      expect((await editions.get(id)).id).toBe(id);
  });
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
