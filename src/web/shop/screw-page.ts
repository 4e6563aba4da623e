import { newSecret } from '../../accounts/secrets.js';
import { summarize } from '../../application/summary.js';
import type { CadFormat } from '../../cad/formats.js';
import { subjectOf, type Subject } from '../../cad/subject.js';
import { chartsOf } from '../../documents/charts/sizing-charts.js';
import { checkRows, resultRows } from '../../documents/check-rows.js';
import { InputError, NotFoundError } from '../../errors/errors.js';
import { mergePatch } from '../../schema/merge-patch.js';
import { tightestFirst } from '../../sizing/advise/recommend.js';
import { configurationOf } from '../../sizing/check/candidate.js';
import { settleChoice } from '../../sizing/configure/consequences.js';
import { outlineOf } from '../../sizing/describe/outline.js';
import { checkBest, type Checked } from '../../sizing/select/select.js';
import { showQuantity } from '../../units/show-quantity.js';
import { cadDownload } from '../cad-download.js';
import { orAgain } from '../core/fields.js';
import type { Form } from '../core/form.js';
import { page } from '../core/page.js';
import { download, redirect, standAlone } from '../core/replies.js';
import type { Reply, Visit } from '../core/route.js';
import { linkFor, valuesOf } from './application-form.js';
import { askedIn, hiddenFields, lengthIn, type Asked } from './asked.js';
import { buyView, drawingView } from './assembly-view.js';
import {
  candidateView,
  doubtViews,
  marginView,
  pinsOfPick,
  portraitFor,
  remindersOf,
  withPins,
  type MarginView,
} from './candidate-view.js';
import { configureFields } from './configure-fields.js';
import { catalogFigure } from './key-figures.js';
import { unitsView } from './units.js';

const MOST_MARGINS = 4;

/** Chosen on this page, and so dropped on the way back to the list. */
const OF_ONE_SCREW = { screw: null, nut: null, driveEnd: null, otherEnd: null, grade: null, modified: null };

export async function chosenIn(visit: Visit, form: Form = visit.query): Promise<Asked & Checked> {
  const { edition, document: given, system } = await askedIn(visit, form);
  const { document, evaluation } = settleChoice(edition, withPins(given, pinsOfPick(form.text('pick'))), system);
  const checked = await checkBest(evaluation.sizing);
  return { edition, system, document: withPins(document, checked.candidate.choose), ...checked };
}

function subjectFor({ edition, evaluation, candidate: { reference }, document }: Asked & Checked): Subject | undefined {
  const stroke = document.stroke === undefined ? undefined : evaluation.sizing.application.inputs.move.stroke;
  return reference === null
    ? undefined
    : { reference, outline: outlineOf(configurationOf(evaluation), stroke), edition };
}

/** The list that led here: `from` names the pins that were the customer's own before a screw was opened. */
function listLink({ edition, document, system }: Asked, from: string): string {
  const { hand, material } = document.choose ?? {};
  const added = {
    ...(!from.includes('line') && { line: null }),
    ...(hand === 'right' && { hand: null }),
    ...(material && !from.includes('material') && { material: null }),
  };
  return linkFor(
    '/',
    edition,
    mergePatch(document, document.choose ? { choose: { ...OF_ONE_SCREW, ...added } } : {}),
    system,
  );
}

/** The limits that the edition wants a margin on, tightest first. */
function tightestOf({ edition, candidate }: Asked & Checked): MarginView[] {
  return tightestFirst(candidate.checks, edition.advice.marginOn).slice(0, MOST_MARGINS).map(marginView);
}

async function screwPage(visit: Visit): Promise<Reply> {
  const chosen = await chosenIn(visit);
  const { edition, document, system, evaluation, candidate } = chosen;
  const from = visit.query.text('from');
  const subject = subjectFor(chosen);
  const choices = subject && configureFields(chosen, evaluation);
  const names = [...(choices?.fields ?? []), ...(choices?.folded ?? [])].map(({ name }) => name);
  // Where the person came from: a list, a line of their basket, or a line of a draft.
  const came = ['from', 'quantity', 'basketLine', 'to', 'replace'].map((name): [string, string] => [
    name,
    visit.query.text(name),
  ]);
  const state = [...hiddenFields(chosen), ...[['key', newSecret()], ...came].map(([name, value]) => ({ name, value }))];
  const link = (path: string): string => linkFor(path, edition, document, system, path === '/screw' ? came : []);
  const configuration = configurationOf(evaluation);
  const view = candidateView(chosen, candidate, '/screw');
  const { overallLength } = candidate.results;
  return page(visit, 'shop/screw', {
    title: `${view.title} ${view.reference}`.trim(),
    scripts: ['live', 'model-toggle'],
    styles: ['shop'],
    units: unitsView('/screw', [...valuesOf(document, edition), ...came], system, lengthIn(document)),
    url: link('/screw'),
    summary: summarize(document, edition.questionnaire),
    backHref: listLink(chosen, from),
    candidate,
    view,
    portrait: subject ? portraitFor(chosen, candidate) : '',
    figures: [
      ...view.figures,
      ...(overallLength ? [{ label: 'Overall length', value: showQuantity(overallLength) }] : []),
      ...[catalogFigure(configuration, 'dynamicRating', system) ?? []].flat(),
    ],
    margins: tightestOf(chosen),
    doubts: doubtViews(chosen, candidate.doubts, '/screw'),
    reminders: remindersOf(chosen),
    motors: candidate.motors ?? [],
    choices: choices ?? null,
    came: Object.fromEntries(came),
    unchanged: state.filter(({ name }) => name !== 'quantity' && !names.includes(name ?? '')),
    buy: subject ? buyView(configuration, edition, link) : null,
    drawing: subject ? drawingView(subject) : null,
    charts: chartsOf(evaluation),
    checks: checkRows(candidate.checks),
    results: resultRows(candidate, edition),
    sheetHref: link('/sheet'),
    sheetPdfHref: link('/sheet.pdf'),
    enquiryHref: linkFor('/enquiry', edition, document, system, [['about', view.reference]]),
  });
}

/** A link whose application no longer reads goes to the form, which shows what is wrong beside its field. */
export function showScrew(visit: Visit): Promise<Reply> {
  return orAgain(
    [InputError],
    () => screwPage(visit),
    async () => {
      const { edition, document, system } = await askedIn(visit);
      return redirect(
        linkFor('/', edition, withPins(document, pinsOfPick(visit.query.text('pick'))), system, [['go', '1']]),
      );
    },
  );
}

export async function showSheet(visit: Visit): Promise<Reply> {
  return standAlone(visit.services.renderer.sheetHtml(await chosenIn(visit)));
}

export async function downloadSheet(visit: Visit): Promise<Reply> {
  const chosen = await chosenIn(visit);
  return download(`calculation-${chosen.candidate.screw}`, 'pdf', await visit.services.renderer.sheetPdf(chosen));
}

export const downloadCad =
  (format: CadFormat) =>
  async (visit: Visit): Promise<Reply> => {
    const { query } = visit;
    const subject = query.has('reference')
      ? subjectOf(await visit.edition(), query.text('reference'))
      : subjectFor(await chosenIn(visit));
    if (!subject) throw NotFoundError.of('', 'There is no drawing or model of a screw that is not in the catalog.');
    return cadDownload(visit, format, subject);
  };
