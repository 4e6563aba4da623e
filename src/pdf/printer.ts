import { BusyError, messageOf, UnavailableError } from '../errors/errors.js';
import type { RunningBrowser } from './browser-process.js';
import { within } from './deadline.js';
import { launchBrowser } from './launch.js';
import { PrintPage, type PrintJob } from './print-page.js';

export type { Paper } from './page-style.js';
export type { PrintJob } from './print-page.js';

export interface PrinterOptions {
  /** The browser to use, in place of `PITCHLINE_BROWSER` or a search. */
  browserPath?: string;
  /** The most jobs that may be waiting or printing at once. */
  queueLimit?: number;
  /** The time for one attempt at one document, without its wait in the queue or the browser's start. */
  timeoutMs?: number;
}

const ATTEMPTS = 2;

/** Prints HTML to PDF, one job at a time. The browser starts with the first job and stays warm. */
export class PdfPrinter {
  readonly #browserPath: string | undefined;
  readonly #queueLimit: number;
  readonly #timeoutMs: number;
  #running?: RunningBrowser;
  #page?: Promise<PrintPage>;
  #lastInQueue: Promise<unknown> = Promise.resolve();
  #inHand = 0;
  #closing?: Promise<void>;

  constructor({ browserPath, queueLimit = 20, timeoutMs = 30_000 }: PrinterOptions = {}) {
    this.#browserPath = browserPath;
    this.#queueLimit = queueLimit;
    this.#timeoutMs = timeoutMs;
  }

  /** Rejects with BusyError when the queue is full, and with UnavailableError when no browser can do the job. */
  async print(job: PrintJob): Promise<Uint8Array> {
    if (this.#closing) throw BusyError.of('', 'Pitchline is shutting down and makes no more PDFs. Try again shortly.');
    if (this.#inHand >= this.#queueLimit)
      throw BusyError.of(
        '',
        `Too many PDFs are waiting: the limit is ${this.#queueLimit}. Try again in a few seconds.`,
      );
    this.#inHand++;
    const printed = this.#lastInQueue.then(() => this.#printNow(job)).finally(() => this.#inHand--);
    this.#lastInQueue = printed.catch(() => undefined);
    return printed;
  }

  /** Finishes the jobs in hand, then ends the browser. */
  close(): Promise<void> {
    return (this.#closing ??= this.#lastInQueue.then(() => this.#stopBrowser()));
  }

  async #printNow(job: PrintJob): Promise<Uint8Array> {
    for (let attempt = 1; ; attempt++) {
      const running = (this.#running ??= await this.#startBrowser());
      try {
        return await within(this.#timeoutMs, this.#printOn(running, job));
      } catch (error) {
        await this.#stopBrowser();
        if (attempt < ATTEMPTS) continue;
        const message = `The browser failed twice to make this PDF (${messageOf(error)}). Try again; if it keeps failing, check the machine's free memory.`;
        throw UnavailableError.of('', message, error);
      }
    }
  }

  async #printOn({ browser }: RunningBrowser, job: PrintJob): Promise<Uint8Array> {
    const page = await (this.#page ??= PrintPage.open(browser));
    return page.print(job);
  }

  async #startBrowser(): Promise<RunningBrowser> {
    // With network events on, the browser would send every embedded font back to Node.
    const connection = { networkEnabled: false, issuesEnabled: false, defaultViewport: null };
    const running = await launchBrowser({ browserPath: this.#browserPath, connection });
    running.unref();
    return running;
  }

  async #stopBrowser(): Promise<void> {
    const running = this.#running;
    this.#running = this.#page = undefined;
    await running?.stop();
  }
}
