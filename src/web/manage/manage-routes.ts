import type { Route } from '../core/route.js';
import { changePrices, downloadLine, saveOffered, showCatalog } from './catalog/catalog-page.js';
import { postImport, showUpload, upload } from './catalog/import-page.js';
import { saveLine, showLine } from './catalog/line-page.js';
import { addLine, showNewLine } from './catalog/new-line-page.js';
import { savePart, showPart } from './catalog/part-page.js';
import { saveTable, showTable } from './catalog/table-page.js';
import { takeSupports } from './catalog/take-supports.js';
import { OPTION_PAGES } from './declarations/options.js';
import { QUESTION_PAGES } from './declarations/questions.js';
import { postFact, showFact } from './formulas/edit-page.js';
import { saveParameters, showFormulas, showParameters } from './formulas/list-pages.js';
import { onDraft, type Handler } from './frame.js';
import { ENDS_PAGES } from './grids/ends-page.js';
import { GRADES_PAGES } from './grids/grades-page.js';
import { PRICES_PAGES } from './grids/price-grids.js';
import { SAMPLES_PAGES } from './grids/samples-page.js';
import { USUAL_PAGES } from './grids/usual-pages.js';
import { showHistory, showPublication } from './publish/history-page.js';
import { postOverview, showOverview } from './publish/overview-page.js';
import { publish, showImpact, showReview } from './publish/review-page.js';
import { answerShipped, showShipped } from './publish/shipped-page.js';
import { postRule, showRule } from './rules/rule-page.js';
import { showRules } from './rules/rules-page.js';
import { postTry, showTry } from './rules/try-page.js';
import { postSetUp, showSetUp } from './settings/set-up-page.js';
import { saveSettings, showSampleQuote, showSettings } from './settings/settings-page.js';

const access = 'manager';

const PAGES: [path: string, show: Handler, post?: Handler, body?: 'upload'][] = [
  ['rules', showRules],
  ['rule', showRule, postRule],
  ['parameters', showParameters, saveParameters],
  ['parameter', showFact, postFact],
  ['formulas', showFormulas],
  ['formula', showFact, postFact],
  ['questions', QUESTION_PAGES.list],
  ['question', QUESTION_PAGES.show, QUESTION_PAGES.post],
  ['options', OPTION_PAGES.list],
  ['option', OPTION_PAGES.show, OPTION_PAGES.post],
  ['shipped', showShipped, answerShipped],
  ['try', showTry, postTry],
  ['catalog', showCatalog, changePrices],
  ['new-line', showNewLine, addLine],
  ['catalog/:line', showTable, saveTable],
  ['catalog/:line/part', showPart, savePart],
  ['catalog/:line/settings', showLine, saveLine],
  ['catalog/:line/ends', ...ENDS_PAGES],
  ['catalog/:line/take-supports', ENDS_PAGES[0], takeSupports],
  ['catalog/:line/grades', ...GRADES_PAGES],
  ['catalog/:line/export/:format', downloadLine],
  ['offered', showCatalog, saveOffered],
  ['prices', ...PRICES_PAGES],
  ['samples/:of', ...SAMPLES_PAGES],
  ['usual/:page', ...USUAL_PAGES],
  ['set-up', showSetUp, postSetUp],
  ['import', showUpload, upload, 'upload'],
  ['import/preview', showUpload, postImport],
  ['settings', showSettings, saveSettings, 'upload'],
  ['settings/quote', showSampleQuote],
  ['review', showReview, publish],
  ['review/impact', showImpact],
  ['history', showHistory],
  ['history/:number', showPublication],
  ['history/:number/restore', showReview, publish],
  ['history/:number/restore/impact', showImpact],
];

export const MANAGE_ROUTES: Route[] = [
  { method: 'GET', path: '/manage', access, handle: (visit) => showOverview(visit) },
  { method: 'POST', path: '/manage', access, handle: postOverview },
  ...PAGES.flatMap(([name, show, post, body]): Route[] => [
    { method: 'GET', path: `/manage/${name}`, access, handle: onDraft(show) },
    ...(post ? [{ method: 'POST', path: `/manage/${name}`, access, body, handle: onDraft(post) } as const] : []),
  ]),
];
