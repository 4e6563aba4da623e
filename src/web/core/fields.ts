import type { ProductLine } from '../../catalog/model.js';
import { PitchlineError, type Problem } from '../../errors/errors.js';

/** The view of partials/field. */

export interface FieldOption {
  value: string;
  label: string;
  /** Shown under a radio button's label. */
  note?: string;
  tone?: 'fail' | 'warn' | 'pass';
  picture?: string;
}

export interface FieldSpec {
  name: string;
  label: string;
  type?: 'text' | 'email' | 'tel' | 'password' | 'textarea' | 'select' | 'radios' | 'checkbox' | 'file';
  help?: string;
  placeholder?: string;
  /** The unit that a bare number takes. */
  unit?: string;
  options?: readonly FieldOption[];
  required?: boolean;
  autocomplete?: string;
  autofocus?: boolean;
  /** For a field in a table, whose column heading says what it is. */
  hideLabel?: boolean;
  /** It follows the other fields of a live form, except while it is being typed in. */
  isLive?: boolean;
  /** The id of its form, where it stands outside that. */
  form?: string;
}

export interface Field extends Omit<FieldSpec, 'options'> {
  id: string;
  type: NonNullable<FieldSpec['type']>;
  value: string;
  error: string;
  options: (FieldOption & { id: string; selected: boolean })[];
}

export const idOf = (name: string): string => `f-${name.replace(/[^A-Za-z0-9]+/g, '-').replace(/-$/, '')}`;

export function fieldOf(spec: FieldSpec, value: string | undefined = '', problems: readonly Problem[] = []): Field {
  const id = idOf(spec.name);
  const listed = spec.options ?? [];
  // A value from a link or an older edition stays visible instead of turning into the first choice.
  const options =
    spec.options && value !== '' && !listed.some((option) => option.value === value)
      ? [...listed, { value, label: value }]
      : listed;
  return {
    ...spec,
    id,
    type: spec.type ?? (spec.options ? 'select' : 'text'),
    value,
    error: problems
      .filter(({ field }) => field === spec.name)
      .map(({ message }) => message)
      .join(' '),
    options: options.map((option, index) => ({ ...option, id: `${id}-${index}`, selected: option.value === value })),
  };
}

/** The problems that no field of a form shows. They go at its top. */
export function unplaced(problems: readonly Problem[], fields: readonly { name: string }[]): string[] {
  return problems.filter(({ field }) => !fields.some(({ name }) => name === field)).map(({ message }) => message);
}

export const optionsOf = (values: readonly string[]): FieldOption[] => values.map((value) => ({ value, label: value }));

export const labelledOptions = (labels: Readonly<Record<string, string>>): FieldOption[] =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));

export const lineOptions = (lines: readonly ProductLine[]): FieldOption[] =>
  lines.map(({ id, document }) => ({ value: id, label: document.name }));

/** Runs a step. If it is refused for one of the given reasons, `again` shows the form with the problems. */
export async function orAgain<T>(
  kinds: readonly (typeof PitchlineError)[],
  step: () => T | Promise<T>,
  again: (error: PitchlineError) => T | Promise<T>,
): Promise<T> {
  try {
    return await step();
  } catch (error) {
    if (error instanceof PitchlineError && kinds.some((kind) => error instanceof kind)) return again(error);
    throw error;
  }
}
