import type { Route } from '../core/route.js';
import { changeAdmin, showAdmin } from './admin-page.js';
import { showPersonalData, stepOnPersonalData } from './personal-data-page.js';
import {
  changePassword,
  redeemWelcome,
  showAccount,
  showSignIn,
  showWelcome,
  signIn,
  signOut,
} from './sign-in-pages.js';

export const STAFF_ROUTES: Route[] = [
  { method: 'GET', path: '/sign-in', access: 'public', handle: showSignIn },
  { method: 'POST', path: '/sign-in', access: 'public', handle: signIn },
  { method: 'POST', path: '/sign-out', access: 'public', handle: signOut },
  { method: 'GET', path: '/welcome/:secret', access: 'public', handle: showWelcome },
  { method: 'POST', path: '/welcome/:secret', access: 'public', handle: redeemWelcome },
  { method: 'GET', path: '/account', access: 'sales', handle: showAccount },
  { method: 'POST', path: '/account', access: 'sales', handle: changePassword },
  { method: 'GET', path: '/admin', access: 'admin', handle: (visit) => showAdmin(visit) },
  { method: 'POST', path: '/admin', access: 'admin', handle: changeAdmin },
  { method: 'GET', path: '/admin/personal-data', access: 'admin', handle: (visit) => showPersonalData(visit) },
  { method: 'POST', path: '/admin/personal-data', access: 'admin', handle: stepOnPersonalData },
];
