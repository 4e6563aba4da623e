import { domainToASCII } from 'node:url';
import { HOUR, timeIn, type Clock } from '../accounts/clock.js';
import { Expiring, upsert } from '../accounts/records.js';
import { digest } from '../accounts/secrets.js';
import type { Store } from '../store/store.js';

export const MOST_QUOTES_A_DAY = 5;

interface Tally {
  numbers: string[];
  expiresAt: string;
}

/** Many providers ignore case, dots and anything after a plus, so none of these makes a new recipient. */
function mailboxOf(address: string): string {
  const [local = '', domain = ''] = address.normalize('NFKC').toLowerCase().split('@');
  return digest(`${local.replace(/\+.*|\./g, '')}@${domainToASCII(domain) || domain}`);
}

/** Anyone can type anyone's address, so the public can have one address mailed about only a few quotes a day. */
export class RecipientCap {
  readonly #tallies: Expiring<Tally>;

  constructor(
    store: Store,
    private readonly clock: Clock,
  ) {
    this.#tallies = new Expiring(store, 'mail-recipients', clock);
  }

  /** Counts the quote if there is room. Asking again counts nothing. */
  async allows(address: string, number: string): Promise<boolean> {
    await this.#tallies.sweepIfDue();
    const { numbers } = await upsert(this.#tallies.documents, mailboxOf(address), (tally) => {
      if (!tally || tally.expiresAt <= this.clock().toISOString())
        return { numbers: [number], expiresAt: timeIn(this.clock, 24 * HOUR) };
      return { ...tally, numbers: [...new Set([...tally.numbers, number])].slice(0, MOST_QUOTES_A_DAY) };
    });
    return numbers.includes(number);
  }

  forget(address: string): Promise<void> {
    return this.#tallies.documents.remove(mailboxOf(address));
  }
}
