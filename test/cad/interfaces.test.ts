import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cad, cadFile } from '../../src/index.js';
import { pitchline } from '../support/command-line.js';
import { scratchFolder } from '../support/folders.js';
import { startSite } from '../support/site.js';

const REFERENCE = 'DCM32 +800L T-J2/K';
const data = scratchFolder();
const site = await startSite();
afterAll(() => site.stop());

test('the command, the API and the library give the same JSON and the same file', async () => {
  const file = join(scratchFolder(), 'screw.svg');
  const { status, json } = await pitchline(['cad', REFERENCE, '--svg', file, '--json', '--data', data]);
  expect([status, json.solids.map(({ role }) => role)]).toEqual([0, ['screw', 'nut']]);
  expect([(await site.api('/cad', { reference: REFERENCE })).body, await cad(REFERENCE, { data })]).toEqual([
    json,
    json,
  ]);
  const served = await fetch(`${site.url}/api/v1/cad/svg?${new URLSearchParams({ reference: REFERENCE })}`);
  const written = readFileSync(file, 'utf8');
  expect([await served.text(), Buffer.from(await cadFile(REFERENCE, 'svg', { data })).toString()]).toEqual([
    written,
    written,
  ]);
});

test.each([
  ['/cad/step', 'reference'],
  ['/cad/step?reference=nonsense', 'reference'],
  ['/cad/iges?reference=nonsense', 'format'],
])('%s is refused, naming the %s', async (path, field) => {
  expect(await site.api(path)).toMatchObject({ status: 400, body: { errors: [{ field }] } });
});

test('the command will not write two formats to one file', async () => {
  const file = join(data, 'screw');
  const { status, json } = await pitchline(['cad', REFERENCE, '--step', file, '--dxf', file, '--json', '--data', data]);
  expect([status, json.errors[0].field]).toEqual([2, '--step']);
});
