import { setImmediate } from 'node:timers/promises';
import type { Edition } from '../edition/edition.js';
import { InputError, type PitchlineError, type Problem } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';
import { within } from '../errors/problems.js';
import { customerFacts } from '../pricing/price-rule.js';
import { restsOnSamples } from '../pricing/samples.js';
import { totalsOf, type Totals } from '../pricing/totals.js';
import { evaluateWithEngine } from '../rules/engine.js';
import { evaluateCompiled } from '../rules/rule.js';
import type { UnitSystem } from '../units/unit-table.js';
import { approvalsFor } from './approvals.js';
import { dearestOffers, pickedOffers, type Offer } from './choices.js';
import { NothingPasses } from './item.js';
import { priceLine, type Evaluate, type PricedLine } from './price-line.js';
import type { DraftRequest, Priced } from './record.js';
import { taxesFor } from './taxes.js';

export interface Pricing {
  priced: Priced;
  /** The request with each line's part pinned. */
  request: DraftRequest;
  /** Why a line could not be priced, by line. */
  failures: (PitchlineError | undefined)[];
}

export interface PricingOptions {
  units?: UnitSystem;
  /** The customer's own tier. Any other, apart from the first, counts as given. */
  tierOnFile?: string;
  /** For what is only shown: the compiled rules stand in for json-rules-engine, being quick enough to follow typing. */
  isPreview?: boolean;
}

const byClosures: Evaluate = (rules, row) => rules.map((rule) => evaluateCompiled(rule, row));

/** A price that staff typed rests on nothing else. */
const hasSamples = ({ pricing }: Edition, { line, item }: PricedLine): boolean =>
  (line.breaks ?? [line]).some(
    ({ override, priceSteps }) => !override && restsOnSamples(priceSteps, pricing, item?.sampleFacts ?? []),
  );

/** Works out every verdict and price afresh. */
export async function priceQuote(
  edition: Edition,
  request: DraftRequest,
  { units, tierOnFile, isPreview }: PricingOptions = {},
): Promise<Pricing> {
  const evaluate = isPreview ? byClosures : evaluateWithEngine;
  const { logo, numbering, tiers, leadTimes, ...seller } = edition.seller;
  const { tier = tiers[0] ?? '' } = request;
  if (!tiers.includes(tier)) throw InputError.of('tier', `There is no price tier "${tier}". ${suggest(tier, tiers)}`);
  const customer = customerFacts(tier, request.customer, seller.country);

  const lines: PricedLine[] = [];
  for (const line of request.lines) {
    lines.push(await priceLine(edition, line, customer, units, evaluate));
    // A long quote must not hold up other people's requests.
    await setImmediate();
  }
  const { rates: taxes, ...remarks } = await taxesFor(edition, request, customer);
  const shown = lines.map(({ line, item }) =>
    item?.leadTime && !request.leadTime ? { ...line, leadTime: item.leadTime } : line,
  );
  const totalsFor = (offers: readonly Offer[]): Totals =>
    totalsOf(
      offers.map(({ total }) => total),
      request.freight ?? '0',
      taxes,
      seller.currency,
      request.discount?.replace(/\s/g, ''),
    );
  const ofQuote = new Map(customer)
    .set('tierGiven', tier !== tiers[0] && tier !== tierOnFile)
    .set('quoteTotal', Number(totalsFor(dearestOffers(shown)).total));
  return {
    priced: {
      edition: edition.id,
      seller: {
        ...seller,
        validityDays: request.validityDays ?? seller.validityDays,
        samplePrices: seller.samplePrices || lines.some((line) => hasSamples(edition, line)),
      },
      lines: shown,
      ...totalsFor(pickedOffers(shown)),
      ...remarks,
      approvals: await approvalsFor(edition, request, lines, ofQuote, evaluate),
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
