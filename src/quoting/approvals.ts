import type { Context } from '../edition/context.js';
import type { Edition } from '../edition/edition.js';
import { Decimal, readRate } from '../pricing/money.js';
import { evaluateWithEngine } from '../rules/engine.js';
import type { FactValue, FactValues } from '../rules/fact.js';
import { Row } from '../rules/row.js';
import { fillMessage } from '../rules/words/message.js';
import { offersOf, type Offer } from './choices.js';
import { factsOf, type PricedLine } from './price-line.js';
import type { Approval } from './record.js';

/** How far a discount and a typed price together bring a line under what the rules give. */
function reductionOf({ unitPrice, override, discount }: Offer): number {
  const rulePrice = new Decimal(override?.rulePrice ?? unitPrice);
  const typedShare = rulePrice.isZero() ? new Decimal(1) : new Decimal(unitPrice).dividedBy(rulePrice);
  const kept = new Decimal(1).minus(discount === null ? 0 : readRate(discount));
  return new Decimal(1).minus(typedShare.times(kept)).toNumber();
}

/** Who must look at a quote, and why. The rules run on each quantity of each line, by json-rules-engine. */
export async function approvalsFor(
  edition: Edition,
  lines: readonly PricedLine[],
  customer: FactValues,
  total: string,
): Promise<Approval[]> {
  const approvals = new Map<string, Approval>();
  const offers = lines.flatMap(({ line, item }, index) =>
    item ? offersOf(line, index).map((offer) => ({ offer, item })) : [],
  );
  for (const { offer: line, item } of offers) {
    const own = new Map<string, FactValue>([
      ['reduction', reductionOf(line)],
      ['lineTotal', Number(line.total)],
      ['quoteTotal', Number(total)],
    ]);
    const row = new Row<Context>(edition.book, [own, ...factsOf(item, line.quantity, customer)], undefined);
    const outcomes = await evaluateWithEngine(edition.approval, row);
    for (const { document } of edition.approval.filter((_, at) => outcomes[at] === 'fires')) {
      const message = fillMessage(document.message, row, 'inch');
      const { id: rule, title, event, safety = false } = document;
      const approval = approvals.get(`${rule} ${message}`) ?? {
        rule,
        title,
        by: event.type,
        safety,
        lines: [],
        message,
      };
      if (!approval.lines.includes(line.line)) approval.lines.push(line.line);
      approvals.set(`${rule} ${message}`, approval);
    }
  }
  return [...approvals.values()];
}
