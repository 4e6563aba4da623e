import type { Configuration } from '../catalog/configuration.js';
import { OPTIONS } from '../catalog/documents.js';
import { factsOfFitting } from '../catalog/part-facts.js';
import type { Context, Edition } from '../edition/edition.js';
import { applying, unitPriceOf, type UnitPrice } from '../pricing/unit-price.js';
import { comparisonsIn } from '../rules/condition.js';
import type { FactValue, FactValues } from '../rules/fact.js';
import { Row } from '../rules/row.js';
import { evaluateCompiled } from '../rules/rule.js';
import type { Price } from './results.js';

/** What price rules know about an assembly: only what its reference number says. */
export function assemblyFacts(configuration: Configuration): FactValues {
  const facts = factsOfFitting(configuration);
  facts
    .set('item', 'assembly')
    .set('overallLength', configuration.overallLength)
    .set('modified', configuration.modified);
  for (const option of OPTIONS) facts.set(`${option}Fitted`, configuration.accessories[option] !== undefined);
  return facts;
}

/** The list price of one piece in an order of `quantity`, by the compiled rules. A quote works its prices out again. */
export function listPrice(edition: Edition, configuration: Configuration, quantity = 1): Price | null {
  const { currency, tiers, samplePrices } = edition.seller;
  const order = new Map<string, FactValue | undefined>([
    ['quantity', quantity],
    ['tier', tiers[0]],
  ]);
  const row = new Row<Context>(edition.book, [assemblyFacts(configuration), order], undefined);
  const rules = applying(
    edition.pricing,
    edition.pricing.map((rule) => evaluateCompiled(rule, row)),
  );
  const price: UnitPrice | undefined = unitPriceOf(rules, row, currency, configuration.part.line.document.system);
  return price ? { ...price, currency, sample: samplePrices } : null;
}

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
