import { readdirSync, utimes } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { afterTest, idsOf, KINDS, newFolder, NOTES, open, openNotes } from './places.js';
import { start } from './processes.js';

async function storeWithTally(place) {
  const store = await open(place);
  const notes = store.collection(NOTES);
  await notes.create('tally', { n: 0 });
  return { store, notes };
}

/** Lists must show exactly the documents that `get` finds, as it finds them. */
async function expectListsToMatchDocuments(notes, lastNumber) {
  const found = [];
  for (let number = 1; number <= lastNumber; number++) found.push(await notes.get(`Q/${number}`));
  for (const status of ['draft', 'issued']) {
    const ids = found.filter((stored) => stored?.value.fields.status === status).map(({ id }) => id);
    expect(await idsOf(notes, { where: { status }, limit: 10_000 })).toEqual(ids.sort().reverse());
  }
  expect(await notes.list({ limit: 0 })).toEqual({ total: found.filter(Boolean).length + 1, items: [] });
}

describe.each(KINDS)('processes on one %s store', (_kind, newPlace) => {
  test('lose nothing and share no number when they write at once', async () => {
    const place = await newPlace();
    const { notes } = await storeWithTally(place);
    const writers = [1, 2, 3].map(() => start('writer.js', { place, count: 15 }));
    while (writers.some(({ child }) => child.exitCode === null)) await Promise.all([notes.list(), sleep(5)]);
    await Promise.all(writers.map(({ ended }) => ended));

    expect(writers.flatMap(({ said }) => said('failure'))).toEqual([]);
    const numbers = writers.flatMap(({ said }) => said('number')).sort((a, b) => a - b);
    expect(numbers).toEqual(Array.from({ length: 45 }, (_, index) => index + 1));
    expect((await notes.get('tally')).value.n).toBe(45);
    expect((await notes.list({ where: { status: 'issued' } })).total).toBe(45);
  });

  test('leave every acknowledged write whole when they are killed', async () => {
    const place = await newPlace();
    const { store, notes } = await storeWithTally(place);
    const writers = [];
    for (const delays of fc.sample(fc.tuple(fc.nat(60), fc.nat(60)), { seed: 11, numRuns: 8, unbiased: true })) {
      await Promise.all(
        delays.map(async (delay) => {
          const writer = start('writer.js', { place });
          writers.push(writer);
          await writer.until('created');
          await sleep(delay);
          await writer.kill();
        }),
      );
      await notes.list();
    }

    const said = (key) => writers.flatMap((writer) => writer.said(key));
    expect(said('failure')).toEqual([]);
    const next = await store.nextNumber('quote');
    expect(new Set(said('number')).size).toBe(said('number').length);
    expect(next).toBeGreaterThan(Math.max(...said('number')));
    const restarted = await openNotes(place);
    for (const id of said('created')) {
      const { value } = await restarted.get(id);
      expect(value.padding).toHaveLength(2000);
      expect(Buffer.from(await store.getFile(value.file)).toString()).toBe(id.padEnd(100));
    }
    for (const id of said('issued')) expect((await restarted.get(id)).value.fields.status).toBe('issued');
    const { n } = (await restarted.get('tally')).value;
    expect(n).toBeGreaterThanOrEqual(said('tallied').length);
    expect(n).toBeLessThanOrEqual(said('issued').length);
    await expectListsToMatchDocuments(notes, next);
    await expectListsToMatchDocuments(restarted, next);
  });
});

describe("a folder's lock", () => {
  async function held() {
    const place = newFolder();
    const notes = await openNotes(place);
    await notes.create('a', { by: [] });
    const holder = start('holder.js', place);
    await holder.until('holding');
    return { place, notes, holder, write: () => notes.update('a', ({ by }) => ({ by: [...by, 'other'] })) };
  }

  test('holds writers off but not readers, and passes on when its holder is killed', async () => {
    const { place, notes, holder, write } = await held();
    const lock = join(place.folder, 'locks', 'documents.notes');
    const claim = join(lock, readdirSync(lock)[0]);
    // The claim never grows old, so only its holder's death can free the lock.
    const freshening = setInterval(() => utimes(claim, new Date(), new Date(), () => undefined), 200);
    afterTest(() => clearInterval(freshening));
    const writing = write();
    await sleep(100);
    expect((await notes.get('a')).version).toBe(1);
    expect(await idsOf(notes)).toEqual(['a']);
    await holder.kill();
    expect((await writing).value.by).toEqual(['other']);
    expect(readdirSync(lock)).toEqual([]);
  });

  test('is taken from a stalled holder, which starts again and overwrites nothing', async () => {
    const { notes, holder, write } = await held();
    await write();
    holder.child.stdin.end('.');
    expect(await holder.ended).toEqual([0, null]);
    expect(await notes.get('a')).toEqual({ id: 'a', version: 3, value: { by: ['other', 'holder'] } });
  });
});

(process.platform === 'win32' ? describe.skip : describe)('a write that the system refuses', () => {
  test.each([
    ['a document', { padding: 50_000 }],
    ['a file', { fileBytes: 50_000 }],
    ['the index', { padding: 10 }],
  ])('in %s is an error and leaves no half state', async (_what, sizes) => {
    const place = newFolder();
    const { store, notes } = await storeWithTally(place);
    await notes.list();
    const writer = start('writer.js', { place, count: 100, ...sizes }, { fileLimit: 16 });
    await writer.ended;

    expect(writer.said('failure')).toEqual([expect.stringMatching(/^UnavailableError: Cannot use the data .*EFBIG/)]);
    expect(await idsOf(notes)).toEqual([...writer.said('created'), 'tally'].sort().reverse());
    expect((await notes.list({ where: { status: 'issued' } })).total).toBe(writer.said('issued').length);
    expect((await notes.get('tally')).value.n).toBe(writer.said('tallied').length);
    for (const key of readdirSync(join(place.folder, 'files'))) expect(await store.getFile(key)).toHaveLength(100);
    expect(readdirSync(join(place.folder, 'locks'), { recursive: true }).filter((name) => name.includes('/'))).toEqual(
      [],
    );

    await start('writer.js', { place, count: 1 }).ended;
    await expectListsToMatchDocuments(notes, await store.nextNumber('quote'));
  });
});
