import type { Scrub } from '../../quoting/erased-quote.js';

/** Finding a person's details in any text, and taking them out. */

const escaped = (text: string): string => text.trim().replace(/[.*+?^${}()|[\]\\/]/g, '\\$&');

/** Whole phrases in any case: ann@example.com is not in jo.ann@example.com or ann@example.com.au. */
function patternOf(phrases: readonly string[], flags = ''): RegExp {
  const any = phrases.map(escaped).sort((one, other) => other.length - one.length);
  return new RegExp(`(?<![\\p{L}\\p{N}][._+'-]?)(?:${any.join('|')})(?![._-]?[\\p{L}\\p{N}])`, `iu${flags}`);
}

export function scrubOf(phrases: readonly (string | undefined)[]): Scrub {
  const telling = phrases.filter((phrase): phrase is string => (phrase?.trim().length ?? 0) >= 3);
  const pattern = patternOf(telling, 'g');
  return (text) => (telling.length > 0 ? text.replace(pattern, '(erased)') : text);
}

/** Whether any text, however deep in a value, holds one of the addresses. */
export function mentionsOf(addresses: readonly string[]): (value: unknown) => boolean {
  const pattern = patternOf(addresses);
  const mentions = (value: unknown): boolean =>
    typeof value === 'string'
      ? value.includes('@') && pattern.test(value)
      : typeof value === 'object' && value !== null && Object.values(value).some(mentions);
  return mentions;
}

/** A copy with every text scrubbed, except under the names in `except`. */
export function scrubbed<T>(value: T, scrub: Scrub, except: readonly string[] = []): T {
  if (typeof value === 'string') return scrub(value) as T;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => scrubbed(item, scrub, except)) as T;
  return Object.fromEntries(
    Object.entries(value).map(([name, inner]) => [
      name,
      except.includes(name) ? inner : scrubbed(inner, scrub, except),
    ]),
  ) as T;
}

/** What may be keys of files in the store, whichever field holds them. */
export const fileKeysIn = (value: unknown): string[] => JSON.stringify(value).match(/(?<=")[0-9a-f]{64}(?=")/g) ?? [];
