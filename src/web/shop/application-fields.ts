import { YES_NO } from '../../application/questions/catalog-questions.js';
import { DUTY_STEP, SECTIONS } from '../../application/questions/load-model.js';
import type { Question } from '../../application/questions/question.js';
import type { Use } from '../../application/uses.js';
import type { Edition } from '../../edition/edition.js';
import { inSentence } from '../../rules/fact.js';
import { KINDS, type Kind } from '../../units/kinds.js';
import { readQuantity } from '../../units/read-quantity.js';
import { convert, showNumber } from '../../units/show-quantity.js';
import type { UnitSystem } from '../../units/unit-table.js';
import type { FieldOption, FieldSpec } from '../core/fields.js';

/** The sizing form, as it follows from the edition's questions. A field's name is its path in the application's JSON. */

export interface ApplicationField extends FieldSpec {
  /** A bare number takes this kind's unit. */
  kind?: Kind;
}

export interface Section {
  title: string;
  fields: ApplicationField[];
}

/** The default is the empty choice, so that it stays out of links and follows the edition. */
function optionsFor({ choices, default: usual, placeholder }: Question): FieldOption[] | undefined {
  const options = choices?.map(({ value, label, note, picture }) => ({
    value: value === String(usual) ? '' : value,
    label: note ? `${label}, ${note}` : label,
    picture,
  }));
  if (!options || options.some(({ value }) => value === '')) return options;
  const picture = options[0]?.picture && 'any-fixity';
  return [{ value: '', label: placeholder ?? String(usual ?? 'Not answered'), picture }, ...options];
}

/** The machines that partials/pictures draws. Any other gets a plain axis. */
const PICTURED_USES = ['cnc-router', 'machine-tool', '3d-printer', 'press', 'lift', 'transfer', 'instrument'];

/** The machines as pictures to choose from, with "any other" last. */
function machineOptions([other, ...named]: FieldOption[]): FieldOption[] {
  return [...named, ...(other ? [other] : [])].map((option) => ({
    ...option,
    picture: PICTURED_USES.includes(option.value) ? option.value : 'horizontal',
  }));
}

export function specOfQuestion(question: Question): ApplicationField {
  const { name, label, kind, help, placeholder, default: usual } = question;
  if (kind === 'boolean' && usual === false) return { name, label, help, type: 'checkbox' };
  const options = optionsFor(kind === 'boolean' ? { ...question, choices: question.choices ?? YES_NO } : question);
  if (options && name === 'use') return { name, label, help, options: machineOptions(options), type: 'radios' };
  if (options) return { name, label, help, options, ...(options[0]?.picture && { type: 'radios' }) };
  return {
    name,
    label,
    help,
    placeholder: placeholder ?? usual?.toString(),
    ...(name === 'description' && { type: 'textarea' }),
    ...(kind in KINDS && kind !== 'number' && { kind: kind as Kind }),
  };
}

export function dutyFields(index: number): ApplicationField[] {
  return Object.entries(DUTY_STEP).map(([field, { label, kind }]) => ({
    name: `duty[${index}].${field}`,
    label: `Step ${index + 1}: ${inSentence(label)}`,
    kind,
    hideLabel: true,
  }));
}

/** The question with a machine's usual answer as its default, so that the form shows what an empty field stands for. */
export function withUsualAnswer(question: Question, use: Use | undefined, system: UnitSystem = 'metric'): Question {
  const usual = use?.answers[question.name];
  if (usual === undefined) return question;
  const { kind } = question;
  const isMeasured = kind in KINDS && kind !== 'number' && typeof usual === 'string';
  const shown = isMeasured ? convert(readQuantity(usual, kind as Kind).value, kind as Kind, system).value : undefined;
  return { ...question, default: usual, placeholder: shown === undefined ? String(usual) : showNumber(shown, 2) };
}

const sections = new WeakMap<Edition, Section[]>();

/** The field of a question, for a kind of machine. */
export function specFor(
  spec: ApplicationField,
  { questionnaire }: Edition,
  use: Use | undefined,
  system: UnitSystem,
): ApplicationField {
  const question = questionnaire.questions.get(spec.name);
  return question && use ? specOfQuestion(withUsualAnswer(question, use, system)) : spec;
}

/** The first section is always open, and the description comes last. */
export function sectionsOf(edition: Edition): Section[] {
  let known = sections.get(edition);
  if (!known) {
    const questions = [...edition.questionnaire.questions.values()].filter(({ isHidden }) => !isHidden);
    const titleOf = ({ section = SECTIONS.start }: Question): string => section;
    const { start, move, forces, mounting, description } = SECTIONS;
    const titles = new Set([
      start,
      move,
      forces,
      mounting,
      ...questions.map(titleOf).filter((title) => title !== description),
      description,
    ]);
    known = [...titles].map((title) => ({
      title,
      fields: questions.filter((each) => titleOf(each) === title).map(specOfQuestion),
    }));
    sections.set(edition, known);
  }
  return known;
}
