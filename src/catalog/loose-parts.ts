import { describeNut } from './configuration.js';
import { fold } from './fold.js';
import type { ProductLine } from './model.js';

/** Something that is sold by its part number alone. */
export interface LoosePart {
  partNumber: string;
  line: ProductLine;
  description: string;
  price?: string;
  priceSample?: string;
  ourCost?: string;
  ourLeadTime?: string;
  confirm?: string;
}

/** Nuts, accessories and mounts by folded part number. A screw is not among them: it needs a length. */
export function indexLooseParts(lines: readonly ProductLine[]): Map<string, LoosePart> {
  const index = new Map<string, LoosePart>();
  for (const line of lines) {
    const items: (Omit<LoosePart, 'partNumber' | 'line'> & { partNumber?: string })[] = [
      ...line.parts.map((part) => ({ ...part.nut.document, description: describeNut(part) })),
      ...line.accessories.map(({ document }) => document),
      ...[...line.ends.values()].flatMap(({ support }) =>
        support.sizes.map((size) => ({
          partNumber: size.mountPartNumber,
          description: support.mount ?? support.description,
          price: size.mountPrice,
          priceSample: size.mountPriceSample,
          ourCost: size.mountCost,
        })),
      ),
    ];
    for (const { partNumber, description, price, priceSample, ourCost, ourLeadTime, confirm } of items) {
      if (partNumber === undefined || index.has(fold(partNumber))) continue;
      index.set(fold(partNumber), { partNumber, line, description, price, priceSample, ourCost, ourLeadTime, confirm });
    }
  }
  return index;
}
