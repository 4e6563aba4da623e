import type { ApplicationDocument } from './application/document.js';
import { readCadFormat, type CadFormat } from './cad/formats.js';
import { describeCad, subjectOf, type Cad } from './cad/subject.js';
import type { Edition } from './edition/edition.js';
import { InputError, NotFoundError } from './errors/errors.js';
import { presentQuote, type Quote } from './quoting/present.js';
import { latestOf, type QuoteRecord, type Revision } from './quoting/record.js';
import { requestQuote } from './quoting/request-quote.js';
import type { QuoteRequest } from './quoting/request.js';
import type { ReadRequest } from './quoting/requests/present-reading.js';
import { liveEdition } from './service/editions.js';
import type { CustomerErasure } from './service/personal-data/erase-person.js';
import type { CustomerExport } from './service/personal-data/export-person.js';
import type { Services } from './service/services.js';
import { readSettings } from './service/settings.js';
import { decode as decodeIn } from './sizing/describe/assembly.js';
import { equivalents as equivalentsIn, type Equivalent, type EquivalentsRequest } from './sizing/equivalents.js';
import { identify as identifyIn, type Identified } from './sizing/identify.js';
import type { Candidate, Decoded, Selection } from './sizing/results.js';
import { readSelectOptions, type SelectOptions } from './sizing/select/select-options.js';
import { check as checkIn, select as selectIn } from './sizing/select/select.js';
import type { UnitSystem } from './units/unit-table.js';

/** The library: the same functions and JSON as the command line and the HTTP routes. */

export type { ApplicationDocument as Application } from './application/document.js';
export type { CadFormat } from './cad/formats.js';
export type { Cad } from './cad/subject.js';
export { InputError, PitchlineError, type Problem } from './errors/errors.js';
export { NothingPasses } from './quoting/item.js';
export type { Quote } from './quoting/present.js';
export type { QuoteRequest } from './quoting/request.js';
export type { ReadRequest, RequestRow } from './quoting/requests/present-reading.js';
export type { CustomerErasure, CustomerExport };
export type { Equivalent } from './sizing/equivalents.js';
export type { Identified } from './sizing/identify.js';
export type { Alternative, Candidate, Check, Decoded, Recommended, Remedy, Selection } from './sizing/results.js';
export type { Quantity } from './units/show-quantity.js';

export interface Options {
  /** The data folder: PITCHLINE_DATA, or else ./quotes, unless given. */
  data?: string;
  /** The units of the answer: as the input was typed, unless given. */
  units?: UnitSystem;
}

const editionFor = ({ data }: Options): Promise<Edition> => liveEdition(readSettings(process.env, data));
const unitsOf = ({ units }: Options): UnitSystem | undefined => readSelectOptions({ units }).units;

async function using<T>({ data }: Options, work: (services: Services) => Promise<T>): Promise<T> {
  // Templates, mail and the PDF printer are loaded only by the functions that need them.
  const { withServices } = await import('./service/services.js');
  return withServices(readSettings(process.env, data), work);
}

async function revisionOf({ quoting }: Services, number: string, wanted?: number): Promise<[QuoteRecord, Revision]> {
  const record = await quoting.book.get(number);
  const revision = wanted === undefined ? latestOf(record) : record.revisions.find((each) => each.revision === wanted);
  if (!revision) throw NotFoundError.of('revision', `${number} has no revision ${wanted ?? ''}.`);
  return [record, revision];
}

/** Ranks the catalog for an application. */
export async function select(
  application: ApplicationDocument,
  options: Options & SelectOptions = {},
): Promise<Selection> {
  return selectIn(await editionFor(options), application, readSelectOptions(options));
}

/** Checks one part, named in `choose` or described in `part`. */
export async function check(application: ApplicationDocument, options: Options = {}): Promise<Candidate> {
  return (await checkIn(await editionFor(options), application, unitsOf(options))).candidate;
}

/** Reads a reference number. */
export async function decode(reference: string, options: Options = {}): Promise<Decoded> {
  return decodeIn(await editionFor(options), reference, unitsOf(options));
}

/** Reads a trade name, such as SFU1605 or Tr8x8(P2), as a size. */
export async function identify(text: string, options: Options = {}): Promise<Identified> {
  return identifyIn(await editionFor(options), { text }, unitsOf(options));
}

/** Finds the nearest parts in other lines. */
export async function equivalents(
  request: EquivalentsRequest,
  options: Options = {},
): Promise<{ equivalents: Equivalent[] }> {
  return { equivalents: equivalentsIn(await editionFor(options), request, unitsOf(options)) };
}

/** The solids of an assembly's model, and what is estimated, assumed or unknown in it and in its drawing. */
export async function cad(reference: string, options: Options = {}): Promise<Cad> {
  return describeCad(subjectOf(await editionFor(options), reference, unitsOf(options)));
}

/** An assembly's model or drawing. */
export function cadFile(reference: string, format: CadFormat, options: Options = {}): Promise<Uint8Array> {
  return using(options, async ({ editions, cadFiles }) =>
    cadFiles.make(readCadFormat(format), subjectOf(await editions.live(), reference, unitsOf(options))),
  );
}

/** Finds the customer, items and quantities in text, or in the bytes of an .eml, CSV or xlsx file. Stores nothing. */
export async function readRequest(
  request: string | Uint8Array,
  options: Pick<Options, 'data'> & { name?: string } = {},
): Promise<ReadRequest> {
  if (typeof request !== 'string' && !ArrayBuffer.isView(request))
    throw InputError.of('request', 'Give the request as text, or as the bytes of a file.');
  const { readRequestWith } = await import('./service/requests.js');
  const bytes = typeof request === 'string' ? Buffer.from(request) : request;
  return readRequestWith(readSettings(process.env, options.data), { name: options.name, bytes });
}

/** Issues and stores a quote, as a manager would. One that needs a safety review waits unless `approve` is set. */
export function quote(request: QuoteRequest, options: Options & { approve?: boolean } = {}): Promise<Quote> {
  const staff = { id: 'library', name: 'Library', role: 'manager' } as const;
  return using(options, async ({ quoting }) => {
    const record = await requestQuote(quoting, request, { staff, approve: options.approve, units: unitsOf(options) });
    return presentQuote(record, 'staff', quoting.now());
  });
}

export function quoteHtml(
  number: string,
  options: Pick<Options, 'data'> & { revision?: number } = {},
): Promise<string> {
  return using(options, async (services) =>
    services.renderer.quoteHtml(...(await revisionOf(services, number, options.revision))),
  );
}

export function quotePdf(
  number: string,
  options: Pick<Options, 'data'> & { revision?: number } = {},
): Promise<Uint8Array> {
  return using(options, async (services) =>
    services.renderer.quotePdf(...(await revisionOf(services, number, options.revision))),
  );
}

/** All that is kept about the person with this address. */
export async function exportCustomer(email: string, options: Pick<Options, 'data'> = {}): Promise<CustomerExport> {
  const personal = await import('./service/personal-data/export-person.js');
  return using(options, (services) => personal.exportCustomer(services, email));
}

/** Erases the person with this address for good. Their quotes keep their numbers and amounts. */
export async function eraseCustomer(email: string, options: Pick<Options, 'data'> = {}): Promise<CustomerErasure> {
  const personal = await import('./service/personal-data/erase-person.js');
  return using(options, (services) => personal.eraseCustomer(services, email, 'Library'));
}
