import { countryForRules } from '../countries/country.js';
import { isVatNumberOf } from '../countries/customs.js';
import { COUNTRIES, EUROPEAN_UNION } from '../countries/iso-codes.js';
import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import type { FactFinder } from '../rules/condition.js';
import { declareFacts, type Fact, type FactValue } from '../rules/fact.js';
import { choice, MONEY, object, SLUG, text } from '../schema/build.js';
import { readRate } from './money.js';

export const PRICE_ACTIONS = ['charge', 'surcharge', 'discount', 'minimum', 'tax'] as const;
export const PRICE_TOPICS = ['components', 'labour', 'quantity-breaks', 'tiers', 'adjustments', 'tax'] as const;

export interface PriceEvent {
  type: (typeof PRICE_ACTIONS)[number];
  params: {
    amount?: string | { fact: string };
    /** The amount buys the length that the line prices its screws by. */
    per?: 'length';
    rate?: string;
    /** Of the rules in one group, only the first that matches applies. */
    group?: string;
    /** Printed on a quote that a tax applies to. */
    note?: string;
    amountSample?: string;
    rateSample?: string;
  };
}

export const PRICE_EVENT_SCHEMA = object(
  {
    type: choice(PRICE_ACTIONS),
    params: object({
      amount: { ...MONEY, ...object({ fact: text() }, ['fact']), type: ['string', 'object'] },
      per: choice(['length']),
      rate: text(20),
      group: SLUG,
      note: text(400),
      amountSample: MONEY,
      rateSample: text(20),
    }),
  },
  ['type', 'params'],
);

/** What price rules can know about an order, beside the assembly itself. */
export function orderFacts(tiers: readonly string[]): Fact[] {
  return declareFacts('application', {
    item: ['Kind of item', ['assembly', 'part', 'other'], 'A screw assembly, a loose part, or a free-text line.'],
    quantity: ['Quantity', 'number'],
    partPrice: ['Price of the loose part', 'money'],
    tier: ['Price tier', tiers],
    country: ['Customer’s country', 'text'],
    isAbroad: ['The customer is in another country', 'boolean', 'Not so for one whose country is not given.'],
    isInEu: ['The customer is in the EU', 'boolean', 'One whose country is not given is taken to be in the seller’s.'],
    hasVatNumber: ['The customer has a VAT number', 'boolean', 'One that has the form of their country’s.'],
  }).map((fact) => (fact.name === 'country' ? { ...fact, spell: countryForRules } : fact));
}

export const COUNTRY_FACTS: readonly string[] = ['country', 'isAbroad', 'isInEu', 'hasVatNumber'];

/** A tax is on the whole quote, so it cannot depend on one line. */
export const TAX_FACTS: readonly string[] = ['tier', ...COUNTRY_FACTS];

/** What rules know of a customer. `home` is the seller's country. */
export function customerFacts(
  tier: string,
  customer: { country?: string; vatNumber?: string },
  home = '',
): Map<string, FactValue> {
  const country = countryForRules(customer.country);
  return new Map<string, FactValue>([
    ['tier', tier],
    ['country', country],
    ['isAbroad', COUNTRIES.has(country) && country !== home],
    ['isInEu', EUROPEAN_UNION.includes(COUNTRIES.has(country) ? country : home)],
    ['hasVatNumber', isVatNumberOf(country || home, customer.vatNumber)],
  ]);
}

export function checkPriceEvent({ type, params }: PriceEvent, allowed: FactFinder): void {
  const { amount, rate, per } = params;
  const takesAmount = type === 'charge' || type === 'minimum';
  if (takesAmount ? amount === undefined || rate !== undefined : rate === undefined || (amount ?? per) !== undefined) {
    throw InputError.of('', `A ${type} takes ${takesAmount ? 'an amount and no rate' : 'a rate and no amount'}.`);
  }
  if (rate !== undefined) at('rate', () => readRate(rate, type === 'surcharge' ? 1000 : 100));
  const fact = typeof amount === 'object' ? at('amount', () => allowed.fact(amount.fact)) : undefined;
  if (fact && fact.type !== 'money') throw InputError.of('amount', `${fact.label} is not an amount of money.`);
}
