import { InputError } from '../errors/errors.js';

const MB = 1024 * 1024;

/** `rows` includes blank rows above the last one in use, and is for all the sheets of a file together. */
export const TABLE_LIMITS = { fileBytes: 5 * MB, unpackedBytes: 50 * MB, rows: 20_000, columns: 200 } as const;

export function fileError(message: string, cause?: unknown): InputError {
  return InputError.of('file', message, cause);
}

export function fileTooLarge(): InputError {
  return fileError(`The file is over the limit of ${TABLE_LIMITS.fileBytes / MB} MB. Split it, or remove pictures.`);
}

export function unpackedTooLarge(): InputError {
  return fileError(
    `The workbook unpacks to more than the limit of ${TABLE_LIMITS.unpackedBytes / MB} MB. ` +
      'Copy the table into a new workbook, or save it as CSV.',
  );
}

export function tooManyRows(): InputError {
  return fileError(
    `The file runs past the limit of ${TABLE_LIMITS.rows.toLocaleString('en-US')} rows, all sheets together. ` +
      'Split it, or delete any stray cells far below the table.',
  );
}

export function tooManyColumns(row: number): InputError {
  return fileError(
    `Row ${row} runs past the limit of ${TABLE_LIMITS.columns} columns. Delete the cells far to the right of the table.`,
  );
}

export function damagedWorkbook(cause?: unknown): InputError {
  return fileError('The workbook is damaged or incomplete. Open it and save it again as .xlsx or CSV.', cause);
}
