import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { Decimal } from '../pricing/money.js';
import { evaluateWithEngine } from '../rules/engine.js';
import { mergePatch } from '../schema/merge-patch.js';
import type { UnitSystem } from '../units/unit-table.js';
import { isOrderable, pinsOf } from './assembly.js';
import { bestTrial, trialAt } from './best.js';
import { candidateOf, compiledOutcomes, configurationOf, referenceOf } from './candidate.js';
import { readJob, shortlistOf, type Job, type Trial } from './job.js';
import { VERDICTS } from './judge.js';
import { USUAL_LIMIT, type SelectOptions } from './options.js';
import { bareListPrice } from './price.js';
import { comparing, firstOf, followersOf, leadersOf } from './ranking.js';
import { readChoice } from './read-choice.js';
import { remediesFor } from './remedies/remedies.js';
import type { Candidate, Selection, Variant } from './results.js';
import { sweep, type Sweep } from './sweep.js';

const NEAR_MISSES = { besideCandidates: 3, alone: 5 };
const MOST_VARIANTS = 20;

/** The sweep in which to look for other parts: made at most once, and only if it is wanted. */
function widerSweep(job: Job, own?: Sweep): () => Sweep {
  const { screw, nut, diameter, lead } = job.choice.document;
  let swept = (screw ?? nut ?? diameter ?? lead) === undefined ? own : undefined;
  return () => {
    if (swept) return swept;
    const pins = mergePatch(job.choice.document, { screw: null, nut: null, diameter: null, lead: null });
    // A named left-hand part is a wish for left-hand ones.
    const hand = pins.hand ?? (job.choice.nuts ?? job.choice.screws)?.[0]?.hand;
    const freed = { ...job, choice: readChoice(job.edition, { ...pins, hand }) };
    return (swept = sweep(freed, shortlistOf(freed)));
  };
}

function variantAt(job: Job, swept: Sweep, row: number): Variant {
  const trial = trialAt(job, swept, row);
  const configuration = configurationOf(trial);
  const { part } = configuration;
  return {
    reference: referenceOf(configuration),
    screw: part.screw.name,
    nut: part.nut.name,
    fixity: trial.fixity,
    verdict: VERDICTS[swept.verdicts[row] ?? -1] ?? 'rejected',
    unitPrice: isOrderable(configuration) ? bareListPrice(job.edition, configuration) : null,
    choose: pinsOf(part),
  };
}

/** The sweep's prices are a cent or so off, which could leave two neighbours out of order. */
function byExactPrice(one: Candidate, other: Candidate): number {
  const priceOf = ({ price }: Candidate): Decimal => new Decimal(price?.unitPrice ?? Infinity);
  return VERDICTS.indexOf(one.verdict) - VERDICTS.indexOf(other.verdict) || priceOf(one).comparedTo(priceOf(other));
}

/** Beside a part that passes, the misses worth a look are first of all those that would cost less. */
function nearestMisses(swept: Sweep, rejected: number[], best: number | undefined): number[] {
  const compare = comparing(swept);
  if (best === undefined) return firstOf(rejected, NEAR_MISSES.alone, compare);
  const isDearer = (row: number): number => Number((swept.prices[row] ?? 0) >= (swept.prices[best] ?? 0));
  return firstOf(
    rejected,
    NEAR_MISSES.besideCandidates,
    (one, other) => isDearer(one) - isDearer(other) || compare(one, other),
  );
}

/** Ranks the catalog for an application: one entry for each screw, with its other nuts as variants. */
export function select(edition: Edition, application: unknown, options: SelectOptions = {}): Selection {
  const { rank = 'price', limit = USUAL_LIMIT } = options;
  const job = readJob(edition, application, options.units);
  const swept = sweep(job, shortlistOf(job), rank);
  const { passing, rejected } = leadersOf(swept);
  const shown = firstOf(passing, limit, comparing(swept));
  const followers = followersOf(swept, shown);
  const wider = widerSweep(job, rank === 'price' ? swept : undefined);

  const candidates = shown.map((row) => {
    const trial = trialAt(job, swept, row);
    const variants = (followers.get(row) ?? []).slice(0, MOST_VARIANTS).map((other) => variantAt(job, swept, other));
    return { ...candidateOf(trial, compiledOutcomes(trial)), variants };
  });
  const nearMisses = nearestMisses(swept, rejected, shown[0]).map((row) => {
    const trial = trialAt(job, swept, row);
    return { ...candidateOf(trial, compiledOutcomes(trial)), ...remediesFor(trial, wider) };
  });
  return {
    candidates: rank === 'price' ? candidates.sort(byExactPrice) : candidates,
    nearMisses,
    total: passing.length,
    edition: edition.id,
  };
}

export interface Checked {
  trial: Trial;
  candidate: Candidate;
}

/** The best part for a job, judged by json-rules-engine: the verdict that is quoted. */
export async function checkBest(job: Job): Promise<Checked> {
  const trial = bestTrial(job);
  const candidate = candidateOf(trial, await evaluateWithEngine(job.edition.selection, trial.row));
  return {
    trial,
    candidate: candidate.verdict === 'rejected' ? { ...candidate, ...remediesFor(trial, widerSweep(job)) } : candidate,
  };
}

/** Checks the one part that an application names in `choose` or describes in `part`. */
export async function check(edition: Edition, application: unknown, units?: UnitSystem): Promise<Checked> {
  const job = readJob(edition, application, units);
  if (!job.described && !job.choice.screws && !job.choice.nuts) {
    throw InputError.of(
      'choose',
      'Name the part to check in choose.screw or choose.nut, or describe it in part. To search the catalog, use select.',
    );
  }
  return checkBest(job);
}
