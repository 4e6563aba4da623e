import { InputError } from '../errors/errors.js';
import { at } from '../errors/problems.js';
import type { FactFinder } from '../rules/condition.js';
import { declareFacts, type Fact } from '../rules/fact.js';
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
    country: ['Customer’s country', 'text', 'In capitals, as the customer gave it.'],
  });
}

/** A tax is on the whole quote, so it cannot depend on one line. */
export const TAX_FACTS: readonly string[] = ['tier', 'country'];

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
