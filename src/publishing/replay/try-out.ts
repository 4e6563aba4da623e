import type { ApplicationDocument } from '../../application/document.js';
import type { Context } from '../../edition/context.js';
import type { Edition } from '../../edition/edition.js';
import type { RuleSet } from '../../edition/rule-sets.js';
import { InputError } from '../../errors/errors.js';
import { customerFacts } from '../../pricing/price-rule.js';
import type { UnitPrice } from '../../pricing/unit-price.js';
import { findItem, NothingPasses } from '../../quoting/item.js';
import type { Outcome, RuleExample, WrittenValue } from '../../rules/documents.js';
import { isQuantity, type FactValues } from '../../rules/fact.js';
import { Row } from '../../rules/row.js';
import type { Rule } from '../../rules/rule.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { configurationOf } from '../../sizing/check/candidate.js';
import { readSizing } from '../../sizing/check/sizing.js';
import { assemblyFacts, compiledPrice } from '../../sizing/describe/price.js';
import type { Candidate } from '../../sizing/results.js';
import { checkBest } from '../../sizing/select/select.js';
import { convert } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';

export interface Order {
  quantity: number;
  tier?: string;
  /** A share, as sales might give it. */
  discount?: number;
  country?: string;
}

/** An application run against an edition, with the facts that each sort of rule sees. */
export interface TryOut {
  candidate: Candidate;
  /** The application with its part and fixity pinned. */
  pinned: ApplicationDocument;
  system: UnitSystem;
  rows: Record<RuleSet, Row<Context>>;
  price?: UnitPrice;
}

export async function tryOut(
  edition: Edition,
  application: ApplicationDocument,
  order: Order,
  units?: UnitSystem,
): Promise<TryOut> {
  const { evaluation, candidate } = await checkBest(readSizing(edition, application, units));
  const { quantity, tier = edition.seller.tiers[0] ?? '', discount = 0, country = '' } = order;
  const pinned = mergePatch(application, {
    fixity: candidate.fixity,
    ...(!application.part && { choose: candidate.choose }),
  });
  // A rejected part is never quoted, so approval rules know only its assembly.
  const item: FactValues = await findItem(edition, { application: pinned, quantity }).then(
    ({ facts }) => facts,
    (error: unknown) => {
      if (error instanceof NothingPasses || error instanceof InputError)
        return assemblyFacts(configurationOf(evaluation));
      throw error;
    },
  );
  const ordered = customerFacts(tier, { country }, edition.seller.country).set('quantity', quantity);
  const pricing = new Row<Context>(edition.book, [item, ordered], undefined);
  const price = compiledPrice(edition, pricing, evaluation.sizing.system);
  const total = price && Number((Number(price.unitPrice) * quantity * (1 - discount)).toFixed(2));
  const totals = new Map(
    Object.entries({ tierGiven: false, reduction: discount, lineTotal: total, quoteTotal: total }),
  );
  const approval = new Row<Context>(edition.book, [totals, item, ordered], undefined);
  return {
    candidate,
    pinned,
    system: evaluation.sizing.system,
    rows: { selection: evaluation.row, pricing, approval },
    price,
  };
}

const samples = new WeakMap<Edition, Promise<(TryOut & { name: string })[]>>();

async function runSamples(edition: Edition): Promise<(TryOut & { name: string })[]> {
  const tried = [];
  for (const { name, application } of edition.applications.slice(0, 12)) {
    try {
      tried.push({ name, ...(await tryOut(edition, application, { quantity: 1 })) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return tried;
}

/** The first reference applications that can be run, for previews. */
export function samplesOf(edition: Edition): Promise<(TryOut & { name: string })[]> {
  const tried = samples.get(edition) ?? runSamples(edition);
  samples.set(edition, tried);
  return tried;
}

/** A selection rule keeps the whole application, so that its example also guards the formulas beneath it. */
export function exampleFrom(
  { rows, pinned, system }: TryOut,
  set: RuleSet,
  rule: Rule<Context>,
  name: string,
  expect: Outcome,
): RuleExample {
  if (set === 'selection') return { name, application: pinned, expect };
  const row = rows[set];
  const facts = [...rule.scopeFacts, ...rule.conditionFacts].flatMap((fact): [string, WrittenValue][] => {
    const [{ type, origin }, value] = [row.book.fact(fact), row.value(fact)];
    if (value === undefined || origin === 'parameter') return [];
    if (typeof value !== 'number' || !isQuantity(type)) return [[fact, value]];
    const { value: size, unit } = convert(value, type, system);
    return [[fact, unit === '' ? size : `${size} ${unit}`]];
  });
  return { name, facts: Object.fromEntries(facts), expect };
}
