import { endOrOther, usualEnd } from '../../catalog/ends.js';
import type { Part, ProductLine } from '../../catalog/model.js';
import { inSentence } from '../../rules/fact.js';
import { SIDES } from '../../sizing/configure/fitting.js';
import type { Finding } from './finding.js';
import { priceFindings, someOf } from './price-findings.js';

/** Without these, no screw can pass: each comes out as needing a review. */
const NEEDED = ['dynamicRating', 'staticRating', 'rootDiameter'];

function figureFindings({ id, document, parts, declared }: ProductLine): Finding[] {
  return NEEDED.flatMap((name) => {
    const { label = name, of = 'nut' } = declared.figures.get(name) ?? {};
    const lacking = new Set(
      parts.flatMap((part) => (part.figures[name] ? [] : part[of === 'screw' ? 'screw' : 'nut'].name)),
    );
    const message = `There is no ${inSentence(label)} for ${someOf([...lacking])}. The checks that need it cannot be made, so a quote for a load waits for an engineer.`;
    return lacking.size > 0 ? { blocks: false, about: 'line', id, title: document.name, message } : [];
  });
}

function endFindings({ id, document, parts }: ProductLine): Finding[] {
  const lacks = (part: Part): boolean =>
    SIDES.some((side) => !endOrOther(part, usualEnd(part.line, 'fixed-simple', side)).size);
  const names = [...new Set(parts.filter(lacks).map(({ screw }) => screw.name))];
  const message = `The usual ends are not made in the size of ${someOf(names)}. Add a size under Ends, or name an end that stands in.`;
  return names.length > 0 ? [{ blocks: false, about: 'line', id, title: document.name, message }] : [];
}

/** What a line lacks before it is fit to sell from. */
export const lineFindings = (line: ProductLine): Finding[] => [
  ...priceFindings(line),
  ...figureFindings(line),
  ...endFindings(line),
];
