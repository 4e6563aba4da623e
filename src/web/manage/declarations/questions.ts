import { SECTIONS } from '../../../application/questions/load-model.js';
import { QUESTION_KINDS, type QuestionDocument } from '../../../application/questions/question.js';
import type { Edition } from '../../../edition/edition.js';
import { readFile } from '../../../edition/files.js';
import { InputError } from '../../../errors/errors.js';
import { at } from '../../../errors/problems.js';
import { readMoney } from '../../../pricing/read-money.js';
import { capital, describeType } from '../../../rules/fact.js';
import { sectionsOf } from '../../shop/application-fields.js';
import type { Values } from '../forms/edited-form.js';
import { unitsOf } from '../forms/pickers.js';
import { pagesOf } from './editor.js';

const PLAIN_KINDS: Partial<Record<QuestionDocument['kind'], string>> = {
  boolean: 'yes or no',
  choice: 'one of a list',
  text: 'a few words',
};
const COMMON = ['length', 'force', 'mass', 'number', 'boolean', 'choice', 'text'] as const;

function kindInWords(kind: QuestionDocument['kind']): string {
  if (kind === 'boolean' || kind === 'choice' || kind === 'text') return PLAIN_KINDS[kind] ?? kind;
  return describeType(kind) + (unitsOf(kind) && ` (${unitsOf(kind)})`);
}

const choicesIn = ({ choices = [] }: Partial<QuestionDocument>): { value: string; label: string }[] =>
  choices.map((each) => (typeof each === 'string' ? { value: each, label: each } : each));

function defaultInWords(question: Partial<QuestionDocument>): string {
  const { default: usual = '' } = question;
  if (typeof usual === 'boolean') return usual ? 'Yes' : 'No';
  return choicesIn(question).find(({ value }) => value === usual)?.label ?? String(usual);
}

function defaultFrom(text: string, question: QuestionDocument): QuestionDocument['default'] {
  if (text === '') return undefined;
  if (question.kind === 'boolean') {
    if (!/^(yes|no)$/i.test(text)) throw InputError.of('default', 'Write Yes or No, or leave it empty.');
    return text.toLowerCase() === 'yes';
  }
  if (question.kind === 'number' && !Number.isNaN(Number(text))) return Number(text);
  return choicesIn(question).find(({ label }) => label.toLowerCase() === text.toLowerCase())?.value ?? text;
}

function build({ seller }: Edition, name: string, values: Values, old?: QuestionDocument): QuestionDocument {
  const text = (field: string): string => values.get(field) ?? '';
  const kind = text('kind') as QuestionDocument['kind'];
  const labels = new Set(
    text('choices')
      .split('\n')
      .map((each) => each.trim())
      .filter(Boolean),
  );
  // A choice that stays keeps its value, which rules and stored applications name.
  const choices = [...labels].map(
    (label) => old?.choices?.find((each) => typeof each === 'object' && each.label === label) ?? label,
  );
  const question = {
    ...old,
    name,
    label: text('label'),
    kind,
    choices: choices.length > 0 ? choices : undefined,
    section: text('section') || undefined,
    help: text('help') || undefined,
  };
  const usual = text('default');
  const amount = (): string => readMoney(usual, seller.currency, old?.default?.toString());
  return { ...question, default: kind === 'money' && usual ? at('default', amount) : defaultFrom(usual, question) };
}

export const QUESTION_PAGES = pagesOf<QuestionDocument>({
  noun: 'question',
  list: 'inputs',
  title: 'Questions',
  about: 'What the sizing page asks beside the load and the move. An answer decides nothing until a rule reads it.',
  addLabel: 'Add a question',
  all: ({ files }) => readFile(files, 'inputs').inputs,
  describe: (question) => ({
    heading: question.section ?? SECTIONS.start,
    words: `${capital(kindInWords(question.kind))}.${question.default === undefined ? '' : ` If not answered: ${defaultInWords(question)}.`}`,
  }),
  specs: (edition) => [
    { name: 'label', label: 'Name', required: true, help: 'As the sizing page and the quote show it.' },
    {
      name: 'kind',
      label: 'The answer is',
      options: [...new Set([...COMMON, ...QUESTION_KINDS])].map((value) => ({ value, label: kindInWords(value) })),
    },
    {
      name: 'section',
      label: 'It stands under',
      options: sectionsOf(edition).map(({ title }) => ({ value: title === SECTIONS.start ? '' : title, label: title })),
    },
    { name: 'default', label: 'If not answered', placeholder: 'its rules are skipped' },
    { name: 'choices', label: 'Choices', type: 'textarea', help: 'For one of a list: one on each line.' },
    { name: 'help', label: 'Help', type: 'textarea' },
  ],
  values: (_, old) =>
    new Map([
      ['label', old?.label ?? ''],
      ['kind', old?.kind ?? 'length'],
      ['section', old?.section ?? ''],
      ['default', defaultInWords(old ?? {})],
      [
        'choices',
        choicesIn(old ?? {})
          .map(({ label }) => label)
          .join('\n'),
      ],
      ['help', old?.help ?? ''],
    ]),
  build: (edition, name, values, _changed, old) => build(edition, name, values, old),
});
