import type { Staff } from '../accounts/roles.js';
import { canonical } from '../edition/files.js';
import type { UnitSystem } from '../units/unit-table.js';
import { nameOfLine } from './differences.js';
import { CUSTOMER, issued, noted, outstanding, type Quoting } from './issuing.js';
import { priceQuote, requireWhole } from './price-quote.js';
import type { QuoteRecord, Revision } from './record.js';
import { readRequest } from './request.js';

export interface RequestOptions {
  /** Absent for a customer. */
  staff?: Staff;
  /** Staff say that they have reviewed what a safety approval asks them to. */
  approve?: boolean;
  units?: UnitSystem;
  /** The same request with the same key gives the same quote again. */
  key?: string;
}

export function newRecord(number: string, secret: string, revision: Revision, now: Date): QuoteRecord {
  return {
    number,
    secret,
    createdAt: now.toISOString(),
    edits: 0,
    internalNotes: '',
    revisions: [revision],
    history: [],
  };
}

/** Prices a request and stores it: issued at once, or in review if an approval rule says so. Bad input stores nothing. */
export async function requestQuote(
  quoting: Quoting,
  value: unknown,
  { staff, approve = false, units, key }: RequestOptions,
): Promise<QuoteRecord> {
  const given = readRequest(value, staff !== undefined);
  const edition = await quoting.edition();
  const pricing = await priceQuote(edition, given, units);
  requireWhole(pricing);
  await quoting.keep(edition);

  const { request, priced } = pricing;
  const who = staff?.name ?? CUSTOMER;
  const held = outstanding(priced.approvals, staff, approve);
  const waiting: Revision = { revision: 1, status: 'in-review', request, priced, changes: [] };
  const lines = priced.lines.map((line) => ({
    name: nameOfLine(line),
    description: line.description,
    quantity: line.quantity,
    quantities: line.breaks?.map(({ quantity }) => quantity),
  }));
  const asked = staff || held.length === 0 ? undefined : { lines, reasons: held.map(({ message }) => message) };
  const build = async (number: string, secret: string): Promise<QuoteRecord> => {
    const revision =
      held.length > 0
        ? waiting
        : await issued(quoting, edition, { number, secret }, waiting, staff?.name ?? 'Pitchline');
    const what =
      held.length > 0
        ? `Requested it. Held for review: ${[...new Set(held.map(({ title }) => title))].join(', ')}.`
        : 'Requested it, and it was issued at once.';
    return noted({ ...newRecord(number, secret, revision, quoting.now()), asked }, quoting.now(), who, what);
  };
  return quoting.book.add(
    edition.seller.numbering,
    build,
    key === undefined ? undefined : canonical([key, staff?.id, given]),
  );
}
