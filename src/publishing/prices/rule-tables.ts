import { countryCode } from '../../countries/country.js';
import { EUROPEAN_UNION } from '../../countries/iso-codes.js';
import { isSame } from '../../edition/items.js';
import type { PriceEvent } from '../../pricing/price-rule.js';
import type { RuleDocument } from '../../rules/documents.js';
import type { FactValue } from '../../rules/fact.js';
import type { ConditionDocument } from '../../rules/schemas.js';
import { headingOf } from '../compare/rule-words.js';
import { freeSlug } from '../edit-rules.js';

/** Quantity breaks, tiers and taxes as rows. They are stored as price rules, and a rule of any other shape is left alone. */

type PriceRule = RuleDocument<PriceEvent>;

export interface Break {
  from: number;
  rate: string;
  /** Empty for all lines. */
  line: string;
}

export interface TaxRow {
  name: string;
  rate: string;
  /** A key of `PLACES`, or a country's code. */
  where: string;
  isAdded: boolean;
  note: string;
}

const is = (fact: string, value: FactValue): ConditionDocument => ({ fact, operator: 'equal', value });

const PLACES: Partial<Record<string, ConditionDocument[]>> = {
  anywhere: [],
  home: [is('isAbroad', false)],
  abroad: [is('isAbroad', true)],
  'eu-business': [is('isAbroad', true), is('isInEu', true), is('hasVatNumber', true)],
  'outside-eu': [is('isAbroad', true), is('isInEu', false)],
};

const testsOf = ({ conditions, appliesWhen }: PriceRule): ConditionDocument[] | undefined =>
  appliesWhen ? undefined : (conditions.all ?? [conditions]);

export function asBreak(rule: PriceRule): Break | undefined {
  const { type, params } = rule.event;
  const [lower, upper, ...more] = testsOf(rule) ?? [];
  const isPlain =
    rule.topic === 'quantity-breaks' &&
    type === 'discount' &&
    params.group === 'quantity' &&
    more.length === 0 &&
    (rule.lines?.length ?? 1) === 1 &&
    lower?.fact === 'quantity' &&
    lower.operator === 'greaterThanInclusive' &&
    (!upper || (upper.fact === 'quantity' && upper.operator === 'lessThanInclusive'));
  return isPlain ? { from: Number(lower.value), rate: params.rate ?? '', line: rule.lines?.[0] ?? '' } : undefined;
}

/** The tier whose plain discount it is. */
export function asTier(rule: PriceRule): string | undefined {
  const [test, ...more] = testsOf(rule) ?? [];
  const isPlain =
    rule.event.type === 'discount' &&
    !rule.lines &&
    more.length === 0 &&
    test?.fact === 'tier' &&
    test.operator === 'equal';
  return isPlain && typeof test.value === 'string' ? test.value : undefined;
}

export function asTax(rule: PriceRule): TaxRow | undefined {
  const { type, params } = rule.event;
  const tests = testsOf(rule);
  const [test] = tests?.length === 1 ? tests : [];
  const country =
    test?.fact === 'country' && test.operator === 'equal' && typeof test.value === 'string'
      ? countryCode(test.value)
      : undefined;
  const where = country ?? Object.keys(PLACES).find((place) => tests && isSame(PLACES[place], tests));
  if (type !== 'tax' || !where || (params.group ?? 'tax') !== 'tax') return undefined;
  return { name: rule.title, rate: params.rate ?? '', where, isAdded: !params.group, note: params.note ?? '' };
}

/** The rules with `fresh` in the place of `old`. Without any old ones, they go before the first rule of a later sort. */
function replacing(
  rules: readonly PriceRule[],
  old: readonly PriceRule[],
  fresh: readonly PriceRule[],
  later: readonly string[],
): PriceRule[] {
  if (isSame(old, fresh)) return [...rules];
  const at = rules.findIndex((rule) => (old.length > 0 ? old.includes(rule) : later.includes(rule.topic)));
  const others = rules.filter((rule) => !old.includes(rule));
  const taken = new Set(others.map(({ id }) => id));
  const named = fresh.map((rule) => {
    const id = freeSlug(rule.id, (each) => taken.has(each), 'rule');
    taken.add(id);
    return { ...rule, id };
  });
  return others.toSpliced(at < 0 ? others.length : at, 0, ...named);
}

/** A rate that has not changed keeps its mark as a sample. */
const discount = (rate: string, group: string, old?: PriceRule): PriceEvent =>
  old?.event.params.rate === rate ? old.event : { type: 'discount', params: { rate, group } };

export function withBreaks(rules: readonly PriceRule[], breaks: readonly Break[], source: string): PriceRule[] {
  const old = rules.filter(asBreak);
  // A line's own breaks come first, since only the first match applies.
  const sorted = breaks.toSorted((one, other) => other.line.localeCompare(one.line) || one.from - other.from);
  const fresh = sorted.map(({ from, rate, line }, at): PriceRule => {
    const next = sorted[at + 1];
    const to = next?.line === line ? next.from - 1 : undefined;
    const all: ConditionDocument[] = [{ fact: 'quantity', operator: 'greaterThanInclusive', value: from }];
    if (to !== undefined) all.push({ fact: 'quantity', operator: 'lessThanInclusive', value: to });
    const same = old.find((rule) => asBreak(rule)?.from === from && asBreak(rule)?.line === line);
    const event = discount(rate, 'quantity', same);
    if (same && isSame(testsOf(same), all)) return { ...same, event };
    const title = `Quantity break, ${from}${to === undefined ? ' or more' : to > from ? ` to ${to}` : ''}`;
    return {
      id: `quantity ${from} ${line}`,
      title,
      topic: 'quantity-breaks',
      ...(line && { lines: [line] }),
      conditions: { all },
      event,
      message: 'For {quantity} pieces',
      source,
      examples: [],
    };
  });
  return replacing(rules, old, fresh, ['tiers', 'tax']);
}

/** `rates` has the tiers that get a discount. */
export function withTiers(
  rules: readonly PriceRule[],
  rates: ReadonlyMap<string, string>,
  source: string,
): PriceRule[] {
  const old = rules.filter(asTier);
  const fresh = [...rates].map(([tier, rate]): PriceRule => {
    const same = old.find((rule) => asTier(rule) === tier);
    const event = discount(rate, 'tier', same);
    return same
      ? { ...same, event }
      : {
          id: `tier ${tier}`,
          title: `${headingOf(tier)} price`,
          topic: 'tiers',
          conditions: { all: [is('tier', tier)] },
          event,
          message: 'Price tier {tier}',
          source,
          examples: [],
        };
  });
  return replacing(rules, old, fresh, ['tax']);
}

/** Only the first row that fits applies, so a narrower one below a wider one never would. */
function hides(upper: TaxRow, { where, isAdded }: TaxRow): boolean {
  if (upper.isAdded || isAdded || upper.where === where) return false;
  if (upper.where === 'abroad') return where !== 'home' && where !== 'anywhere';
  if (upper.where === 'outside-eu') return !PLACES[where] && !EUROPEAN_UNION.includes(where);
  return upper.where === 'anywhere';
}

export function withTaxes(rules: readonly PriceRule[], taxes: readonly TaxRow[], source: string): PriceRule[] {
  const old = rules.filter(asTax);
  const sorted = taxes.reduce<TaxRow[]>((above, tax) => {
    const at = above.findIndex((other) => hides(other, tax));
    return above.toSpliced(at < 0 ? above.length : at, 0, tax);
  }, []);
  const fresh = sorted.map((tax): PriceRule => {
    const { name, rate, where, isAdded, note } = tax;
    const params = { rate, ...(!isAdded && { group: 'tax' }), ...(note && { note }) };
    return (
      old.find((rule) => isSame(asTax(rule), tax)) ?? {
        id: `tax ${name}`,
        title: name,
        topic: 'tax',
        conditions: { all: PLACES[where] ?? [is('country', where)] },
        event: { type: 'tax', params },
        message: 'On the whole quote',
        source,
        examples: [],
      }
    );
  });
  return replacing(rules, old, fresh, []);
}
