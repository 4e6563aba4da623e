import { createHash } from 'node:crypto';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { Collection, Query, Store } from '../store/store.js';
import type { Mail, Mailbox } from './mail.js';

const MINUTE = 60_000;
const FIRST_DELAY = MINUTE;
const LONGEST_DELAY = 60 * MINUTE;
// Far longer than the SMTP timeouts, so that a lease runs out only when its server has died.
const LEASE = 15 * MINUTE;

interface Unsent {
  state: 'waiting' | 'sending';
  mail: Mail;
  queuedAt: string;
  /** When to try next or, while sending, when the lease ends. */
  dueAt: string;
  attempts: number;
  lastError?: string;
}

/** A sent mail's text is dropped, since it may hold a private link. The record stays so that its key is not reused. */
type Entry = Unsent | { state: 'sent'; queuedAt: string; sentAt: string };

export interface Lease {
  id: string;
  version: number;
  value: Unsent;
}

export interface WaitingMail {
  key: string;
  to: Mailbox;
  subject: string;
  queuedAt: string;
  attempts: number;
  nextAttemptAt: string;
  lastError?: string;
}

/** Unsent mail in the store, which any number of servers may work through at once. */
export class MailQueue {
  readonly #entries: Collection<Entry>;

  constructor(store: Store) {
    this.#entries = store.collection<Entry>({
      name: 'mail',
      summarize: (entry) => ({
        sort: entry.queuedAt,
        text: '',
        fields: { state: entry.state, dueAt: entry.state === 'sent' ? '' : entry.dueAt },
      }),
    });
  }

  async add(mail: Mail, now: Date): Promise<void> {
    const queuedAt = now.toISOString();
    await unlessTaken(
      this.#entries.create(idOf(mail.key), { state: 'waiting', mail, queuedAt, dueAt: queuedAt, attempts: 0 }),
    );
  }

  due(now: Date): Promise<string[]> {
    return this.#unsentIds({ dueAt: { below: after(now, 1) } });
  }

  /** Reserves a mail for this server to send. Gives nothing if it is no longer due, or another server has it. */
  async lease(id: string, now: Date): Promise<Lease | undefined> {
    const stored = await this.#entries.get(id);
    if (stored === undefined || stored.value.state === 'sent' || stored.value.dueAt > now.toISOString())
      return undefined;
    const value: Unsent = {
      ...stored.value,
      state: 'sending',
      dueAt: after(now, LEASE),
      attempts: stored.value.attempts + 1,
    };
    const leased = await unlessTaken(this.#entries.replace(id, stored.version, value));
    return leased && { ...leased, value };
  }

  async markSent({ id }: Lease, now: Date): Promise<void> {
    await this.#entries.update(id, ({ queuedAt }) => ({ state: 'sent', queuedAt, sentAt: now.toISOString() }));
  }

  async markFailed({ id, version, value }: Lease, lastError: string, now: Date): Promise<void> {
    const dueAt = after(now, Math.min(FIRST_DELAY * 2 ** (value.attempts - 1), LONGEST_DELAY));
    await unlessTaken(this.#entries.replace(id, version, { ...value, state: 'waiting', dueAt, lastError }));
  }

  /** Leaves alone a mail that is sent, or is being sent. */
  async makeDue(key: string, now: Date): Promise<void> {
    const stored = await this.#entries.get(idOf(key));
    if (stored === undefined) throw NotFoundError.of('key', 'There is no such mail. Reload the list of waiting mail.');
    if (stored.value.state !== 'waiting') return;
    await unlessTaken(this.#entries.replace(stored.id, stored.version, { ...stored.value, dueAt: now.toISOString() }));
  }

  async waiting(): Promise<WaitingMail[]> {
    const waiting: WaitingMail[] = [];
    for (const id of await this.#unsentIds()) {
      const entry = (await this.#entries.get(id))?.value;
      if (entry === undefined || entry.state === 'sent') continue;
      const { mail, queuedAt, attempts, dueAt, lastError } = entry;
      waiting.push({
        key: mail.key,
        to: mail.to,
        subject: mail.subject,
        queuedAt,
        attempts,
        nextAttemptAt: dueAt,
        lastError,
      });
    }
    return waiting;
  }

  /** Oldest first. */
  async #unsentIds(range?: Query['range']): Promise<string[]> {
    const { items } = await this.#entries.list({
      where: { state: ['waiting', 'sending'] },
      range,
      limit: Number.MAX_SAFE_INTEGER,
    });
    return items.map((item) => item.id).reverse();
  }
}

function idOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

function after(time: Date, milliseconds: number): string {
  return new Date(time.getTime() + milliseconds).toISOString();
}

async function unlessTaken<T>(write: Promise<T>): Promise<T | undefined> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof ConflictError) return undefined;
    throw error;
  }
}
