import { describeNut, type Configuration } from '../../catalog/configuration.js';
import { fold, keyOfName } from '../../catalog/fold.js';
import type { LoosePart } from '../../catalog/loose-parts.js';
import type { Part } from '../../catalog/model.js';
import type { Edition } from '../../edition/edition.js';
import { InputError } from '../../errors/errors.js';
import { likelyMeant, nearest } from '../../errors/nearest.js';
import { Problems } from '../../errors/problems.js';
import { readReference } from '../../reference/read.js';
import { WrongReference } from '../../reference/reference-error.js';
import { readTradeText, type Named } from '../../reference/trade-names.js';
import { kindOfScrew } from '../describe/names.js';
import { partOfSize, standInsFor } from '../equivalents.js';
import { isMistyped, isPlainSize, recognize, SHORT_NAME } from '../identify.js';
import { around, partsWithin, readRange } from './filter.js';
import { readPhrase } from './phrase.js';

/** One search for reference numbers, part numbers, trade names and words. */

export interface Found {
  /** A whole reference number. Nothing else is looked for then. */
  assembly?: Configuration;
  /** A reference number with a mistake in it. */
  misread?: WrongReference;
  loose?: LoosePart;
  /** The size that a trade name gives. */
  named?: Named;
  parts: Part[];
  /** Those of the parts whose name is what was typed, or begins so. */
  exact: Set<Part>;
  /** The catalog lacks the named size, so the parts are the nearest to it. */
  areNearest?: boolean;
  /** Names that are spelled alike, where nothing of the name or size was found. */
  similar?: string[];
}

const LONGEST_NAME = 30;
const SHORTEST_PIECE = 3;

const namesOf = ({ screw, nut }: Part): string[] =>
  [screw.name, screw.document.partNumber, screw.document.aliases, nut.name, nut.document.partNumber]
    .flat()
    .filter((name) => name !== undefined);

const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];

interface Entry {
  part: Part;
  keys: string[];
  words: string[];
}

const indexes = new WeakMap<Edition, Entry[]>();

function indexOf(edition: Edition): Entry[] {
  const index =
    indexes.get(edition) ??
    edition.parts.map((part) => {
      const { name, maker, type, system } = part.line.document;
      const kinds = [kindOfScrew(type, system), type === 'ball' ? 'ballscrew ballnut' : 'acme lead leadscrew', system];
      const traits = [`${part.screw.hand} hand`, part.screw.material, part.nut.material, describeNut(part)];
      const words = wordsIn([name, maker, ...kinds, ...traits, ...namesOf(part)].join(' '));
      return { part, keys: namesOf(part).map(keyOfName), words };
    });
  indexes.set(edition, index);
  return index;
}

function ofSize(edition: Edition, text: string, named: Named): Pick<Found, 'parts' | 'areNearest'> {
  const { type, hand = 'right', diameter, lead } = named;
  const size = { diameter: around(diameter, 'diameter'), lead: lead === undefined ? lead : around(lead, 'lead') };
  const parts = partsWithin(edition.parts, { type, hand, ...size });
  if (parts.length > 0 || lead === undefined) return { parts };
  const recognized = recognize(edition, text, 'q');
  const standIns = standInsFor(edition, partOfSize(edition, recognized), recognized, named.system);
  return { parts: standIns.map(({ part }) => part), areNearest: true };
}

export function readOrFault({ lines }: Edition, text: string): Configuration | InputError {
  try {
    return readReference(text, lines);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function partsHaving(edition: Edition, test: (entry: Entry) => boolean): Part[] {
  return indexOf(edition)
    .filter(test)
    .map(({ part }) => part);
}

function spelledAlike({ parts, looseParts }: Edition, text: string): string[] {
  const names = [...parts.flatMap(namesOf), ...[...looseParts.values()].map(({ partNumber }) => partNumber)];
  // A pair of supports, such as BK12/BF12, is sold one by one.
  const several = text.split(/[/+&,\s]/).flatMap((piece) => looseParts.get(fold(piece))?.partNumber ?? []);
  if (several.length > 1) return several;
  return /\d/.test(text) && text.length <= LONGEST_NAME && !readPhrase(text).hasUnit ? nearest(text, names) : [];
}

/** `own` are the parts whose very name the text is. That tells their size better than a pattern does. */
function byTradeName(edition: Edition, text: string, own: Part[]): Found | undefined {
  const named = readTradeText(text, edition.tradeNames);
  const sized = named && new Problems().attempt('', () => ofSize(edition, text, named));
  if (!named || !sized) return undefined;
  if (own.length > 0 && (sized.areNearest ?? !own.every((part) => sized.parts.includes(part)))) return undefined;
  const start = keyOfName(named.name ?? text);
  const begun = partsHaving(edition, ({ keys }) => keys.some((key) => key.startsWith(start)));
  const exact = isPlainSize(text) ? [] : own.length > 0 ? own : begun;
  // A size that nobody makes may be a part number with a slip in it.
  const slip =
    sized.areNearest && text.length > SHORT_NAME ? likelyMeant(text, spelledAlike(edition, text)) : undefined;
  return { named, ...sized, exact: new Set(exact), ...(slip && { similar: [slip] }) };
}

function hasWords(text: string): (entry: Entry) => boolean {
  const wanted = wordsIn(text).map((word) => word.replace(/(?<=\p{L}{3})(s|ed)$/u, ''));
  return ({ words }) => wanted.every((start) => words.some((word) => word.startsWith(start)));
}

/** Sizes among words, a piece of a name, or words. */
function byPieces(edition: Edition, text: string): Part[] {
  const diameter = new Problems().attempt('', () => readRange(text, 'diameter'));
  if (diameter) return partsWithin(edition.parts, { diameter });
  const { filters, rest, hasUnit } = readPhrase(text);
  const sized = filters.reduce(
    (parts, readings) => readings.flatMap((filter) => partsWithin(parts, filter)),
    filters.length > 0 || hasUnit ? partsHaving(edition, hasWords(rest)) : [],
  );
  // A bare number may also be a piece of a name, as in "R16 05".
  if (sized.length > 0 || hasUnit) return [...new Set(sized)];
  const key = keyOfName(text);
  const isWorded = wordsIn(text).length > 0 ? hasWords(text) : undefined;
  return partsHaving(
    edition,
    (entry) =>
      (key.length >= SHORTEST_PIECE && entry.keys.some((each) => each.includes(key))) || isWorded?.(entry) === true,
  );
}

export function searchCatalog(edition: Edition, text: string): Found {
  const none = { parts: [], exact: new Set<Part>() };
  const read = readOrFault(edition, text);
  if (!(read instanceof InputError)) return { ...none, assembly: read };
  const loose = edition.looseParts.get(fold(text));
  const own = partsHaving(edition, ({ keys }) => keys.includes(keyOfName(text)));
  const misread =
    read instanceof WrongReference && !loose && own.length === 0 && isMistyped(read, text) ? read : undefined;
  if (misread && text.split('/').length > 3) return { ...none, misread };

  const sized = loose && own.length === 0 ? undefined : byTradeName(edition, text, own);
  if (sized ?? loose ?? own.length > 0) return { loose, parts: own, exact: new Set(own), ...sized };
  const parts = byPieces(edition, text);
  if (parts.length > 0) return { ...none, parts };
  return misread ? { ...none, misread } : { ...none, similar: spelledAlike(edition, text) };
}
