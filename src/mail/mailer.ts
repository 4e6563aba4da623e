import { messageOf, UnavailableError } from '../errors/errors.js';
import type { Store } from '../store/store.js';
import { compose, type Transport } from './compose.js';
import { MailQueue, type Lease, type WaitingMail } from './mail-queue.js';
import { checkMail, type Mail } from './mail.js';
import { outboxTransport } from './outbox-transport.js';
import { smtpTransport } from './smtp-transport.js';

const POLL_INTERVAL = 15_000;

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

/** Keeps mail in the store until it has gone. Only a crash between sending and noting it can send one twice. */
export class Mailer {
  /** Without SMTP nothing is sent: mail is only written to the outbox folder. */
  readonly isSetUp: boolean;
  readonly #store: Store;
  readonly #queue: MailQueue;
  readonly #send: Transport;
  readonly #onError: MailerOptions['onError'];
  #timer: NodeJS.Timeout | undefined;
  #work: Promise<unknown> = Promise.resolve();
  #isRoundQueued = false;
  #stops = 0;

  constructor(store: Store, { smtpUrl, outboxFolder, onError }: MailerOptions) {
    this.isSetUp = Boolean(smtpUrl);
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

  /** One attempt, past the queue. Nothing is stored, and a failure is thrown. */
  async sendNow(mail: Mail, signal: AbortSignal): Promise<void> {
    await this.#send(await compose(checkMail(mail), new Date().toISOString(), this.#store), signal);
  }

  /** Tries each due mail once, oldest first. */
  deliverDue(now = new Date()): Promise<Delivery> {
    const lead = now.getTime() - Date.now();
    const stops = this.#stops;
    const round = this.#work.then(() => this.#deliver(() => new Date(Date.now() + lead), stops));
    this.#work = round.catch(() => undefined);
    return round;
  }

  /** Unsent mail, oldest first. */
  waiting(): Promise<WaitingMail[]> {
    return this.#queue.waiting();
  }

  /** Makes a waiting mail due. A started mailer then tries it at once, in the background. */
  async retryNow(key: string): Promise<void> {
    await this.#queue.makeDue(key, new Date());
    this.#wake();
  }

  start(): void {
    this.#timer ??= setInterval(() => this.#wake(), POLL_INTERVAL).unref();
    this.#wake();
  }

  /** Finishes the mail being sent. The rest stays in the store. */
  async stop(): Promise<void> {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#stops++;
    await this.#work;
  }

  #wake(): void {
    if (this.#timer === undefined || this.#isRoundQueued) return;
    this.#isRoundQueued = true;
    this.deliverDue().catch((error: unknown) => this.#report('Waiting mail could not be read', error));
  }

  async #deliver(clock: () => Date, stops: number): Promise<Delivery> {
    this.#isRoundQueued = false;
    const delivery = { sent: 0, failed: 0 };
    for (const id of await this.#queue.due(clock())) {
      if (stops !== this.#stops) break;
      try {
        const lease = await this.#queue.lease(id, clock());
        if (lease === undefined) continue;
        await this.#attempt(lease, clock);
        delivery.sent++;
      } catch (error) {
        // Whatever is wrong with one mail must not hold up the others.
        delivery.failed++;
        this.#report('A mail is kept for another attempt', error);
      }
    }
    return delivery;
  }

  async #attempt(lease: Lease, clock: () => Date): Promise<void> {
    try {
      await this.#send(await compose(lease.value.mail, lease.value.queuedAt, this.#store));
    } catch (error) {
      await this.#queue.markFailed(lease, messageOf(error).slice(0, 500), clock());
      throw error;
    }
    await this.#queue.markSent(lease, clock());
  }

  #report(what: string, error: unknown): void {
    this.#onError?.(UnavailableError.of('mail', `${what}: ${messageOf(error)}`));
  }
}
