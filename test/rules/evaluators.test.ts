import fc from 'fast-check';
import { addFormulas } from '../../src/rules/add-formulas.js';
import { operatorsFor } from '../../src/rules/condition.js';
import { evaluateWithEngine } from '../../src/rules/engine.js';
import { explain } from '../../src/rules/words/explain.js';
import { FactBook } from '../../src/rules/fact-book.js';
import { declareFacts } from '../../src/rules/fact.js';
import { encode } from '../../src/rules/compile/lane.js';
import { Row } from '../../src/rules/row.js';
import { compileRule, evaluateCompiled } from '../../src/rules/rule.js';

const GRADES = ['C1', 'C10', 'C5'];
const book = new FactBook([
  ...declareFacts('catalog', {
    limit: ['Limit', 'length'],
    size: ['Size', 'length'],
    sealed: ['Sealed', 'boolean'],
    grade: ['Grade', GRADES],
  }),
  ...declareFacts('application', { reach: ['Reach', 'length'], wet: ['Wet', 'boolean'] }),
]);
addFormulas(
  book,
  Object.entries({
    total: 'reach + size',
    spare: 'ifMissing(limit, reach)',
    picked: 'sealed and wet ? size : limit',
  }).map(([name, expression]) => ({ name, label: name, kind: 'length', expression })),
);

const ruleOf = (conditions, more = {}) =>
  compileRule({ id: 'rule', conditions, event: { type: 'fail' }, message: '{size} is over {limit}.', ...more }, book);
const rowOf = (facts) => new Row(book, [new Map(Object.entries(facts))], undefined);
const above = (fact, value) => ({ fact, operator: 'greaterThan', value });

async function outcomesOf(rule, facts) {
  return [evaluateCompiled(rule, rowOf(facts)), ...(await evaluateWithEngine([rule], rowOf(facts)))];
}

test.each([
  ['over the limit', above('size', '1 m'), { size: 2 }, 'fires'],
  ['exactly on a limit typed in another unit', above('size', '12 in'), { size: 0.1 + 0.2048 }, 'passes'],
  ['a millionth over it', above('size', '12 in'), { size: 0.3048003 }, 'fires'],
  ['a missing catalog figure', above('size', { fact: 'limit' }), { size: 2 }, 'unverified'],
  ['a missing figure under not', { not: above('limit', '1 m') }, {}, 'unverified'],
  ['something not asked for', above('reach', '1 m'), {}, 'skipped'],
  ['something not asked for, under not', { not: above('reach', '1 m') }, {}, 'skipped'],
  ['a formula of something not asked for', above('total', '1 m'), { size: 2 }, 'skipped'],
  ['a formula of something missing', above('total', '1 m'), { reach: 2 }, 'unverified'],
  [
    'any, where the one known part holds',
    { any: [above('reach', '1 m'), above('limit', '1 m'), above('size', '1 m')] },
    { size: 2 },
    'fires',
  ],
  [
    'any, where only a missing part could hold',
    { any: [above('limit', '1 m'), above('size', '1 m')] },
    { size: 0.5 },
    'unverified',
  ],
  [
    'all, where a known part does not hold',
    { all: [above('limit', '1 m'), above('size', '1 m')] },
    { size: 0.5 },
    'passes',
  ],
  ['C1 is not in C10', { fact: 'grade', operator: 'in', value: ['C10'] }, { grade: 'C1' }, 'passes'],
])('%s', async (_, conditions, facts, outcome) => {
  expect(await outcomesOf(ruleOf(conditions), facts)).toEqual([outcome, outcome]);
});

const lengths = ['limit', 'size', 'reach', 'total', 'spare', 'picked'];
const comparison = fc.oneof(
  fc.record({
    fact: fc.constantFrom(...lengths),
    operator: fc.constantFrom(...operatorsFor('length')),
    value: fc.oneof(
      fc.constantFrom('0 in', '1 in', '25.4 mm', '2 in'),
      fc.record({ fact: fc.constantFrom(...lengths) }),
    ),
  }),
  fc.record({
    fact: fc.constantFrom('sealed', 'wet'),
    operator: fc.constantFrom('equal', 'notEqual'),
    value: fc.boolean(),
  }),
  fc.record({
    fact: fc.constant('grade'),
    operator: fc.constantFrom('equal', 'notEqual'),
    value: fc.constantFrom(...GRADES),
  }),
  fc.record({
    fact: fc.constant('grade'),
    operator: fc.constantFrom('in', 'notIn'),
    value: fc.subarray(GRADES, { minLength: 1 }),
  }),
);
const { condition } = fc.letrec((tie) => {
  const members = fc.array(tie('condition'), { minLength: 1, maxLength: 3 });
  return {
    condition: fc.oneof(
      { maxDepth: 3 },
      comparison,
      fc.record({ all: members }),
      fc.record({ any: members }),
      fc.record({ not: tie('condition') }),
    ),
  };
});
const length = fc.constantFrom(undefined, 0, 0.0254, 0.0254 * (1 + 1e-12), 0.03, 0.0508);
const flag = fc.constantFrom(undefined, true, false);
const part = fc.record({ limit: length, size: length, sealed: flag, grade: fc.constantFrom(undefined, ...GRADES) });
const anyRule = fc
  .tuple(condition, fc.option(condition, { nil: undefined }))
  .map(([conditions, appliesWhen]) => ruleOf(conditions, { appliesWhen }));
const application = fc.record({ reach: length, wet: flag });

test('json-rules-engine and the compiled closures agree on any rule and facts', async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(anyRule, part, application, async (rule, own, asked) => {
      const [compiled, byEngine] = await outcomesOf(rule, { ...own, ...asked });
      seen.add(byEngine);
      expect(compiled).toBe(byEngine);
    }),
    { seed: 3, numRuns: 1500 },
  );
  expect(seen.size).toBe(4);
});

test('a block of rows gives what each row gives alone', () => {
  fc.assert(
    fc.property(anyRule, fc.array(part, { minLength: 1, maxLength: 6 }), application, (rule, parts, asked) => {
      const columns = new Map(
        ['limit', 'size', 'sealed', 'grade'].map((name) => [
          name,
          Float64Array.from(parts, (each) => encode(each[name])),
        ]),
      );
      const lane = rule.fires({
        shared: [new Map(Object.entries(asked))],
        columns,
        rows: Int32Array.from(parts.keys()),
        context: undefined,
      });
      const together = parts.map((_, row) => lane.at(row));
      expect(together).toEqual(parts.map((own) => rowOf({ ...own, ...asked }).run(rule.fires)));
    }),
    { seed: 4, numRuns: 1500 },
  );
});

test('an explanation gives the actual value, the limit and the margin', () => {
  const rule = ruleOf(above('size', { fact: 'limit' }));
  expect(explain(rule, 'passes', rowOf({ size: 0.75, limit: 1 }), 'metric')).toMatchObject({
    actual: { value: 750, unit: 'mm' },
    limit: { value: 1000, unit: 'mm' },
    margin: 0.25,
  });
  expect(explain(rule, 'unverified', rowOf({ size: 1 }), 'metric').message).toBe(
    'Not verified: there is no figure for limit.',
  );
});

test('a value just over its limit does not read the same as the limit', () => {
  expect(
    explain(ruleOf(above('size', { fact: 'limit' })), 'fires', rowOf({ size: 0.100001, limit: 0.1 }), 'metric').message,
  ).toBe('100.001 mm is over 100 mm.');
});
