import { BusyError } from '../errors/errors.js';
import type { Store } from '../store/store.js';
import { MINUTE, timeIn, type Clock } from './clock.js';
import { foldEmail } from './identity.js';
import { Expiring, upsert } from './records.js';
import { digest } from './secrets.js';

/** Wrong passwords allowed within any span of `minutes`. */
const ATTEMPT_LIMITS = { perAccount: 5, perAddress: 20, minutes: 15 } as const;

export class ThrottledError extends BusyError {
  constructor(readonly retryAfterSeconds: number) {
    const minutes = Math.ceil(retryAfterSeconds / 60);
    super([
      { field: '', message: `Too many attempts. Try again in ${minutes} ${minutes === 1 ? 'minute' : 'minutes'}.` },
    ]);
  }
}

interface Tally {
  /** When each attempt stops counting, soonest first. */
  attempts: string[];
  expiresAt: string;
}

export class Throttle {
  readonly #tallies: Expiring<Tally>;

  constructor(
    store: Store,
    private readonly clock: Clock,
  ) {
    this.#tallies = new Expiring(store, 'sign-in-attempts', clock);
  }

  /** Counts an attempt before `check` runs, so that parallel guesses get no more tries, and takes it back if right. */
  async attempt(email: string, clientAddress: string, check: () => Promise<boolean>): Promise<boolean> {
    await this.#tallies.sweepIfDue();
    const address = digest(`address ${clientAddress}`);
    const until = timeIn(this.clock, ATTEMPT_LIMITS.minutes * MINUTE);
    await this.#count(address, ATTEMPT_LIMITS.perAddress, until);
    try {
      await this.#count(accountKey(email), ATTEMPT_LIMITS.perAccount, until);
    } catch (error) {
      // One person retrying a locked account must not lock out the rest of their office.
      await this.#takeBack(address, until);
      throw error;
    }
    if (!(await check())) return false;
    await this.#takeBack(address, until);
    await this.forgive(email);
    return true;
  }

  async forgive(email: string): Promise<void> {
    await this.#change(accountKey(email), () => []);
  }

  #count(id: string, limit: number, until: string): Promise<Tally> {
    return this.#change(id, (attempts) => {
      const blocking = attempts.at(-limit);
      if (blocking === undefined) return [...attempts, until].sort();
      throw new ThrottledError(Math.ceil((Date.parse(blocking) - this.clock().getTime()) / 1000));
    });
  }

  #takeBack(id: string, until: string): Promise<Tally> {
    return this.#change(id, (attempts) => attempts.filter((_, index) => index !== attempts.indexOf(until)));
  }

  #change(id: string, change: (attempts: string[]) => string[]): Promise<Tally> {
    return upsert(this.#tallies.documents, id, (tally) => {
      const now = this.clock().toISOString();
      const attempts = change(tally?.attempts.filter((until) => until > now) ?? []);
      return { attempts, expiresAt: attempts.at(-1) ?? now };
    });
  }
}

// Hashed, since people sometimes type their password into the email box.
function accountKey(email: string): string {
  return digest(`account ${foldEmail(email)}`);
}
