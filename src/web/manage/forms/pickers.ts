import { isQuantity, type Fact, type FactType } from '../../../rules/fact.js';
import { KINDS } from '../../../units/kinds.js';
import { showUnit } from '../../../units/show-quantity.js';
import { FACT_GROUPS, FINE_POINTS, type FactGroups } from './fact-groups.js';

export interface PickerGroup {
  label: string;
  /** Scripts keep it out of sight until someone searches. */
  isFine?: boolean;
  options: { value: string; label: string; selected: boolean }[];
}

/** "in or mm". Empty for what has no unit. */
export function unitsOf(type: FactType): string {
  return isQuantity(type) ? [...new Set([KINDS[type].inch, KINDS[type].metric])].map(showUnit).join(' or ') : '';
}

/** Facts by label with their units, in their groups. */
export function factPicker(
  facts: readonly Fact[],
  groupOf: FactGroups,
  chosen = '',
  valueOf = ({ name }: Fact): string => name,
): PickerGroup[] {
  const sorted = facts.toSorted((one, other) => one.label.localeCompare(other.label, 'en'));
  return FACT_GROUPS.map((label) => ({
    label,
    isFine: label === FINE_POINTS,
    options: sorted
      .filter((fact) => groupOf(fact) === label)
      .map((fact) => ({
        value: valueOf(fact),
        label: fact.label + (unitsOf(fact.type) && ` (${unitsOf(fact.type)})`),
        selected: fact.name === chosen,
      })),
  })).filter(({ options }) => options.length > 0);
}

/** Whether every word of a search is somewhere in the texts. */
export function matches(search: string, ...texts: (string | undefined)[]): boolean {
  const all = texts.join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => all.includes(word));
}
