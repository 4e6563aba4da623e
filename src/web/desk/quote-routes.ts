import type { Route } from '../core/route.js';
import { attachedFile, staffOrderFile, staffQuoteFile } from '../quote-files.js';
import { addToDraft } from './add-to-draft.js';
import { showBuilder } from './builder-page.js';
import { stepOnMail } from './quote-mail-steps.js';
import { showQuote } from './quote-page.js';
import { saveOrIssue, stepOnQuote } from './quote-steps.js';

export const QUOTE_ROUTES: Route[] = [
  { method: 'GET', path: '/desk/builder', access: 'sales', handle: showBuilder },
  { method: 'POST', path: '/desk/drafts', access: 'sales', handle: addToDraft },
  { method: 'GET', path: '/desk/quotes/:number', access: 'sales', handle: (visit) => showQuote(visit) },
  { method: 'POST', path: '/desk/quotes/:number', access: 'sales', handle: saveOrIssue },
  { method: 'POST', path: '/desk/quotes/:number/step', access: 'sales', handle: stepOnQuote },
  { method: 'POST', path: '/desk/quotes/:number/mail', access: 'sales', handle: stepOnMail },
  { method: 'GET', path: '/desk/quotes/:number/order/:file', access: 'sales', handle: staffOrderFile },
  { method: 'GET', path: '/desk/quotes/:number/attached/:position', access: 'sales', handle: attachedFile },
  { method: 'GET', path: '/desk/quotes/:number/:file', access: 'sales', handle: staffQuoteFile },
];
