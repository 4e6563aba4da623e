import { createHash, randomBytes } from 'node:crypto';

/** 256 random bits, safe in a URL, cookie or header. */
export function newSecret(): string {
  return randomBytes(32).toString('base64url');
}

/** The id that a secret is stored under. A fast hash is enough for what is too long to guess. */
export function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export function isDigest(text: string): boolean {
  return /^[\da-f]{64}$/.test(text);
}
