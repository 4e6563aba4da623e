import { inSentence, type Fact, type FactValue } from '../../rules/fact.js';
import { isOfKind, readQuantity } from '../../units/read-quantity.js';
import { isAbove } from '../../units/tolerance.js';
import { answerTo, type ApplicationDocument, type Written } from '../document.js';
import type { FieldReader } from '../field-reader.js';
import type { Question } from './question.js';

/** The answers to an edition's own questions, as facts. */

export type Answer = Written | boolean;

export function factOf({ name, label, kind, choices, fact = name, factLabel = label, help }: Question): Fact {
  const described = { name: fact, label: factLabel, origin: 'application', help } as const;
  return kind === 'choice'
    ? { ...described, type: 'text', choices: choices?.map(({ value }) => value) }
    : { ...described, type: kind };
}

export function factsOfQuestion(question: Question): Fact[] {
  const { or } = question;
  return [
    factOf(question),
    ...(or ? [{ name: or.fact, label: or.factLabel, type: or.kind, origin: 'application' } as const] : []),
  ];
}

function readAnswer(
  question: Question,
  answer: Answer | undefined,
  reader: FieldReader,
): [string, FactValue | undefined] {
  const { name, kind, fact = name, or, sign } = question;
  if (answer === undefined || typeof answer === 'boolean' || kind === 'boolean' || kind === 'choice' || kind === 'text')
    return [fact, answer];
  const isOther = or !== undefined && isOfKind(answer, or.kind);
  // As for a catalog's figures, a share of a whole may be written as a fraction.
  const isFraction = kind === 'ratio' && question.most !== undefined && Number(answer) > 0 && Number(answer) <= 1;
  const value = isFraction
    ? Number(answer)
    : reader.quantity(
        name,
        answer,
        isOther ? or.kind : kind,
        sign === 'positive' || sign === 'any' ? sign : 'not-negative',
      );
  const [least, most] = [question.least, question.most].map((end) =>
    end === undefined || isOther ? NaN : readQuantity(end, kind).value,
  );
  if (isAbove(least ?? NaN, value ?? NaN))
    reader.add(name, `"${answer}" is too small. Give ${question.least ?? ''} or more.`);
  if (isAbove(value ?? NaN, most ?? NaN))
    reader.add(name, `"${answer}" is too large. Give ${question.most ?? ''} or less.`);
  return [isOther ? or.fact : fact, value === 0 && sign === 'zero-is-none' ? undefined : value];
}

const lastWordOf = (field: string): string => field.slice(field.indexOf('.') + 1);

/** Notes each answer that is wrong, lacks another, or contradicts another. */
export function readAnswers(
  document: ApplicationDocument,
  { own, questions }: { own: readonly Question[]; questions: ReadonlyMap<string, Question> },
  reader: FieldReader,
): Map<string, FactValue | undefined> {
  const given = (field: string): Answer | undefined => answerTo(document, field) as Answer | undefined;
  const facts = new Map(own.map((question) => readAnswer(question, given(question.name) ?? question.default, reader)));
  const valueOf = (field: string): number => Number(facts.get(questions.get(field)?.fact ?? field));

  for (const { name, label, needs = [], notAbove, notWith = {}, default: usual } of own) {
    if (given(name) === undefined) continue;
    // A limit that could not be checked without these would be dropped in silence.
    for (const field of needs.filter((each) => given(each) === undefined))
      reader.add(field, `To check ${lastWordOf(name)}, give ${lastWordOf(field)} too.`);
    if (notAbove && isAbove(valueOf(name), valueOf(notAbove))) {
      const [group = name] = name.split('.');
      const [low, high] = [label, questions.get(notAbove)?.label ?? notAbove].map(inSentence);
      reader.add(
        notAbove.startsWith(`${group}.`) ? group : name,
        `The ${low ?? ''} is above the ${high ?? ''}. Swap them.`,
      );
    }
    for (const [field, answer] of Object.entries(notWith)) {
      if (given(name) !== usual && given(field) === answer)
        reader.add(name, `${name} contradicts ${field} "${String(answer)}". Remove one of them.`);
    }
  }
  return facts;
}
