import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { changesBetween } from '../../src/publishing/compare/comparison.js';
import { EditionDrafts } from '../../src/publishing/edition-drafts.js';
import { Editions } from '../../src/publishing/editions.js';
import { differences, withDifferences } from '../../src/edition/items.js';
import { openStore } from '../../src/store/open-store.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { scratchFolder } from '../support/folders.js';
import { addRule, editing, is, margin } from './edits.js';

const BROWSER = { origin: 'browser', by: 'Ann', note: 'A note' };
const COMMAND = { origin: 'command-line', by: 'Command line', note: '' };
const validity = (days) => (files) => (files['rules/seller.json'].validityDays = days);
const stores = [];

/** One process's view of a data folder. */
async function open(folder = scratchFolder(), files = shipped) {
  const store = await openStore({ folder });
  stores.push(store);
  const editions = new Editions(store, () => files);
  return { folder, editions, drafts: new EditionDrafts(store, editions) };
}

afterAll(() => Promise.all(stores.map((store) => store.close())));

test('differences put back give the same files, order included', () => {
  const path = 'rules/pricing.json';
  const filesOf = (ids) => ({ [path]: { rules: ids.map((id) => ({ id })) } });
  const ids = fc.shuffledSubarray([...'abcdef']);
  fc.assert(
    fc.property(ids, ids, (one, other) => {
      expect(withDifferences(filesOf(one), differences(filesOf(one), filesOf(other)))).toEqual(filesOf(other));
    }),
    { seed: 6 },
  );
});

test('a change reads as words', () => {
  const next = editionWith((files) => {
    margin('40%')(files);
    addRule(files, is('stroke', 'greaterThan', '2 m'));
  });
  const [parameter, rule] = changesBetween(shipped, next.files, next);
  expect(parameter).toMatchObject({ title: 'Speed margin', details: [{ before: '80%', after: '40%' }] });
  expect(rule).toMatchObject({ what: 'added', title: 'Added' });
  expect(rule.details[0].after).toBe('Warn when stroke is above 2 m.');
});

test('two servers that write at once both keep their change', async () => {
  const one = await open();
  const other = await open(one.folder);
  await Promise.all([
    one.drafts.change('Ann', editing(margin('40%'))),
    other.drafts.change('Bo', editing(validity(10))),
  ]);
  expect((await one.drafts.open()).edits.map(({ by }) => by).sort()).toEqual(['Ann', 'Bo']);
});

test('the first publication keeps the shipped edition to go back to, and empties the draft', async () => {
  const { drafts, editions } = await open();
  await drafts.change('Ann', editing(margin('40%')));
  await drafts.publish(await drafts.open(), BROWSER);
  expect((await editions.history()).map(({ origin }) => origin)).toEqual(['browser', 'files']);
  expect((await editions.publication(1)).edition).toBe(shipped.id);
  await editions.publish(shipped, COMMAND, 2);
  expect((await drafts.open()).edits).toEqual([]);
});

test('loosening needs a reason in the browser, and is only recorded from the command line', async () => {
  const { folder, editions } = await open();
  const loose = editionWith(margin('90%'));
  expect(await problemsOf(() => editions.publish(loose, BROWSER, 0))).toHaveProperty('reason');
  expect(readdirSync(folder)).toEqual([]);
  expect((await editions.publish(loose, COMMAND, 0)).loosened).toEqual([expect.stringContaining('80% to 90%')]);
});

test('a draft does not undo an edition that was published after it was begun', async () => {
  const { drafts, editions } = await open();
  await drafts.change('Ann', editing(margin('40%')));
  await editions.publish(editionWith(validity(10)), COMMAND, 0);
  await drafts.publish(await drafts.open(), BROWSER);
  const { seller, book } = await editions.live();
  expect([seller.validityDays, book.parameters.get('speedMargin')]).toEqual([10, 0.4]);
});

test('an item changed on both sides blocks publishing until someone chooses', async () => {
  const { drafts, editions } = await open();
  await drafts.change('Ann', editing(margin('40%')));
  await editions.publish(editionWith(margin('60%')), COMMAND, 0);
  await drafts.change('Ann', editing(margin('45%')));
  const draft = await drafts.open();
  expect(draft.clashes).toMatchObject([{ theirs: { value: '60%' }, after: { value: '45%' } }]);
  expect(await problemsOf(() => drafts.publish(draft, BROWSER))).toHaveProperty('draft');
  await drafts.insist(draft.clashes[0].key);
  await drafts.publish(await drafts.open(), BROWSER);
  expect((await editions.live()).book.parameters.get('speedMargin')).toBe(0.45);
});

test('a draft that a newer edition breaks says why, and mends when the change is undone', async () => {
  const { drafts, editions } = await open();
  await drafts.change(
    'Ann',
    editing((files) => addRule(files, is('line', 'equal', 'sdp-si-metric'))),
  );
  const without = editionWith((files) =>
    Object.keys(files).forEach((path) => path.includes('sdp-si-metric') && delete files[path]),
  );
  await editions.publish(without, COMMAND, 0);
  const broken = await drafts.open();
  expect(broken.faults[0].message).toContain('never "sdp-si-metric"');
  await drafts.undo(broken.setAside[0].key);
  expect((await drafts.open()).edition.id).toBe(without.id);
});
