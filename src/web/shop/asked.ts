import type { ApplicationDocument } from '../../application/document.js';
import type { Edition } from '../../edition/edition.js';
import type { UnitSystem } from '../../units/unit-table.js';
import type { Visit } from '../core/route.js';
import { documentOf, readValues, valuesOf, type Values } from './application-form.js';
import { unitsField, unitsFor } from './units.js';

/** The application that a shop page is about. */
export interface Asked {
  edition: Edition;
  document: ApplicationDocument;
  system: UnitSystem;
}

export const lengthIn = ({ stroke, span }: ApplicationDocument): string | number | undefined => stroke ?? span;

export async function askedIn(visit: Visit, form = visit.query): Promise<Asked & { values: Values }> {
  const edition = await visit.edition();
  const values = readValues(edition, form);
  const document = documentOf(edition, values);
  return { edition, values, document, system: unitsFor(visit, edition, form, lengthIn(document)) };
}

/** An application as the hidden fields of a form that passes it on. */
export function hiddenFields({ edition, document, system }: Asked): { name: string; value: string }[] {
  return [...valuesOf(document, edition), ...unitsField(system, lengthIn(document))].map(([name, value]) => ({
    name,
    value,
  }));
}
