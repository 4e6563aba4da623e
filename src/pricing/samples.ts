import type { Configuration } from '../catalog/configuration.js';
import { isSample, samplesIn } from '../catalog/prices.js';
import type { RuleDocument } from '../rules/documents.js';
import type { PriceEvent } from './price-rule.js';
import type { PriceStep } from './unit-price.js';

/** Whether a price rests on a sample. */

/** The money facts of an assembly whose values are samples. */
export function sampleFactsOf({ part, driveEnd, otherEnd, accessories }: Configuration): string[] {
  const areSamples = {
    screwPrice: isSample(part.screw.document, 'price'),
    nutPrice: isSample(part.nut.document, 'price'),
    ...Object.fromEntries([
      ...Object.entries({ driveEnd, otherEnd }).flatMap(([side, { size, style }]): [string, boolean][] => [
        [`${side}Price`, isSample(size, 'machiningPrice') || isSample(style.drive, 'price')],
        [`${side}MountPrice`, isSample(size, 'mountPrice')],
      ]),
      ...Object.entries(accessories).map(([name, each]): [string, boolean] => [
        `${name}Price`,
        isSample(each?.document, 'price'),
      ]),
    ]),
  };
  return Object.entries(areSamples).flatMap(([name, is]) => (is ? name : []));
}

export function restsOnSamples(
  steps: readonly PriceStep[],
  rules: readonly { document: RuleDocument<PriceEvent> }[],
  sampleFacts: readonly string[],
): boolean {
  return rules.some(({ document: { id, event } }) => {
    if (!steps.some(({ rule }) => rule === id)) return false;
    const { amount } = event.params;
    return samplesIn(event.params).length > 0 || (typeof amount === 'object' && sampleFacts.includes(amount.fact));
  });
}
