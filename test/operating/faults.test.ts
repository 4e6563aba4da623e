import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { compileEdition } from '../../src/edition/edition.js';
import { afterTest, scratchFolder } from '../store/places.js';
import { environmentWith, MAIN } from '../support/command-line.js';
import { startSite } from '../support/site.js';
import { requestFrom } from './servers.js';

async function siteWith(environment = {}) {
  const site = await startSite({ environment });
  afterTest(() => site.stop());
  return site;
}

test('a made-up cookie stores no basket', async () => {
  const site = await siteWith();
  const response = await site.visit('/basket', { cookie: 'pitchline-basket=made-up', form: { seen: '' } });
  expect(response.status).toBe(409);
  expect((await site.services.store.collection({ name: 'baskets' }).list()).total).toBe(0);
});

test('a port that a proxy adds does not make a new client', async () => {
  const site = await siteWith({ PITCHLINE_PROXIES: '1', PITCHLINE_REQUESTS_PER_MINUTE: '2' });
  for (const forwarded of [
    ['192.0.2.1:50001', '192.0.2.1', '[::ffff:192.0.2.1]:50003'],
    ['[2001:db8:1::1]:50001', '2001:db8:1::2', '2001:db8:1::1:50003'],
    ['unknown', '_hidden1', '_hidden2'],
  ]) {
    const statuses = [];
    for (const from of forwarded)
      statuses.push((await fetch(`${site.url}/healthz`, { headers: { 'X-Forwarded-For': from } })).status);
    expect([forwarded, statuses]).toEqual([forwarded, [200, 200, 429]]);
  }
});

(existsSync('/dev/full') ? describe : describe.skip)('a full log disk', () => {
  test('does not stop the server', async () => {
    const full = openSync('/dev/full', 'w');
    const server = spawn(process.execPath, [MAIN, 'serve', '--port', '0', '--data', scratchFolder()], {
      env: environmentWith({}),
      stdio: ['ignore', 'pipe', full],
    });
    closeSync(full);
    afterTest(() => void server.kill('SIGKILL'));
    const [url] = /http:\S+/.exec(String((await once(server.stdout, 'data'))[0]));
    for (let count = 0; count < 3; count++) expect((await fetch(`${url}/readyz`)).status).toBe(200);
    server.kill('SIGTERM');
    expect((await once(server, 'close'))[0]).toBe(0);
  });
});

test('a rename that Windows refuses while a reader has the file is tried again', () => {
  const folder = scratchFolder();
  // Linux never refuses, so the first two tries of each rename are made to.
  const script = `
    import fs from 'node:fs/promises';
    import { syncBuiltinESMExports } from 'node:module';
    const { rename } = fs;
    let tries = 0;
    fs.rename = (from, to) => (++tries % 3 ? Promise.reject(Object.assign(new Error('held'), { code: 'EPERM' })) : rename(from, to));
    syncBuiltinESMExports();
    const store = await (await import('./dist/store/open-store.js')).openStore({ folder: process.argv[1] });
    const notes = store.collection({ name: 'notes' });
    await notes.create('a', 1);
    await notes.create('b', 2);
    await notes.remove('a');
    console.log(JSON.stringify(await (await import('./dist/store/backup.js')).backup(store, process.argv[2])));`;
  const words = ['--input-type=module', '-e', script, join(folder, 'data'), join(folder, 'backup.gz')];
  expect(JSON.parse(String(execFileSync(process.execPath, words)))).toMatchObject({ documents: 1 });
});

test('a seller’s address that cannot send mail is refused in a draft and when publishing, but still loads', async () => {
  const site = await siteWith();
  const { drafts, editions } = site.services;
  const { files } = await editions.live();
  const bad = { ...files, 'rules/seller.json': { ...files['rules/seller.json'], email: 'sales@acme' } };
  const refusal = /^rules\/seller.json at email: "sales@acme" cannot send mail/;
  await expect(drafts.change('Manager', () => bad)).rejects.toThrow(refusal);
  const details = { origin: 'command-line', by: 'Manager', note: '' };
  await expect(editions.publish(compileEdition(bad), details, 1)).rejects.toThrow(refusal);

  // As an earlier release stored it.
  await editions.record(compileEdition(bad), details, 1);
  expect(await site.api('/quotes', requestFrom('Works'))).toMatchObject({ status: 201, body: { status: 'issued' } });
});
