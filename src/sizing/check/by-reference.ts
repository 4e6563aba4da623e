import type { Configuration } from '../../catalog/configuration.js';
import { sourceOf } from '../../catalog/part-facts.js';
import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { operatorsIn } from '../../rules/expression.js';
import type { FactValues } from '../../rules/fact.js';
import { Row } from '../../rules/row.js';
import { evaluateCompiled } from '../../rules/rule.js';
import { explain } from '../../rules/words/explain.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { choicesIn } from '../describe/price.js';

/** The selection rules on an assembly that is ordered by its reference number, without an application. */

export interface Remarks {
  /** What a person must settle before it is quoted. */
  doubts: string[];
  warnings: string[];
}

const rulesByEdition = new WeakMap<Edition, Edition['selection']>();

/** The rules that rest on nothing but the catalog, the parameters and what a reference says. */
function rulesFor(edition: Edition, said: FactValues): Edition['selection'] {
  const { book, selection } = edition;
  const isKnown = (name: string): boolean => {
    const { origin } = book.fact(name);
    const formula = book.formulas.get(name);
    if (said.has(name)) return true;
    if (!formula) return origin !== 'application' && name !== 'endsGiveFixity';
    return (
      !operatorsIn(formula.expression).some((operator) => book.functions.get(operator)?.reads.length) &&
      book.readBy(name).every(isKnown)
    );
  };
  const rules =
    rulesByEdition.get(edition) ??
    selection.filter(({ scopeFacts, conditionFacts }) => [...scopeFacts, ...conditionFacts].every(isKnown));
  rulesByEdition.set(edition, rules);
  return rules;
}

/** A rule that would reject the assembly sends it to a person: the reference may be that of a screw already in use. */
export function remarksOn(edition: Edition, configuration: Configuration, system: UnitSystem): Remarks {
  const said = choicesIn(configuration).set('span', configuration.span).set('byReference', true);
  const row = new Row<Context>(edition.book, [said, sourceOf(configuration)], undefined);
  const remarks: Remarks = { doubts: [], warnings: [] };
  for (const rule of rulesFor(edition, said)) {
    const outcome = evaluateCompiled(rule, row);
    if (outcome !== 'fires' && outcome !== 'unverified') continue;
    const isWarning = outcome === 'fires' && rule.document.event.type === 'warn';
    remarks[isWarning ? 'warnings' : 'doubts'].push(explain(rule, outcome, row, system).message);
  }
  return remarks;
}
