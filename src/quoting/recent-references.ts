import type { Configuration } from '../catalog/configuration.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { readOrderReference } from '../sizing/identify.js';

const MOST_KEPT = 2000;

const recent = new WeakMap<Edition, Map<string, Configuration | InputError>>();

function reading(edition: Edition, text: string): Configuration | InputError {
  try {
    return readOrderReference(edition, text);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** A line's reference, or what is wrong with it. Reading is most of pricing, and a draft is priced at every key. */
export function readRecentReference(edition: Edition, text: string): Configuration | InputError {
  const known = recent.get(edition) ?? new Map<string, Configuration | InputError>();
  if (known.size >= MOST_KEPT) known.clear();
  const read = known.get(text) ?? reading(edition, text);
  recent.set(edition, known.set(text, read));
  return read;
}
