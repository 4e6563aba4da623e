import type { Engine } from 'json-rules-engine';
import { isAbove } from '../units/tolerance.js';
import { factsOf, type Condition } from './condition.js';
import type { Outcome } from './documents.js';
import type { FactValue } from './fact.js';
import type { Row } from './row.js';
import { outcomeOf, type Rule, type Truth } from './rule.js';

const isSame = (left: FactValue, right: FactValue): boolean =>
  typeof left === 'number' && typeof right === 'number'
    ? !isAbove(left, right) && !isAbove(right, left)
    : left === right;

/** An engine whose comparisons let a value exactly on its limit pass. Overlapping runs skip rules, so use it once. */
async function newEngine(): Promise<Engine> {
  // Loaded on first use: a sweep of the catalog does without it.
  const { Engine } = await import('json-rules-engine');
  const engine = new Engine();
  engine.addOperator('greaterThan', isAbove);
  engine.addOperator('lessThan', (left: number, right: number) => isAbove(right, left));
  engine.addOperator('greaterThanInclusive', (left: number, right: number) => !isAbove(right, left));
  engine.addOperator('lessThanInclusive', (left: number, right: number) => !isAbove(left, right));
  engine.addOperator('equal', isSame);
  engine.addOperator('notEqual', (left: FactValue, right: FactValue) => !isSame(left, right));
  return engine;
}

/** No fact of a rule can have this name. */
const ALWAYS = 'Always';

/**
 * The engine knows only true and false, so each comparison with an absent fact is replaced by a settled one:
 * against firing if the fact was not asked for, and as `missingFires` says if it is missing.
 */
function settle<C>(condition: Condition, row: Row<C>, missingFires: boolean, negated = false): Condition {
  if ('all' in condition) return { all: condition.all.map((member) => settle(member, row, missingFires, negated)) };
  if ('any' in condition) return { any: condition.any.map((member) => settle(member, row, missingFires, negated)) };
  if ('not' in condition) return { not: settle(condition.not, row, missingFires, !negated) };
  const names = factsOf(condition);
  if (names.every((name) => row.value(name) !== undefined)) return condition;
  const fires = missingFires && names.every((name) => row.isAsked(name));
  return { fact: ALWAYS, operator: 'equal', value: fires !== negated };
}

async function truthsOf<C>(conditions: readonly Condition[], row: Row<C>): Promise<Truth[]> {
  const engine = await newEngine();
  const facts = new Map<string, FactValue>([[ALWAYS, true]]);
  let added = 0;

  conditions.forEach((condition, index) => {
    const values = factsOf(condition).map((name) => [name, row.value(name)] as const);
    for (const [name, value] of values) if (value !== undefined) facts.set(name, value);
    const hasMissing = values.some(([name, value]) => value === undefined && row.isAsked(name));
    for (const type of hasMissing ? ['surely', 'possibly'] : ['surely']) {
      const settled = { all: [settle(condition, row, type === 'possibly')] };
      engine.addRule({ conditions: settled, event: { type: `${type} ${index}` } });
      added += 1;
    }
  });

  const { events, failureEvents } = await engine.run(Object.fromEntries(facts));
  if (events.length + failureEvents.length !== added) throw new Error('json-rules-engine left some rules unanswered');
  const held = new Set(events.map(({ type }) => type));
  return conditions.map(
    (_, index) => held.has(`surely ${index}`) || (held.has(`possibly ${index}`) ? undefined : false),
  );
}

/** Each rule's outcome by json-rules-engine: the verdict that a check and a quote give. */
export async function evaluateWithEngine<C>(rules: readonly Rule<C>[], row: Row<C>): Promise<Outcome[]> {
  const scopes = rules.flatMap(({ scope }) => scope ?? []);
  const truths = await truthsOf([...rules.map(({ conditions }) => conditions), ...scopes], row);
  return rules.map((rule, index) => {
    const holds = truths[index];
    const applies = rule.scope ? truths[rules.length + scopes.indexOf(rule.scope)] : true;
    return outcomeOf(rule, row, applies, holds === false ? false : applies && holds);
  });
}
