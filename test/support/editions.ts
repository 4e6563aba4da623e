import { compileEdition } from '../../src/edition/edition.js';
import { shippedEdition } from '../../src/service/editions.js';

export const shipped = shippedEdition();

/** The shipped files after `change` has edited a copy of them. */
export function filesWith(change) {
  const files = JSON.parse(JSON.stringify(shipped.files));
  change(files);
  return files;
}

export const editionWith = (change) => compileEdition(filesWith(change));

/** The problems that `work` is refused with, by field. */
export async function problemsOf(work) {
  try {
    await work();
  } catch (error) {
    if (!error.errors) throw error;
    return Object.fromEntries(error.errors.map(({ field, message }) => [field, message]));
  }
  throw new Error('It was not refused');
}
