import type { ChooseDocument } from '../application/document.js';
import { describeSize, type Configuration } from '../catalog/configuration.js';
import type { Hand, ScrewType } from '../catalog/documents.js';
import { fold, keyOfName } from '../catalog/fold.js';
import type { Part } from '../catalog/model.js';
import type { Edition } from '../edition/edition.js';
import { InputError } from '../errors/errors.js';
import { likelyMeant, listWords, suggest } from '../errors/nearest.js';
import { Problems } from '../errors/problems.js';
import { readReference } from '../reference/read.js';
import { WrongReference } from '../reference/reference-error.js';
import { readTradeText, type Named } from '../reference/trade-names.js';
import { objectWithAll, text as textSchema } from '../schema/build.js';
import { validator } from '../schema/validator.js';
import { convert, show, type Quantity } from '../units/show-quantity.js';
import { TOLERANCE } from '../units/tolerance.js';
import type { UnitSystem } from '../units/unit-table.js';

/** A reference number, a catalog's name or a trade name, as a size. */

export interface Identified {
  type: ScrewType;
  diameter: Quantity;
  lead: Quantity;
  length?: Quantity;
  hand?: Hand;
  starts?: number;
  grade?: string;
  supports?: string;
  /** The part, where the catalog has it. */
  choose?: ChooseDocument;
  /** What kind of name it was taken for. */
  readAs: string;
}

export interface Recognized extends Named {
  lead: number;
  part?: Part;
  /** Only for a whole reference number. */
  configuration?: Configuration;
}

export const identifyValidator = validator(objectWithAll({ text: textSchema(400) }));

const MOST_HINTS = 3;
export const SHORT_NAME = 6;

const sizeOf = (part: Part, label: string): Recognized => ({
  label,
  part,
  type: part.line.document.type,
  system: part.line.document.system,
  diameter: part.figures.diameter?.value ?? NaN,
  lead: part.figures.lead?.value ?? NaN,
  hand: part.screw.hand,
  starts: part.screw.document.starts,
});

/** How far a part is from a size, as a sum of logarithms. */
const sizeGap = ({ figures }: Part, { diameter, lead }: Pick<Recognized, 'diameter' | 'lead'>): number =>
  2 * Math.abs(Math.log((figures.diameter?.value ?? NaN) / diameter)) +
  Math.abs(Math.log((figures.lead?.value ?? NaN) / lead));

/** A right-hand part before a left-hand one. A name that several sizes share names none. */
function partNamed(parts: readonly Part[], name: string): Part | undefined {
  const key = keyOfName(name);
  const isIn = (...names: (string | undefined)[]): boolean => names.some((each) => each && keyOfName(each) === key);
  const ofNut = parts.filter(({ nut }) => isIn(nut.name, nut.document.partNumber));
  const named =
    ofNut.length > 0 ? ofNut : parts.filter(({ screw }) => isIn(screw.name, ...(screw.document.aliases ?? [])));
  const first = named.find(({ screw }) => screw.hand === 'right') ?? named[0];
  return first && named.every((part) => sizeGap(part, sizeOf(first, '')) < TOLERANCE) ? first : undefined;
}

/** A text such as "16x5" names no maker's part, even if one line calls its screw so. */
export const isPlainSize = (text: string): boolean => /^[\d.,]+X[\d.,]+$/.test(fold(text));

/** Whether a trade name is this part's, but for the nut's circuits: BTK1605 for BTK1605-2.6. */
export const isCalled = ({ nut }: Part, { name }: Pick<Named, 'name'>): boolean =>
  name !== undefined && `${keyOfName(nut.name)}-`.startsWith(`${keyOfName(name)}-`);

/** The catalog's screws that are nearest in size to a trade name, in words. Undefined for any other text. */
function sizeHint(edition: Edition, text: string, among: readonly Part[] = edition.parts): string | undefined {
  const named = readTradeText(text, edition.tradeNames);
  const { lead } = named ?? {};
  if (!named || lead === undefined) return undefined;
  const { type, diameter, system } = named;
  const nearest = among
    .filter(({ line }) => line.document.type === type)
    .sort(
      (one, other) =>
        Number(isCalled(other, named)) - Number(isCalled(one, named)) ||
        sizeGap(one, { diameter, lead }) - sizeGap(other, { diameter, lead }),
    );
  const names = [...new Set(nearest.map((part) => `${part.screw.name} (${describeSize(part)})`))].slice(0, MOST_HINTS);
  const size = `${convert(diameter, 'length', system).value} × ${show(lead, 'length', system)}`;
  return `It reads as ${type === 'ball' ? 'a ball' : 'an acme'} screw of ${size}.${names.length > 0 ? ` The nearest in size: ${listWords(names, 'and')}.` : ''}`;
}

/** For a name that is none of `known`. Sizes differ by a letter or two, so spelling counts only in a long name. */
export function partHint(edition: Edition, text: string, known: readonly string[], among?: readonly Part[]): string {
  const isSlip = text.length > SHORT_NAME && likelyMeant(text, known) !== undefined;
  return (isSlip ? undefined : sizeHint(edition, text, among)) ?? suggest(text, known);
}

/** Whether it is plainly meant as a reference number, so that its faults are what the writer needs to hear. */
export const isMistyped = (error: InputError, text: string): boolean =>
  error instanceof WrongReference && (text.split('/').length > 3 || error.wrongSegments.length === 1);

/** Reads a reference number. A trade name is refused with the nearest screws in size, not in spelling. */
export function readOrderReference(edition: Edition, text: string): Configuration {
  try {
    return readReference(text, edition.lines);
  } catch (error) {
    const hidden = edition.allLines.filter((line) => !edition.lines.includes(line));
    const { part } = (hidden.length > 0 && new Problems().attempt('', () => readReference(text, hidden))) || {};
    if (part)
      throw InputError.of(
        'reference',
        `This screw is no longer on offer. Look for an equivalent of ${describeSize(part)}.`,
      );
    const hint =
      error instanceof InputError && typeof text === 'string' && !isMistyped(error, text) && sizeHint(edition, text);
    throw hint
      ? InputError.of('reference', `"${text.trim().slice(0, 60)}" is not a reference number of any line. ${hint}`)
      : error;
  }
}

/** Throws an InputError on `field` for a text that gives no diameter and lead. */
export function recognize(edition: Edition, text: string, field: string): Recognized {
  let fault: InputError;
  try {
    const configuration = readReference(text, edition.lines);
    const { part, overallLength: length, grade } = configuration;
    return {
      ...sizeOf(part, `A reference number of ${part.line.document.name}`),
      length,
      grade: grade?.name,
      configuration,
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    fault = error;
  }
  const part = partNamed(edition.parts, text);
  if (part) return sizeOf(part, `A name in ${part.line.document.name}`);
  if (fault instanceof WrongReference && text.split('/').length > 3) throw fault;

  const named = readTradeText(text, edition.tradeNames);
  const typed = `"${text.trim().slice(0, 60)}"`;
  if (!named)
    throw InputError.of(
      field,
      `${typed} is not a reference number, nor a name that gives a size, such as SFU1605, Tr16x4 or 1/2-10.`,
    );
  // "SFU1605 LH" is not the catalog's right-hand SFU1605.
  const ofHand = edition.parts.filter(({ screw }) => screw.hand === (named.hand ?? screw.hand));
  const own = named.name === undefined ? undefined : partNamed(ofHand, named.name);
  const { lead = own?.figures.lead?.value, diameter } = named;
  if (lead === undefined)
    throw InputError.of(
      field,
      `${typed} gives a diameter of ${show(diameter, 'length', named.system)}, but no lead. Add it, as in Tr8x2 or Tr8x8(P2).`,
    );
  return { ...named, lead, part: own };
}

export function identify(edition: Edition, request: unknown, units?: UnitSystem): Identified {
  const { type, diameter, lead, length, hand, starts, grade, supports, part, label, system } = recognize(
    edition,
    identifyValidator.read(request).text,
    'text',
  );
  const shown = (value: number): Quantity => convert(value, 'length', units ?? system);
  const details = Object.entries({
    length: length && shown(length),
    hand,
    starts,
    grade,
    supports,
    choose: part && { line: part.line.id, screw: part.screw.name, nut: part.nut.name },
  });
  return {
    type,
    diameter: shown(diameter),
    lead: shown(lead),
    ...Object.fromEntries(details.filter(([, value]) => value !== undefined)),
    readAs: label,
  };
}
