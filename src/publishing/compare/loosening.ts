import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { readFile } from '../../edition/files.js';
import { isSame } from '../../edition/items.js';
import { APPROVERS, RULE_SETS, SEVERITIES, type RuleSet } from '../../edition/rule-sets.js';
import { listWords } from '../../errors/nearest.js';
import type { ParameterDocument } from '../../rules/documents.js';
import type { Rule } from '../../rules/rule.js';
import { isClose } from '../../units/tolerance.js';
import { firingOf, isPossible } from './satisfiable.js';

/** Strictest first. */
const STRICTNESS: Record<RuleSet, readonly string[]> = {
  selection: SEVERITIES,
  approval: APPROVERS.toReversed(),
  pricing: [],
};

function howLoosened(set: RuleSet, old: Rule<Context>, after: Edition): string | undefined {
  const now = after[set].find(({ document }) => document.id === old.document.id);
  if (!now) return 'is removed';
  if (!now.document.safety) return 'is no longer marked as a safety rule';
  const [was, is] = [old.document.event, now.document.event];
  const isMilder =
    set === 'pricing' ? !isSame(was, is) : STRICTNESS[set].indexOf(is.type) > STRICTNESS[set].indexOf(was.type);
  if (isMilder) return 'has a milder effect';
  const [holding, failing] = [firingOf(old), firingOf(now)];
  if (isSame(holding, failing) || isPossible({ holding, failing, open: true }, after.book) === false) return undefined;
  return 'may no longer catch all that it caught';
}

function howMoved(
  old: ParameterDocument,
  before: Edition,
  after: Edition,
  now?: ParameterDocument,
): string | undefined {
  if (!now) return undefined;
  const [was = NaN, is = NaN] = [before, after].map(({ book }) => book.parameters.get(old.name));
  const isMoved = !isClose(is, was);
  if (isMoved && old.safer !== (is < was ? 'lower' : 'higher'))
    return `goes from ${old.value} to ${now.value}, which ${old.safer ? 'loosens' : 'may loosen'}`;
  // Otherwise a limit could be loosened in two steps, neither of which asks why.
  return now.safer && now.safer !== old.safer ? 'has a new safer direction, which bears on' : undefined;
}

/** Each way in which `after` is, or may be, less strict than `before` about safety. Where it cannot tell, it counts. */
export function loosenings(before: Edition, after: Edition): string[] {
  const guarded = RULE_SETS.flatMap((set) =>
    before[set].filter(({ document }) => document.safety).map((rule) => ({ set, rule })),
  );
  const restingOn = (name: string): string => {
    const titles = guarded
      .filter(({ rule }) =>
        [...rule.scopeFacts, ...rule.conditionFacts].some((fact) => before.book.restsOn(fact).has(name)),
      )
      .map(({ rule }) => `“${rule.document.title}”`);
    return listWords(
      titles.length > 4 ? [...titles.slice(0, 3), `${titles.length - 3} more safety rules`] : titles,
      'and',
    );
  };
  const parameters = readFile(after.files, 'parameters').parameters;

  return [
    ...guarded.flatMap(({ set, rule }) => {
      const how = howLoosened(set, rule, after);
      return how ? `The safety rule “${rule.document.title}” ${how}.` : [];
    }),
    ...readFile(before.files, 'parameters').parameters.flatMap((old) => {
      const now = parameters.find(({ name }) => name === old.name);
      const how = after.book.formulas.has(old.name)
        ? 'becomes a formula, which may loosen'
        : howMoved(old, before, after, now);
      return how && restingOn(old.name) ? `${old.label} ${how} ${restingOn(old.name)}.` : [];
    }),
    ...[...before.book.formulas].flatMap(([name, { document, expression }]) => {
      const isChanged = after.book.facts.has(name) && !isSame(expression, after.book.formulas.get(name)?.expression);
      return isChanged && restingOn(name)
        ? `The formula “${document.label}” changes, which may loosen ${restingOn(name)}.`
        : [];
    }),
  ];
}
