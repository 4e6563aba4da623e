import type { OptionDeclaration } from '../catalog/declarations.js';
import { InputError } from '../errors/errors.js';
import { listWords } from '../errors/nearest.js';
import { at, Problems } from '../errors/problems.js';
import { checkPriceEvent, TAX_FACTS, type PriceEvent } from '../pricing/price-rule.js';
import { isAlways } from '../rules/condition.js';
import type { RuleDocument, RuleEvent } from '../rules/documents.js';
import type { FactBook } from '../rules/fact-book.js';
import { compileRule, type Rule } from '../rules/rule.js';
import type { FileContents } from './file-schemas.js';
import { pathsOf, readFile, type EditionFiles } from './files.js';
import { offeredRule, priceRule } from './option-rules.js';
import { factsFor, TOPICS, type ApprovalEvent, type RuleSet, type SelectionEvent } from './rule-sets.js';

export interface RuleSets<C> {
  selection: Rule<C, SelectionEvent>[];
  /** In the order in which they apply. */
  pricing: Rule<C, PriceEvent>[];
  approval: Rule<C, ApprovalEvent>[];
}

function checkPriceRule<C>({ document, scopeFacts, conditionFacts }: Rule<C, PriceEvent>, book: FactBook<C>): void {
  at('event.params', () => checkPriceEvent(document.event, factsFor('pricing', book)));
  const ofOneLine = [...scopeFacts, ...conditionFacts].find((name) => !TAX_FACTS.includes(name));
  if (document.event.type === 'tax' && ofOneLine) {
    throw InputError.of(
      'conditions',
      `A tax is on the whole quote, so it can depend only on the customer: ${listWords(TAX_FACTS, 'or')}.`,
    );
  }
}

function checkSelectionRule<C>({ document, scope }: Rule<C>): void {
  if (isAlways(document.conditions) && !scope)
    throw InputError.of('conditions', 'This would apply to every screw. Give it a condition, or name its lines.');
}

export function compileRuleSets<C>(
  files: EditionFiles,
  book: FactBook<C>,
  options: readonly OptionDeclaration[],
): RuleSets<C> {
  const problems = new Problems();
  const ids = new Set<string>();

  function compile<E extends RuleEvent>(set: RuleSet, path: string, check?: (rule: Rule<C, E>) => void): Rule<C, E>[] {
    const file: FileContents[RuleSet] | undefined = problems.attempt('', () => readFile(files, set, path));
    const documents = (file?.rules ?? []) as RuleDocument[] as RuleDocument<E>[];
    return documents.flatMap(
      (document, index) =>
        problems.attempt(`${path} at rules[${index}]`, () => {
          if (ids.has(document.id))
            throw InputError.of('id', `Another rule is already called "${document.id}". Give each its own id.`);
          ids.add(document.id);
          const rule = compileRule(document, book, factsFor(set, book));
          check?.(rule);
          return rule;
        }) ?? [],
    );
  }

  const selection = pathsOf(files, 'selection').flatMap((path) =>
    compile<SelectionEvent>('selection', path, checkSelectionRule),
  );
  const pricing = compile<PriceEvent>('pricing', 'rules/pricing.json', (rule) => checkPriceRule(rule, book));
  const approval = compile<ApprovalEvent>('approval', 'rules/approval.json');

  function derived<E extends RuleEvent>(ruleOf: (option: OptionDeclaration) => RuleDocument<E>): Rule<C, E>[] {
    return options.flatMap((option) => {
      const document = ruleOf(option);
      return option.hasOwnRules || ids.has(document.id) ? [] : { ...compileRule(document, book), option: option.name };
    });
  }
  // Options are charged with the other components, so that every surcharge and discount covers them.
  const afterCharges = pricing.findIndex(({ document }) => document.event.type !== 'charge');
  const place =
    pricing
      .slice(0, afterCharges < 0 ? undefined : afterCharges)
      .findLastIndex(({ document }) => document.topic === 'components') + 1;
  const topicOrder = ({ document }: Rule<C>): number => TOPICS.findIndex((topic) => topic === document.topic);
  const sets = {
    selection: [
      ...selection,
      ...derived((option) => offeredRule(option, book.facts.has(`${option.name}BuiltIn`))),
    ].sort((one, other) => topicOrder(one) - topicOrder(other)),
    pricing: pricing.toSpliced(place, 0, ...derived(priceRule)),
    approval,
  };
  if (pathsOf(files, 'selection').length === 0)
    problems.add('rules/selection', 'There are no selection rules, so every screw would pass.');
  problems.throwIfAny();
  return sets;
}
