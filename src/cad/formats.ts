import { InputError } from '../errors/errors.js';
import { suggest } from '../errors/nearest.js';

const FORMATS = ['step', 'mesh', 'dxf', 'pdf', 'svg'] as const;

/** `step` and `mesh` are the model; the others are the drawing. */
export type CadFormat = (typeof FORMATS)[number];

export function readCadFormat(given: unknown): CadFormat {
  const format = FORMATS.find((each) => each === given);
  if (!format) throw InputError.of('format', `There is no such format. ${suggest(String(given), FORMATS)}`);
  return format;
}
