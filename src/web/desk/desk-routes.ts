import type { Route } from '../core/route.js';
import { staffOrderFile, staffQuoteFile } from '../quote-files.js';
import { addToDraft } from './add-to-draft.js';
import { showBuilder } from './builder-page.js';
import { saveCustomer, showCustomer, showCustomers } from './customer-pages.js';
import { find } from './find-page.js';
import { showInbox } from './inbox-page.js';
import { draftFromList, showPaste } from './paste-page.js';
import { showQuote } from './quote-page.js';
import { saveOrIssue, stepOnQuote } from './quote-steps.js';

export const DESK_ROUTES: Route[] = [
  { method: 'GET', path: '/desk', access: 'sales', handle: showInbox },
  { method: 'GET', path: '/desk/find', access: 'sales', handle: find },
  { method: 'GET', path: '/desk/builder', access: 'sales', handle: showBuilder },
  { method: 'GET', path: '/desk/paste', access: 'sales', handle: (visit) => showPaste(visit) },
  { method: 'POST', path: '/desk/paste', access: 'sales', body: 'upload', handle: draftFromList },
  { method: 'POST', path: '/desk/drafts', access: 'sales', handle: addToDraft },
  { method: 'GET', path: '/desk/quotes/:number', access: 'sales', handle: (visit) => showQuote(visit) },
  { method: 'POST', path: '/desk/quotes/:number', access: 'sales', handle: saveOrIssue },
  { method: 'POST', path: '/desk/quotes/:number/step', access: 'sales', handle: stepOnQuote },
  { method: 'GET', path: '/desk/quotes/:number/order/:file', access: 'sales', handle: staffOrderFile },
  { method: 'GET', path: '/desk/quotes/:number/:file', access: 'sales', handle: staffQuoteFile },
  { method: 'GET', path: '/desk/customers', access: 'sales', handle: showCustomers },
  { method: 'GET', path: '/desk/customers/:id', access: 'sales', handle: (visit) => showCustomer(visit) },
  { method: 'POST', path: '/desk/customers/:id', access: 'sales', handle: saveCustomer },
];
