import { isMember } from '../../rules/facts-used.js';
import type { Question } from './question.js';
import type { Questionnaire } from './questionnaire.js';

/** Puts answers as people type them into the spelling that the schema knows. What it cannot read, it leaves for that to refuse. */

const SWITCHES = new Map(
  Object.entries({ true: true, yes: true, y: true, on: true, false: false, no: false, n: false, off: false }),
);

const folded = (word: string): string => word.toLowerCase().replace(/[^\p{L}\d.]+/gu, '');

function tidyAnswer(answer: unknown, question: Question | undefined): unknown {
  if (!question || typeof answer !== 'string') return answer;
  const { kind, choices = [], most = 0 } = question;
  if (kind === 'number') {
    // Before exactly three digits, a comma could be either mark, and so could a point where thousands are possible.
    if (Number(most) >= 1000 && /^\s*[1-9]\d{0,2}\.\d{3}\s*$/.test(answer)) return answer;
    const text = answer.trim().replace(/,(?=\d{1,2}$)/, '.');
    return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : answer;
  }
  const word = folded(answer);
  if (kind === 'boolean' && SWITCHES.has(word)) return SWITCHES.get(word);
  const chosen =
    choices.find(({ value }) => value === answer) ??
    choices.find(({ value, label, synonyms = [] }) =>
      [value, label, ...synonyms].some((each) => folded(each) === word),
    );
  return chosen?.value ?? answer;
}

function withEach(record: object, change: (value: unknown, key: string) => unknown): object {
  return Object.fromEntries(
    Object.entries(record).flatMap(([key, value]) =>
      value === null || value === undefined ? [] : [[key, change(value, key)]],
    ),
  );
}

/** Words in any case and by their synonyms, numbers as text, and null for what is absent. */
export function tidyApplication(application: unknown, { questions }: Questionnaire): unknown {
  if (!isMember(application)) return application;
  return withEach(application, (value, name) => {
    if (Array.isArray(value))
      return value.map((step: unknown) => (isMember(step) ? withEach(step, (same) => same) : step));
    if (isMember(value)) return withEach(value, (inner, key) => tidyAnswer(inner, questions.get(`${name}.${key}`)));
    return tidyAnswer(value, questions.get(name));
  });
}
