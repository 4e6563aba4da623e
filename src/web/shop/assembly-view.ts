import { describeCad, type Subject } from '../../cad/subject.js';
import type { Configuration } from '../../catalog/configuration.js';
import { drawSheet } from '../../documents/drawing/drawing-svg.js';
import type { Edition } from '../../edition/edition.js';
import { listPrice, quantityBreaks } from '../../sizing/describe/price.js';
import { urlOf } from '../core/form.js';

/** What a sized screw's page and a catalog part's page have in common. */

const DOWNLOADS = { STEP: '/model.step', DXF: '/drawing.dxf', PDF: '/drawing.pdf', SVG: '/drawing.svg' };

/** The view of partials/price and partials/downloads. `link` gives a file's address for this assembly. */
export function buyView(assembly: Configuration, edition: Edition, link: (path: string) => string): object {
  const price = listPrice(edition, assembly);
  return {
    price,
    breaks: quantityBreaks(edition).flatMap((quantity) => {
      const unitPrice = listPrice(edition, assembly, quantity)?.unitPrice;
      return unitPrice && unitPrice !== price?.unitPrice ? { quantity, unitPrice } : [];
    }),
    downloads: Object.entries(DOWNLOADS).map(([label, path]) => ({ label, href: link(path) })),
  };
}

/** The view of partials/drawing. */
export function drawingView(subject: Subject): object {
  const { notes, solids } = describeCad(subject);
  return {
    sheet: drawSheet(subject),
    notes,
    hasEnvelopes: solids.some(({ envelope }) => envelope),
    meshHref: urlOf('/api/v1/cad/mesh', [['reference', subject.reference]]),
  };
}
