import { at } from '../errors/problems.js';
import { constant, logic } from './compile/closures.js';
import { compileCondition } from './compile/compile-condition.js';
import { YES, type Closure } from './compile/lane.js';
import {
  comparisonsIn,
  factsOf,
  isAlways,
  readCondition,
  type Comparison,
  type Condition,
  type FactFinder,
} from './condition.js';
import type { ConditionDocument, Outcome, RuleDocument, RuleEvent } from './documents.js';
import type { FactBook } from './fact-book.js';
import type { Row } from './row.js';
import { placeholdersIn } from './words/message.js';

export interface Rule<Context, Event extends RuleEvent = RuleEvent> {
  document: RuleDocument<Event>;
  /** The option whose declaration it follows from, for a rule that stands in no file. */
  option?: string;
  /** `lines` and `appliesWhen` together. */
  scope?: Condition;
  conditions: Condition;
  scopeFacts: string[];
  conditionFacts: string[];
  /** The comparison whose two sides are shown as the actual value and the limit. */
  measure?: Comparison;
  applies: Closure<Context>;
  /** In scope, and the conditions hold. */
  fires: Closure<Context>;
}

/** Undefined where missing data could decide it. */
export type Truth = boolean | undefined;

function readScope({ lines, appliesWhen }: RuleDocument, book: FactFinder): Condition | undefined {
  const inLines: ConditionDocument = { fact: 'line', operator: 'in', value: lines };
  const all = [
    ...(lines ? [at('lines', () => readCondition(inLines, book))] : []),
    ...(appliesWhen ? [at('appliesWhen', () => readCondition(appliesWhen, book))] : []),
  ];
  return all.length > 0 ? { all } : undefined;
}

/** `allowed` narrows the book to the facts that this sort of rule may name. */
export function compileRule<C, E extends RuleEvent>(
  document: RuleDocument<E>,
  book: FactBook<C>,
  allowed: FactFinder = book,
): Rule<C, E> {
  const scope = readScope(document, allowed);
  const conditions = isAlways(document.conditions)
    ? { all: [] }
    : at('conditions', () => readCondition(document.conditions, allowed));
  for (const key of ['message', 'passMessage'] as const) {
    for (const name of placeholdersIn(document[key] ?? '')) at(key, () => allowed.fact(name));
  }
  const applies = scope ? book.remembering(compileCondition(scope, book)) : constant<C>(YES);
  return {
    document,
    scope,
    conditions,
    scopeFacts: scope ? factsOf(scope) : [],
    conditionFacts: factsOf(conditions),
    measure: comparisonsIn(conditions).find(({ operator }) => operator.includes('Than')),
    applies,
    fires: book.remembering(logic('and', applies, compileCondition(conditions, book))),
  };
}

/** What either evaluator's two answers mean for a rule. */
export function outcomeOf<C>(rule: Rule<C>, row: Row<C>, applies: Truth, fires: Truth): Outcome {
  if (applies === false) return 'skipped';
  if (fires === undefined) return 'unverified';
  if (fires) return 'fires';
  return rule.conditionFacts.every((name) => row.isAsked(name)) ? 'passes' : 'skipped';
}

/** The compiled evaluator's outcome for one row. */
export function evaluateCompiled<C>(rule: Rule<C>, row: Row<C>): Outcome {
  const truthOf = (value: number): Truth => (Number.isNaN(value) ? undefined : value === 1);
  return outcomeOf(rule, row, truthOf(row.run(rule.applies)), truthOf(row.run(rule.fires)));
}
