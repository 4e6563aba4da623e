import type { Context } from '../edition/context.js';
import type { Edition } from '../edition/edition.js';
import { InputError, type PitchlineError } from '../errors/errors.js';
import { moneyText } from '../pricing/money.js';
import { lineTotal } from '../pricing/totals.js';
import { applying, unitPriceOf, type UnitPrice } from '../pricing/unit-price.js';
import type { Outcome } from '../rules/documents.js';
import { evaluateWithEngine } from '../rules/engine.js';
import type { FactValues } from '../rules/fact.js';
import { Row } from '../rules/row.js';
import type { Rule } from '../rules/rule.js';
import type { UnitSystem } from '../units/unit-table.js';
import { findItem, freeTextItem, NothingPasses, type Item } from './item.js';
import type { DraftLine, PriceBreak, QuoteLine } from './record.js';
import { quantitiesOf } from './request.js';

export interface PricedLine {
  line: QuoteLine;
  pinned: DraftLine;
  /** Absent, with a `failure`, for a line that cannot be priced. */
  item?: Item;
  failure?: PitchlineError;
}

export type Evaluate = (rules: readonly Rule<Context>[], row: Row<Context>) => Outcome[] | Promise<Outcome[]>;

export const factsOf = (item: Item, quantity: number, customer: FactValues): FactValues[] => [
  item.facts,
  new Map([['quantity', quantity]]),
  customer,
];

async function priceByRules(
  edition: Edition,
  item: Item,
  quantity: number,
  customer: FactValues,
  evaluate: Evaluate = evaluateWithEngine,
): Promise<UnitPrice | undefined> {
  if (item.shown.item === 'other') return undefined;
  const row = new Row<Context>(edition.book, factsOf(item, quantity, customer), undefined);
  const rules = applying(edition.pricing, await evaluate(edition.pricing, row));
  return unitPriceOf(rules, row, edition.seller.currency, item.system);
}

async function breaksOf(
  edition: Edition,
  item: Item,
  request: DraftLine,
  customer: FactValues,
  evaluate: Evaluate,
): Promise<PriceBreak[]> {
  const { currency } = edition.seller;
  const breaks: PriceBreak[] = [];
  for (const [index, quantity] of quantitiesOf(request).entries()) {
    if (quantity === 0) throw InputError.of('quantity', 'Give a quantity.');
    const byRules = await priceByRules(edition, item, quantity, customer, evaluate);
    const typed = request.unitPrices?.[index] ?? request.unitPrice;
    const price = typed ?? byRules?.unitPrice;
    if (price === undefined)
      throw InputError.of('unitPrice', 'The price list has no price for this. Customer service can give one.');
    const override = { rulePrice: byRules?.unitPrice ?? null, reason: request.reason ?? '' };
    breaks.push({
      quantity,
      unitPrice: moneyText(price, currency),
      total: lineTotal(price, quantity, request.discount, currency),
      priceSteps: byRules?.steps ?? [],
      ...(typed !== undefined && item.shown.item !== 'other' && { override }),
    });
  }
  return breaks;
}

/** A line that cannot be priced is kept, with its problems and no amount. */
export async function priceLine(
  edition: Edition,
  request: DraftLine,
  customer: FactValues,
  units?: UnitSystem,
  evaluate: Evaluate = evaluateWithEngine,
): Promise<PricedLine> {
  const { reference = null, partNumber = null, description = '', note = '', alternative } = request;
  const nothing = moneyText(0, edition.seller.currency);
  const bare = {
    note,
    quantity: quantitiesOf(request)[0] ?? 0,
    unitPrice: nothing,
    discount: null,
    total: nothing,
    priceSteps: [],
    ...(alternative && { alternative }),
  };
  try {
    const item = await findItem(edition, request, units);
    const breaks = await breaksOf(edition, item, request, customer, evaluate);
    const line: QuoteLine = {
      ...item.shown,
      ...bare,
      ...breaks[0],
      ...(breaks.length > 1 && { breaks }),
      discount: request.discount?.replace(/\s/g, '') ?? null,
      problems: [],
    };
    return { line, item, pinned: item.pinned };
  } catch (failure) {
    if (!(failure instanceof InputError || failure instanceof NothingPasses)) throw failure;
    const { shown } = freeTextItem(request, description);
    const line = { ...shown, reference, partNumber, ...bare, problems: [...failure.errors] };
    return { line, pinned: request, failure };
  }
}
