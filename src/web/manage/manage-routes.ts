import type { Route } from '../core/route.js';
import { changePrices, downloadLine, showCatalog } from './catalog-page.js';
import { postFact, showFact } from './fact-page.js';
import { saveParameters, showFormulas, showParameters } from './facts-page.js';
import { onDraft, type Handler } from './frame.js';
import { showHistory, showPublication } from './history-page.js';
import { postImport, showUpload, upload } from './import-page.js';
import { saveLine, showLine } from './line-page.js';
import { addLine, showNewLine } from './new-line-page.js';
import { postOverview, showOverview } from './overview-page.js';
import { savePart, showPart } from './part-page.js';
import { publish, showImpact, showReview } from './review-page.js';
import { postRule, showRule } from './rule-page.js';
import { showRules } from './rules-page.js';
import { saveSettings, showSampleQuote, showSettings } from './settings-page.js';
import { saveTable, showTable } from './table-page.js';
import { postTry, showTry } from './try-page.js';

const access = 'manager';

const PAGES: [path: string, show: Handler, post?: Handler, body?: 'upload'][] = [
  ['rules', showRules],
  ['rule', showRule, postRule],
  ['parameters', showParameters, saveParameters],
  ['parameter', showFact, postFact],
  ['formulas', showFormulas],
  ['formula', showFact, postFact],
  ['try', showTry, postTry],
  ['catalog', showCatalog, changePrices],
  ['new-line', showNewLine, addLine],
  ['catalog/:line', showTable, saveTable],
  ['catalog/:line/part', showPart, savePart],
  ['catalog/:line/settings', showLine, saveLine],
  ['catalog/:line/export/:format', downloadLine],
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
