import type { Declarations } from '../../catalog/declarations.js';
import type { ProductLine } from '../../catalog/model.js';
import { InputError } from '../../errors/errors.js';
import { suggest } from '../../errors/nearest.js';
import { at, Problems } from '../../errors/problems.js';
import { inSentence, readFactValue } from '../../rules/fact.js';
import { BOOLEAN, choice, number, object, QUANTITY, text, type Schema } from '../../schema/build.js';
import { validator, type Validator } from '../../schema/validator.js';
import type { Defaults } from '../defaults.js';
import type { ApplicationDocument } from '../document.js';
import type { Use } from '../uses.js';
import { factOf } from './answers.js';
import { catalogQuestions } from './catalog-questions.js';
import { LOAD_MODEL } from './load-model.js';
import type { Question, QuestionDocument } from './question.js';

/** All that an application may say under one edition. Validation, OpenAPI, facts and the form follow from it. */
export interface Questionnaire {
  questions: ReadonlyMap<string, Question>;
  /** The edition's own, whose answers go to the rules as they are. */
  own: readonly Question[];
  options: Declarations['options'];
  defaults: Defaults;
  uses: readonly Use[];
  validator: Validator<ApplicationDocument>;
  partSchema: Schema<NonNullable<ApplicationDocument['part']>>;
}

function schemaOf({ schema, kind, choices = [], whole, least, most, sign }: Question): Schema {
  if (schema) return schema;
  if (kind === 'choice') return choice(choices.map(({ value }) => value));
  if (kind === 'boolean') return BOOLEAN;
  if (kind === 'text') return text(80);
  if (kind !== 'number') return QUANTITY;
  const [lowest, highest] = [least ?? (sign === 'any' ? undefined : 0), most].map((end) =>
    end === undefined ? end : Number(end),
  );
  return { ...number(lowest, highest), type: whole ? 'integer' : 'number' };
}

function applicationSchema(
  questions: readonly Question[],
): Schema<ApplicationDocument> & { properties: Record<string, Schema> } {
  const properties: Record<string, Schema> = {};
  const groups = new Map<string, Record<string, Schema>>();
  for (const question of questions) {
    const [outer = '', inner] = question.name.split('.');
    const schema = { title: question.label, ...schemaOf(question) };
    if (inner === undefined) properties[outer] = schema;
    else groups.set(outer, { ...groups.get(outer), [inner]: schema });
  }
  for (const [name, members] of groups) properties[name] = object(members, name === 'part' ? ['diameter', 'lead'] : []);
  return object(properties);
}

/** What an edition has for the questions to follow from. */
export interface Askable {
  inputs: readonly QuestionDocument[];
  declared: Declarations;
  lines: readonly ProductLine[];
  defaults: Defaults;
  uses: readonly Use[];
  /** Whether its formulas count the screws that a motor drives. If not, several screws would pass too weak a motor. */
  countsScrews: boolean;
}

function loadModelQuestions({ defaults: { guides, guide, loadFactors }, uses, countsScrews }: Askable): Question[] {
  const fromDefaults: Partial<Record<string, Partial<Question>>> = {
    use: { choices: uses.map(({ name, label, synonyms }) => ({ value: name, label, synonyms })) },
    guide: {
      default: guide,
      choices: guides.map(({ id, label, friction }) => ({ value: id, label, note: String(friction) })),
    },
    loadFactor: {
      choices: loadFactors.map(({ label, value }) => ({
        value: String(value),
        label: String(value),
        note: inSentence(label),
      })),
    },
  };
  const leftOut = [uses.length === 0 && 'use', !countsScrews && 'screws'];
  return Object.entries(LOAD_MODEL)
    .filter(([name]) => !leftOut.includes(name))
    .map(([name, question]) => ({ name, ...question, ...fromDefaults[name] }));
}

function readQuestion(
  { choices, ...document }: QuestionDocument,
  others: readonly Pick<Question, 'name' | 'label' | 'kind'>[],
): Question {
  const { name, kind, fact, needs = [], notAbove, notWith = {} } = document;
  const [group = ''] = name.split('.');
  const taken = others.find(
    (other) => other.name === name || other.name === group || other.name.startsWith(`${name}.`),
  );
  if (taken ?? (group === 'choose' || group === 'part' || group in Object.prototype))
    throw InputError.of(
      'name',
      `"${name}" already stands for ${taken?.label ?? 'something else'}. Choose another name.`,
    );
  if (name !== group && fact === undefined)
    throw InputError.of('fact', 'A name with a point cannot be that of a fact. Give one.');
  if ((kind === 'choice') !== (choices !== undefined))
    throw InputError.of('choices', choices ? 'Only a question of the kind "choice" has choices.' : 'Give its choices.');
  for (const [key, field] of [
    ...needs.map((each) => ['needs', each]),
    ['notAbove', notAbove],
    ...Object.keys(notWith).map((each) => ['notWith', each]),
  ]) {
    if (field !== undefined && !others.some((other) => other.name === field))
      throw InputError.of(
        key ?? '',
        `There is no question "${field}". ${suggest(
          field,
          others.map((other) => other.name),
        )}`,
      );
  }
  const question = {
    ...document,
    choices: choices?.map((each) => (typeof each === 'string' ? { value: each, label: each } : each)),
  };
  for (const key of ['default', 'least', 'most'] as const) {
    if (document[key] !== undefined) at(key, () => readFactValue(factOf(question), document[key]));
  }
  return question;
}

/** Throws an InputError, placed by `inputs[n]`, for a question that cannot be asked. */
export function questionnaireOf(askable: Askable): Questionnaire {
  const { inputs: documents, declared, lines, defaults, uses } = askable;
  const [ofLoad, ofCatalog] = [loadModelQuestions(askable), catalogQuestions(declared, lines)];
  const problems = new Problems();
  const own = documents.flatMap(
    (document, index) =>
      problems.attempt(`inputs[${index}]`, () =>
        readQuestion(document, [...ofLoad, ...documents.toSpliced(index, 1)]),
      ) ?? [],
  );
  problems.throwIfAny();
  const all = [...ofLoad, ...own, ...ofCatalog];
  const schema = applicationSchema(all);
  return {
    questions: new Map(all.map((question) => [question.name, question])),
    own,
    options: declared.options,
    defaults,
    uses,
    validator: validator(schema),
    partSchema: schema.properties.part as Questionnaire['partSchema'],
  };
}
