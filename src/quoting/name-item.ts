import { fold } from '../catalog/fold.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { readReference } from '../reference/read.js';
import type { LineRequest } from './request.js';

const LONGEST_PART_NUMBER = 20;

/** Whether a text is a known part number or a valid reference. */
export function isKnownItem({ looseParts, lines }: Edition, text: string): boolean {
  try {
    return looseParts.has(fold(text)) || Boolean(readReference(text, lines));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Whether typed text is meant as a part number or as a reference. It may still be a wrong one. */
export function nameItem(edition: Edition, typed: string): Pick<LineRequest, 'reference' | 'partNumber'> {
  const text = typed.trim().replace(/\s+/g, ' ').slice(0, 400);
  if (edition.looseParts.has(fold(text))) return { partNumber: text };
  const isShort = !fold(text).includes('/') && text.length <= LONGEST_PART_NUMBER;
  return isShort && !isKnownItem(edition, text) ? { partNumber: text } : { reference: text };
}
