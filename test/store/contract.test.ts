import { ConflictError, NotFoundError, UnavailableError } from '../../src/errors/errors.js';
import { idsOf, KINDS, NOTES, open, openNotes } from './places.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

describe.each(KINDS)('%s store', (_kind, newPlace) => {
  test('keeps a document through its versions, and after reopening', async () => {
    const place = await newPlace();
    const notes = await openNotes(place);
    expect(await notes.get('a')).toBeUndefined();
    expect(await notes.create('a', { n: 1 })).toEqual({ id: 'a', version: 1, value: { n: 1 } });
    expect(await notes.replace('a', 1, { n: 2 })).toEqual({ id: 'a', version: 2, value: { n: 2 } });
    expect(await notes.update('a', ({ n }) => ({ n: n * 10 }))).toEqual({ id: 'a', version: 3, value: { n: 20 } });
    expect(await (await openNotes(place)).get('a')).toEqual({ id: 'a', version: 3, value: { n: 20 } });
    await notes.remove('a', 3);
    await notes.remove('a', 3);
    expect(await notes.get('a')).toBeUndefined();
    expect(await notes.list()).toEqual({ total: 0, items: [] });
  });

  test('refuses a taken id, a stale version and an unknown id, and changes nothing', async () => {
    const notes = await openNotes(await newPlace());
    await notes.create('a', { n: 1 });
    await expect(notes.create('a', { n: 2 })).rejects.toThrow(ConflictError);
    await expect(notes.replace('a', 2, { n: 2 })).rejects.toThrow(ConflictError);
    await expect(notes.remove('a', 2)).rejects.toThrow(ConflictError);
    await expect(notes.replace('b', 1, { n: 2 })).rejects.toThrow(ConflictError);
    await expect(notes.update('b', (value) => value)).rejects.toThrow(NotFoundError);
    await expect(notes.update('a', () => Promise.reject(ConflictError.of('', 'Closed.')))).rejects.toThrow('Closed.');
    expect(await notes.get('a')).toEqual({ id: 'a', version: 1, value: { n: 1 } });
    expect(await idsOf(notes)).toEqual(['a']);
  });

  test('stores a value as it was when given, and as JSON has it', async () => {
    const notes = await openNotes(await newPlace());
    const value = { text: 'before', at: new Date(0), nothing: undefined };
    const creating = notes.create('a', value);
    value.text = 'after';
    const expected = { text: 'before', at: '1970-01-01T00:00:00.000Z' };
    expect((await creating).value).toEqual(expected);
    expect((await notes.get('a')).value).toEqual(expected);
  });

  test('keeps any text apart and whole, as an id, a value, a field or a counter', async () => {
    const texts = [
      '',
      '.',
      '..',
      '../../x',
      '/etc/x',
      'a\\b',
      'Q/26/1',
      'Q_26_1',
      'q/26/1',
      'CON',
      '\u00e9',
      'e\u0301',
    ];
    texts.push('nul\0', '\ud800', '\ud801', '\ufffd', '😀', "'; --", '__proto__', 'a\nb', 'Ann@x.example');
    texts.push(upTo(3000).join(''), `${upTo(3000).join('')}!`);
    const place = await newPlace();
    const store = await open(place);
    const valueOf = (text) => ({ text, sort: text, fields: { [text]: text } });
    for (const text of texts) {
      await store.collection(NOTES).create(text, valueOf(text));
      expect(await store.nextNumber(text)).toBe(1);
    }
    const notes = await openNotes(place);
    for (const text of texts) {
      expect(await notes.get(text)).toEqual({ id: text, version: 1, value: valueOf(text) });
      expect((await notes.list({ where: { [text]: text } })).items).toEqual([{ id: text, fields: { [text]: text } }]);
    }
    expect(await idsOf(notes)).toEqual(texts.toSorted().reverse());
  });

  test('keeps collections apart, and refuses a name that is not one', async () => {
    const store = await open(await newPlace());
    await store.collection(NOTES).create('a', {});
    const others = store.collection({ ...NOTES, name: 'other-notes' });
    expect(await others.get('a')).toBeUndefined();
    expect((await others.list()).total).toBe(0);
    expect(() => store.collection({ ...NOTES, name: '../notes' })).toThrow('lower-case letters and dashes');
  });

  test('lets exactly one of several simultaneous creations and replacements through', async () => {
    const place = await newPlace();
    const writers = await Promise.all(upTo(4).map(() => openNotes(place)));
    for (const write of [(notes, n) => notes.create('a', { n }), (notes, n) => notes.replace('a', 1, { n })]) {
      const results = await Promise.allSettled(writers.map(write));
      expect(results.filter(({ reason }) => reason instanceof ConflictError)).toHaveLength(3);
      expect(await writers[0].get('a')).toEqual(results.find(({ value }) => value).value);
    }
  });

  test('loses no simultaneous update and gives no number twice', async () => {
    const place = await newPlace();
    const stores = [await open(place), await open(place)];
    await stores[0].collection(NOTES).create('a', { n: 0 });
    await Promise.all(upTo(20).map((i) => stores[i % 2].collection(NOTES).update('a', ({ n }) => ({ n: n + 1 }))));
    expect(await stores[1].collection(NOTES).get('a')).toEqual({ id: 'a', version: 21, value: { n: 20 } });
    const numbers = await Promise.all(upTo(30).map((i) => stores[i % 2].nextNumber('quote')));
    expect(numbers.sort((a, b) => a - b)).toEqual(upTo(30));
  });

  test('keeps files by their content', async () => {
    const store = await open(await newPlace());
    // The SHA-256 of "abc", from FIPS 180.
    const key = 'ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad';
    expect(await store.getFile(key)).toBeUndefined();
    expect(await store.putFile(Buffer.from('abc'))).toBe(key);
    expect(await store.putFile(new Uint8Array([97, 98, 99]))).toBe(key);
    expect([...(await store.getFile(key))]).toEqual([97, 98, 99]);
    expect(await store.getFile(await store.putFile(new Uint8Array()))).toHaveLength(0);
    expect(await store.getFile('../format.json')).toBeUndefined();
  });

  test('finishes the work in hand before it closes', async () => {
    const place = await newPlace();
    const store = await open(place);
    await store.ping();
    const writes = upTo(15).map((n) => store.collection(NOTES).create(`${n}`, {}));
    await store.close();
    expect((await (await openNotes(place)).list()).total).toBe(15);
    await Promise.all(writes);
    await expect(store.ping()).rejects.toThrow(UnavailableError);
  });
});
