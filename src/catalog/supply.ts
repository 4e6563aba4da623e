import type { Configuration } from './configuration.js';
import { longestOf } from './lead-time.js';
import type { LoosePart } from './loose-parts.js';

/** How soon the seller can supply an item, where they say. */

/** By the id of a product line. */
type OfLines = Readonly<Record<string, string>> | undefined;

const ofLine = (ofLines: OfLines, id: string): string | undefined =>
  ofLines && Object.hasOwn(ofLines, id) ? ofLines[id] : undefined;

export const leadTimeOfPart = ({ ourLeadTime, line }: LoosePart, ofLines: OfLines): string | undefined =>
  ourLeadTime ?? ofLine(ofLines, line.id);

/** The line's time covers machining and assembly, so a part that is in stock does not shorten it. */
export function leadTimeOfAssembly(
  { part, accessories, modified }: Configuration,
  ofLines: OfLines,
): string | undefined {
  if (modified) return undefined;
  const usual = ofLine(ofLines, part.line.id);
  return longestOf([
    ...[part.screw, part.nut].map(({ document }) => document.ourLeadTime ?? usual),
    ...Object.values(accessories).flatMap((accessory) => accessory?.document.ourLeadTime ?? []),
    ...(usual === undefined ? [] : [usual]),
  ]);
}
