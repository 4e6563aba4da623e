import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { Decimal } from '../../pricing/money.js';
import { evaluateWithEngine } from '../../rules/engine.js';
import { mergePatch } from '../../schema/merge-patch.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { motorsFor } from '../advise/motors.js';
import { missesAlone, missesBeside } from '../advise/near-misses.js';
import { recommend } from '../advise/recommend.js';
import { candidateOf, compiledOutcomes, configurationOf, referenceOf } from '../check/candidate.js';
import { readChoice } from '../check/read-choice.js';
import { readSizing, shortlistOf, type Evaluation, type Sizing } from '../check/sizing.js';
import { isOrderable, pinsOf } from '../describe/assembly.js';
import { bareListPrice } from '../describe/price.js';
import { remediesFor } from '../remedies/remedies.js';
import type { Candidate, Selection, Variant } from '../results.js';
import { bestEvaluation, evaluationAt } from './best.js';
import { OK, VERDICTS } from './judge.js';
import { comparing, firstOf, followersOf, leadersOf } from './ranking.js';
import { USUAL_LIMIT, type SelectOptions } from './select-options.js';
import { hopefulOf, sweep, type Sweep } from './sweep.js';

const MOST_VARIANTS = 20;

/** The sweep in which to look for other parts: made at most once, and only if it is wanted. */
function widerSweep(sizing: Sizing, own?: Sweep): () => Sweep {
  const { screw, nut, diameter, lead } = sizing.choice.document;
  let swept = (screw ?? nut ?? diameter ?? lead) === undefined ? own : undefined;
  return () => {
    if (swept) return swept;
    const pins = mergePatch(sizing.choice.document, { screw: null, nut: null, diameter: null, lead: null });
    // A named left-hand part is a wish for left-hand ones.
    const hand = pins.hand ?? (sizing.choice.nuts ?? sizing.choice.screws)?.[0]?.hand;
    const freed = { ...sizing, choice: readChoice(sizing.edition, { ...pins, hand }) };
    return (swept = sweep(freed, hopefulOf(freed, shortlistOf(freed))));
  };
}

function variantAt(sizing: Sizing, swept: Sweep, row: number): Variant {
  const evaluation = evaluationAt(sizing, swept, row);
  const configuration = configurationOf(evaluation);
  const { part } = configuration;
  return {
    reference: referenceOf(configuration),
    screw: part.screw.name,
    nut: part.nut.name,
    fixity: evaluation.fixity,
    verdict: VERDICTS[swept.verdicts[row] ?? -1] ?? 'rejected',
    unitPrice: isOrderable(configuration) ? bareListPrice(sizing.edition, configuration) : null,
    choose: pinsOf(part),
  };
}

/** The sweep's prices are a cent or so off, which could leave two neighbours out of order. */
function byExactPrice(one: Candidate, other: Candidate): number {
  const priceOf = ({ price }: Candidate): Decimal => new Decimal(price?.unitPrice ?? Infinity);
  return VERDICTS.indexOf(one.verdict) - VERDICTS.indexOf(other.verdict) || priceOf(one).comparedTo(priceOf(other));
}

/** Ranks the catalog for an application: one entry for each screw, with its other nuts as variants. */
export function select(edition: Edition, application: unknown, options: SelectOptions = {}): Selection {
  const { rank = 'price', limit = USUAL_LIMIT } = options;
  const sizing = readSizing(edition, application, options.units);
  const swept = sweep(sizing, shortlistOf(sizing), rank);
  const { passing, rejected } = leadersOf(swept, rank);
  const shown = firstOf(passing, limit, comparing(swept, rank));
  const followers = followersOf(swept, shown, rank);
  const wider = widerSweep(sizing, swept);

  const described = new Map<number, Candidate>();
  const describe = (row: number): Candidate => {
    let candidate = described.get(row);
    if (!candidate) {
      const evaluation = evaluationAt(sizing, swept, row);
      described.set(row, (candidate = candidateOf(evaluation, compiledOutcomes(evaluation))));
    }
    return candidate;
  };
  const candidates = shown.map((row) => ({
    ...describe(row),
    variants: (followers.get(row) ?? []).slice(0, MOST_VARIANTS).map((other) => variantAt(sizing, swept, other)),
  }));
  const ok = passing.filter((row) => swept.verdicts[row] === OK).length;
  const misses =
    ok === 0 || shown[0] === undefined ? missesAlone(sizing, swept, rejected) : missesBeside(swept, rejected, shown[0]);
  const nearMisses = misses.map((row) => ({
    ...describe(row),
    ...remediesFor(evaluationAt(sizing, swept, row), wider),
  }));
  return {
    ...recommend(sizing, swept, describe),
    candidates: rank === 'price' ? candidates.sort(byExactPrice) : candidates,
    nearMisses,
    total: passing.length,
    counts: { ok, review: passing.length - ok },
    edition: edition.id,
  };
}

export interface Checked {
  evaluation: Evaluation;
  candidate: Candidate;
}

/** The best part for an application, judged by json-rules-engine: the verdict that is quoted. */
export async function checkBest(sizing: Sizing): Promise<Checked> {
  const evaluation = bestEvaluation(sizing);
  const candidate = candidateOf(evaluation, await evaluateWithEngine(sizing.edition.selection, evaluation.row));
  return {
    evaluation,
    candidate:
      candidate.verdict === 'rejected'
        ? { ...candidate, ...remediesFor(evaluation, widerSweep(sizing)) }
        : { ...candidate, motors: motorsFor(evaluation) },
  };
}

/** Checks the one part that an application names in `choose` or describes in `part`. */
export async function check(edition: Edition, application: unknown, units?: UnitSystem): Promise<Checked> {
  const sizing = readSizing(edition, application, units);
  if (!sizing.described && !sizing.choice.screws && !sizing.choice.nuts) {
    throw InputError.of(
      'choose',
      'Name the part to check in choose.screw or choose.nut, or describe it in part. To search the catalog, use select.',
    );
  }
  return checkBest(sizing);
}
