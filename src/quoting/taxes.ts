import { countryCode } from '../countries/country.js';
import type { Context } from '../edition/context.js';
import type { Edition } from '../edition/edition.js';
import { COUNTRY_FACTS } from '../pricing/price-rule.js';
import type { Tax } from '../pricing/totals.js';
import { applying } from '../pricing/unit-price.js';
import { evaluateWithEngine } from '../rules/engine.js';
import type { FactValues } from '../rules/fact.js';
import type { DraftRequest, TaxRemarks } from './record.js';
import { Row } from '../rules/row.js';

const taxRules = ({ pricing }: Edition): Edition['pricing'] =>
  pricing.filter(({ document }) => document.event.type === 'tax');

export const taxGoesByCountry = (edition: Edition): boolean =>
  taxRules(edition).some(({ scopeFacts, conditionFacts }) =>
    [...scopeFacts, ...conditionFacts].some((name) => COUNTRY_FACTS.includes(name)),
  );

/** Taxes that staff typed take the place of the rules. */
export async function taxesFor(
  edition: Edition,
  request: DraftRequest,
  customer: FactValues,
): Promise<{ rates: Tax[] } & TaxRemarks> {
  if (request.taxes) return { rates: request.taxes };
  if (request.taxExempt) return { rates: [], taxNotes: ['The customer is exempt from tax.'] };
  const rules = taxRules(edition);
  if (rules.length === 0) return { rates: [] };
  const outcomes = await evaluateWithEngine(rules, new Row<Context>(edition.book, [customer], undefined));
  const applied = applying(rules, outcomes).map(({ document }) => document);
  const lacksCountry = taxGoesByCountry(edition) && !countryCode(request.customer.country);
  const isVatNumberInDoubt =
    Boolean(request.customer.vatNumber) &&
    customer.get('isAbroad') === true &&
    customer.get('isInEu') === true &&
    customer.get('hasVatNumber') === false &&
    rules.some(({ conditionFacts }) => [...conditionFacts].includes('hasVatNumber'));
  const taxNotes = [
    ...applied.flatMap(({ event }) => event.params.note ?? []),
    ...(lacksCountry ? ['Tax depends on the customer’s country, which is not known. It may change.'] : []),
    ...(isVatNumberInDoubt
      ? ['The customer’s VAT number lacks the form of their country’s, so it was not counted.']
      : []),
  ];
  return {
    rates: applied.map(({ title, event }) => ({ name: title, rate: event.params.rate ?? '0%' })),
    ...(taxNotes.length > 0 && { taxNotes }),
    ...(lacksCountry && { lacksCountry }),
  };
}
