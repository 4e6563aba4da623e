import { createHash } from 'node:crypto';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { Collection, Query, Store } from '../store/store.js';
import { topicOf, type Mail, type Mailbox } from './mail.js';

const MINUTE = 60_000;
const FIRST_DELAY = MINUTE;
const LONGEST_DELAY = 60 * MINUTE;
// About five days of trying, as RFC 5321 advises.
const MOST_ATTEMPTS = 125;
// Far longer than an attempt may take, so that a lease runs out only when its server has died.
const LEASE = 15 * MINUTE;

/** These wait for a person: the mail cannot be delivered as it is, or was held back on purpose. */
export type Stopped = 'refused' | 'held';
/** `outbox`: written to a file, and sent to nobody. */
type Finished = 'sent' | 'outbox' | 'discarded';
export type MailState = 'waiting' | 'sending' | Stopped | Finished;

interface Unsent {
  state: 'waiting' | 'sending' | Stopped;
  mail: Mail;
  queuedAt: string;
  /** When to try next or, while sending, when the lease ends. */
  dueAt: string;
  attempts: number;
  lastError?: string;
}

/** Its text is dropped, since it may hold a private link. The record stays so that its key is not reused. */
interface Done {
  state: Finished;
  queuedAt: string;
  sentAt: string;
  /** Release 0.1.0 stored none. */
  envelope?: Pick<Mail, 'key' | 'to' | 'subject'>;
}

type Entry = Unsent | Done;

export interface Lease {
  id: string;
  version: number;
  value: Unsent;
}

export interface MailStatus {
  key: string;
  to: Mailbox;
  subject: string;
  state: MailState;
  queuedAt: string;
  attempts?: number;
  nextAttemptAt?: string;
  lastError?: string;
}

export interface MailFilter {
  states?: readonly MailState[];
  topic?: string;
  limit?: number;
}

const envelopeOf = (entry: Entry): Done['envelope'] => {
  if (!('mail' in entry)) return entry.envelope;
  const { key, to, subject } = entry.mail;
  return { key, to, subject };
};

const finished = (entry: Entry, state: Finished, now: Date): Done => ({
  state,
  queuedAt: entry.queuedAt,
  sentAt: now.toISOString(),
  envelope: envelopeOf(entry),
});

/** Mail in the store, which any number of servers may work through at once. */
export class MailQueue {
  readonly #entries: Collection<Entry>;

  constructor(store: Store) {
    this.#entries = store.collection<Entry>({
      name: 'mail',
      summaryVersion: 2,
      summarize: (entry) => ({
        sort: entry.queuedAt,
        text: '',
        fields: {
          state: entry.state,
          topic: topicOf(envelopeOf(entry)?.key ?? ''),
          ...('mail' in entry && { dueAt: entry.dueAt, to: entry.mail.to.address.toLowerCase() }),
        },
      }),
    });
  }

  async add(mail: Mail, now: Date, stop?: { state: Stopped; lastError: string }): Promise<void> {
    const queuedAt = now.toISOString();
    await unlessTaken(
      this.#entries.create(idOf(mail.key), { state: 'waiting', mail, queuedAt, dueAt: queuedAt, attempts: 0, ...stop }),
    );
  }

  /** Oldest first. */
  async due(now: Date): Promise<{ id: string; to: string }[]> {
    const { items } = await this.#entries.list({
      where: { state: ['waiting', 'sending'] },
      range: { dueAt: { below: after(now, 1) } },
      limit: Number.MAX_SAFE_INTEGER,
    });
    return items.map(({ id, fields: { to = '' } }) => ({ id, to })).reverse();
  }

  /** Reserves a mail for this server to send. Gives nothing if it is no longer due, or another server has it. */
  async lease(id: string, now: Date): Promise<Lease | undefined> {
    const stored = await this.#entries.get(id);
    if (stored?.value.state !== 'waiting' && stored?.value.state !== 'sending') return undefined;
    if (stored.value.dueAt > now.toISOString()) return undefined;
    const value: Unsent = {
      ...stored.value,
      state: 'sending',
      dueAt: after(now, LEASE),
      attempts: stored.value.attempts + 1,
    };
    const leased = await unlessTaken(this.#entries.replace(id, stored.version, value));
    return leased && { ...leased, value };
  }

  async markSent({ id }: Lease, state: 'sent' | 'outbox', now: Date): Promise<void> {
    await unlessTaken(this.#entries.update(id, (entry) => finished(entry, state, now)));
  }

  /** Says whether it will be tried again. */
  async markFailed({ id, version, value }: Lease, lastError: string, isFinal: boolean, now: Date): Promise<boolean> {
    const state = isFinal || value.attempts >= MOST_ATTEMPTS ? 'refused' : 'waiting';
    const dueAt = after(now, Math.min(FIRST_DELAY * 2 ** (value.attempts - 1), LONGEST_DELAY));
    await unlessTaken(this.#entries.replace(id, version, { ...value, state, dueAt, lastError }));
    return state === 'waiting';
  }

  /** For an attempt that was cut short by a stop: the next start takes it up at once. */
  async release({ id, version, value }: Lease, now: Date): Promise<void> {
    await unlessTaken(this.#entries.replace(id, version, { ...value, state: 'waiting', dueAt: now.toISOString() }));
  }

  /** Leaves alone a mail that is finished, or is being sent, and says whether it did anything. */
  makeDue(key: string, now: Date, change: (mail: Mail) => Mail = (mail) => mail): Promise<boolean> {
    return this.#changeIdle(key, (entry) => ({
      state: 'waiting',
      mail: change(entry.mail),
      queuedAt: entry.queuedAt,
      dueAt: now.toISOString(),
      attempts: entry.state === 'waiting' ? entry.attempts : 0,
    }));
  }

  discard(key: string, now: Date): Promise<boolean> {
    return this.#changeIdle(key, (entry) => finished(entry, 'discarded', now));
  }

  /** Newest first. */
  async list({ states, topic, limit = 50 }: MailFilter): Promise<MailStatus[]> {
    const where: Query['where'] = { ...(states && { state: states }), ...(topic !== undefined && { topic }) };
    const found: MailStatus[] = [];
    for (const { id } of (await this.#entries.list({ where, limit })).items) {
      const entry = (await this.#entries.get(id))?.value;
      const status = entry && statusOf(entry);
      if (status) found.push(status);
    }
    return found;
  }

  async #changeIdle(key: string, change: (entry: Unsent) => Entry): Promise<boolean> {
    const stored = await this.#entries.get(idOf(key));
    if (stored === undefined) throw NotFoundError.of('key', 'There is no such mail. Reload the page.');
    if (!('mail' in stored.value) || stored.value.state === 'sending') return false;
    return (await unlessTaken(this.#entries.replace(stored.id, stored.version, change(stored.value)))) !== undefined;
  }
}

function statusOf(entry: Entry): MailStatus | undefined {
  const envelope = envelopeOf(entry);
  const status = envelope && { ...envelope, state: entry.state, queuedAt: entry.queuedAt };
  if (!status || !('mail' in entry)) return status;
  return { ...status, attempts: entry.attempts, nextAttemptAt: entry.dueAt, lastError: entry.lastError };
}

function idOf(key: string): string {
  return createHash('sha256').update(key).digest('hex');
}

function after(time: Date, milliseconds: number): string {
  return new Date(time.getTime() + milliseconds).toISOString();
}

/** Gives nothing if someone else changed or erased the mail first. */
async function unlessTaken<T>(write: Promise<T>): Promise<T | undefined> {
  try {
    return await write;
  } catch (error) {
    if (error instanceof ConflictError || error instanceof NotFoundError) return undefined;
    throw error;
  }
}
