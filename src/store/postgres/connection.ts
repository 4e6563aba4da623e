import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { messageOf, UnavailableError } from '../../errors/errors.js';
import { codeOf } from '../disk.js';

const POOL_SIZE = 10;
const TIMEOUT_MS = 30_000;
/** The server cancels a slow statement. Giving up on it here, any sooner, would let it commit after it was called failed. */
const SILENCE_MS = 5000;
const TIMEOUT_OPTION = /(?<=[?&])(?:statement|query)_timeout=(\d+)(?:&|$)/g;
/** A connection that was open has broken, or the server has ended it. */
const DROPPED = /^(08...|57P0[125]|ECONNRESET|EPIPE|Connection terminated unexpectedly)$/;

export interface Answer<R> {
  rows: R[];
  count: number;
  /** An earlier try was cut off, and may or may not have taken effect. */
  wasRepeated: boolean;
}

/** A pool that repeats a statement when its connection drops, and whose errors never hold the password. */
export class Connection {
  readonly #pool: pg.Pool;
  readonly #passwords: string[];

  constructor(url: string) {
    this.#passwords = passwordsIn(url);
    const asked = Array.from(url.matchAll(TIMEOUT_OPTION), ([, ms]) => Number(ms)).filter((ms) => ms > 0);
    const timeout = asked.length > 0 ? Math.min(...asked) : TIMEOUT_MS;
    this.#pool = new pg.Pool({
      connectionString: url.replace(TIMEOUT_OPTION, ''),
      application_name: 'pitchline',
      max: POOL_SIZE,
      keepAlive: true,
      allowExitOnIdle: true,
      connectionTimeoutMillis: 10_000,
      query_timeout: timeout + SILENCE_MS,
      // Not as a start-up parameter, which PgBouncer refuses.
      // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool does wait for it
      onConnect: (client) => client.query(`SET statement_timeout = ${timeout}`),
    });
    // The pool discards a broken connection by itself, but an error without a listener would end the process.
    this.#pool.on('error', () => undefined);
    this.#pool.on('connect', (client) => client.on('error', () => undefined));
  }

  /** Running the statement twice must do no harm. */
  async query<R extends object = never>(text: string, values?: unknown[]): Promise<Answer<R>> {
    for (let attempt = 0; ; attempt++) {
      try {
        const { rows, rowCount } = await this.#pool.query<R>(text, values);
        return { rows, count: rowCount ?? 0, wasRepeated: attempt > 0 };
      } catch (error) {
        // After a restart of the database every pooled connection is dead, so allow one try for each.
        if (attempt > POOL_SIZE || !DROPPED.test(codeOf(error) ?? reasonOf(error))) throw this.#unavailable(error);
        await sleep(10 * attempt);
      }
    }
  }

  close(): Promise<void> {
    return this.#pool.end();
  }

  /** Without a `cause`: the driver's errors can carry the connection's settings into a log. */
  #unavailable(error: unknown): UnavailableError {
    const reason = this.#passwords.reduce((text, password) => text.replaceAll(password, '***'), reasonOf(error));
    return UnavailableError.of('', `Cannot use the database (${reason}). Check DATABASE_URL and the database server.`);
  }
}

/** A failure to reach any of a host's addresses has a code and no message. */
function reasonOf(error: unknown): string {
  return messageOf(error).replace(/^Error: /, '') || (codeOf(error) ?? 'no reason given');
}

/** Refuses a malformed URL here, since the driver would take parts of its password for a host or database and name them. */
function passwordsIn(text: string): string[] {
  // The driver allows an empty host when a parameter names a socket.
  const whole = text.replace(/^([^/]*\/\/[^/]*@)\//, '$1socket/');
  const url = URL.canParse(whole) ? new URL(whole) : undefined;
  const hasStrayAt = url && (url.pathname + url.hash + (url.username === '' ? url.search : '')).includes('@');
  if (!url || hasStrayAt || !/^postgres(ql)?:\/\//.test(text)) {
    const form = 'postgres://user:password@host:5432/database';
    throw UnavailableError.of('DATABASE_URL', `Write it as ${form}, with special characters percent-encoded.`);
  }
  const decoded = new URLSearchParams(`p=${url.password.replace(/[+&]/g, encodeURIComponent)}`).get('p');
  return [url.password, decoded ?? '', url.searchParams.get('password') ?? ''].filter((password) => password !== '');
}
