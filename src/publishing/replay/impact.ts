import { setImmediate } from 'node:timers/promises';
import { isOnOffer, type Edition } from '../../edition/edition.js';
import { messageOf, PitchlineError } from '../../errors/errors.js';
import type { QuoteBook } from '../../quoting/quote-book.js';
import { latestOf } from '../../quoting/record.js';
import { replayApplication, replayQuote, type Effect } from './replay.js';

export interface ImpactRow extends Effect {
  name: string;
  isQuote: boolean;
}

/** What an edition would change. It fills in while the replay runs. */
export interface Impact {
  applications: number;
  quotes: number;
  done: number;
  isFinished: boolean;
  counts: { verdicts: number; recommendations: number; prices: number; dearer: number; cheaper: number; rows: number };
  /** The least and the greatest move of a price, as shares. */
  moves?: [number, number];
  /** The weightiest first, and no more than MOST_ROWS. */
  rows: ImpactRow[];
  /** What could not be replayed, and why. */
  skipped: string[];
}

const MOST_ROWS = 200;
const RUNS_KEPT = 3;

const weightOf = ({ verdict, recommendation, price, isQuote }: ImpactRow): number =>
  (verdict ? 8 : 0) + (recommendation ? 4 : 0) + (isQuote ? 0 : 2) + Math.min(1, Math.abs(price?.share ?? 0));

function note(impact: Impact, name: string, isQuote: boolean, effects: readonly Effect[]): void {
  const { counts } = impact;
  for (const effect of effects) {
    const share = effect.price?.share;
    counts.rows += 1;
    if (effect.verdict) counts.verdicts += 1;
    if (effect.recommendation) counts.recommendations += 1;
    if (effect.price) counts.prices += 1;
    if (share !== undefined) {
      counts[share > 0 ? 'dearer' : 'cheaper'] += 1;
      impact.moves = [Math.min(share, impact.moves?.[0] ?? share), Math.max(share, impact.moves?.[1] ?? share)];
    }
    impact.rows = [...impact.rows, { ...effect, name, isQuote }]
      .sort((one, other) => weightOf(other) - weightOf(one))
      .slice(0, MOST_ROWS);
  }
}

interface Run {
  impact: Impact;
  finished: Promise<void>;
}

/** Replays in the background, one case for each turn of the event loop, so that customers are served between them. */
export class Impacts {
  private readonly runs = new Map<string, Run>();

  constructor(private readonly book: QuoteBook) {}

  /** Starts the replay, or joins the one in hand. With `fresh`, one that has missed newer quotes starts again. */
  async of(live: Edition, next: Edition, fresh = false): Promise<Run> {
    const key = `${live.id} ${next.id}`;
    const list = (limit: number): ReturnType<QuoteBook['list']> =>
      this.book.list({ limit }, live.seller.timeZone, new Date());
    const known = this.runs.get(key);
    if (known && !(fresh && known.impact.isFinished && known.impact.quotes !== (await list(0)).total)) return known;

    const { quotes, unreadable } = await list(Number.MAX_SAFE_INTEGER);
    const applications = [
      ...new Map([...live.applications, ...next.applications].map((each) => [each.name, each])).values(),
    ].filter((each) => isOnOffer(each, live.lines) && isOnOffer(each, next.lines));
    const counts = { verdicts: 0, recommendations: 0, prices: 0, dearer: 0, cheaper: 0, rows: 0 };
    const impact: Impact = {
      applications: applications.length,
      quotes: quotes.length,
      done: 0,
      isFinished: false,
      counts,
      rows: [],
      skipped: unreadable,
    };
    const cases = [
      ...applications.map(({ name, application }) => ({
        name,
        isQuote: false,
        replay: () => replayApplication(live, next, application),
      })),
      ...quotes.map(({ number }) => ({
        name: number,
        isQuote: true,
        replay: async () => replayQuote(live, next, latestOf(await this.book.get(number)).request),
      })),
    ];
    const work = async (): Promise<void> => {
      for (const { name, isQuote, replay } of cases) {
        await setImmediate();
        if (this.runs.get(key)?.impact !== impact) return;
        try {
          note(impact, name, isQuote, await replay());
        } catch (error) {
          impact.skipped.push(
            `${name}: ${error instanceof PitchlineError ? '' : 'Pitchline failed. '}${messageOf(error)}`,
          );
        }
        impact.done += 1;
      }
      impact.isFinished = true;
    };
    const run = { impact, finished: work() };
    this.runs.delete(key);
    this.runs.set(key, run);
    for (const old of [...this.runs.keys()].slice(0, -RUNS_KEPT)) this.runs.delete(old);
    return run;
  }

  async stop(): Promise<void> {
    const running = [...this.runs.values()];
    this.runs.clear();
    await Promise.all(running.map(({ finished }) => finished));
  }
}
