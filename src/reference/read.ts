import type { Configuration } from '../catalog/configuration.js';
import { fold } from '../catalog/fold.js';
import type { ProductLine } from '../catalog/model.js';
import { InputError } from '../errors/errors.js';
import { listWords, nearest } from '../errors/nearest.js';
import { readRegExp } from '../schema/read-regexp.js';
import { codesOf } from './codes.js';
import { formatOf } from './format.js';
import { interpret, refuseFaults } from './interpret.js';
import { splitReference, type Split } from './split.js';

const LONGEST_REFERENCE = 160;

/** Less than this share of valid characters, and the text is taken for something other than a mistyped reference. */
const LEAST_UNDERSTOOD = 0.25;

function refuseUnknown(text: string, lines: readonly ProductLine[]): never {
  const openings = lines.flatMap((line) => [...codesOf(line).codes[formatOf(line)[0]?.field ?? 'screw'].values()]);
  const likely = listWords(nearest(text.split('/')[0] ?? '', openings), 'or');
  const message = `"${text.trim().slice(0, 60)}" is not a reference number of any line. One starts with a name such as ${likely}.`;
  throw InputError.of('reference', message);
}

const respelled = ({ document }: ProductLine, folded: string): string =>
  (document.reference.respellings ?? []).reduce(
    (text, { pattern, as }) => text.replace(readRegExp(pattern), as),
    folded,
  );

/** Reads a reference number as people send it. Throws a WrongReference that names each wrong segment. */
export function readReference(text: unknown, lines: readonly ProductLine[]): Configuration {
  if (typeof text !== 'string') throw InputError.of('reference', 'Give the reference number as text.');
  // Quote marks and a closing full stop come along from the sentence that it was copied out of.
  const folded = fold(text).replace(/^["'“‘`]+|["'”’`.,;]+$/g, '');
  if (folded === '') throw InputError.of('reference', 'This is empty. Give a reference number.');
  if (folded.length > LONGEST_REFERENCE) refuseUnknown(text, lines);

  const splitsOf = (isExact: boolean): Split[] =>
    lines.map((line) => splitReference(line, respelled(line, folded), isExact));
  const [whole, rival] = splitsOf(true).filter(({ faults }) => faults === 0);
  if (whole && rival) {
    throw InputError.of('reference', `This reads as both ${whole.line.document.name} and ${rival.line.document.name}.`);
  }
  if (whole) return interpret(whole);
  const [closest] = splitsOf(false).sort(
    (one, other) => other.understood - one.understood || one.faults - other.faults,
  );
  if (!closest || closest.understood < folded.length * LEAST_UNDERSTOOD) refuseUnknown(text, lines);
  return refuseFaults(closest);
}
