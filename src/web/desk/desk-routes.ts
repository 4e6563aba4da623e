import type { Route } from '../core/route.js';
import { importCustomers, showImport } from './customer-import-page.js';
import { saveCustomer, showCustomer, showCustomers } from './customer-pages.js';
import { find } from './find-page.js';
import { enterOldOrders, followUp } from './follow-up-steps.js';
import { showInbox } from './inbox-page.js';
import { exportList } from './list-exports.js';
import { showOverview } from './overview-page.js';
import { readPasted, showPaste } from './paste-page.js';
import { draftFromRequest } from './request-draft.js';

export const DESK_ROUTES: Route[] = [
  { method: 'GET', path: '/desk', access: 'sales', handle: showInbox },
  { method: 'GET', path: '/desk/overview', access: 'sales', handle: showOverview },
  { method: 'GET', path: '/desk/export/:file', access: 'sales', handle: exportList },
  { method: 'POST', path: '/desk/quotes/:number/follow-up', access: 'sales', handle: followUp },
  { method: 'POST', path: '/manage/old-orders', access: 'manager', handle: enterOldOrders },
  { method: 'GET', path: '/desk/find', access: 'sales', handle: find },
  { method: 'GET', path: '/desk/paste', access: 'sales', handle: (visit) => showPaste(visit) },
  { method: 'POST', path: '/desk/paste', access: 'sales', body: 'upload', handle: readPasted },
  { method: 'POST', path: '/desk/paste/draft', access: 'sales', handle: draftFromRequest },
  { method: 'GET', path: '/desk/customers', access: 'sales', handle: showCustomers },
  { method: 'GET', path: '/desk/customers/import', access: 'sales', handle: (visit) => showImport(visit) },
  { method: 'POST', path: '/desk/customers/import', access: 'sales', body: 'upload', handle: importCustomers },
  { method: 'GET', path: '/desk/customers/:id', access: 'sales', handle: (visit) => showCustomer(visit) },
  { method: 'POST', path: '/desk/customers/:id', access: 'sales', handle: saveCustomer },
];
