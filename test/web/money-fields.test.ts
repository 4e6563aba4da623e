import { Problems } from '../../src/errors/problems.js';
import { Form } from '../../src/web/core/form.js';
import { formOfRule, ruleOf } from '../../src/web/manage/rules/rule-form.js';
import { shipped } from '../support/editions.js';
import { startSite } from '../support/site.js';

const site = await startSite();
const { cookie } = await site.addStaff('manager');
afterAll(() => site.stop());

/** Posts fields as typed over what the form showed. */
async function save(path, typed, shown = {}) {
  const was = new URLSearchParams({ ...Object.fromEntries(Object.keys(typed).map((name) => [name, ''])), ...shown });
  const form = { do: 'save', was: was.toString(), ...shown, ...typed };
  const response = await site.visit(`/manage${path}`, { cookie, form });
  return response.status === 303 ? (await site.services.drafts.open()).edition.files : response.text();
}

const ASKED = 'could mean 1,200.00 or 1.20 USD';

test('a catalog price reads a decimal comma, and asks about 1.200', async () => {
  const nutIn = (files) => files['catalog/nook-powertrac/nuts.json'].nuts.find(({ name }) => name === 'SBN0827');
  const [path, shown] = ['/catalog/nook-powertrac/part?table=nuts&row=SBN0827', { price: nutIn(shipped.files).price }];
  expect(await save(path, { price: '1.200' }, shown)).toContain(ASKED);
  expect(nutIn(await save(path, { price: '$ 70,5' }, shown)).price).toBe('70.50');
});

test('so does an option, whose stored price of three decimals is left alone', async () => {
  const option = { label: 'Gift box', code: 'GB', 'line sfu': 'true' };
  expect(await save('/option', { ...option, price: '1,200' })).toContain(ASKED);
  await save('/option', { ...option, price: '1,2550' });
  const files = await save('/option?name=giftBox', { help: 'In oak' }, { name: 'giftBox', price: '1.255', code: 'GB' });
  expect(files['rules/options.json'].options.at(-1)).toMatchObject({ price: '1.255', help: 'In oak' });
});

test('so does a parameter, on its own page and in the list', async () => {
  const parameter = { label: 'Small order', kind: 'money' };
  expect(await save('/parameter', { ...parameter, value: '1.200' })).toContain(ASKED);
  await save('/parameter', { ...parameter, value: '1.200,5' });
  const shown = { 'smallOrder.value': '1200.50' };
  expect(await save('/parameters', { 'smallOrder.value': '1,200' }, shown)).toContain(ASKED);
  const files = await save('/parameters', { 'smallOrder.value': '99,90' }, shown);
  expect(files['rules/parameters.json'].parameters.at(-1).value).toBe('99.90');
});

describe('a price rule', () => {
  const old = {
    id: 'packing',
    title: 'Packing',
    conditions: { fact: 'nutPrice', operator: 'greaterThan', value: 2.125 },
    event: { type: 'charge', params: { amount: '1.250' } },
  };
  function typed(amount, limit) {
    const form = formOfRule(shipped, 'pricing', old);
    form.when.members[0].values = [limit];
    const problems = new Problems();
    const fields = new Form(Object.entries({ effect: 'charge', amount }));
    return { ...ruleOf({ ...form, fields }, shipped, 'pricing', old, 'Ann', problems), problems: problems.list };
  }

  test('keeps what was not touched', () => {
    expect(typed('1.250', '2.125')).toMatchObject({ conditions: old.conditions, event: old.event, problems: [] });
  });

  test('reads its amount and the amounts that it compares with', () => {
    expect(typed('70,50', '10.000,00')).toMatchObject({
      conditions: { all: [{ value: 10000 }] },
      event: { params: { amount: '70.50' } },
      problems: [],
    });
    expect(typed('1.200', '10.000').problems.map(({ field }) => field)).toEqual(['when[0].value', 'amount']);
  });
});
