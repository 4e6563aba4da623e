import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeFolder } from '../../src/edition/folder.js';
import { margin, ruleIn } from '../publishing/edits.js';
import { pitchline } from '../support/command-line.js';
import { filesWith } from '../support/editions.js';
import { scratchFolder } from '../support/folders.js';

// A made-up part.
const TABLE = 'Model;Dia (mm);Lead (mm);dk (mm);Ca (kN);C0a (kN);Price\nT25;25,4;5,08;21,5;10;20;90\n';
const inData = (data) => (words, input) => pitchline([...words, '--json', '--data', data], { input });

test('a dry run lists rows in the units asked for, and neither it nor a failure stores anything', async () => {
  const data = scratchFolder();
  const words = ['catalog', 'import', '-', '--line', 'trial'];
  const dry = await inData(data)([...words, '--dry-run', '--units', 'inch'], TABLE);
  expect(dry.json.rows).toMatchObject([
    { name: 'T25', diameter: { value: 1, unit: 'in' }, lead: { value: 0.2, unit: 'in' } },
  ]);
  const bad = await inData(data)(words, TABLE.replace('Ca (kN)', 'Ca'));
  expect([bad.status, bad.json.errors]).toEqual([
    2,
    [{ field: 'row 2, column E (Ca)', message: expect.stringContaining('--unit') }],
  ]);
  expect(readdirSync(data)).toEqual([]);
});

test('an import waits in the draft until that is published, and exports as it came', async () => {
  const run = inData(scratchFolder());
  const application = { thrust: '500 N', stroke: '300 mm', speed: '50 mm/s', choose: { line: 'trial' } };
  await run(['catalog', 'import', '-', '--line', 'trial'], TABLE);
  expect((await run(['select', '-'], application)).status).toBe(2);
  expect((await run(['edition', 'publish', '--draft'])).json.number).toBe(2);
  expect((await run(['select', '-'], application)).json.candidates[0].screw).toBe('T25');
  const file = join(scratchFolder(), 'trial.xlsx');
  await run(['catalog', 'export', file, '--line', 'trial']);
  expect((await run(['catalog', 'import', file, '--line', 'trial'])).json.changes).toEqual([]);
});

test('a folder whose example fails stores nothing, and one that loosens a limit is published with that on record', async () => {
  const [data, folder] = [scratchFolder(), scratchFolder()];
  writeFolder(
    folder,
    filesWith((files) => (ruleIn(files, 'critical-speed').examples[0].expect = 'passes')),
  );
  expect((await inData(data)(['edition', 'publish', folder])).status).toBe(2);
  expect(readdirSync(data)).toEqual([]);
  writeFolder(folder, filesWith(margin('90%')));
  const { status, json } = await inData(data)(['edition', 'publish', folder]);
  expect([status, json.loosened]).toEqual([0, [expect.stringContaining('Speed margin')]]);
});
