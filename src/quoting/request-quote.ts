import type { Staff } from '../accounts/roles.js';
import { canonical } from '../edition/files.js';
import type { UnitSystem } from '../units/unit-table.js';
import { nameOfLine } from './differences.js';
import { grantsOf, outstanding, titlesOf, withGrants } from './grants.js';
import { CUSTOMER, issued, noted, type Quoting } from './issuing.js';
import { tierOnFile } from './on-file.js';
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
  const ownTier = given.tier === undefined ? undefined : await tierOnFile(quoting.customers, given.customer);
  const pricing = await priceQuote(edition, given, { units, tierOnFile: ownTier });
  requireWhole(pricing);
  await quoting.keep(edition);

  const { request, priced } = pricing;
  const who = staff?.name ?? CUSTOMER;
  const held = outstanding(priced.approvals, staff, approve);
  const grants = held.length > 0 ? [] : grantsOf(priced.approvals, who, quoting.now().toISOString());
  const waiting: Revision = {
    revision: 1,
    status: 'in-review',
    request,
    priced: withGrants(priced, grants),
    changes: [],
  };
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
        ? `Requested it. Held for review: ${titlesOf(held)}.`
        : 'Requested it, and it was issued at once.';
    return noted(
      { ...newRecord(number, secret, revision, quoting.now()), asked, ...(grants.length > 0 && { grants }) },
      quoting.now(),
      who,
      what,
    );
  };
  return quoting.book.add(
    edition.seller.numbering,
    build,
    // As it was sent, so that a retry finds its quote however a later release reads the request.
    key === undefined ? undefined : canonical([key, staff?.id, value]),
  );
}
