import { setImmediate } from 'node:timers/promises';
import type { Context } from '../edition/context.js';
import type { Edition } from '../edition/edition.js';
import { InputError, type PitchlineError, type Problem } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { within } from '../errors/problems.js';
import { moneyText } from '../pricing/money.js';
import { lineTotal, totalsOf, type Tax } from '../pricing/totals.js';
import { applying, unitPriceOf } from '../pricing/unit-price.js';
import { evaluateWithEngine } from '../rules/engine.js';
import type { FactValue, FactValues } from '../rules/fact.js';
import { Row } from '../rules/row.js';
import type { UnitSystem } from '../units/unit-table.js';
import { approvalsFor } from './approvals.js';
import { findItem, freeTextItem, NothingPasses, type Item } from './item.js';
import type { DraftLine, DraftRequest, Priced, QuoteLine } from './record.js';

interface PricedLine {
  line: QuoteLine;
  facts: FactValues[];
  pinned: DraftLine;
  failure?: PitchlineError;
}

export interface Pricing {
  priced: Priced;
  /** The request with each line's part pinned. */
  request: DraftRequest;
  /** Why a line could not be priced, by line. */
  failures: (PitchlineError | undefined)[];
}

async function priceItem(edition: Edition, item: Item, request: DraftLine, customer: FactValues): Promise<PricedLine> {
  const { currency } = edition.seller;
  const { quantity, unitPrice: typed, discount, note = '', reason = '' } = request;
  const facts = [item.facts, new Map([['quantity', quantity]]), customer];
  const row = new Row<Context>(edition.book, facts, undefined);
  const isFreeText = item.shown.item === 'other';
  const rules = isFreeText ? [] : applying(edition.pricing, await evaluateWithEngine(edition.pricing, row));
  const byRules = unitPriceOf(rules, row, currency, item.system);
  const price = typed ?? byRules?.unitPrice;
  if (price === undefined)
    throw InputError.of('unitPrice', 'The price list has no price for this. Customer service can give one.');

  const line: QuoteLine = {
    ...item.shown,
    note,
    quantity,
    unitPrice: moneyText(price, currency),
    discount: discount?.replace(/\s/g, '') ?? null,
    total: lineTotal(price, quantity, discount, currency),
    priceSteps: byRules?.steps ?? [],
    ...(typed !== undefined && !isFreeText && { override: { rulePrice: byRules?.unitPrice ?? null, reason } }),
    problems: [],
  };
  return { line, facts, pinned: item.pinned };
}

async function priceLine(
  edition: Edition,
  request: DraftLine,
  customer: FactValues,
  units?: UnitSystem,
): Promise<PricedLine> {
  try {
    const item = await findItem(edition, request, units);
    if (request.quantity < 1) throw InputError.of('quantity', 'Give a quantity: a whole number, 1 or more.');
    return await priceItem(edition, item, request, customer);
  } catch (failure) {
    if (!(failure instanceof InputError || failure instanceof NothingPasses)) throw failure;
    const { reference = null, partNumber = null, description = '', quantity, note = '' } = request;
    const nothing = moneyText(0, edition.seller.currency);
    const { shown } = freeTextItem(request, description);
    const line = {
      ...shown,
      reference,
      partNumber,
      note,
      quantity,
      unitPrice: nothing,
      discount: null,
      total: nothing,
      priceSteps: [],
      problems: [...failure.errors],
    };
    return { line, facts: [], pinned: request, failure };
  }
}

async function taxesByRule(edition: Edition, customer: FactValues): Promise<Tax[]> {
  const rules = edition.pricing.filter(({ document }) => document.event.type === 'tax');
  if (rules.length === 0) return [];
  const outcomes = await evaluateWithEngine(rules, new Row<Context>(edition.book, [customer], undefined));
  return applying(rules, outcomes).map(({ document }) => ({
    name: document.title,
    rate: document.event.params.rate ?? '0%',
  }));
}

/** Works out every verdict and price afresh. A line that cannot be priced is kept, with its problems and no amount. */
export async function priceQuote(edition: Edition, request: DraftRequest, units?: UnitSystem): Promise<Pricing> {
  const { logo, numbering, tiers, ...seller } = edition.seller;
  const { tier = tiers[0] ?? '' } = request;
  if (!tiers.includes(tier)) throw InputError.of('tier', `There is no price tier "${tier}". ${suggest(tier, tiers)}`);
  const customer = new Map<string, FactValue>([
    ['tier', tier],
    ['country', request.customer.country?.trim().toUpperCase() ?? ''],
  ]);

  const lines: PricedLine[] = [];
  for (const line of request.lines) {
    lines.push(await priceLine(edition, line, customer, units));
    // A long quote must not hold up other people's requests.
    await setImmediate();
  }
  const taxes = request.taxes ?? (await taxesByRule(edition, customer));
  const totals = totalsOf(
    lines.map(({ line }) => line.total),
    request.freight ?? '0',
    taxes,
    seller.currency,
  );
  return {
    priced: {
      edition: edition.id,
      seller,
      lines: lines.map(({ line }) => line),
      ...totals,
      approvals: await approvalsFor(edition, lines, totals.total),
    },
    request: { ...request, lines: lines.map(({ pinned }) => pinned) },
    failures: lines.map(({ failure }) => failure),
  };
}

/** Throws unless every line was priced. Bad input is reported before a screw that does not hold. */
export function requireWhole({ failures }: Pricing): void {
  const placed = (failure: PitchlineError | undefined, index: number): Problem[] =>
    (failure?.errors ?? []).map((problem) => ({ ...problem, field: within(`lines[${index}]`, problem.field) }));
  const bad = failures.flatMap((failure, index) => (failure instanceof InputError ? placed(failure, index) : []));
  if (bad.length > 0) throw new InputError(bad);
  for (const [index, failure] of failures.entries()) {
    if (failure instanceof NothingPasses && failure.nearMisses[0])
      throw new NothingPasses(`lines[${index}].application`, failure.nearMisses[0]);
  }
}
