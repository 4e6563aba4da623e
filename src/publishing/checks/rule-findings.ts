import type { ProductLine } from '../../catalog/model.js';
import { COUNTRIES } from '../../countries/iso-codes.js';
import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { canonical } from '../../edition/files.js';
import { RULE_SETS, type RuleSet } from '../../edition/rule-sets.js';
import { suggest } from '../../errors/nearest.js';
import { comparisonsIn, type Condition } from '../../rules/condition.js';
import { inSentence } from '../../rules/fact.js';
import type { Rule } from '../../rules/rule.js';
import { firingOf, isPossible } from '../compare/satisfiable.js';
import type { Finding } from './finding.js';

const advice = ({ document }: Rule<Context>, message: string): Finding => ({
  blocks: false,
  about: 'rule',
  id: document.id,
  title: document.title,
  message,
});

/** The values that the catalog has for a text fact, if that fact names something in it. */
export function catalogValues(lines: readonly ProductLine[], fact: string): string[] | undefined {
  if (fact === 'screw' || fact === 'nut') return lines.flatMap((line) => line[`${fact}s`].map(({ name }) => name));
  if (fact === 'grade') return ['standard', ...lines.flatMap(({ grades }) => grades.map(({ name }) => name))];
  return fact === 'driveEnd' || fact === 'otherEnd' ? lines.flatMap(({ ends }) => [...ends.keys()]) : undefined;
}

function danglingParts(edition: Edition, rule: Rule<Context>): Finding[] {
  return comparisonsIn(firingOf(rule)).flatMap(({ fact, value }) => {
    if (fact === 'country')
      return [value]
        .flat()
        .flatMap((name) =>
          typeof name !== 'string' || COUNTRIES.has(name)
            ? []
            : advice(rule, `"${name}" is no country, so no customer is ever found in it. Pick one.`),
        );
    const known = catalogValues(edition.allLines, fact);
    const strays = known ? [value].flat().filter((name) => typeof name === 'string' && !known.includes(name)) : [];
    const label = inSentence(edition.book.fact(fact).label);
    return (strays as string[]).map((name) =>
      advice(rule, `The catalog has no ${label} "${name}". ${suggest(name, known ?? [])}`),
    );
  });
}

/** The same text for conditions that differ only in order, nesting or units. */
function shapeOf(condition: Condition, within?: string): string[] {
  if ('not' in condition) return [`not(${shapeOf(condition.not).join()})`];
  if ('fact' in condition) {
    const values = [condition.value]
      .flat()
      .map((each) => canonical(typeof each === 'number' ? each.toPrecision(11) : each));
    const operator = condition.operator.replace(/^in$/, 'equal').replace('notIn', 'notEqual');
    return [`${condition.fact} ${operator} ${values.sort().join()}`];
  }
  const [join, members] = 'all' in condition ? ['all', condition.all] : ['any', condition.any];
  if (members.length === 1 && members[0]) return shapeOf(members[0], within);
  const shapes = [...new Set(members.flatMap((member) => shapeOf(member, join)))].sort();
  return join === within || shapes.length === 1 ? shapes : [`${join}(${shapes.join()})`];
}

function setFindings(edition: Edition, set: RuleSet): Finding[] {
  const { book } = edition;
  const rules: Rule<Context>[] = edition[set];
  const shapes = rules.map(
    (rule) => shapeOf(firingOf(rule)).join() + (set === 'pricing' ? canonical(rule.document.event) : ''),
  );
  return rules.flatMap((rule, index) => {
    const twin = rules.find((_, other) => other !== index && shapes[other] === shapes[index]);
    const isNever = isPossible({ holding: firingOf(rule) }, book) === false;
    const isIdle =
      rule.conditionFacts.length > 0 && isPossible({ holding: { all: [] }, failing: firingOf(rule) }, book) === false;
    return [
      ...(isNever ? [advice(rule, 'Its conditions can never hold, so it does nothing.')] : []),
      ...(isIdle ? [advice(rule, 'Its conditions always hold, so it applies to everything.')] : []),
      ...(twin
        ? [
            {
              ...advice(rule, `It duplicates “${twin.document.title}”, which has the same conditions.`),
              duplicates: twin.document.id,
            },
          ]
        : []),
      ...danglingParts(edition, rule),
    ];
  });
}

function breakFindings({ pricing, book }: Edition): Finding[] {
  const breaks = pricing.filter(
    ({ document, conditionFacts }) => document.topic === 'quantity-breaks' && conditionFacts.includes('quantity'),
  );
  const edges = breaks
    .flatMap((rule) => comparisonsIn(firingOf(rule)))
    .flatMap(({ fact, value }) =>
      fact === 'quantity' && typeof value === 'number' ? [-1, 0, 1].map((step) => Math.floor(value) + step) : [],
    );
  const points = [...new Set([1, ...edges])].filter((each) => each >= 1).sort((one, other) => one - other);
  const holdAt = (quantity: number, ...rules: Rule<Context>[]): boolean =>
    isPossible(
      { holding: { all: [{ fact: 'quantity', operator: 'equal', value: quantity }, ...rules.map(firingOf)] } },
      book,
    ) === true;

  return breaks.flatMap((rule, index) => {
    const overlaps = breaks.slice(0, index).flatMap((earlier) => {
      const shared = points.find((quantity) => holdAt(quantity, earlier, rule));
      if (shared === undefined) return [];
      const { group } = rule.document.event.params;
      const effect = group && group === earlier.document.event.params.group ? 'only that one applies' : 'both apply';
      return advice(rule, `It overlaps “${earlier.document.title}” from a quantity of ${shared}, where ${effect}.`);
    });
    const last = points.findLast((quantity) => holdAt(quantity, rule));
    if (last === undefined || last === points.at(-1)) return overlaps;
    // Only a break that can meet this one's other conditions, such as its line, can carry on from it.
    const others = comparisonsIn(firingOf(rule)).filter(({ fact }) => fact !== 'quantity');
    const isCovered = (quantity: number): boolean =>
      breaks.some((each) =>
        isPossible(
          { holding: { all: [{ fact: 'quantity', operator: 'equal', value: quantity }, ...others, firingOf(each)] } },
          book,
        ),
      );
    const later = points.filter((quantity) => quantity > last);
    const [start, next] = [later[0] ?? last, later.find(isCovered)];
    if (next === start) return overlaps;
    const stretch =
      next === undefined ? `${start} and more` : next - 1 === start ? `${start}` : `${start} to ${next - 1}`;
    return [...overlaps, advice(rule, `There is a gap after it: no quantity break covers ${stretch} pieces.`)];
  });
}

export function ruleFindings(edition: Edition): Finding[] {
  return [...RULE_SETS.flatMap((set) => setFindings(edition, set)), ...breakFindings(edition)];
}
