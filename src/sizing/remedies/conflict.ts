import { answerTo } from '../../application/document.js';
import { fieldsBehind } from '../../application/facts.js';
import { labelOf } from '../../application/summary.js';
import { listWords } from '../../errors/nearest.js';
import { inSentence } from '../../rules/fact.js';
import type { Sizing } from '../check/sizing.js';
import type { Candidate } from '../results.js';

/** Names the inputs that the failing rules rest on. */
export function conflictOf(
  { edition: { questionnaire }, application }: Sizing,
  reads: ReadonlySet<string>,
  failing: string[],
): NonNullable<Candidate['conflict']> {
  const inputs = [...new Set([...reads].flatMap((fact) => fieldsBehind(fact, questionnaire)))].filter(
    (field) => answerTo(application.inputs.document, field) !== undefined,
  );
  const checks = listWords(failing.map(inSentence), 'and');
  const labels = inputs
    .flatMap((field) => questionnaire.questions.get(field) ?? [])
    .map((each) => `“${labelOf(each)}”`);
  const cause = labels.length > 0 ? `, because of what is given for ${listWords(labels, 'and')}` : '';
  // The two ends of a range count as one input.
  const isOfRange = (field: string): boolean =>
    questionnaire.own.some(({ name, notAbove }) => notAbove && [name, notAbove].includes(field));
  return {
    inputs: [...new Set(inputs.map((field) => (isOfRange(field) ? field.replace(/\..*/, '') : field)))],
    message: `No single change to the application is enough for this part. It fails on ${checks}${cause}.`,
  };
}
