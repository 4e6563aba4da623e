import { givenIn, type Given } from '../application/summary.js';
import { readFile } from '../edition/files.js';
import { dateIn } from '../quoting/calendar.js';
import { showFactValue } from '../rules/fact.js';
import { configurationOf } from '../sizing/check/candidate.js';
import { figuresOf } from '../sizing/describe/assembly.js';
import { cautionsIn } from '../sizing/describe/cautions.js';
import type { MotorExample } from '../sizing/results.js';
import type { Checked } from '../sizing/select/select.js';
import { render } from '../templates/render.js';
import { show } from '../units/show-quantity.js';
import { chartsOf } from './charts/sizing-charts.js';
import { checkRows, lifeText, resultRows, VERDICT_WORDS, type CheckRow } from './check-rows.js';
import { loadsOf, workingOf, type Loads, type WorkedFormula } from './sheet-working.js';

export interface SheetView {
  title: string;
  description: string;
  verdict: string;
  verdictWord: string;
  fixity: string;
  edition: string;
  day: string;
  given: Given[];
  /** What the first page holds beside the application. */
  summary: {
    reasons: string[];
    cautions: string[];
    limits: CheckRow[];
    results: { label: string; value: string }[];
    motors: MotorExample[];
  };
  assumptions: string[];
  figures: { label: string; value: string; basis: string; note: string }[];
  parameters: { label: string; value: string; source: string }[];
  loads: Loads;
  formulas: WorkedFormula[];
  checks: CheckRow[];
  charts: string[];
}

const MOST_LIMITS = 8;

function summaryOf({
  evaluation: {
    sizing: { edition },
  },
  candidate,
}: Checked): SheetView['summary'] {
  const { checks, motors = [] } = candidate;
  const limits = checks
    .filter(({ margin }, index) => margin !== undefined && edition.selection[index]?.document.capacity)
    .sort((one, other) => (one.margin ?? 0) - (other.margin ?? 0));
  const isHeadline = (name: string): boolean =>
    edition.results.some((result) => result.name === name && result.headline);
  return {
    reasons: checks.flatMap(({ status, message }) => (status === 'fail' ? message : [])),
    cautions: cautionsIn(candidate).map(({ message }) => message),
    limits: checkRows(limits.slice(0, MOST_LIMITS)),
    results: [
      { label: candidate.type === 'acme' ? 'Life, indicative' : 'Life', value: lifeText(candidate) },
      ...resultRows(candidate, edition).filter(({ name }) => isHeadline(name) && candidate.results[name]?.value !== 0),
    ],
    motors,
  };
}

export function sheetView(
  checked: Checked,
  day = dateIn(new Date(), checked.evaluation.sizing.edition.seller.timeZone),
): SheetView {
  const { evaluation, candidate } = checked;
  const { sizing, row } = evaluation;
  const { formulas, read } = workingOf(evaluation, candidate);

  return {
    title: candidate.reference ?? 'Described part',
    description: candidate.description,
    verdict: candidate.verdict,
    verdictWord: VERDICT_WORDS[candidate.verdict],
    fixity: candidate.fixity,
    edition: sizing.edition.id,
    day,
    summary: summaryOf(checked),
    given: givenIn(sizing.application.inputs.given, sizing.edition.questionnaire),
    assumptions: candidate.assumptions,
    figures: figuresOf(configurationOf(evaluation))
      .filter(({ fact }) => read.has(fact))
      .map(({ label, kind, figure: { value, basis, method, source } }) => ({
        label,
        value: show(value, kind, sizing.system),
        basis,
        note: method ?? source,
      })),
    parameters: readFile(sizing.edition.files, 'parameters')
      .parameters.filter(({ name }) => read.has(name))
      .map(({ name, label, kind, source }) => ({
        label,
        value: showFactValue(kind, row.value(name), sizing.system),
        source,
      })),
    loads: loadsOf(evaluation),
    formulas,
    checks: checkRows(candidate.checks),
    charts: chartsOf(evaluation),
  };
}

/** A calculation sheet on its own: every formula with its numbers, for an engineer to check by hand. */
export function renderSheet(checked: Checked): string {
  return render('documents/sheet', { seller: checked.evaluation.sizing.edition.seller, sheet: sheetView(checked) });
}
