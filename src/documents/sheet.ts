import { fieldInWords } from '../application/summary.js';
import { figuresOf } from '../sizing/assembly.js';
import { configurationOf } from '../sizing/candidate.js';
import type { Checked } from '../sizing/select.js';
import { showFactValue } from '../rules/fact.js';
import { readFile } from '../edition/files.js';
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
  given: { name: string; value: string }[];
  assumptions: string[];
  figures: { label: string; value: string; basis: string; note: string }[];
  parameters: { name: string; value: string; source: string }[];
  loads: Loads;
  formulas: WorkedFormula[];
  checks: CheckRow[];
  charts: string[];
}

function flatten(value: unknown, name = ''): SheetView['given'] {
  if (typeof value !== 'object' || value === null) return [{ name: fieldInWords(name), value: String(value) }];
  return Object.entries(value).flatMap(([key, member]) =>
    flatten(member, Array.isArray(value) ? `${name} ${Number(key) + 1}` : `${name} ${key}`.trim()),
  );
}

export function sheetView({ trial, candidate }: Checked): SheetView {
  const { job, row } = trial;
  const { formulas, read } = workingOf(trial, candidate);
  const { choose, part, ...given } = job.application.inputs.document;
  return {
    title: candidate.reference ?? 'Described part',
    description: candidate.description,
    verdict: candidate.verdict,
    verdictWord: VERDICT_WORDS[candidate.verdict],
    fixity: candidate.fixity,
    edition: job.edition.id,
    given: flatten(given),
    assumptions: candidate.assumptions,
    figures: figuresOf(configurationOf(trial))
      .filter(({ fact }) => read.has(fact))
      .map(({ label, kind, figure: { value, basis, method, source } }) => ({
        label,
        value: show(value, kind, job.system),
        basis,
        note: method ?? source,
      })),
    parameters: readFile(job.edition.files, 'parameters')
      .parameters.filter(({ name }) => read.has(name))
      .map(({ name, kind, source }) => ({ name, value: showFactValue(kind, row.value(name), job.system), source })),
    loads: loadsOf(trial),
    formulas,
    checks: checkRows(candidate.checks),
    charts: chartsOf(trial),
  };
}

/** A calculation sheet on its own: every formula with its numbers, for an engineer to check by hand. */
export function renderSheet(checked: Checked): string {
  return render('documents/sheet', { seller: checked.trial.job.edition.seller, sheet: sheetView(checked) });
}
