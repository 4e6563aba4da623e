import { inSentence } from '../rules/fact.js';
import { answerTo, type ApplicationDocument } from './document.js';
import { withReading } from './doubts.js';
import type { Answer } from './questions/answers.js';
import type { Question } from './questions/question.js';
import type { Questionnaire } from './questions/questionnaire.js';

/** One answer in the form's words. */
export interface Given {
  field: string;
  label: string;
  value: string;
}

export const labelOf = ({ label, factLabel = label, name }: Question): string =>
  name.includes('.') ? factLabel : label;

function inWords({ choices }: Question, answer: Answer): string {
  if (typeof answer === 'boolean') return answer ? 'yes' : 'no';
  const chosen = choices?.find(({ value }) => value === String(answer));
  return chosen ? inSentence(chosen.label) : withReading(String(answer).trim());
}

/** All that an application says about the work, in the order of the form. Its pins and its part show in the reference. */
export function givenIn(document: ApplicationDocument, { questions }: Questionnaire): Given[] {
  return [...questions.values()].flatMap((question): Given[] => {
    const { name: field } = question;
    if (field === 'duty')
      return (document.duty ?? []).map(({ force, share, speed, timeShare }, index) => ({
        field,
        label: `Duty step ${index + 1}`,
        value:
          share === undefined
            ? `${force} at ${speed ?? ''} for ${timeShare ?? ''} of the time`
            : `${force} for ${share} of the travel`,
      }));
    const answer = /^(choose\.|part\.|description$)/.test(field)
      ? undefined
      : (answerTo(document, field) as Answer | undefined);
    return answer === undefined ? [] : [{ field, label: labelOf(question), value: inWords(question, answer) }];
  });
}

/** An application in one line: what a quote says that it was checked for. */
export function summarize(document: ApplicationDocument, questionnaire: Questionnaire): string {
  return givenIn(document, questionnaire)
    .map(({ field, label, value }) => {
      const kind = questionnaire.questions.get(field)?.kind;
      if (kind === 'boolean' && value === 'yes') return inSentence(label);
      return `${inSentence(label)}${kind === 'boolean' || /^\p{L}/u.test(value) || field === 'duty' ? ':' : ''} ${value}`;
    })
    .join(', ');
}
