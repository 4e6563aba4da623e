import { isQuantity, type Fact, type FactType } from '../../../rules/fact.js';
import { KINDS } from '../../../units/kinds.js';
import { showUnit } from '../../../units/show-quantity.js';

export interface PickerGroup {
  label: string;
  options: { value: string; label: string; selected: boolean }[];
}

const GROUPS = { application: 'Given', formula: 'Worked out', catalog: 'From the catalog', parameter: 'Parameters' };

/** "in or mm". Empty for what has no unit. */
export function unitsOf(type: FactType): string {
  return isQuantity(type) ? [...new Set([KINDS[type].inch, KINDS[type].metric])].map(showUnit).join(' or ') : '';
}

/** Facts by label with their units, grouped by where they come from. */
export function factPicker(
  facts: readonly Fact[],
  chosen = '',
  valueOf = ({ name }: Fact): string => name,
): PickerGroup[] {
  const sorted = facts.toSorted((one, other) => one.label.localeCompare(other.label, 'en'));
  return Object.entries(GROUPS)
    .map(([origin, label]) => ({
      label,
      options: sorted
        .filter((fact) => fact.origin === origin)
        .map((fact) => ({
          value: valueOf(fact),
          label: fact.label + (unitsOf(fact.type) && ` (${unitsOf(fact.type)})`),
          selected: fact.name === chosen,
        })),
    }))
    .filter(({ options }) => options.length > 0);
}

/** Whether every word of a search is somewhere in the texts. */
export function matches(search: string, ...texts: (string | undefined)[]): boolean {
  const all = texts.join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}
