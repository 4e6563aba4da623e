import { hasBearings, type Configuration } from '../../catalog/configuration.js';
import { factsOfFitting, sourceOf } from '../../catalog/part-facts.js';
import { leadTimeOfAssembly } from '../../catalog/supply.js';
import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import { restsOnSamples, sampleFactsOf } from '../../pricing/samples.js';
import { applying, unitPriceOf, type UnitPrice } from '../../pricing/unit-price.js';
import { comparisonsIn } from '../../rules/condition.js';
import type { FactValue, FactValues } from '../../rules/fact.js';
import { Row } from '../../rules/row.js';
import { evaluateCompiled } from '../../rules/rule.js';
import type { UnitSystem } from '../../units/unit-table.js';
import type { Price } from '../results.js';

/** What a reference number says beyond its part. These stand in for the formulas that would work them out. */
export function choicesIn({
  part,
  overallLength,
  modified,
  accessories,
}: Configuration): Map<string, FactValue | undefined> {
  const facts = new Map<string, FactValue | undefined>();
  facts.set('item', 'assembly').set('overallLength', overallLength).set('modified', modified);
  for (const { name } of part.line.declared.options) facts.set(`${name}Fitted`, accessories[name] !== undefined);
  return facts;
}

/** What price rules know about an assembly: only what its reference number says. */
export function assemblyFacts(configuration: Configuration): FactValues {
  return new Map([...factsOfFitting(configuration), ...choicesIn(configuration)]);
}

export function compiledPrice(
  { pricing, seller }: Edition,
  row: Row<Context>,
  system?: UnitSystem,
): UnitPrice | undefined {
  const outcomes = pricing.map((rule) => evaluateCompiled(rule, row));
  return unitPriceOf(applying(pricing, outcomes), row, seller.currency, system);
}

function priceAtList(
  edition: Edition,
  configuration: Configuration,
  quantity: number,
  system?: UnitSystem,
): UnitPrice | undefined {
  const { tiers } = edition.seller;
  const order = choicesIn(configuration).set('quantity', quantity).set('tier', tiers[0]);
  const row = new Row<Context>(edition.book, [sourceOf(configuration), order], undefined);
  return compiledPrice(edition, row, system);
}

/** The list price of one piece in an order of `quantity`, by the compiled rules. A quote works its prices out again. */
export function listPrice(edition: Edition, configuration: Configuration, quantity = 1): Price | null {
  const { currency, samplePrices, leadTimes } = edition.seller;
  const price = priceAtList(edition, configuration, quantity, configuration.part.line.document.system);
  if (!price) return null;
  const leadTime = leadTimeOfAssembly(configuration, leadTimes);
  return {
    ...price,
    currency,
    sample: samplePrices || restsOnSamples(price.steps, edition.pricing, sampleFactsOf(configuration)),
    withBearings: hasBearings(configuration),
    ...(leadTime && { leadTime }),
  };
}

/** The list price of one piece, without its working. */
export const bareListPrice = (edition: Edition, configuration: Configuration): string | null =>
  priceAtList(edition, configuration, 1)?.unitPrice ?? null;

/** The quantities at which some price rule starts to apply. */
export function quantityBreaks({ pricing }: Edition): number[] {
  const starts = pricing
    .flatMap(({ conditions }) => comparisonsIn(conditions))
    .flatMap(({ fact, operator, value }) => {
      if (fact !== 'quantity' || typeof value !== 'number') return [];
      return operator === 'greaterThan'
        ? Math.floor(value) + 1
        : operator === 'greaterThanInclusive'
          ? Math.ceil(value)
          : [];
    });
  return [...new Set(starts)].filter((start) => start > 1).sort((one, other) => one - other);
}
