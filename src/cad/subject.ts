import type { Edition } from '../edition/edition.js';
import { buildReference } from '../reference/build.js';
import { outlineOf, type Outline } from '../sizing/describe/outline.js';
import { readOrderReference } from '../sizing/identify.js';
import type { UnitSystem } from '../units/unit-table.js';
import { geometryOf } from './geometry.js';
import { notesOn } from './notes.js';
import type { Solid } from './solid.js';

/** An assembly to draw or to model. */
export interface Subject {
  reference: string;
  outline: Outline;
  edition: Edition;
}

export interface Cad {
  reference: string;
  solids: Pick<Solid, 'name' | 'role' | 'envelope'>[];
  /** What is estimated, assumed, unknown or left out. */
  notes: string[];
  /** Those of the drawing. The model is always in millimetres. */
  units: UnitSystem;
}

export function subjectOf(edition: Edition, reference: string, units?: UnitSystem): Subject {
  const configuration = readOrderReference(edition, reference);
  const outline = outlineOf(configuration);
  return {
    reference: buildReference(configuration),
    outline: { ...outline, system: units ?? outline.system },
    edition,
  };
}

export function describeCad({ reference, outline }: Subject): Cad {
  const geometry = geometryOf(outline);
  return {
    reference,
    solids: geometry.solids.map(({ name, role, envelope }) => ({ name, role, envelope })),
    notes: notesOn(geometry),
    units: outline.system,
  };
}
