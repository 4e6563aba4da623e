import * as fs from 'node:fs';
import { join } from 'node:path';
import { UnavailableError } from '../../src/errors/errors.js';
import { idsOf, newFolder, NOTES, open, openNotes, scratchFolder } from './places.js';

function fileOf({ folder }, area, hint) {
  const name = fs.readdirSync(join(folder, area)).find((name) => name.startsWith(hint));
  return join(folder, area, name);
}

/** Documents a, b and c, of which a has been changed and c removed. */
async function usedFolder() {
  const place = newFolder();
  const notes = await openNotes(place);
  for (const id of 'abc') await notes.create(id, { fields: { status: 'draft' } });
  await notes.replace('a', 1, { fields: { status: 'issued' } });
  await notes.remove('c');
  return { place, notes, index: join(place.folder, 'documents', 'notes.index') };
}

const USED_ITEMS = [
  { id: 'b', fields: { status: 'draft' } },
  { id: 'a', fields: { status: 'issued' } },
];

describe('a data folder', () => {
  test('is created by the first write and not before, private to the user', async () => {
    const place = newFolder();
    const store = await open(place);
    const notes = store.collection(NOTES);
    await Promise.all([notes.get('a'), notes.list({ search: 'a' }), notes.remove('a'), store.getFile('0'.repeat(64))]);
    expect(fs.existsSync(place.folder)).toBe(false);

    await Promise.all([notes.create('../../../a', {}), store.nextNumber('../../b'), store.putFile(Buffer.from('c'))]);
    expect(fs.readdirSync(join(place.folder, '..'))).toEqual(['data']);
    const modes = ['', ...fs.readdirSync(place.folder, { recursive: true })].map(
      (name) => fs.statSync(join(place.folder, name)).mode & 0o777,
    );
    expect(new Set(modes)).toEqual(new Set([0o700, 0o600]));
  });

  test('may hold files that are not its own', async () => {
    const folder = scratchFolder();
    fs.writeFileSync(join(folder, 'README.md'), 'Read me.');
    await (await openNotes({ folder })).create('a', {});
    for (const area of ['documents/notes', 'locks/documents.notes'])
      fs.writeFileSync(join(folder, area, '.DS_Store'), '');
    const notes = await openNotes({ folder });
    await notes.create('b', {});
    expect(await notes.list({ limit: 0 })).toEqual({ total: 2, items: [] });
    expect(fs.readFileSync(join(folder, 'README.md'), 'utf8')).toBe('Read me.');
  });

  test('is refused if it is a file, or of a newer format', async () => {
    const folder = scratchFolder();
    fs.writeFileSync(join(folder, 'format.json'), '{"format":2}');
    await expect(open({ folder })).rejects.toThrow('has format 2, and this Pitchline reads up to format 1. Upgrade');
    await expect(open({ folder: join(folder, 'format.json') })).rejects.toThrow('Check that it is a folder');
  });

  test('is not started afresh when it vanishes while in use', async () => {
    const place = newFolder();
    const store = await open(place);
    await store.nextNumber('quote');
    fs.renameSync(place.folder, `${place.folder}-away`);
    await expect(store.nextNumber('quote')).rejects.toThrow('has gone');
    await expect(store.ping()).rejects.toThrow(UnavailableError);
    fs.renameSync(`${place.folder}-away`, place.folder);
    expect(await store.nextNumber('quote')).toBe(2);
  });
});

describe('a damaged file', () => {
  test.each([
    ['is cut short', (text) => text.slice(0, 40)],
    ['is empty', () => ''],
    ['is null', () => 'null'],
    ['has no version', (text) => text.replace('"version"', '"v"')],
    ['holds another document', (text) => text.replace('"id":"a"', '"id":"b"')],
    ['is not UTF-8', (text) => Buffer.from(text.replace('issued', 'issuéd'), 'latin1')],
    ['has a newer format', (text) => text.replace('"format":1', '"format":22')],
  ])('that %s is named, left alone and left out of lists until repaired', async (_how, damage) => {
    const { place } = await usedFolder();
    const path = fileOf(place, 'documents/notes', 'a-');
    const whole = fs.readFileSync(path, 'utf8');
    fs.writeFileSync(path, damage(whole));

    const notes = await openNotes(place);
    const uses = [
      notes.get('a'),
      notes.create('a', {}),
      notes.replace('a', 2, {}),
      notes.update('a', () => ({})),
      notes.remove('a'),
    ];
    for (const { reason } of await Promise.allSettled(uses)) {
      expect(reason).toBeInstanceOf(UnavailableError);
      expect(reason.message).toContain(path);
    }
    expect(fs.readFileSync(path)).toEqual(Buffer.from(damage(whole)));
    expect(await notes.list()).toEqual({
      total: 1,
      items: [USED_ITEMS[0]],
      unreadable: [expect.stringContaining(path)],
    });
    fs.writeFileSync(path, whole);
    expect(await notes.list()).toEqual({ total: 2, items: USED_ITEMS });
  });

  test('never makes a counter start again, or passes for a kept file', async () => {
    const place = newFolder();
    const store = await open(place);
    await store.nextNumber('quote');
    const key = await store.putFile(Buffer.from('abc'));
    const [counter, file] = [fileOf(place, 'counters', 'quote-'), fileOf(place, 'files', key)];
    for (const path of [counter, file]) fs.writeFileSync(path, '{"format":1}');
    await expect(store.nextNumber('quote')).rejects.toThrow(`${counter} is damaged`);
    await expect(store.getFile(key)).rejects.toThrow(`${file} is damaged`);
    await expect(store.putFile(Buffer.from('abc'))).rejects.toThrow(`${file} is damaged`);
    for (const path of [counter, file]) expect(fs.readFileSync(path, 'utf8')).toBe('{"format":1}');
  });
});

describe('the index', () => {
  async function documentsReadToList(place) {
    let count = 0;
    const summarize = (value) => (count++, NOTES.summarize(value));
    await (await open(place)).collection({ ...NOTES, summarize }).list();
    return count;
  }

  test('saves reading documents, and is made again once if it is lost', async () => {
    const { place, notes, index } = await usedFolder();
    expect(await documentsReadToList(place)).toBe(0);
    await notes.list();
    fs.rmSync(index);
    expect(await documentsReadToList(place)).toBe(2);
    expect(await documentsReadToList(place)).toBe(0);
    await notes.create('d', {});
    expect(await idsOf(notes)).toEqual(['d', 'b', 'a']);
  });

  test('gives the right list wherever it is cut off or overwritten', async () => {
    const { place, index } = await usedFolder();
    const whole = fs.readFileSync(index);
    for (let at = 0; at < whole.length - 9; at += 29) {
      for (const damaged of [whole.subarray(0, at), Buffer.from(whole).fill(0, at, at + 9)]) {
        fs.writeFileSync(index, damaged);
        expect(await (await openNotes(place)).list()).toEqual({ total: 2, items: USED_ITEMS });
      }
    }
  });

  test('shows a running reader the write of a process that died before it could add its summary', async () => {
    const { place, notes, index } = await usedFolder();
    await notes.list();
    await (await openNotes(place)).replace('b', 1, { fields: { status: 'void' } });
    fs.truncateSync(index, fs.readFileSync(index).lastIndexOf('{"name"'));
    expect(await idsOf(notes, { where: { status: 'void' } })).toEqual(['b']);
  });

  test('does not grow without end, and readers follow when it is rewritten', async () => {
    const { place, notes, index } = await usedFolder();
    await notes.list();
    // Its own lines again and again, as a long history would leave it.
    fs.appendFileSync(index, fs.readFileSync(index, 'utf8').repeat(100));
    const writer = await openNotes(place);
    for (let version = 1; version <= 105; version++)
      await writer.replace('b', version, { fields: { n: `${version}` } });
    expect(fs.statSync(index).size).toBeLessThan(5000);
    expect((await notes.list()).items).toEqual([{ id: 'b', fields: { n: '105' } }, USED_ITEMS[1]]);
    expect(await documentsReadToList(place)).toBe(0);
  });
});
