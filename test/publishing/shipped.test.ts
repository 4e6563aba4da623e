import { EditionDrafts } from '../../src/publishing/edition-drafts.js';
import { Editions } from '../../src/publishing/editions.js';
import { compileEdition } from '../../src/edition/edition.js';
import { openStore } from '../../src/store/open-store.js';
import { editionWith, shipped } from '../support/editions.js';
import { scratchFolder } from '../support/folders.js';
import { addRule, editing, formulaIn, is, margin, parameterIn, ruleIn } from './edits.js';

const BY_ANN = { origin: 'command-line', by: 'Ann', note: '' };
const STRESS = 'rules/parameters.json#:permissibleStress';
const stores = [];
afterAll(() => Promise.all(stores.map((store) => store.close())));

const all =
  (...changes) =>
  (files) =>
    changes.forEach((change) => change(files));
const stress = (value) => (files) => (parameterIn(files, 'permissibleStress').value = value);
const validity = (days) => (files) => (files['rules/seller.json'].validityDays = days);
const nutIn = (files) => files['catalog/hiwin-rolled/nuts.json'].nuts[0];
const formula = (name, expression) => (files) =>
  files['rules/formulas.json'].formulas.push({ name, label: name, kind: 'length', expression, source: 'Test' });

/** A seller who has published their own edition. `install` gives the same store under other shipped files. */
async function seller(own = margin('40%')) {
  const store = await openStore({ folder: scratchFolder() });
  stores.push(store);
  const install = (change = () => undefined) => {
    const files = editionWith(change);
    const editions = new Editions(store, () => files);
    const drafts = new EditionDrafts(store, editions);
    return {
      editions,
      drafts,
      states: async () => Object.fromEntries((await drafts.offers()).map(({ key, state }) => [key, state])),
      publish: async () => drafts.publish(await drafts.open(), BY_ANN),
      live: async () => (await editions.live()).files,
    };
  };
  await install().editions.publish(editionWith(own), BY_ANN, 0);
  return install;
}

test('the first start puts shipped changes in the draft, once, and what is discarded stays on offer', async () => {
  const { drafts, states } = (await seller())(stress('140 MPa'));
  await drafts.loadOffers();
  const { parameters } = (await drafts.open()).edition.book;
  expect([parameters.get('speedMargin'), parameters.get('permissibleStress')]).toEqual([0.4, 140e6]);
  expect(await states()).toEqual({ [STRESS]: 'in-draft' });
  await drafts.discard(() => true);
  await drafts.loadOffers();
  expect(await states()).toEqual({ [STRESS]: 'open' });
});

test('they wait beside unpublished work, and outlast its publication', async () => {
  const { drafts, states, publish } = (await seller())(stress('140 MPa'));
  await drafts.change('Ann', editing(validity(10)));
  await drafts.loadOffers();
  await publish();
  expect(await states()).toEqual({ [STRESS]: 'open' });
  expect((await drafts.offers())[0].isSafety).toBe(true);
  await drafts.take();
  await publish();
  expect(await states()).toEqual({});
});

test('a second upgrade offers the changes of both', async () => {
  const install = await seller();
  const second = install(stress('140 MPa'));
  await second.drafts.change('Ann', editing(validity(10)));
  await second.publish();
  const offers = await install(all(stress('140 MPa'), (files) => (nutIn(files).price = '1.00'))).drafts.offers();
  expect(offers.map(({ title, isSafety }) => [title, isSafety])).toEqual([
    ['Permissible root stress', true],
    ['Nut R12-05K4-FSCDIN', false],
  ]);
});

test('a declined change is not pressed again, but can be taken, and a later one to that item is offered', async () => {
  const install = await seller();
  const second = install(stress('140 MPa'));
  await second.drafts.decline([STRESS]);
  await second.drafts.take();
  expect(await second.states()).toEqual({ [STRESS]: 'declined' });
  expect(await install(stress('130 MPa')).states()).toEqual({ [STRESS]: 'open' });
  await second.drafts.take([STRESS]);
  expect(await second.states()).toEqual({ [STRESS]: 'in-draft' });
});

test('a change that was taken is not offered again when the seller edits that item', async () => {
  const { drafts, publish, states } = (await seller())(stress('140 MPa'));
  await drafts.take();
  await publish();
  await drafts.change('Ann', editing(stress('120 MPa')));
  await publish();
  expect(await states()).toEqual({});
});

test.each([
  ['rolling back', { restores: 2 }],
  ['publishing an old export', {}],
])('%s puts a change that was taken on offer again', async (_how, details) => {
  const { drafts, editions, publish, states } = (await seller())(stress('140 MPa'));
  const old = await editions.live();
  await drafts.take();
  const { number } = await publish();
  await editions.publish(old, { ...BY_ANN, ...details }, number);
  expect(await states()).toEqual({ [STRESS]: 'open' });
});

test('a corrected figure arrives and the seller’s price stays; what both changed is taken only by name', async () => {
  const install = await seller(all((files) => (nutIn(files).price = '77.00'), stress('100 MPa')));
  const { drafts, publish, live } = install(all((files) => (nutIn(files).dynamicRating = '5000 N'), stress('140 MPa')));
  await drafts.take();
  await publish();
  expect(nutIn(await live())).toMatchObject({ price: '77.00', dynamicRating: '5000 N' });
  expect(await drafts.offers()).toMatchObject([
    { key: STRESS, overrides: true, details: [{ before: '100 MPa', after: '140 MPa' }] },
  ]);
});

test('a new rule brings its formula, and the seller’s formula and rule of those names keep their meaning', async () => {
  const install = await seller(
    all(formula('reach', 'stroke'), (files) =>
      addRule(files, is('reach', 'greaterThan', '1 m'), { message: '{reach}' }),
    ),
  );
  const { drafts, publish, live, states } = install(
    all(formula('reach', 'span'), (files) => addRule(files, is('reach', 'greaterThan', '2 m'))),
  );
  await drafts.take(['rules/selection/life.json#:added']);
  await publish();
  const files = await live();
  expect([formulaIn(files, 'reach').expression, formulaIn(files, 'reachOwn').expression]).toEqual(['span', 'stroke']);
  expect(ruleIn(files, 'added-own')).toMatchObject({
    conditions: { fact: 'reachOwn', value: '1 m' },
    message: '{reachOwn}',
  });
  expect([ruleIn(files, 'added').conditions.value, await states()]).toEqual(['2 m', {}]);
});

test('a new line is one offer, and a line that the seller retired stays retired', async () => {
  const pathsOf = (files, id) => Object.keys(files).filter((path) => path.startsWith(`catalog/${id}/`));
  const install = await seller((files) =>
    pathsOf(files, 'sdp-si-metric').forEach((path) => Reflect.deleteProperty(files, path)),
  );
  const { drafts, publish, states, live } = install((files) => {
    for (const path of pathsOf(files, 'sdp-si-metric'))
      files[path.replace('sdp-si-metric', 'added')] = shipped.files[path];
    files['catalog/sdp-si-metric/nuts.json'].nuts[0].dynamicRating = '3000 N';
  });
  expect(await states()).toEqual({ 'catalog/added/': 'open' });
  await drafts.take();
  await publish();
  const ids = compileEdition(await live()).lines.map(({ id }) => id);
  expect([ids.includes('added'), ids.includes('sdp-si-metric'), await states()]).toEqual([true, false, {}]);
});
