import type { Edition } from '../../edition/edition.js';
import type { Customers } from '../customers.js';
import { adviceOn } from './item-advice.js';
import type { Reading } from './read-request.js';
import type { PassReason, Row } from './reading.js';
import type { Sender } from './sender.js';

/** A read request as the command line, the API and the library give it. */

export interface RequestRow {
  /** As the customer wrote it. */
  text: string;
  /** The reference or part number in its standard spelling. One that the catalog lacks stays as it was written. */
  item?: string;
  quantity?: number;
  /** In place of `quantity`: prices to choose from. */
  quantities?: number[];
  /** Absent where the row is certain. */
  problem?: string;
  /** Items of the catalog that may be meant. */
  suggestions?: string[];
}

export interface ReadRequest {
  /** With `id` and `tier` if their email is on file. */
  customer: Sender & { id?: string; tier?: string };
  rfqNumber?: string;
  rows: RequestRow[];
  /** Every line that gave no row. */
  passedOver: { text: string; reason: PassReason }[];
  /** Attachments that could not be read. */
  unread: { name: string; reason: string }[];
}

export function presentRow(edition: Edition, row: Row): RequestRow {
  const { text, mention, quantities, doubts } = row;
  const { fault, suggestions } = adviceOn(edition, row);
  const lack = quantities.length === 0 && doubts.length === 0 ? 'No quantity is given.' : undefined;
  const problem = [...new Set([fault, ...doubts, lack])].filter(Boolean).join(' ');
  return {
    text,
    ...(mention && { item: mention.name }),
    ...(quantities.length === 1 && { quantity: quantities[0] }),
    ...(quantities.length > 1 && { quantities }),
    ...(problem && { problem }),
    ...(suggestions.length > 0 && { suggestions }),
  };
}

export async function customerOf({ sender }: Reading, customers?: Customers): Promise<ReadRequest['customer']> {
  const filed = sender.email === undefined ? undefined : await customers?.withEmail(sender.email);
  if (!filed) return sender;
  const { name, company, email, phone, tier } = filed.value;
  return { name, ...(company && { company }), email, ...(phone && { phone }), id: filed.id, tier };
}

export async function presentReading(edition: Edition, reading: Reading, customers?: Customers): Promise<ReadRequest> {
  const { sources, rows, rfqNumber } = reading;
  const used = new Set(rows.flatMap(({ lines }) => lines));
  return {
    customer: await customerOf(reading, customers),
    ...(rfqNumber && { rfqNumber }),
    rows: rows.map((row) => presentRow(edition, row)),
    passedOver: sources
      .flatMap(({ lines }) => lines.filter((line) => !used.has(line)))
      .map(({ text, passedAs = 'text' }) => ({ text: text.trim(), reason: passedAs })),
    unread: sources.flatMap(({ name, unread }) => (unread ? { name, reason: unread } : [])),
  };
}
