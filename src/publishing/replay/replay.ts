import type { ApplicationDocument } from '../../application/document.js';
import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { nameOfLine } from '../../quoting/differences.js';
import { NothingPasses } from '../../quoting/item.js';
import { priceQuote } from '../../quoting/price-quote.js';
import type { DraftRequest } from '../../quoting/record.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { candidateOf, compiledOutcomes } from '../../sizing/check/candidate.js';
import { readSizing } from '../../sizing/check/sizing.js';
import type { Candidate } from '../../sizing/results.js';
import { bestEvaluation } from '../../sizing/select/best.js';
import type { Verdict } from '../../sizing/select/judge.js';

/** How one part fares under one edition. */
interface Standing {
  /** `unavailable`: it cannot be run or priced at all, as when its part is retired. */
  verdict: Verdict | 'unavailable';
  reasons: string[];
  /** Of one piece, with its currency. */
  price?: string;
}

type Pair<T> = { before: T; after: T };

/** What an edition changes for one application, or for one line of a quote. Only what differs is present. */
export interface Effect {
  part: string;
  verdict?: Pair<Standing['verdict']>;
  recommendation?: Pair<string>;
  price?: Pair<string> & { share?: number };
  /** Warnings, failures and holds that are new, and those that are gone. */
  gained: string[];
  lost: string[];
}

function effectOf(part: string, before: Standing, after: Standing, more: Partial<Effect> = {}): Effect[] {
  const [[was = NaN, old], [is = NaN, now]] = [before.price?.split(' ') ?? [], after.price?.split(' ') ?? []];
  const share = old === now && Number(was) > 0 ? Number(is) / Number(was) - 1 : undefined;
  const effect: Effect = {
    part,
    ...(before.verdict !== after.verdict && { verdict: { before: before.verdict, after: after.verdict } }),
    ...(before.price &&
      after.price &&
      before.price !== after.price && { price: { before: before.price, after: after.price, share } }),
    gained: after.reasons.filter((reason) => !before.reasons.some((each) => topicOf(each) === topicOf(reason))),
    lost:
      // Of a part that is out, only the failures are listed, so nothing is known to have gone.
      after.verdict === 'unavailable' || (after.verdict === 'rejected' && before.verdict !== 'rejected')
        ? []
        : before.reasons.filter((reason) => !after.reasons.some((each) => topicOf(each) === topicOf(reason))),
    ...more,
  };
  const differs =
    effect.verdict ??
    effect.price ??
    effect.recommendation ??
    effect.gained[0] ??
    (after.verdict === 'rejected' ? undefined : effect.lost[0]);
  return differs ? [effect] : [];
}

/** A reason is "title: message". Its figures may move without its being news. */
const topicOf = (reason: string): string => reason.split(': ', 1)[0] ?? '';

const reasonsIn = (checks: Candidate['checks'], isRejected: boolean): string[] =>
  checks
    .filter(({ status }) => (isRejected ? status === 'fail' : status === 'warn' || status === 'unverified'))
    .map(({ title, message }) => `${title}: ${message}`);

const unavailable = ({ errors }: Pick<InputError, 'errors'>): Standing => ({
  verdict: 'unavailable',
  reasons: errors.map(({ message }) => message),
});

function sized(edition: Edition, application: unknown): Standing & { candidate?: Candidate } {
  try {
    const evaluation = bestEvaluation(readSizing(edition, application));
    const candidate = candidateOf(evaluation, compiledOutcomes(evaluation));
    const { verdict, checks, price } = candidate;
    const isRejected = verdict === 'rejected';
    return {
      verdict,
      candidate,
      reasons: reasonsIn(checks, isRejected),
      price: price && !isRejected ? `${price.unitPrice} ${price.currency}` : undefined,
    };
  } catch (error) {
    if (error instanceof InputError) return unavailable(error);
    throw error;
  }
}

const nameOf = ({ reference, screw, nut }: Candidate): string => reference ?? `${screw} with ${nut}`;

/** The verdict is that of the part recommended until now. The price is that of whatever is recommended. */
export function replayApplication(live: Edition, next: Edition, application: ApplicationDocument): Effect[] {
  const [before, after] = [sized(live, application), sized(next, application)];
  const [was = '', is = ''] = [before, after].map(({ candidate, verdict }) =>
    candidate && verdict !== 'rejected' ? nameOf(candidate) : 'Nothing passes',
  );
  const held = before.verdict === 'rejected' || application.part ? undefined : before.candidate;
  const same =
    held && was !== is ? sized(next, mergePatch(application, { choose: held.choose, fixity: held.fixity })) : after;
  const part = held ?? after.candidate;
  return effectOf(
    part ? nameOf(part) : '',
    before,
    { ...same, price: after.price },
    was === is ? {} : { recommendation: { before: was, after: is } },
  );
}

async function priced(
  edition: Edition,
  request: DraftRequest,
): Promise<{ lines: (Standing & { part: string })[]; total?: string }> {
  try {
    const { priced: quote, failures } = await priceQuote(edition, request, { tierOnFile: request.tier });
    const lines = quote.lines.map((line, index) => {
      const [part, failure] = [nameOfLine(line), failures[index]];
      if (failure instanceof NothingPasses)
        return { part, verdict: 'rejected' as const, reasons: reasonsIn(failure.nearMisses[0]?.checks ?? [], true) };
      if (failure) return { part, ...unavailable(failure) };
      const holds = quote.approvals
        .filter((each) => each.lines.includes(index + 1))
        .map(({ title, by }) => `Held for ${by}, “${title}”`);
      const reasons = [...reasonsIn(line.sizing?.cautions ?? [], false), ...holds];
      return {
        part,
        verdict: line.sizing?.verdict ?? 'ok',
        reasons,
        price: `${line.unitPrice} ${quote.seller.currency}`,
      };
    });
    return { lines, total: failures.some(Boolean) ? undefined : `${quote.total} ${quote.seller.currency}` };
  } catch (error) {
    if (error instanceof InputError) return { lines: request.lines.map(() => ({ part: '', ...unavailable(error) })) };
    throw error;
  }
}

/** Both sides are priced afresh, so that only this change shows, and not those since the quote was issued. */
export async function replayQuote(live: Edition, next: Edition, request: DraftRequest): Promise<Effect[]> {
  const [before, after] = [await priced(live, request), await priced(next, request)];
  const effects = before.lines.flatMap((was, index) => {
    const is = after.lines[index] ?? was;
    const isOther = was.price !== undefined && is.price !== undefined && was.part !== is.part;
    return effectOf(
      `Line ${index + 1}: ${was.part || is.part}`,
      was,
      is,
      isOther ? { recommendation: { before: was.part, after: is.part } } : {},
    );
  });
  if (effects.some(({ price }) => price)) return effects;
  const whole = ({ total }: typeof before): Standing => ({ verdict: 'ok', reasons: [], price: total });
  return [...effects, ...effectOf('The total, with taxes', whole(before), whole(after))];
}
