import type { ApplicationDocument } from '../../application/document.js';
import { MOST_DUTY_STEPS, SECTIONS } from '../../application/questions/load-model.js';
import { tidyApplication } from '../../application/questions/tidy.js';
import type { Use } from '../../application/uses.js';
import type { Edition } from '../../edition/edition.js';
import type { Problem } from '../../errors/errors.js';
import { capital, inSentence } from '../../rules/fact.js';
import { KINDS } from '../../units/kinds.js';
import { showUnit } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import { fieldOf, type Field } from '../core/fields.js';
import { urlOf, type Form } from '../core/form.js';
import { dutyFields, sectionsOf, specFor, withUsualAnswer, type ApplicationField } from './application-fields.js';
import { unitsBeside, unitsField, withUnit } from './units.js';

/** An application as the text of its form, and as the query of a URL that holds it. */

export type Values = Map<string, string>;

export const systemOf = (form: Form): UnitSystem => (form.text('units') === 'metric' ? 'metric' : 'inch');

/** The rows of the duty table that hold something. A blank one may lie between them. */
const filledSteps = (values: Values): number[] =>
  [...new Set([...values.keys()].flatMap((name) => /^duty\[(\d+)\]/.exec(name)?.[1] ?? []))].map(Number);

const specsOf = (edition: Edition, steps: readonly number[]): ApplicationField[] => [
  ...sectionsOf(edition).flatMap(({ fields }) => fields),
  ...steps.flatMap(dutyFields),
];

/** What was typed, with a unit after each bare number. */
export function readValues(edition: Edition, form: Form): Values {
  const values: Values = new Map();
  for (const { name, kind } of specsOf(
    edition,
    form.indexes('duty').filter((index) => index < MOST_DUTY_STEPS),
  )) {
    const text = form.text(name);
    if (text !== '') values.set(name, withUnit(text, kind, unitsBeside(form)));
  }
  if (values.get('orientation') !== 'inclined') values.delete('incline');
  return values;
}

export function documentOf(edition: Edition, values: Values): ApplicationDocument {
  const document: Record<string, unknown> = {};
  const steps = filledSteps(values);
  for (const { name } of specsOf(edition, steps)) {
    const text = values.get(name);
    if (text === undefined) continue;
    const [, outer = '', index, inner] = /^(\w+)(?:\[(\d+)\])?(?:\.(\w+))?$/.exec(name) ?? [];
    if (inner === undefined) document[outer] = text;
    else if (index === undefined) ((document[outer] ??= {}) as Record<string, unknown>)[inner] = text;
    else (((document[outer] ??= []) as Record<string, unknown>[])[steps.indexOf(Number(index))] ??= {})[inner] = text;
  }
  return tidyApplication(document, edition.questionnaire) as ApplicationDocument;
}

const useIn = (values: Values, { questionnaire }: Edition): Use | undefined =>
  questionnaire.uses.find(({ name }) => name === values.get('use'));

export function valuesOf(document: ApplicationDocument, edition: Edition): Values {
  const { questionnaire } = edition;
  const flatten = (value: unknown, name: string): [string, string][] => {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
      return [[name, String(value)]];
    if (typeof value !== 'object' || value === null) return [];
    return Object.entries(value).flatMap(([key, member]) =>
      flatten(member, Array.isArray(value) ? `${name}[${key}]` : name === '' ? key : `${name}.${key}`),
    );
  };
  const values = new Map(flatten(tidyApplication(document, questionnaire), ''));
  // The form writes a default as the empty choice. A pinned hand is kept: it tells the two screws of a size apart.
  for (const question of questionnaire.questions.values()) {
    const { name, choices, default: usual } = withUsualAnswer(question, useIn(values, edition));
    if (choices && name !== 'choose.hand' && values.get(name) === String(usual)) values.delete(name);
  }
  if (values.has('incline') && !values.has('orientation')) values.set('orientation', 'inclined');
  return values;
}

/** A page of the shop for an application. */
export function linkFor(
  path: string,
  edition: Edition,
  document: ApplicationDocument,
  system: UnitSystem,
  more: [string, string][] = [],
): string {
  return urlOf(path, [
    ...valuesOf(document, edition),
    ...unitsField(system, document.stroke ?? document.span),
    ...more,
  ]);
}

/** Messages name fields as the JSON does. On the page they are named by their labels. */
export function inFormWords(edition: Edition, problems: readonly Problem[], values: Values = new Map()): Problem[] {
  const labels = new Map(
    specsOf(edition, []).map(({ name, label }) => [name.replace(/^motor\./, ''), inSentence(label)]),
  );
  return problems.map(({ field, message }) => {
    const worded = message.replace(/(?<!")\b[a-z]+[A-Z]\w+/g, (name) => labels.get(name) ?? name);
    return {
      field:
        field === 'temperature'
          ? 'temperature.min'
          : field.replace(/^duty\[(\d+)\]/, (_, at: string) => `duty[${filledSteps(values)[Number(at)] ?? at}]`),
      message: capital(worded),
    };
  });
}

export interface SectionView {
  title: string;
  fields: Field[];
  steps: Field[][];
  /** How many of its fields are filled in. */
  filled: number;
  isOpen: boolean;
}

export function formSections(
  edition: Edition,
  values: Values,
  system: UnitSystem,
  problems: readonly Problem[],
): SectionView[] {
  const use = useIn(values, edition);
  const view = (spec: ApplicationField): Field => {
    const question = edition.questionnaire.questions.get(spec.name);
    const value = values.get(spec.name);
    // The form writes a default as the empty choice, and a change of machine can make an answer the default.
    const isUsual =
      question?.choices && spec.name !== 'choose.hand' && value === String(withUsualAnswer(question, use).default);
    return fieldOf(
      { ...specFor(spec, edition, use, system), unit: spec.kind && showUnit(KINDS[spec.kind][system]) },
      isUsual ? '' : value,
      problems,
    );
  };
  return sectionsOf(edition).map(({ title, fields: specs }) => {
    const fields = specs.map(view);
    const steps =
      title === SECTIONS.forces
        ? Array.from({ length: Math.min(MOST_DUTY_STEPS, Math.max(1, ...filledSteps(values)) + 3) }, (_, index) =>
            dutyFields(index).map(view),
          )
        : [];
    const all = [...fields, ...steps.flat()];
    const filled = all.filter(({ value }) => value !== '').length;
    return { title, fields, steps, filled, isOpen: filled > 0 || all.some(({ error }) => error !== '') };
  });
}
