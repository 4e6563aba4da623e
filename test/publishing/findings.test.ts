import { loosenings } from '../../src/publishing/compare/loosening.js';
import { findingsOf, requireSound } from '../../src/publishing/checks/soundness.js';
import { editionWith, problemsOf, shipped } from '../support/editions.js';
import { addRule, formulaIn, is, margin, parameterIn, ruleIn } from './edits.js';

const messagesFor = async (change) => (await findingsOf(editionWith(change))).map(({ message }) => message);

test('the shipped edition has no findings', async () => {
  expect(await findingsOf(shipped)).toEqual([]);
});

test.each([
  ['never', { all: [is('stroke', 'greaterThan', '1 ft'), is('stroke', 'lessThanInclusive', '12 in')] }],
  ['never', { all: [is('type', 'notEqual', 'ball'), is('type', 'notEqual', 'acme')] }],
  ['never', { all: [is('span', 'greaterThan', { fact: 'stroke' }), is('stroke', 'greaterThan', { fact: 'span' })] }],
  ['never', { all: [is('speedMargin', 'greaterThan', '90%')] }],
  ['never', { all: [is('lead', 'lessThan', '0 mm')] }],
  ['always', { any: [is('rpm', 'greaterThan', '100 rpm'), { not: is('rpm', 'greaterThan', '200 rpm') }] }],
  ['always', { any: [is('corrosive', 'equal', true), is('corrosive', 'equal', false)] }],
])('a condition that %s holds is found: %j', async (word, conditions) => {
  expect(await messagesFor((files) => addRule(files, conditions))).toEqual([expect.stringContaining(word)]);
});

test('a narrow window can hold, but not one between two whole quantities', async () => {
  const window = (fact, low, high) => ({ all: [is(fact, 'greaterThan', low), is(fact, 'lessThan', high)] });
  expect(await messagesFor((files) => addRule(files, window('stroke', '12 in', '12.001 in')))).toEqual([]);
  const approval = { topic: 'commercial', event: { type: 'sales' } };
  expect(
    await messagesFor((files) => addRule(files, window('quantity', 4, 5), approval, 'rules/approval.json')),
  ).toEqual([expect.stringContaining('never')]);
});

test('a duplicate is found whatever its order and units', async () => {
  const messages = await messagesFor((files) => {
    addRule(files, { all: [is('stroke', 'greaterThan', '1 ft'), is('type', 'equal', 'ball')] });
    addRule(
      files,
      { all: [is('stroke', 'greaterThan', '304.8 mm')] },
      { id: 'twin', title: 'Twin', appliesWhen: is('type', 'in', ['ball']) },
    );
  });
  expect(messages).toEqual([
    expect.stringContaining('duplicates “Twin”'),
    expect.stringContaining('duplicates “Added”'),
  ]);
});

test('a rule that names a part which is not in the catalog is found', async () => {
  expect(await messagesFor((files) => addRule(files, is('nut', 'equal', 'SBN7509')))).toEqual([
    expect.stringContaining('no nut "SBN7509"'),
  ]);
});

test.each([
  [7, 'There is a gap after it: no quantity break covers 8 to 9 pieces.'],
  [12, 'It overlaps “Quantity break, 5 to 9” from a quantity of 10, where only that one applies.'],
])('a first quantity break that ends at %d', async (last, message) => {
  expect(await messagesFor((files) => (ruleIn(files, 'quantity-5').conditions.all[1].value = last))).toEqual([message]);
});

test('two lines that write the same references are found', async () => {
  const copy = (files) =>
    Object.keys(files).forEach((path) => (files[path.replace('sdp-si-metric', 'twin')] = files[path]));
  expect(await messagesFor(copy)).toEqual([expect.stringContaining('just as SDP/SI metric does')]);
});

test('advice does not block, but a failing example and a missing price do', async () => {
  await requireSound(editionWith((files) => addRule(files, is('lead', 'lessThan', '0 mm'))));
  const problems = await problemsOf(() =>
    requireSound(
      editionWith((files) => {
        ruleIn(files, 'critical-speed').examples[0].expect = 'passes';
        delete files['catalog/nook-powertrac/nuts.json'].nuts.find(({ name }) => name === 'SBN7508').price;
      }),
    ),
  );
  expect(problems).toEqual({
    'rule critical-speed': expect.stringContaining('comes out as "fires"'),
    'line nook-powertrac': expect.stringContaining('no price for nut SBN7508'),
  });
});

describe('loosening', () => {
  const speedRule = (change) => (files) => change(ruleIn(files, 'critical-speed'));

  test.each([
    ['a higher margin', margin('90%'), 'Speed margin goes from 80% to 90%, which loosens “Critical speed” and'],
    ['a removed rule', (files) => files['rules/selection/critical-speed.json'].rules.shift(), 'is removed'],
    ['a milder effect', speedRule((rule) => (rule.event.type = 'warn')), 'milder'],
    ['a lost safety mark', speedRule((rule) => delete rule.safety), 'no longer marked'],
    ['fewer lines', speedRule((rule) => (rule.lines = ['rockford'])), 'may no longer catch'],
    [
      'one more condition',
      speedRule((rule) => rule.conditions.all.push(is('stroke', 'greaterThan', '1 in'))),
      'may no longer catch',
    ],
    [
      'a condition on what may not be given',
      speedRule((rule) => rule.conditions.all.push(is('sideLoad', 'greaterThanInclusive', '0 N'))),
      'may no longer catch',
    ],
    [
      'a changed formula',
      (files) => (formulaIn(files, 'permissibleSpeed').expression = 'criticalSpeed'),
      'The formula',
    ],
    ['a turned safer direction', (files) => (parameterIn(files, 'speedMargin').safer = 'higher'), 'safer direction'],
    [
      'a parameter with no safer side',
      (files) => (parameterIn(files, 'roomTemperature').value = '69 °F'),
      'may loosen',
    ],
  ])('%s needs a reason', (_, change, words) => {
    expect(loosenings(shipped, editionWith(change))).toEqual([expect.stringContaining(words)]);
  });

  test.each([
    ['a lower margin', margin('40%')],
    [
      'another way to fire',
      speedRule((rule) => (rule.conditions = { any: [rule.conditions, is('rpm', 'greaterThan', '3000 rpm')] })),
    ],
    ['a new message', speedRule((rule) => (rule.message = 'Too fast.'))],
    [
      'a respaced formula',
      (files) => (formulaIn(files, 'permissibleSpeed').expression = '(speedMargin*criticalSpeed)'),
    ],
    ['a limit that only warns', (files) => (parameterIn(files, 'inertiaRatioCaution').value = 20)],
  ])('%s needs none', (_, change) => {
    expect(loosenings(shipped, editionWith(change))).toEqual([]);
  });
});
