import { givenIn, type Given } from '../application/summary.js';
import { readFile } from '../edition/files.js';
import { showFactValue } from '../rules/fact.js';
import { configurationOf } from '../sizing/check/candidate.js';
import { figuresOf } from '../sizing/describe/assembly.js';
import type { Checked } from '../sizing/select/select.js';
import { render } from '../templates/render.js';
import { show } from '../units/show-quantity.js';
import { chartsOf } from './charts/sizing-charts.js';
import { checkRows, VERDICT_WORDS, type CheckRow } from './check-rows.js';
import { loadsOf, workingOf, type Loads, type WorkedFormula } from './sheet-working.js';

export interface SheetView {
  title: string;
  description: string;
  verdict: string;
  verdictWord: string;
  fixity: string;
  edition: string;
  given: Given[];
  assumptions: string[];
  figures: { label: string; value: string; basis: string; note: string }[];
  parameters: { name: string; value: string; source: string }[];
  loads: Loads;
  formulas: WorkedFormula[];
  checks: CheckRow[];
  charts: string[];
}

export function sheetView({ evaluation, candidate }: Checked): SheetView {
  const { sizing, row } = evaluation;
  const { formulas, read } = workingOf(evaluation, candidate);

  return {
    title: candidate.reference ?? 'Described part',
    description: candidate.description,
    verdict: candidate.verdict,
    verdictWord: VERDICT_WORDS[candidate.verdict],
    fixity: candidate.fixity,
    edition: sizing.edition.id,
    given: givenIn(sizing.application.inputs.document, sizing.edition.questionnaire),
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
      .map(({ name, kind, source }) => ({ name, value: showFactValue(kind, row.value(name), sizing.system), source })),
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
