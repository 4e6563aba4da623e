import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { BusyError, InputError } from '../errors/errors.js';

const PASSWORD_LENGTH = { least: 12, most: 200 } as const;
export const PASSWORD_RULE = `Use ${PASSWORD_LENGTH.least} to ${PASSWORD_LENGTH.most} characters of any kind. A few unrelated words work well.`;

export interface ScryptCost {
  N: number;
  r: number;
  p: number;
}

/** Each hash keeps its own cost, so that the cost can rise without locking anyone out. */
export interface PasswordHash {
  scrypt: ScryptCost;
  salt: string;
  hash: string;
}

// One of OWASP's equally strong settings for scrypt. It takes 32 MiB, where N = 2^17 with p = 1 takes 128.
const COST = { N: 2 ** 15, r: 8, p: 3 };
const HASH_BYTES = 32;
const MOST_WAITING = 40;
const DECOY: PasswordHash = { scrypt: COST, salt: '', hash: Buffer.alloc(HASH_BYTES).toString('base64') };

export function checkNewPassword(password: string): void {
  const { length } = Array.from(password.normalize('NFKC'));
  if (length < PASSWORD_LENGTH.least || length > PASSWORD_LENGTH.most) throw InputError.of('password', PASSWORD_RULE);
}

export async function hashPassword(password: string, cost: ScryptCost = COST): Promise<PasswordHash> {
  checkNewPassword(password);
  const recipe = { scrypt: cost, salt: randomBytes(16).toString('base64') };
  return { ...recipe, hash: (await derive(password, recipe)).toString('base64') };
}

/** Does the same work when there is no hash, so that the time taken does not tell which emails have accounts. */
export async function verifyPassword(password: string, stored: PasswordHash | undefined): Promise<boolean> {
  const expected = stored ?? DECOY;
  return (
    timingSafeEqual(await derive(password, expected), Buffer.from(expected.hash, 'base64')) && stored !== undefined
  );
}

let lastInLine: Promise<unknown> = Promise.resolve();
let waiting = 0;

/** One at a time: scrypt shares Node's four worker threads with every file read, and must not take them all. */
async function derive(password: string, { scrypt: cost, salt }: Omit<PasswordHash, 'hash'>): Promise<Buffer> {
  if (waiting >= MOST_WAITING) throw BusyError.of('', 'Too many people are signing in. Try again in 15 seconds.');
  waiting++;
  const key = lastInLine.then(
    () =>
      new Promise<Buffer>((resolve, reject) => {
        const options = { ...cost, maxmem: 256 * cost.N * cost.r };
        scrypt(password.normalize('NFKC'), Buffer.from(salt, 'base64'), HASH_BYTES, options, (error, bytes) =>
          error ? reject(error) : resolve(bytes),
        );
      }),
  );
  lastInLine = key.catch(() => undefined).then(() => waiting--);
  return key;
}
