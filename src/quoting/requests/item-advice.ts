import type { Configuration } from '../../catalog/configuration.js';
import { endOn, usualEnd } from '../../catalog/ends.js';
import { fold } from '../../catalog/fold.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { nearest } from '../../errors/nearest.js';
import { Problems } from '../../errors/problems.js';
import { buildReference, orderedLength } from '../../reference/build.js';
import { readReference } from '../../reference/read.js';
import { WrongReference } from '../../reference/reference-error.js';
import { readTradeText } from '../../reference/trade-names.js';
import { ofLength } from '../../sizing/configure/usual-assembly.js';
import { recognize, type Recognized } from '../../sizing/identify.js';
import { convert, show } from '../../units/show-quantity.js';
import { handIn, partsOf } from './cautions.js';
import { isInCatalog, quoted, type Mention, type Row } from './reading.js';
import { isNearPartNumber } from './sentence-rows.js';
import { anyWord, ITEM, NUT, SCREW } from './words.js';

/** What is wrong with a row's item, and the items of the catalog that may be meant. */

export interface Advice {
  fault?: string;
  suggestions: string[];
}

const MOST_SUGGESTED = 3;
const [OF_NUT, OF_SCREW] = [anyWord(NUT), anyWord(SCREW)];

/** Those that can be ordered, in their standard spelling. */
function orderable({ lines }: Edition, references: readonly string[]): string[] {
  const valid = new Set<string>();
  for (const reference of references) {
    const configuration =
      valid.size < MOST_SUGGESTED && new Problems().attempt('', () => readReference(reference, lines));
    if (configuration) valid.add(buildReference(configuration));
  }
  return [...valid];
}

function withUsualEnds(part: Part, length: number): Configuration {
  const { line } = part;
  const endAt = (side: 'driveEnd' | 'otherEnd'): Configuration['driveEnd'] =>
    endOn(part, line.ends.get(line.unwritten?.[side] ?? '') ?? usualEnd(line, 'fixed-simple', side));
  const [driveEnd, otherEnd, overallLength] = [endAt('driveEnd'), endAt('otherEnd'), orderedLength(line, length)];
  const span = overallLength - driveEnd.length.value - otherEnd.length.value;
  return {
    part,
    driveEnd,
    otherEnd,
    overallLength,
    span,
    grade: line.grades[0],
    accessories: {},
    flangeReversed: false,
    modified: false,
  };
}

function partsOfSize(
  { parts }: Edition,
  { type, diameter, lead, hand = 'right', part }: Pick<Recognized, 'type' | 'diameter' | 'lead' | 'hand' | 'part'>,
): Part[] {
  const agrees = (one: number, other = NaN): boolean => Math.abs(one / other - 1) < 0.005;
  const rank = (each: Part): number => (each === part ? 0 : each.line === part?.line ? 1 : 2);
  return parts
    .filter(
      ({ line, screw, figures }) =>
        line.document.type === type &&
        screw.hand === hand &&
        agrees(diameter, figures.diameter?.value) &&
        agrees(lead, figures.lead?.value),
    )
    .sort((one, other) => rank(one) - rank(other));
}

/** The length among an item's words, in metres. They are read as they would be after a trade name. */
function lengthIn({ tradeNames }: Edition, context: string): number | undefined {
  const at = context.indexOf(ITEM);
  const after = context.slice(at + 1).replace(/^[ |,:x-]*(?=\d{3,4}(?:$|[,|]| [x\d(-]))/i, '-');
  return readTradeText(`SFU1605${after.replace(/^(?!-)/, ' ')} ; ${context.slice(0, Math.max(0, at))}`, tradeNames)
    ?.length;
}

/** The same assembly in the hand or at the length that the words ask for. */
function variantsOf(edition: Edition, mention: Mention, context: string): string[] {
  const [part] = partsOf(edition, mention);
  if (!part) return [];
  const { configuration } = mention;
  const [hand = part.screw.hand, length] = [handIn(context), lengthIn(edition, context)];
  if (hand === part.screw.hand && length === undefined) return [];
  const size = {
    type: part.line.document.type,
    diameter: part.figures.diameter?.value ?? NaN,
    lead: part.figures.lead?.value ?? NaN,
  };
  const parts =
    hand === part.screw.hand
      ? [part]
      : partsOfSize(edition, { ...size, hand, part }).filter(({ line }) => line === part.line);
  if (!configuration && length === undefined)
    return parts.flatMap(({ nut }) => nut.document.partNumber ?? []).slice(0, 1);
  const references = parts.map((each) => {
    if (!configuration) return buildReference(withUsualEnds(each, length ?? NaN));
    const overallLength = orderedLength(each.line, length ?? configuration.overallLength);
    return buildReference({
      ...configuration,
      part: each,
      overallLength,
      span: configuration.span + overallLength - configuration.overallLength,
    });
  });
  return orderable(edition, references).filter((reference) => reference !== mention.name);
}

function adviceOnSize(edition: Edition, { name }: Mention, context: string): Advice | undefined {
  const words = context.replace(/[^\p{L} ]/gu, ' ').replace(/\s+/g, ' ');
  const [alone, described] = [name, `${name} ${words}`.slice(0, 200)].map((text) =>
    new Problems().attempt('', () => recognize(edition, text, '')),
  );
  if (!alone) return undefined;
  const size = {
    ...alone,
    type: alone.part ? alone.type : (described?.type ?? alone.type),
    hand: handIn(context) ?? alone.hand,
  };
  const { type, diameter, lead, system } = size;
  const length = size.length ?? lengthIn(edition, context);
  const parts = partsOfSize(edition, size);
  const what = `${quoted(name)} is ${type === 'ball' ? 'a ball' : 'an acme'} screw of ${convert(diameter, 'length', system).value} × ${show(lead, 'length', system)}`;
  if (parts.length === 0) return { fault: `${what}, a size that the catalog lacks.`, suggestions: [] };
  if (OF_NUT.test(context) && !OF_SCREW.test(context) && length === undefined) {
    const nuts = new Set(parts.flatMap(({ nut }) => nut.document.partNumber ?? []));
    return { fault: `${what}. Choose the nut.`, suggestions: [...nuts].slice(0, MOST_SUGGESTED) };
  }
  if (length === undefined) return { fault: `${what}. It needs a length and its ends.`, suggestions: [] };
  const references = parts
    .slice(0, 10)
    .map((part) => buildReference(size.supports ? ofLength(part, length, size) : withUsualEnds(part, length)));
  return {
    fault: `${what}, ${show(length, 'length', system)} long. Choose the make and the ends.`,
    suggestions: orderable(edition, references),
  };
}

function adviceOnReference(edition: Edition, name: string): Advice {
  try {
    return {
      fault: 'It is not written as a reference number.',
      suggestions: [buildReference(readReference(name, edition.lines))],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const mended = error instanceof WrongReference ? error.wrongSegments.flatMap((segment) => segment.nearest) : [];
    return {
      fault: error.errors.map(({ message }) => message).join(' '),
      suggestions: orderable(
        edition,
        mended.map(({ reference }) => reference),
      ),
    };
  }
}

export function adviceOn(edition: Edition, { mention, context, variantOf, doubts }: Row): Advice {
  if (!mention)
    return {
      fault: variantOf
        ? `It refers to ${variantOf.name}. Say which item is meant.`
        : 'It names no item of the catalog.',
      suggestions: variantOf ? variantsOf(edition, variantOf, context) : [],
    };
  const { kind, name } = mention;
  if (isInCatalog(mention)) return { suggestions: doubts.length > 0 ? variantsOf(edition, mention, context) : [] };
  if (kind === 'mistyped') return adviceOnReference(edition, name);
  const isSlip = isNearPartNumber(edition, name);
  const numbers = isSlip
    ? nearest(fold(name), edition.looseParts.keys()).flatMap((key) => edition.looseParts.get(key)?.partNumber ?? [])
    : [];
  const ofSize = adviceOnSize(edition, mention, context);
  return ofSize ?? { fault: `The catalog has no ${quoted(name)}.`, suggestions: numbers };
}
