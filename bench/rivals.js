// The shipped rules on two other engines. Each takes `[{ id, conditions }]` and the facts of every part,
// and returns a function that gives the ids of the rules that fire for each part.
import { Engine } from 'json-rules-engine';

/** One engine, built once and run for each part in turn. */
export function onJsonRulesEngine(rules, cases) {
  const documents = rules.map(({ id, conditions }) => ({ conditions, event: { type: id } }));
  const engine = new Engine(documents, { allowUndefinedFacts: true });
  return async () => {
    const fired = [];
    for (const facts of cases) fired.push((await engine.run(facts)).events.map(({ type }) => type));
    return fired;
  };
}

const OPERATORS = {
  equal: '==',
  notEqual: '!=',
  greaterThan: '>',
  greaterThanInclusive: '>=',
  lessThan: '<',
  lessThanInclusive: '<=',
  in: 'in',
  notIn: 'not in',
};

/** Comparing null is an error in ZEN, so a fact that some part lacks is tested first. */
function zenExpression(condition, isSparse) {
  const members = condition.all ?? condition.any;
  if (members)
    return `(${members.map((each) => zenExpression(each, isSparse)).join(condition.all ? ' and ' : ' or ')})`;
  const { fact, operator, value } = condition;
  const guards = [fact, value.fact].filter((name) => name && isSparse(name)).map((name) => `${name} != null and `);
  return `(${guards.join('')}${fact} ${OPERATORS[operator]} ${value.fact ?? JSON.stringify(value)})`;
}

const ZEN_FORMS = {
  table: {
    node: (tests) => ({
      type: 'decisionTableNode',
      content: {
        hitPolicy: 'collect',
        inputs: [{ id: 'when', name: 'When' }],
        outputs: [{ id: 'rule', name: 'Rule', field: 'rule' }],
        rules: tests.map(([id, when]) => ({ _id: id, when, rule: JSON.stringify(id) })),
      },
    }),
    firedIn: (result) => result.map(({ rule }) => rule),
  },
  expressions: {
    node: (tests) => ({
      type: 'expressionNode',
      content: { expressions: tests.map(([id, value]) => ({ id, key: id, value })) },
    }),
    firedIn: (result) => Object.keys(result).filter((id) => result[id]),
  },
};

/** ZEN works on other threads, so it is given this many parts at once. */
const AT_ONCE = 250;

/** One function for each way to write the rules in ZEN, so that the faster can be taken. */
export async function onZen(rules, exact) {
  // ZEN's decimals have 28 places, and it panics on what rounding leaves of a zero, such as 1.2345678901234567e-16.
  const flushed = (value) => (typeof value === 'number' && Math.abs(value) < 1e-11 ? 0 : value);
  const cases = exact.map((facts) =>
    Object.fromEntries(Object.entries(facts).map(([name, value]) => [name, flushed(value)])),
  );
  const { ZenEngine } = await import('@gorules/zen-engine');
  const isSparse = (name) => cases.some((facts) => facts[name] === undefined);
  const tests = rules.map(({ id, conditions }) => [id, zenExpression(conditions, isSparse)]);
  return Object.values(ZEN_FORMS).map(({ node, firedIn }) => {
    const decision = new ZenEngine().createDecision({
      nodes: [
        { id: 'in', name: 'in', type: 'inputNode' },
        { id: 'rules', name: 'rules', ...node(tests) },
        { id: 'out', name: 'out', type: 'outputNode' },
      ],
      edges: [
        { id: 'first', sourceId: 'in', targetId: 'rules' },
        { id: 'second', sourceId: 'rules', targetId: 'out' },
      ],
    });
    return async () => {
      const fired = [];
      for (let start = 0; start < cases.length; start += AT_ONCE) {
        const answers = await Promise.all(cases.slice(start, start + AT_ONCE).map((facts) => decision.evaluate(facts)));
        fired.push(...answers.map(({ result }) => firedIn(result)));
      }
      return fired;
    };
  });
}
