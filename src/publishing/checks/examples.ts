import type { Context } from '../../edition/context.js';
import { isOnOffer, type Edition } from '../../edition/edition.js';
import { RULE_SETS, type RuleSet } from '../../edition/rule-sets.js';
import { InputError, messageOf } from '../../errors/errors.js';
import { at } from '../../errors/problems.js';
import type { RuleExample, WrittenValue } from '../../rules/documents.js';
import { evaluateWithEngine } from '../../rules/engine.js';
import { readFactValue, showFactValue, type Fact } from '../../rules/fact.js';
import { Row } from '../../rules/row.js';
import type { Rule } from '../../rules/rule.js';
import { readSizing } from '../../sizing/check/sizing.js';
import { bestEvaluation } from '../../sizing/select/best.js';

export interface ExampleResult {
  set: RuleSet | 'formulas';
  /** The rule's id or the formula's name. */
  owner: string;
  name: string;
  /** Absent if the example holds. */
  failure?: string;
}

/** Makers print three or four digits. */
const FORMULA_TOLERANCE = 0.001;

/** A row that holds only the given facts. They stand in for formulas and parameters of the same names. */
function rowOfFacts({ book }: Edition, facts: Readonly<Record<string, WrittenValue>>): Row<Context> {
  // An example must not keep the line that it names from being retired.
  const factOf = (name: string): Fact => ({ ...book.fact(name), ...(name === 'line' && { choices: undefined }) });
  const values = Object.entries(facts).map(
    ([name, written]) => [name, at(name, () => readFactValue(factOf(name), written))] as const,
  );
  return new Row<Context>(book, [new Map(values)], undefined);
}

/** Why one example of a rule fails, if it does. */
export function failureOfExample(
  edition: Edition,
  rule: Rule<Context>,
  example: RuleExample,
): Promise<string | undefined> {
  return failureOf(() => runRuleExample(edition, rule, example));
}

async function failureOf(run: () => string | undefined | Promise<string | undefined>): Promise<string | undefined> {
  try {
    return await run();
  } catch (error) {
    if (error instanceof InputError) return `It cannot be run. ${messageOf(error)}`;
    throw error;
  }
}

async function runRuleExample(
  edition: Edition,
  rule: Rule<Context>,
  { facts, application, expect }: RuleExample,
): Promise<string | undefined> {
  if ((facts === undefined) === (application === undefined))
    throw InputError.of('', 'Give it either facts or an application.');
  const row = facts ? rowOfFacts(edition, facts) : bestEvaluation(readSizing(edition, application)).row;
  const [outcome] = await evaluateWithEngine([rule], row);
  return outcome === expect ? undefined : `It should come out as "${expect}", but comes out as "${outcome ?? ''}".`;
}

function runFormulaExample(
  edition: Edition,
  name: string,
  facts: Record<string, WrittenValue>,
  written: WrittenValue,
): string | undefined {
  const fact = edition.book.fact(name);
  const [wanted, found] = [readFactValue(fact, written), rowOfFacts(edition, facts).value(name)];
  const isClose =
    typeof wanted === 'number' &&
    typeof found === 'number' &&
    Math.abs(found - wanted) <= FORMULA_TOLERANCE * Math.abs(wanted);
  return isClose || wanted === found
    ? undefined
    : `It should give ${String(written)}, but gives ${showFactValue(fact.type, found, 'inch')}.`;
}

/** Runs the example of every rule and formula. */
export async function runExamples(edition: Edition): Promise<ExampleResult[]> {
  const results: ExampleResult[] = [];
  for (const [owner, { document }] of edition.book.formulas) {
    for (const { name, facts, value } of document.examples ?? []) {
      results.push({
        set: 'formulas',
        owner,
        name,
        failure: await failureOf(() => runFormulaExample(edition, owner, facts, value)),
      });
    }
  }
  for (const set of RULE_SETS) {
    for (const rule of edition[set]) {
      for (const example of rule.document.examples.filter((each) => isOnOffer(each, edition.lines))) {
        results.push({
          set,
          owner: rule.document.id,
          name: example.name,
          failure: await failureOfExample(edition, rule, example),
        });
      }
    }
  }
  return results;
}
