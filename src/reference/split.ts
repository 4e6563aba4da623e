import { fold } from '../catalog/fold.js';
import type { ProductLine } from '../catalog/model.js';
import { OPTION_JOINER } from './build.js';
import { codesOf } from './codes.js';
import { formatOf, type Field, type Segment } from './format.js';

/** A field's text within the folded reference. `code` is its standard spelling, absent if the text is not valid. */
export interface Piece {
  field: Field;
  start: number;
  text: string;
  code?: string;
}

export interface Split {
  line: ProductLine;
  pieces: Piece[];
  /** Fields that are wrong or missing. */
  faults: number;
  /** Characters in valid fields: the measure of how well a line fits. */
  understood: number;
}

const LONGEST_FIELD = 60;

function codeFor(line: ProductLine, field: Field, text: string): string | undefined {
  const codes = codesOf(line).codes[field];
  if (field === 'span' || field === 'overallLength') return /^\d{1,6}(\.\d{1,6})?$/.test(text) ? text : undefined;
  if (field !== 'options' || text === '') return field === 'options' ? '' : codes.get(text);
  const each = text.split(OPTION_JOINER).map((code) => codes.get(code));
  return each.includes(undefined) ? undefined : each.join(OPTION_JOINER);
}

type Fit = Pick<Split, 'faults' | 'understood'>;

const isBetter = (one: Fit, other: Fit | undefined): boolean =>
  !other || one.faults < other.faults || (one.faults === other.faults && one.understood > other.understood);

/**
 * Divides a folded reference among a line's fields with as few faults as it can, so that one wrong field does not
 * hide the right ones after it. With `isExact` it tries no wrong field, which is far quicker.
 */
export function splitReference(line: ProductLine, folded: string, isExact = false): Split {
  const segments = formatOf(line);
  const openings = segments.map(({ before }) => fold(before));
  const best = new Map<number, Split | undefined>();

  const tryEach = ({ field, optional }: Segment, index: number, at: number): Split | undefined => {
    let found: Split | undefined;
    const consider = (start: number, end: number, code: string | undefined): void => {
      const rest = isExact && code === undefined ? undefined : from(index + 1, end);
      if (!rest) return;
      const text = folded.slice(start, end);
      const fit = {
        // A wrong field that swallows punctuation has probably swallowed other fields too.
        faults: rest.faults + (code !== undefined ? 0 : text.includes('/') ? text.split('/').length : 1),
        understood: rest.understood + (code === undefined ? 0 : end - start),
      };
      // A length keeps all its digits, though the last of them might also be the next field's code.
      const isLength = (field === 'span' || field === 'overallLength') && code !== undefined && end > start;
      if (isBetter(fit, found) || (isLength && found && !isBetter(found, fit)))
        found = { line, pieces: [{ field, start, text, code }, ...rest.pieces], ...fit };
    };
    const opening = openings[index] ?? '';
    const start = at + opening.length;
    const last = folded.startsWith(opening, at) ? Math.min(folded.length, start + LONGEST_FIELD) : -1;
    for (let end = start; end <= last; end++) {
      consider(start, end, optional && end === start ? undefined : codeFor(line, field, folded.slice(start, end)));
    }
    consider(at, at, optional ? codeFor(line, field, '') : undefined);
    return found;
  };

  function from(index: number, at: number): Split | undefined {
    const segment = segments[index];
    if (!segment) return at === folded.length ? { line, pieces: [], faults: 0, understood: 0 } : undefined;
    const key = at * segments.length + index;
    if (!best.has(key)) best.set(key, tryEach(segment, index, at));
    return best.get(key);
  }

  return from(0, 0) ?? { line, pieces: [], faults: segments.length, understood: 0 };
}
