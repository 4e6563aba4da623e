import { assumptionsOf, doubtsIn, filledInOf } from '../../application/assumptions.js';
import { wishFor } from '../../application/document.js';
import type { Configuration } from '../../catalog/configuration.js';
import { optionNamesOf } from '../../catalog/declarations.js';
import type { Context } from '../../edition/context.js';
import type { SelectionEvent, Topic } from '../../edition/rule-sets.js';
import { listWords } from '../../errors/nearest.js';
import { buildReference, orderedLength } from '../../reference/build.js';
import { hasField } from '../../reference/format.js';
import type { Outcome } from '../../rules/documents.js';
import { evaluateCompiled, type Rule } from '../../rules/rule.js';
import { explain } from '../../rules/words/explain.js';
import { gapsBehind } from '../../rules/words/gaps.js';
import { fillMessage } from '../../rules/words/message.js';
import { convert } from '../../units/show-quantity.js';
import { wholePercent } from '../../units/tolerance.js';
import { describeConfiguration, isOrderable, pinsOf } from '../describe/assembly.js';
import type { Candidate, Check, Status } from '../results.js';
import { LEVEL_OF, OK, REVIEW, VERDICTS, type Verdict } from '../select/judge.js';
import type { Evaluation, Sizing } from './sizing.js';

const STATUS_WHEN_FIRED = { fail: 'fail', unverified: 'unverified', review: 'warn', warn: 'warn' } as const;
const STATUS_OF = { passes: 'pass', unverified: 'unverified', skipped: 'skipped' } as const;

export const compiledOutcomes = ({ sizing, row }: Evaluation): Outcome[] =>
  sizing.edition.selection.map((rule) => evaluateCompiled(rule, row));

export function verdictOf({ sizing }: Evaluation, outcomes: readonly Outcome[]): Verdict {
  const levels = sizing.edition.selection.map(({ document }, index) => {
    if (outcomes[index] === 'fires') return LEVEL_OF[document.event.type];
    return outcomes[index] === 'unverified' ? REVIEW : OK;
  });
  return VERDICTS[Math.max(OK, ...levels)] ?? 'rejected';
}

/** The assembly that an evaluation would be ordered as. */
export function configurationOf({ sizing, fitting, row }: Evaluation): Configuration {
  const { part, driveEnd, otherEnd, grade } = fitting;
  const overallLength = orderedLength(part.line, row.number('overallLength'));
  const fitted = optionNamesOf(part.line.declared).filter(
    (option) => fitting.accessories[option] && row.number(`${option}Fitted`) === 1,
  );
  return {
    part,
    driveEnd,
    otherEnd,
    grade,
    overallLength,
    span: hasField(part.line, 'span')
      ? orderedLength(part.line, row.number('span'))
      : overallLength - driveEnd.length.value - otherEnd.length.value,
    accessories: Object.fromEntries(fitted.map((option) => [option, fitting.accessories[option]])),
    flangeReversed: fitted.includes('flange') && wishFor(sizing.choice.document, 'flange') === 'reversed',
    modified: sizing.choice.document.modified ?? false,
  };
}

/** Only a described part's figures can be given. */
const fieldFor = ({ described, edition }: Sizing, figure: string): string | null =>
  described && edition.questionnaire.questions.has(`part.${figure}`) ? `part.${figure}` : null;

function missingIn({ sizing }: Evaluation, checks: readonly Check[]): Candidate['missing'] {
  return [...new Set(checks.flatMap(({ missing = [] }) => missing))].map((name) => ({
    figure: sizing.edition.book.fact(name).label,
    field: fieldFor(sizing, name),
    checks: checks.flatMap(({ missing, title }) => (missing?.includes(name) ? title : [])),
  }));
}

function checkOf(rule: Rule<Context, SelectionEvent>, outcome: Outcome, { row, sizing }: Evaluation): Check {
  const { id, topic, title, event, source } = rule.document;
  const status: Status = outcome === 'fires' ? STATUS_WHEN_FIRED[event.type] : STATUS_OF[outcome];
  const check: Check = {
    rule: id,
    topic: topic as Topic,
    title,
    status,
    ...explain(rule, outcome, row, sizing.system),
  };
  if (outcome === 'fires' && event.type === 'review') check.needsPerson = true;
  if (outcome === 'unverified') {
    check.missing = gapsBehind([...rule.scopeFacts, ...rule.conditionFacts], row);
    const fields = check.missing.flatMap((name) => fieldFor(sizing, name) ?? []);
    if (fields.length > 0) check.message += ` Give ${listWords(fields, 'and')}.`;
  }
  if (outcome !== 'skipped') check.source = source;
  return check;
}

function governingOf({ sizing }: Evaluation, checks: readonly Check[]): Check | null {
  const failed = checks.filter(({ status }) => status === 'fail');
  const capacities = checks.filter(
    ({ margin }, index) => margin !== undefined && sizing.edition.selection[index]?.document.capacity,
  );
  // Margins are shown in whole per cent, and of two that look alike the plainer rule comes first.
  const shown = ({ margin = -1e9 }: Check): number => wholePercent(margin);
  const byMargin = (failed.length > 0 ? failed : capacities).sort((one, other) => shown(one) - shown(other));
  return byMargin[0] ?? null;
}

function resultsOf({ row, sizing }: Evaluation): Candidate['results'] {
  const results: Candidate['results'] = {};
  for (const { name, kind, unlessZero } of sizing.edition.results) {
    const value = row.number(name);
    if (Number.isFinite(value) && !(unlessZero && value === 0)) results[name] = convert(value, kind, sizing.system);
  }
  return results;
}

/** The catalog figures that a check or a length of this evaluation rests on. */
function usedFacts({ sizing, row }: Evaluation, outcomes: readonly Outcome[]): Set<string> {
  const { book, selection } = sizing.edition;
  const read = new Set(['overallLength']);
  selection.forEach(({ conditionFacts }, index) => {
    if (outcomes[index] !== 'skipped') for (const name of conditionFacts) read.add(name);
  });
  const used = new Set<string>();
  for (const name of read) if (!used.has(name)) for (const input of book.restsOn(name)) used.add(input);
  if (row.isAsked('givenLength')) for (const end of ['driveEndLength', 'otherEndLength']) used.delete(end);
  return used;
}

export function referenceOf(configuration: Configuration): string | null {
  return isOrderable(configuration) ? buildReference(configuration) : null;
}

/** An evaluation in words and numbers, from either evaluator's outcomes. */
export function candidateOf(evaluation: Evaluation, outcomes: readonly Outcome[]): Candidate {
  const { sizing, fixity, fitting, row } = evaluation;
  const { application, edition, system } = sizing;
  const configuration = configurationOf(evaluation);
  const checks = sizing.edition.selection.map((rule, index) =>
    checkOf(rule, outcomes[index] ?? 'unverified', evaluation),
  );
  return {
    reference: referenceOf(configuration),
    fixity,
    verdict: verdictOf(evaluation, outcomes),
    ...describeConfiguration(sizing.edition, configuration, usedFacts(evaluation, outcomes), sizing.system),
    governing: governingOf(evaluation, checks),
    checks,
    results: resultsOf(evaluation),
    assumptions: [
      ...assumptionsOf(application, edition.questionnaire, system),
      ...edition.advice.assumptions.flatMap(({ holds, message }) =>
        row.run(holds) === 1 ? fillMessage(message, row, system) : [],
      ),
    ],
    filledIn: filledInOf(application, edition.questionnaire, system),
    doubts: doubtsIn(application, edition.questionnaire),
    missing: missingIn(evaluation, checks),
    choose: pinsOf(fitting.part),
    variants: [],
    remedies: [],
  };
}
