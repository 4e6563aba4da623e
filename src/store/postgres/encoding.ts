import type { Listing } from '../backend.js';
import type { Summary } from '../store.js';

// PostgreSQL's text holds no NUL or lone surrogate, and sorts by locale. Big-endian UTF-16 holds both, and sorts as
// JavaScript does.

export function toBytes(text: string): Buffer {
  return Buffer.from(text, 'utf16le').swap16();
}

export function fromBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes).swap16().toString('utf16le');
}

export function toHex(text: string): string {
  return toBytes(text).toString('hex');
}

export function fromHex(hex: string): string {
  return Buffer.from(hex, 'hex').swap16().toString('utf16le');
}

export function encodeFields(fields: Summary['fields']): string {
  // A document of an older shape can give a summary with a field missing, whatever the types say.
  const present = Object.entries(fields).filter(([, value]) => typeof value === 'string');
  return JSON.stringify(Object.fromEntries(present.map(([field, value]) => [toHex(field), toHex(value)])));
}

export function decodeFields(fields: Record<string, string>): Summary['fields'] {
  return Object.fromEntries(Object.entries(fields).map(([field, value]) => [fromHex(field), fromHex(value)]));
}

/** The values of `summary_version`, `sort`, `words` and `fields`. Version 0 is a summary that has yet to be made. */
export function listingColumns(listing: Listing | undefined): unknown[] {
  const { summaryVersion = 0, sort = '', words = '', fields = {} } = listing ?? {};
  return [summaryVersion, toBytes(sort), words.split(' ').slice(1), encodeFields(fields)];
}
