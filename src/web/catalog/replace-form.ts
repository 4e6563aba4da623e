import type { Problems } from '../../errors/problems.js';
import { inSentence } from '../../rules/fact.js';
import type { Measurements } from '../../sizing/browse/measured.js';
import { KINDS } from '../../units/kinds.js';
import { readQuantity } from '../../units/read-quantity.js';
import { show } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { fieldOf, type Field, type FieldSpec } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { unitsBeside, withUnit } from '../shop/units.js';

/** What a repairer can say about a worn screw. */

const TURNS = 10;
const LONGEST_TEXT = 400;
/** A lead of less than this share of the diameter is more likely the travel of one turn than of ten. */
const FINEST_LEAD = 0.04;

const SPECS = {
  name: { label: 'Name or number on it', placeholder: 'SFU1605, Tr16x4, 1/2-10…' },
  length: { label: 'Overall length', help: 'From tip to tip, with the journals.' },
  type: {
    label: 'Thread',
    help: 'Round or flat flanks.',
    type: 'radios',
    options: [
      { value: '', label: 'Ball', picture: 'ball-thread' },
      { value: 'acme', label: 'Acme, Tr', picture: 'acme-thread' },
    ],
  },
  hand: {
    label: 'Hand',
    help: 'Held upright, as drawn.',
    type: 'radios',
    options: [
      { value: '', label: 'Right', picture: 'right-hand' },
      { value: 'left', label: 'Left', picture: 'left-hand' },
    ],
  },
  diameter: { label: 'Diameter', help: 'Over unworn crests.' },
  travel: { label: 'Travel in ten turns', help: 'Ten times the lead.' },
  nutDiameter: { label: 'Nut’s body', help: 'Optional.' },
  nutLength: { label: 'Nut’s length', help: 'Optional.' },
  boltCircle: { label: 'Bolt circle', help: 'Optional.' },
} as const satisfies Record<string, Omit<FieldSpec, 'name'>>;

type Name = keyof typeof SPECS;
export type Typed = Record<Name, string>;

const NAMES = Object.keys(SPECS) as Name[];
const isLength = (name: Name): boolean => name !== 'name' && !('options' in SPECS[name]);

export function typedForReplacing(query: Form): Typed {
  const read = (name: Name): string =>
    withUnit(query.text(name).slice(0, LONGEST_TEXT), isLength(name) ? 'length' : undefined, unitsBeside(query));
  return Object.fromEntries(NAMES.map((name) => [name, read(name)])) as Typed;
}

export function readLength(typed: Typed, name: Name, problems: Problems): number | undefined {
  const length =
    typed[name] === '' ? undefined : problems.attempt(name, () => readQuantity(typed[name], 'length').value);
  if (length === undefined || length > 0) return length;
  problems.add(name, 'Give a length above zero.');
  return undefined;
}

/** Undefined until there are a diameter and a travel. Only a form that was sent is told that one is missing. */
export function readMeasurements(typed: Typed, problems: Problems, isSent: boolean): Measurements | undefined {
  const read = (name: Name): number | undefined => readLength(typed, name, problems);
  const [diameter, travel] = [read('diameter'), read('travel')];
  const nut = { nutDiameter: read('nutDiameter'), nutLength: read('nutLength'), boltCircle: read('boltCircle') };
  for (const name of isSent ? (['diameter', 'travel'] as const) : [])
    if (typed[name] === '') problems.add(name, `Give the ${inSentence(SPECS[name].label)}, or the name on the screw.`);
  if (diameter === undefined || travel === undefined) return undefined;
  const lead = travel / TURNS;
  if (lead < FINEST_LEAD * diameter) {
    const system = readQuantity(typed.travel, 'length').system ?? 'metric';
    const ten = show(travel * TURNS, 'length', system);
    problems.add(
      'travel',
      `That would be a lead of ${show(lead, 'length', system)}. If you measured one turn, give ${ten}.`,
    );
    return undefined;
  }
  return {
    type: typed.type === 'acme' ? 'acme' : 'ball',
    hand: typed.hand === 'left' ? 'left' : 'right',
    diameter,
    lead,
    ...nut,
  };
}

export function replaceFields(
  typed: Typed,
  system: UnitSystem,
  { list }: Problems,
): { fields: Record<string, Field>; wrong: Field[] } {
  const fields = NAMES.map((name) =>
    fieldOf(
      { name, ...SPECS[name], isLive: true, unit: isLength(name) ? KINDS.length[system] : undefined },
      typed[name],
      list,
    ),
  );
  return {
    fields: Object.fromEntries(fields.map((field) => [field.name, field])),
    wrong: fields.filter(({ error }) => error !== ''),
  };
}

/** All that was typed, in a line for an engineer. */
export function wordsFor(typed: Typed): string {
  const given = NAMES.filter((name) => typed[name] !== '').map((name) =>
    name === 'name' ? typed.name : `${inSentence(SPECS[name].label)} ${typed[name]}`,
  );
  return given.length > 0 ? `To replace: ${given.join(', ')}` : '';
}
