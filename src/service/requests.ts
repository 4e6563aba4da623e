import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { Customers } from '../quoting/customers.js';
import type { ReadRequest } from '../quoting/requests/present-reading.js';
import type { RequestFile } from '../quoting/requests/sources.js';
import { accepting, object, text } from '../schema/build.js';
import { validator } from '../schema/validator.js';
import { openEditions } from './editions.js';
import type { Settings } from './settings.js';

/** Reading a customer's request for the command line, the API and the library. The reader is loaded only when used. */

export const sentRequestValidator = validator(
  object({
    text: text(2_000_000),
    /** The bytes of an .eml, CSV or xlsx file. */
    base64: accepting<string>({ type: 'string', minLength: 1, contentEncoding: 'base64' }),
    name: text(200),
  }),
);

export function fileIn(body: unknown): RequestFile {
  const { text: written, base64, name } = sentRequestValidator.read(body);
  if ((written === undefined) === (base64 === undefined))
    throw InputError.of('text', 'Give the request either as text, or as the bytes of a file in base64.');
  if (base64 !== undefined && /[^\w+/=\s-]/.test(base64))
    throw InputError.of('base64', 'This is not base64. Encode the file, or send it as text.');
  return { name, bytes: base64 === undefined ? Buffer.from(written ?? '') : Buffer.from(base64, 'base64') };
}

export async function readRequestIn(edition: Edition, customers: Customers, file: RequestFile): Promise<ReadRequest> {
  const { readRequestFiles } = await import('../quoting/requests/read-request.js');
  const { presentReading } = await import('../quoting/requests/present-reading.js');
  return presentReading(edition, await readRequestFiles(edition, [file]), customers);
}

export async function readRequestWith(settings: Settings, file: RequestFile): Promise<ReadRequest> {
  const { store, editions } = await openEditions(settings);
  try {
    return await readRequestIn(await editions.live(), new Customers(store), file);
  } finally {
    await store.close();
  }
}
