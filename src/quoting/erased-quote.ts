import type {
  Approval,
  FollowUp,
  PriceBreak,
  Priced,
  QuoteLine,
  QuoteRecord,
  Revision,
  DraftLine,
  DraftRequest,
  LineSizing,
} from './record.js';

/**
 * What is left of a quote when its customer is erased. Only the fields that a plan names are carried over, and a plan
 * must name every field of its type, so a new field does not compile until someone has decided its fate here.
 */

const ERASED = 'Erased';

/** Takes the person's known details out of a text that has to stay. */
export type Scrub = (text: string) => string;

type Plan<T> = {
  [Name in keyof Required<T>]:
    'keep' | (undefined extends T[Name] ? 'drop' : never) | ((value: NonNullable<T[Name]>) => T[Name]);
};

function following<T extends object>(plan: Plan<T>): (value: T) => T {
  const steps = Object.entries(plan) as [keyof T, 'keep' | 'drop' | ((value: unknown) => unknown)][];
  return (value) =>
    Object.fromEntries(
      steps.flatMap(([name, step]) => {
        const old = value[name];
        if (step === 'drop' || old === undefined) return [];
        return [[name, step === 'keep' || old === null ? old : step(old)]];
      }),
    ) as T;
}

const each =
  <T>(change: (item: T) => T) =>
  (items: T[]): T[] =>
    items.map((item) => change(item));

function erasedPrices(scrub: Scrub): (priced: Priced) => Priced {
  const price: Plan<PriceBreak> = {
    quantity: 'keep',
    unitPrice: 'keep',
    total: 'keep',
    priceSteps: 'keep',
    override: ({ rulePrice }) => ({ rulePrice, reason: ERASED }),
  };
  const sizing = following<LineSizing>({
    summary: () => 'an application that has been erased',
    type: 'keep',
    fixity: 'keep',
    verdict: 'keep',
    results: 'keep',
    assumptions: 'keep',
    cautions: each((check) => ({ ...check, message: scrub(check.message) })),
  });
  const line = following<QuoteLine>({
    ...price,
    item: 'keep',
    reference: 'keep',
    partNumber: 'keep',
    description: 'keep',
    note: () => '',
    discount: 'keep',
    breaks: each(following(price)),
    alternative: 'keep',
    leadTime: scrub,
    parts: 'keep',
    sizing,
    notes: 'keep',
    doubts: 'keep',
    outline: 'keep',
    problems: each(({ field }) => ({ field, message: 'This line could not be priced.' })),
  });
  // The catalog's words stay as they are. What staff typed is all that says what an amount was for.
  const described = (each: QuoteLine): QuoteLine => {
    if (each.problems.length > 0) return { ...each, reference: null, partNumber: null, description: ERASED };
    return each.item === 'other' ? { ...each, description: scrub(each.description) } : each;
  };
  return following<Priced>({
    edition: 'keep',
    seller: 'keep',
    lines: each((old) => described(line(old))),
    approvals: each(
      following<Approval>({
        rule: 'keep',
        title: 'keep',
        by: 'keep',
        safety: 'keep',
        lines: 'keep',
        message: scrub,
        matters: 'keep',
        given: 'keep',
      }),
    ),
    subtotal: 'keep',
    discount: 'keep',
    freight: 'keep',
    taxes: 'keep',
    tax: 'keep',
    taxNotes: 'keep',
    lacksCountry: 'keep',
    total: 'keep',
  });
}

const requestedLine = following<DraftLine>({
  application: 'drop',
  reference: 'drop',
  partNumber: 'drop',
  description: 'drop',
  quantity: 'keep',
  quantities: 'keep',
  alternative: 'keep',
  note: 'drop',
  unitPrice: 'keep',
  unitPrices: 'keep',
  reason: () => ERASED,
  discount: 'keep',
  asPasted: 'drop',
});

/** Each line now names what it was priced as. */
function itemOf({ reference, partNumber, description }: QuoteLine): Partial<DraftLine> {
  if (reference) return { reference };
  return partNumber ? { partNumber } : { description };
}

export function erasedRevision(revision: Revision, scrub: Scrub, now: Date): Revision {
  const priced = erasedPrices(scrub)(revision.priced);
  const request = following<DraftRequest>({
    customer: () => ({ name: ERASED }),
    lines: (lines) =>
      lines.map((line, at) => ({ ...requestedLine(line), ...(priced.lines[at] && itemOf(priced.lines[at])) })),
    taxes: 'keep',
    rfqNumber: 'drop',
    deliveryAddress: 'drop',
    notes: 'drop',
    calculationSheet: 'drop',
    freight: 'keep',
    discount: 'keep',
    validityDays: 'keep',
    leadTime: scrub,
    tier: 'keep',
    taxExempt: 'keep',
  });
  const erased = following<Revision>({
    revision: 'keep',
    status: 'keep',
    request,
    priced: () => priced,
    changes: () => [],
    issue: 'keep',
    answer: following<NonNullable<Revision['answer']>>({
      at: 'keep',
      name: () => ERASED,
      poNumber: 'drop',
      deliveryAddress: 'drop',
      choices: 'keep',
      reason: 'drop',
    }),
    typedIn: 'keep',
    erasedAt: 'keep',
  });
  return { ...erased(revision), erasedAt: now.toISOString() };
}

/** All but the revisions, which may not all be for the one person. */
export const erasedRecord = (scrub: Scrub): ((record: QuoteRecord) => QuoteRecord) =>
  following<QuoteRecord>({
    number: 'keep',
    secret: 'keep',
    createdAt: 'keep',
    // A form that was opened before must not save the person back.
    edits: (edits) => edits + 1,
    requestKey: 'drop',
    customerId: 'drop',
    owedMail: 'drop',
    correctedEmail: 'drop',
    asked: ({ lines, reasons }) => ({ lines, reasons: reasons.map(scrub) }),
    enquiry: 'drop',
    internalNotes: () => '',
    followUp: following<FollowUp>({
      owner: 'keep',
      loss: ({ at, revision, reason }) => ({ at, revision, reason }),
      entered: 'keep',
    }),
    changeRequest: 'drop',
    grants: 'keep',
    referral: ({ by }) => ({ by, note: '' }),
    lastPut: 'drop',
    revisions: 'keep',
    history: each(({ at, who }) => ({ at, who, what: '(erased)' })),
  });
