import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../store/places.js';
import { pitchline } from '../support/command-line.js';
import { editionFolder, expectWhole, fileOfQuote, install, serve } from './servers.js';

test('a backup made while serving restores into an empty folder, and into the one that is being served', async () => {
  const { data, run, start } = await install();
  const { token } = (await run(['token', 'create', '--role', 'manager'])).json;
  const server = await start({ token });
  const { edition } = (await run(['edition', 'publish', editionFolder('3 days')])).json;
  const before = [await server.issue('First'), await server.issue('Second')];

  const file = join(scratchFolder(), 'backup.gz');
  let backup;
  void run(['backup', file]).then((result) => (backup = result));
  const during = [];
  while (!backup) during.push(await server.issue(`During no. ${during.length}`));
  expect(backup.status).toBe(0);

  const empty = join(scratchFolder(), 'restored');
  expect((await pitchline(['restore', file, '--data', empty])).status).toBe(0);
  const restored = await serve(empty, { token });
  const { total } = (await restored.api('/quotes')).body;
  await expectWhole(restored, [...before, ...during.slice(0, total - 2).slice(-3)]);
  expect(await restored.edition()).toBe(edition);
  expect(await restored.issue('Next')).toMatchObject({ status: 'issued', leadTime: '3 days' });
  expect((await restored.api('/quotes')).body.total).toBe(total + 1);

  const after = await server.issue('After the backup');
  rmSync(fileOfQuote(data, before[0].number));
  expect(await run(['restore', file])).toMatchObject({ status: 0, json: { restored: 1, kept: [], unreadable: [] } });
  await expectWhole(server, [...before, after]);
  expect((await server.api('/quotes')).body.total).toBe(during.length + 3);
});
