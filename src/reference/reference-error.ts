import { InputError, type Problem } from '../errors/errors.js';
import { listWords, nearest } from '../errors/nearest.js';
import { FIELD_LABELS, formatOf, type Field } from './format.js';
import type { Piece, Split } from './split.js';

export interface SegmentProblem extends Problem {
  segment: Field;
  text: string;
  /** The message without the nearest values, for a page that offers them as links. */
  reason: string;
  /** Valid values, each with the whole reference as it would then read. */
  nearest: { value: string; reference: string }[];
}

/** A reference number of a known line in which some segments are wrong. */
export class WrongReference extends InputError {
  readonly wrongSegments: readonly SegmentProblem[];
  /** All segments as they were read, to show the wrong ones in place. */
  readonly segments: { before: string; text: string; label: string; isWrong: boolean }[];

  constructor(split: Split, problems: readonly SegmentProblem[]) {
    super(problems);
    this.wrongSegments = problems;
    this.segments = writtenSegments(split).map(({ field, before, text }) => ({
      before,
      text,
      label: FIELD_LABELS[field],
      isWrong: problems.some(({ segment }) => segment === field),
    }));
  }
}

function writtenSegments({ line, pieces }: Split, changed?: Piece): { field: Field; before: string; text: string }[] {
  return formatOf(line).flatMap(({ field, before, optional }) => {
    const piece = changed?.field === field ? changed : pieces.find((each) => each.field === field);
    const text = piece?.code ?? piece?.text ?? '';
    return optional && text === '' ? [] : { field, before, text };
  });
}

/** `reason` follows the segment's name and text. `valid` are the values that would do in its place. */
export function segmentProblem(split: Split, field: Field, reason: string, valid: Iterable<string>): SegmentProblem {
  const piece = split.pieces.find((each) => each.field === field) ?? { field, start: 0, text: '' };
  const text = piece.code ?? piece.text;
  const values = nearest(
    text,
    [...valid].filter((value) => value !== ''),
  );
  const subject = text === '' ? `${FIELD_LABELS[field]} is missing.` : `${FIELD_LABELS[field]} "${text}" ${reason}.`;
  return {
    field: 'reference',
    message: values.length > 0 ? `${subject} Nearest valid: ${listWords(values, 'or')}.` : subject,
    segment: field,
    text,
    reason: subject,
    nearest: values.map((value) => ({
      value,
      reference: writtenSegments(split, { ...piece, code: value })
        .map(({ before, text: each }) => before + each)
        .join(''),
    })),
  };
}
