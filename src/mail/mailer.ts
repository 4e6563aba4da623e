import { messageOf, UnavailableError } from '../errors/errors.js';
import type { Store } from '../store/store.js';
import { compose, Refusal, type Transport } from './compose.js';
import { MailQueue, type Lease, type MailFilter, type MailStatus, type Stopped } from './mail-queue.js';
import { checkMail, type Mail } from './mail.js';
import { outboxTransport } from './outbox-transport.js';
import { smtpTransport } from './smtp-transport.js';

const POLL_INTERVAL = 15_000;
/** Mail goes one at a time, which mail servers prefer, unless one takes longer than this. */
const PATIENCE = 1000;
const MOST_AT_ONCE = 10;
const LONGEST_ATTEMPT = 300_000;
const STOP_GRACE = 3000;

export interface MailerOptions {
  smtpUrl?: string;
  /** Where mail goes when there is no `smtpUrl`. */
  outboxFolder: string;
  /** Told of each failed attempt, and of faults in the background. */
  onError?: (error: Error) => void;
}

export interface Delivery {
  sent: number;
  failed: number;
}

type Outcome = keyof Delivery | undefined;

/** Keeps mail in the store until it has gone. Only a crash or a stop in the middle of sending can send one twice. */
export class Mailer {
  /** Without SMTP nothing is sent: mail is only written to the outbox folder. */
  readonly isSetUp: boolean;
  readonly outboxFolder: string;
  readonly #store: Store;
  readonly #queue: MailQueue;
  readonly #send: Transport;
  readonly #onError: MailerOptions['onError'];
  /** The last attempt in line for each recipient. */
  readonly #lines = new Map<string, Promise<Outcome>>();
  readonly #inLine = new Set<string>();
  readonly #sending = new Set<AbortController>();
  #timer: NodeJS.Timeout | undefined;
  #rounds: Promise<unknown> = Promise.resolve();
  #isRoundQueued = false;
  #stops = 0;

  constructor(store: Store, { smtpUrl, outboxFolder, onError }: MailerOptions) {
    this.isSetUp = Boolean(smtpUrl);
    this.outboxFolder = outboxFolder;
    this.#store = store;
    this.#queue = new MailQueue(store);
    this.#send = smtpUrl ? smtpTransport(smtpUrl) : outboxTransport(outboxFolder);
    this.#onError = onError;
  }

  /** Resolves once the mail is stored, without waiting for it to be sent. */
  async enqueue(mail: Mail): Promise<void> {
    await this.#queue.add(checkMail(mail), new Date());
    this.#wake();
  }

  /** Stores a mail that goes nowhere until a person sends it on. */
  withhold(mail: Mail, state: Stopped, reason: string): Promise<void> {
    return this.#queue.add(mail, new Date(), { state, lastError: reason });
  }

  /** One attempt, past the queue. Nothing is stored, and a failure is thrown. */
  async sendNow(mail: Mail, signal: AbortSignal): Promise<void> {
    await this.#send(await compose(checkMail(mail), new Date().toISOString(), this.#store), signal);
  }

  /** Tries each due mail once, oldest first. */
  async deliverDue(now = new Date()): Promise<Delivery> {
    const lead = now.getTime() - Date.now();
    const stops = this.#stops;
    const round = this.#rounds.then(() => this.#startDue(() => new Date(Date.now() + lead), stops));
    this.#rounds = round.catch(() => undefined);
    const outcomes = await Promise.all(await round);
    const count = (outcome: Outcome): number => outcomes.filter((each) => each === outcome).length;
    return { sent: count('sent'), failed: count('failed') };
  }

  /** Newest first. */
  list(filter: MailFilter): Promise<MailStatus[]> {
    return this.#queue.list(filter);
  }

  /** The newest mail that should have gone and has not. */
  waiting(): Promise<MailStatus[]> {
    return this.list({ states: ['waiting', 'sending', 'refused'] });
  }

  /** Makes an unsent mail due, after any `change`. False if it has gone or is going. */
  async retryNow(key: string, change: (mail: Mail) => Mail = (mail) => mail): Promise<boolean> {
    const isDue = await this.#queue.makeDue(key, new Date(), (mail) => checkMail(change(mail)));
    this.#wake();
    return isDue;
  }

  /** False if it has gone or is going. */
  discard(key: string): Promise<boolean> {
    return this.#queue.discard(key, new Date());
  }

  start(): void {
    this.#timer ??= setInterval(() => this.#wake(), POLL_INTERVAL).unref();
    this.#wake();
  }

  /** Gives the mail being sent a moment to finish. The rest stays in the store. */
  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#stops++;
    const idle = this.#rounds.then(() => Promise.all(this.#lines.values()));
    await waitAtMost(STOP_GRACE, idle);
    for (const attempt of this.#sending) attempt.abort();
    await idle;
  }

  #wake(): void {
    if (this.#timer === undefined || this.#isRoundQueued) return;
    this.#isRoundQueued = true;
    this.deliverDue().catch((error: unknown) => this.#report('Waiting mail could not be read', error));
  }

  /** Mail to one recipient keeps its order, and waits for nobody else's. */
  async #startDue(clock: () => Date, stops: number): Promise<Promise<Outcome>[]> {
    this.#isRoundQueued = false;
    const attempts: Promise<Outcome>[] = [];
    for (const { id, to } of await this.#queue.due(clock())) {
      if (stops !== this.#stops) break;
      if (this.#inLine.has(id)) continue;
      while (!this.#lines.has(to) && this.#lines.size >= MOST_AT_ONCE) await Promise.race(this.#lines.values());
      const ahead = this.#lines.get(to);
      const attempt: Promise<Outcome> = Promise.resolve(ahead)
        .then(() => this.#attempt(id, clock, stops))
        .finally(() => {
          this.#inLine.delete(id);
          if (this.#lines.get(to) === attempt) this.#lines.delete(to);
        });
      this.#inLine.add(id);
      this.#lines.set(to, attempt);
      attempts.push(attempt);
      if (!ahead) await waitAtMost(PATIENCE, attempt);
    }
    return attempts;
  }

  async #attempt(id: string, clock: () => Date, stops: number): Promise<Outcome> {
    if (stops !== this.#stops) return undefined;
    const attempt = new AbortController();
    const deadline = setTimeout(() => attempt.abort(), LONGEST_ATTEMPT);
    this.#sending.add(attempt);
    try {
      const lease = await this.#queue.lease(id, clock());
      return lease && (await this.#sendLeased(lease, attempt.signal, clock, stops));
    } catch (error) {
      // Whatever is wrong with one mail must not hold up the others.
      this.#report('A mail is kept for another attempt', error);
      return 'failed';
    } finally {
      clearTimeout(deadline);
      this.#sending.delete(attempt);
    }
  }

  async #sendLeased(lease: Lease, signal: AbortSignal, clock: () => Date, stops: number): Promise<Outcome> {
    try {
      await this.#send(await compose(lease.value.mail, lease.value.queuedAt, this.#store), signal);
    } catch (error) {
      if (signal.aborted && stops !== this.#stops) {
        await this.#queue.release(lease, clock());
        return undefined;
      }
      const reason = signal.aborted ? 'The mail server took too long.' : messageOf(error).slice(0, 500);
      const isKept = await this.#queue.markFailed(lease, reason, error instanceof Refusal && error.isFinal, clock());
      this.#report(isKept ? 'A mail is kept for another attempt' : 'A mail was refused for good', reason);
      return 'failed';
    }
    await this.#queue.markSent(lease, this.isSetUp ? 'sent' : 'outbox', clock());
    return 'sent';
  }

  /** Without addresses, which a server's refusal often repeats: a log cannot be erased. */
  #report(what: string, error: unknown): void {
    this.#onError?.(UnavailableError.of('mail', `${what}: ${messageOf(error).replace(/[^\s<]+@[^\s>]+/g, '…')}`));
  }
}

async function waitAtMost(milliseconds: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([work, new Promise((resolve) => (timer = setTimeout(resolve, milliseconds)))]);
  clearTimeout(timer);
}
