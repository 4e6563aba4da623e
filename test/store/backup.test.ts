import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { InputError } from '../../src/errors/errors.js';
import { backup, copyStore, restore } from '../../src/store/backup.js';
import { idsOf, KINDS, newFolder, NOTES, open, scratchFolder } from './places.js';
import { start } from './processes.js';

const NOTHING = { restored: 0, alreadyPresent: 0, kept: [], files: 0, unreadable: [] };
const AWKWARD = 'Müller \0 \ud800 \u2028 \r\n';
const PDF = Buffer.from(Array.from({ length: 200_000 }, (_, index) => (index * index) % 251));
const newFile = () => join(scratchFolder(), 'backup.gz');

async function filled(place) {
  const store = await open(place);
  const notes = store.collection(NOTES);
  const key = await store.putFile(PDF);
  for (const id of ['a', 'b', AWKWARD]) await notes.create(id, { text: id, number: await store.nextNumber('quote') });
  await notes.replace('a', 1, { text: 'changed' });
  await store.collection({ ...NOTES, name: 'others' }).create('a', {});
  return { store, notes, key };
}

async function expectFilled(store, key) {
  const notes = store.collection(NOTES);
  expect(await notes.get('a')).toEqual({ id: 'a', version: 2, value: { text: 'changed' } });
  expect((await notes.get(AWKWARD)).value).toEqual({ text: AWKWARD, number: 3 });
  expect(await idsOf(notes, { search: 'muller' })).toEqual([AWKWARD]);
  expect(await idsOf(store.collection({ ...NOTES, name: 'others' }))).toEqual(['a']);
  expect(PDF.equals(await store.getFile(key))).toBe(true);
  expect(await store.nextNumber('quote')).toBe(4);
}

describe.each(KINDS)('with a %s store', (_kind, newPlace) => {
  test('a backup restores everything under a running server, and again changes nothing', async () => {
    const { store, key } = await filled(await newPlace());
    const file = newFile();
    expect(await backup(store, file)).toEqual({ documents: 4, files: 1, counters: 1 });
    expect(fs.statSync(file).mode & 0o777).toBe(0o600);

    const place = await newPlace();
    const server = await open(place);
    await server.collection(NOTES).list({ search: 'muller' });
    expect(await restore(file, await open(place))).toEqual({ ...NOTHING, restored: 4, files: 1 });
    expect(await restore(file, await open(place))).toEqual({ ...NOTHING, alreadyPresent: 4 });
    await expectFilled(server, key);
  });

  test('a folder is copied in whole', async () => {
    const { store, key } = await filled(newFolder());
    const target = await open(await newPlace());
    expect(await copyStore(store, target)).toEqual({ ...NOTHING, restored: 4, files: 1 });
    await expectFilled(target, key);
    await expectFilled(store, key);
  });

  test('a restore rolls nothing back, and replaces a document only by a later state of itself', async () => {
    const { store, notes } = await filled(await newPlace());
    const [early, late] = [newFile(), newFile()];
    await backup(store, early);
    const target = await open(await newPlace());
    await target.collection(NOTES).create('a', { text: 'another with the same id' });
    await restore(early, target);
    await notes.replace('a', 2, { text: 'later' });
    await notes.replace('b', 1, { text: 'later' });
    await store.nextNumber('quote');
    await backup(store, late);

    const kept = ['a', 'b'].map((id) => ({ collection: 'notes', id }));
    expect(await restore(early, store)).toEqual({ ...NOTHING, alreadyPresent: 2, kept });
    expect(await idsOf(notes, { search: 'later' })).toEqual(['b', 'a']);
    expect(await store.nextNumber('quote')).toBe(5);
    expect(await restore(late, target)).toEqual({ ...NOTHING, restored: 1, alreadyPresent: 2, kept: [kept[0]] });
    expect(await idsOf(target.collection(NOTES), { search: 'later' })).toEqual(['b']);
  });

  test('a backup taken while others write holds what they had saved, with its files and numbers', async () => {
    const place = await newPlace();
    const store = await open(place);
    await store.collection(NOTES).create('tally', { n: 0 });
    const writers = [1, 2].map(() => start('writer.js', { place }));
    await Promise.all(writers.map(({ until }) => until('issued', 15)));
    const acknowledged = writers.flatMap(({ said }) => said('issued'));
    const file = newFile();
    await backup(store, file);
    await Promise.all(writers.map(({ kill }) => kill()));

    const restored = await open(await newPlace());
    await restore(file, restored);
    const notes = restored.collection(NOTES);
    expect(await idsOf(notes, { where: { status: 'issued' }, limit: 1000 })).toEqual(
      expect.arrayContaining(acknowledged),
    );
    const next = await restored.nextNumber('quote');
    for (const id of await idsOf(notes, { where: { status: ['draft', 'issued'] }, limit: 1000 })) {
      const { value } = await notes.get(id);
      expect(value.number).toBeLessThan(next);
      expect(await restored.getFile(value.file)).toHaveLength(100);
    }
  });
});

const edited = (edit) => (bytes) => gzipSync(edit(gunzipSync(bytes).toString()));

test.each([
  ['is empty', () => '', 'is cut short'],
  ['lacks its last byte', (bytes) => bytes.subarray(0, -1), 'is cut short'],
  ['lacks its last line', edited((text) => text.slice(0, text.lastIndexOf('{"kind":"end"'))), 'is cut short'],
  ['has a wrong checksum', (bytes) => bytes.fill(0, bytes.length - 8, bytes.length - 4), 'is damaged'],
  ['lacks a document', edited((text) => text.replace(/\n.*/, '')), 'is damaged at line 7'],
  ['names a path', edited((text) => text.replace('"others"', '"../x"')), 'is damaged at line 5'],
  ['has a newer format', edited((text) => text.replace('"format":1', '"format":2')), 'has format 2'],
  ['is some other gzip file', () => gzipSync('hello\n'.repeat(200_000)), 'is not a Pitchline backup'],
  ['is not gzip', () => 'hello there', 'is not a Pitchline backup'],
])('a backup that %s is refused before anything is stored', async (_how, damage, message) => {
  const file = newFile();
  await backup((await filled(newFolder())).store, file);
  fs.writeFileSync(file, damage(fs.readFileSync(file)));
  const place = newFolder();
  const restoring = restore(file, await open(place));
  await expect(restoring).rejects.toThrow(InputError);
  await expect(restoring).rejects.toThrow(message);
  expect(fs.existsSync(place.folder)).toBe(false);
});

test('a backup of format 1 can always be restored', async () => {
  const file = newFile();
  const lines = [
    '{"kind":"pitchline-backup","format":1,"startedAt":"2026-01-07T09:00:00.000Z"}',
    '{"kind":"document","collection":"notes","record":{"id":"a","version":2,"createdAt":"2026-01-05T09:00:00.000Z","savedAt":"2026-01-06T09:00:00.000Z","value":{"n":1}}}',
    '{"kind":"file","bytes":"YWJj"}',
    '{"kind":"counter","counter":{"name":"quote","last":7}}',
    '{"kind":"end","count":3}',
  ];
  fs.writeFileSync(file, gzipSync(`${lines.join('\n')}\n`));
  const store = await open(newFolder());
  expect(await restore(file, store)).toEqual({ ...NOTHING, restored: 1, files: 1 });
  expect(await store.collection(NOTES).get('a')).toEqual({ id: 'a', version: 2, value: { n: 1 } });
  expect(await store.nextNumber('quote')).toBe(8);
});

test('a wrong path is named, and an empty store does not replace a backup', async () => {
  const { store } = await filled(newFolder());
  const file = newFile();
  await expect(restore(file, store)).rejects.toThrow(`Cannot read ${file}`);
  await expect(restore(scratchFolder(), store)).rejects.toThrow(InputError);
  await expect(backup(store, join(file, 'deeper'))).rejects.toThrow(InputError);
  await backup(store, file);
  await expect(backup(await open(newFolder()), file)).rejects.toThrow('The store is empty');
  expect((await restore(file, store)).alreadyPresent).toBe(4);
  expect(fs.readdirSync(join(file, '..'))).toEqual(['backup.gz']);
});

test('a damaged document spoils no backup, and comes back from one once it is moved away', async () => {
  const place = newFolder();
  const { store, notes } = await filled(place);
  const file = newFile();
  await backup(store, file);
  const folder = join(place.folder, 'documents', 'notes');
  const path = join(
    folder,
    fs.readdirSync(folder).find((name) => name.startsWith('b-')),
  );
  fs.writeFileSync(path, '{');

  await expect(backup(store, file)).rejects.toThrow(`${path} is damaged`);
  expect((await restore(`${file}.incomplete`, await open(newFolder()))).restored).toBe(3);
  const unreadable = [expect.stringContaining(path)];
  expect(await copyStore(store, await open(newFolder()))).toEqual({ ...NOTHING, restored: 3, files: 1, unreadable });
  expect(await restore(file, store)).toEqual({ ...NOTHING, alreadyPresent: 3, unreadable });
  expect(fs.readFileSync(path, 'utf8')).toBe('{');
  fs.rmSync(path);
  expect(await restore(file, store)).toEqual({ ...NOTHING, restored: 1, alreadyPresent: 3 });
  expect((await notes.get('b')).value.number).toBe(2);
});
