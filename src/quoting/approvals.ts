import { createHash } from 'node:crypto';
import type { Context } from '../edition/context.js';
import type { Edition } from '../edition/edition.js';
import { canonical } from '../edition/files.js';
import type { ApprovalEvent } from '../edition/rule-sets.js';
import { Decimal, readRate } from '../pricing/money.js';
import { TAX_FACTS } from '../pricing/price-rule.js';
import type { FactValue, FactValues } from '../rules/fact.js';
import { Row } from '../rules/row.js';
import type { Rule } from '../rules/rule.js';
import { fillMessage } from '../rules/words/message.js';
import { offersOf, type Offer } from './choices.js';
import { factsOf, type Evaluate, type PricedLine } from './price-line.js';
import type { Approval, DraftLine, DraftRequest, Matter } from './record.js';

/** The facts that are the same on every line. */
const OF_WHOLE_QUOTE = new Set([...TAX_FACTS, 'tierGiven', 'quoteTotal']);

export const digestOf = (value: unknown): string =>
  createHash('sha256').update(canonical(value)).digest('base64url').slice(0, 22);

/** The share of a price that is left after these discounts. */
export const keptAfter = (...rates: (string | null | undefined)[]): Decimal =>
  rates.reduce((kept, rate) => kept.times(new Decimal(1).minus(rate ? readRate(rate) : 0)), new Decimal(1));

/** How far a typed price, the line's discount and the quote's together bring a line under what the rules give. */
function reductionOf({ unitPrice, override, discount }: Offer, ofQuote: string | undefined): number {
  const rulePrice = new Decimal(override?.rulePrice ?? unitPrice);
  const typedShare = rulePrice.isZero() ? new Decimal(1) : new Decimal(unitPrice).dividedBy(rulePrice);
  return new Decimal(1).minus(typedShare.times(keptAfter(discount, ofQuote))).toNumber();
}

/** What an approver decides on: the customer, what the rule reads, and the line unless the rule is on the whole quote. */
function matterOf(
  { document, scopeFacts, conditionFacts }: Rule<Context, ApprovalEvent>,
  row: Row<Context>,
  { customer: { company, name } }: DraftRequest,
  { application }: DraftLine,
  offer: Offer,
): Matter {
  const facts = [...scopeFacts, ...conditionFacts].filter((fact) => row.book.fact(fact).origin !== 'parameter');
  const isOfLine = facts.some((fact) => !OF_WHOLE_QUOTE.has(fact));
  const isCommercial = document.topic !== 'engineering';
  const hasRulePrice = offer.priceSteps.length > 0;
  return {
    about: digestOf([
      [document.id, document.event.type, document.safety],
      facts.map((fact) => fact !== 'reduction' && row.value(fact)),
      isOfLine && [offer.reference ?? offer.partNumber ?? offer.description, application],
      isCommercial && [company ?? name, row.value('tier')],
      isCommercial && isOfLine && [offer.quantity, hasRulePrice || Number(offer.unitPrice)],
    ]),
    reduction: isCommercial ? Math.max(0, Number(row.value('reduction'))) : 0,
  };
}

/** Who must look at a quote, and why. The rules run on each quantity of each line. */
export async function approvalsFor(
  edition: Edition,
  request: DraftRequest,
  lines: readonly PricedLine[],
  ofQuote: FactValues,
  evaluate: Evaluate,
): Promise<Approval[]> {
  const approvals = new Map<string, Required<Omit<Approval, 'given'>>>();
  const offers = lines.flatMap(({ line, item, pinned }, index) =>
    item ? offersOf(line, index).map((offer) => ({ offer, item, pinned })) : [],
  );
  for (const { offer, item, pinned } of offers) {
    const own = new Map<string, FactValue>([
      ['reduction', reductionOf(offer, request.discount)],
      ['lineTotal', Number(offer.total)],
    ]);
    const row = new Row<Context>(edition.book, [own, ...factsOf(item, offer.quantity, ofQuote)], undefined);
    const outcomes = await evaluate(edition.approval, row);
    for (const fired of edition.approval.filter((_, at) => outcomes[at] === 'fires')) {
      const message = fillMessage(fired.document.message, row, 'inch');
      const { id: rule, title, event, safety = false } = fired.document;
      const key = `${rule} ${message}`;
      const approval = approvals.get(key) ?? { rule, title, by: event.type, safety, lines: [], message, matters: [] };
      if (!approval.lines.includes(offer.line)) approval.lines.push(offer.line);
      const matter = matterOf(fired, row, request, pinned, offer);
      if (!approval.matters.some((each) => covers(each, matter))) approval.matters.push(matter);
      approvals.set(key, approval);
    }
  }
  return [...approvals.values()];
}

/** Whoever approved a reduction has approved a smaller one. */
export const covers = (approved: Matter, asked: Matter): boolean =>
  approved.about === asked.about && approved.reduction >= asked.reduction;
