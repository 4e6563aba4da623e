import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { BusyError, messageOf, UnavailableError } from '../errors/errors.js';
import { within } from '../pdf/deadline.js';
import { RecentFiles } from './recent-files.js';
import type { Solid } from './solid.js';

export interface ModelJob {
  format: 'step' | 'mesh';
  name: string;
  solids: Solid[];
}

export interface ModellerOptions {
  /** The most jobs that may be waiting or being built at once. */
  queueLimit: number;
  /** For one job, with the kernel's start but without its wait in the queue. */
  timeoutMs: number;
}

const WORKER = new URL('kernel-worker.js', import.meta.url);
const CACHE_BYTES = 32 * 2 ** 20;
// The kernel holds hundreds of megabytes, and gives none back until its worker ends.
const IDLE_MS = 120_000;
const JOBS_PER_WORKER = 50;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** Builds 3D models one at a time, in a worker that starts with the first of them. */
export class Modeller {
  readonly #cache = new RecentFiles(CACHE_BYTES);
  readonly #inHand = new Map<string, Promise<Uint8Array>>();
  #lastInQueue: Promise<unknown> = Promise.resolve();
  #worker?: Worker;
  #jobsDone = 0;
  #idle?: NodeJS.Timeout;
  #isClosed = false;

  constructor(private readonly options: ModellerOptions) {}

  /** Rejects with BusyError when the queue is full, and with UnavailableError when the kernel fails or is too slow. */
  async make(job: ModelJob): Promise<Uint8Array> {
    // The key is the geometry itself, so a new edition can never be given an old model.
    const key = JSON.stringify(job);
    const known = this.#cache.get(key) ?? this.#inHand.get(key);
    if (known) return known;
    const { queueLimit } = this.options;
    if (this.#isClosed)
      throw BusyError.of('', 'Pitchline is shutting down and builds no more models. Try again shortly.');
    if (this.#inHand.size >= queueLimit)
      throw BusyError.of('', `Too many 3D models are waiting: the limit is ${queueLimit}. Try again in a few seconds.`);
    const made = this.#lastInQueue.then(() => this.#build(key, job)).finally(() => this.#inHand.delete(key));
    this.#inHand.set(key, made);
    this.#lastInQueue = made.catch(() => undefined);
    return made;
  }

  /** Finishes the jobs in hand, then ends the worker. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#lastInQueue;
    await this.#stop();
  }

  async #build(key: string, job: ModelJob): Promise<Uint8Array> {
    clearTimeout(this.#idle);
    const worker = (this.#worker ??= this.#start());
    try {
      worker.postMessage(job);
      const timeoutMs = Math.min(this.options.timeoutMs, LONGEST_TIMER_MS);
      const [file] = (await within(timeoutMs, once(worker, 'message'))) as [Uint8Array];
      this.#cache.put(key, file);
      if (++this.#jobsDone >= JOBS_PER_WORKER) await this.#stop();
      else this.#idle = setTimeout(() => void this.#stop(), IDLE_MS).unref();
      return file;
    } catch (error) {
      await this.#stop();
      const message = `The 3D model could not be built (${messageOf(error)}). Try again; if it keeps failing, check the part’s dimensions and the machine’s free memory.`;
      throw UnavailableError.of('', message, error);
    }
  }

  #start(): Worker {
    // The options of the program that embeds us may be ones that a worker refuses.
    const worker = new Worker(WORKER, { execArgv: [] });
    // An error that nobody listens for would end the whole process.
    worker.on('error', () => this.#worker === worker && void this.#stop());
    // While there is a job, its deadline keeps the process alive.
    worker.unref();
    this.#jobsDone = 0;
    return worker;
  }

  async #stop(): Promise<void> {
    clearTimeout(this.#idle);
    const worker = this.#worker;
    this.#worker = undefined;
    await worker?.terminate();
  }
}
