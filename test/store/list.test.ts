import fc from 'fast-check';
import { InputError } from '../../src/errors/errors.js';
import { idsOf, KINDS, NOTES, open, openNotes } from './places.js';

const QUOTES = {
  a: { sort: '1', text: 'Q-0001 Müller Maschinenbau', fields: { status: 'issued', until: '2026-01-31' } },
  b: { sort: '2', text: 'Q-0002 Łódź Robotics ann@mill.example', fields: { status: 'draft' } },
  c: { sort: '2', text: 'Q-0013 ЗАВОД Straße 東京精機', fields: { status: 'issued', until: '2026-02-28' } },
  d: { sort: '10', text: 'Q-0014 Muller Robotics', fields: { status: 'void', until: '2026-02-01' } },
};

describe.each(KINDS)('lists in a %s store', (_kind, newPlace) => {
  test('order, page, filter and search', async () => {
    const notes = await openNotes(await newPlace());
    for (const [id, value] of Object.entries(QUOTES)) await notes.create(id, value);
    const expected = [
      [{}, 'cbda'],
      [{ offset: 1, limit: 2 }, 'bd'],
      [{ offset: 9 }, ''],
      [{ where: { status: 'issued' } }, 'ca'],
      [{ where: { status: ['void', 'issued', 'void'] }, offset: 1 }, 'da'],
      [{ where: { status: [] } }, ''],
      [{ where: { constructor: 'x' } }, ''],
      [{ range: { until: { from: '2026-02-01' } } }, 'cd'],
      [{ range: { until: { below: '2026-02-01' } } }, 'a'],
      [{ range: { until: {} } }, 'cbda'],
      [{ order: { field: 'until', isAscending: true } }, 'badc'],
      [{ order: { field: 'status', isAscending: false }, offset: 1 }, 'cab'],
      [{ order: { field: 'until', isAscending: true }, search: 'q', offset: 1, limit: 2 }, 'ad'],
      [{ search: 'MULL' }, 'da'],
      [{ search: 'rob  müller' }, 'd'],
      [{ search: 'uller' }, ''],
      [{ search: 'lodz' }, 'b'],
      [{ search: 'Ann@mill.example' }, 'b'],
      [{ search: 'завод STRASSE 東京' }, 'c'],
      [{ search: 'q–001' }, 'cd'],
      [{ search: ' ' }, 'cbda'],
      [{ search: "%' & !" }, ''],
      [{ search: 'm', where: { status: ['issued', 'draft'] }, range: { until: { from: '2026' } } }, 'a'],
    ];
    for (const [query, ids] of expected) expect([query, (await idsOf(notes, query)).join('')]).toEqual([query, ids]);
    expect(await notes.list({ offset: 1, limit: 1 })).toEqual({
      total: 4,
      items: [{ id: 'b', fields: { status: 'draft' } }],
    });
    const { groups } = await notes.list({ where: { status: ['issued', 'draft'] }, countBy: ['status', 'none'] });
    expect(groups.map(({ values, count }) => `${values}${count}`).sort()).toEqual(['draft,1', 'issued,2']);
    expect(await notes.list({ search: 'nobody', countBy: ['status'] })).toEqual({ total: 0, items: [], groups: [] });
    await notes.replace('a', 1, { ...QUOTES.a, fields: { until: '2027' } });
    expect((await idsOf(notes, { order: { field: 'until', isAscending: true } })).join('')).toBe('bdca');
    expect(await notes.list({ limit: 0 })).toEqual({ total: 4, items: [] });
    await expect(notes.list({ offset: -1 })).rejects.toThrow(InputError);
    await expect(notes.list({ limit: NaN })).rejects.toThrow('limit: Give a whole number');
  });

  test('give 50 unless asked', async () => {
    const notes = await openNotes(await newPlace());
    await notes.create('7', { text: 'first' });
    await notes.createMissing(Array.from({ length: 51 }, (_, n) => ({ id: `${n}`, value: {} })));
    expect((await notes.get('7')).value).toEqual({ text: 'first' });
    const { total, items } = await notes.list();
    expect([total, items.length]).toEqual([51, 50]);
  });

  test('are made again for a later summary version, leaving out only what it cannot summarize', async () => {
    const place = await newPlace();
    const before = await openNotes(place);
    await before.create('a', { owner: { name: 'Ann' } });
    await before.create('b', {});
    const summarize = ({ owner }) => ({ sort: '', text: '', fields: { owner: owner.name } });
    const after = (await open(place)).collection({ ...NOTES, summarize, summaryVersion: 2 });
    expect(await after.list()).toEqual({
      total: 1,
      items: [{ id: 'a', fields: { owner: 'Ann' } }],
      unreadable: [expect.stringContaining('cannot be listed')],
    });
    await before.replace('b', 1, { owner: { name: 'Bo' } });
    expect(await after.list({ where: { owner: 'Bo' } })).toEqual({
      total: 1,
      items: [{ id: 'b', fields: { owner: 'Bo' } }],
    });
  });

  test("agree with a plain filter after any of another store's writes", async () => {
    const place = await newPlace();
    const [writer, reader] = [await openNotes(place), await openNotes(place)];
    const word = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 1, maxLength: 3 });
    const letter = fc.constantFrom('x', 'y', 'z');
    const value = fc.record({
      sort: letter,
      text: fc.array(word, { maxLength: 3 }).map((words) => words.join(' ')),
      fields: fc.record({ f: letter, g: letter }, { requiredKeys: [] }),
    });
    const query = fc.record({
      words: fc.array(word, { maxLength: 2 }),
      where: fc.record({ f: fc.array(letter, { maxLength: 3 }), g: fc.tuple(letter) }, { requiredKeys: [] }),
      from: fc.option(letter, { nil: undefined, freq: 2 }),
      offset: fc.nat(2),
      limit: fc.nat(8),
    });
    const step = fc.tuple(fc.integer({ min: 10, max: 60 }), fc.option(value), fc.array(query, { minLength: 5 }));
    const model = new Map();
    for (const [number, next, queries] of fc.sample(step, { seed: 7, numRuns: 80 })) {
      const id = `${number}`;
      if (!next) await writer.remove(id);
      else await (model.has(id) ? writer.update(id, () => next) : writer.create(id, next));
      if (next) model.set(id, next);
      else model.delete(id);

      for (const { words, where, from, offset, limit } of queries) {
        const matches = [...model]
          .filter(([, { text }]) => words.every((start) => text.split(' ').some((word) => word.startsWith(start))))
          .filter(([, { fields }]) => Object.entries(where).every(([name, values]) => values.includes(fields[name])))
          .filter(([, { fields }]) => from === undefined || fields.g >= from)
          .sort(([a, first], [b, second]) => (first.sort + a < second.sort + b ? 1 : -1))
          .map(([id, { fields }]) => ({ id, fields }));
        const page = await reader.list({ search: words.join(' '), where, range: { g: { from } }, offset, limit });
        expect(page).toEqual({ total: matches.length, items: matches.slice(offset, offset + limit) });
      }
    }
  });
});
