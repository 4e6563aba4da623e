import type { Problem } from '../../errors/errors.js';
import type { Field } from '../core/fields.js';
import { formSections, type SectionView, type Values } from './application-form.js';
import type { Asked } from './asked.js';

/** The sizing page's fields in their three places: the few to start with, those that are assumed, and the folded rest. */

export const ESSENTIALS = ['load', 'stroke', 'speed'];
const FORM = 'application';

export interface SizingForm {
  machine: Field[];
  essentials: Field[];
  start: Field[];
  /** Whatever some machine fills in or reminds of. They stand beside the answer that rests on them. */
  assumed: Field[];
  sections: SectionView[];
  all: Field[];
}

/** An empty field shows what stands in for it. For the guides that is nothing, once a friction or a force is given. */
function asAssumed(field: Field, values: Values): Field {
  const isMoot = field.name === 'guide' && [...values.keys()].some((name) => /^(friction|thrust|duty)\b/.test(name));
  return {
    ...field,
    form: FORM,
    help: undefined,
    placeholder: field.type === 'text' ? (field.placeholder ?? 'not given') : undefined,
    options: field.options.map((option) =>
      isMoot && option.value === '' ? { ...option, label: 'Not needed' } : option,
    ),
  };
}

export function sizingForm(
  { edition, values, system }: Asked & { values: Values },
  problems: readonly Problem[],
): SizingForm {
  const usual = new Set(
    edition.questionnaire.uses.flatMap(({ answers, reminders }) => Object.keys({ ...answers, ...reminders })),
  );
  const isAssumed = ({ name, type }: Field): boolean =>
    (usual.has(name) || (name === 'friction' && usual.has('guide'))) && type !== 'radios';
  const [first, ...rest] = formSections(edition, values, system, problems).map((section) => ({
    ...section,
    fields: section.fields.map((field) => ({ ...field, isLive: true })),
    steps: section.steps.map((step) => step.map((field) => ({ ...field, isLive: true }))),
  }));
  const opening = first?.fields ?? [];
  const all = [...opening, ...rest.flatMap(({ fields, steps }) => [...fields, ...steps.flat()])];
  const isAmong =
    (...names: string[]) =>
    ({ name }: Field): boolean =>
      names.includes(name);
  return {
    machine: opening.filter(isAmong('use')),
    essentials: opening.filter(isAmong(...ESSENTIALS)),
    start: opening.filter((field) => !isAssumed(field) && !isAmong('use', ...ESSENTIALS)(field)),
    assumed: all.filter(isAssumed).map((field) => asAssumed(field, values)),
    sections: rest.map((section) => {
      const fields = section.fields.filter((field) => !isAssumed(field));
      const own = [...fields, ...section.steps.flat()];
      const filled = own.filter(({ value }) => value !== '').length;
      return { ...section, fields, filled, isOpen: filled > 0 || own.some(({ error }) => error !== '') };
    }),
    all,
  };
}
