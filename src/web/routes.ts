import { API_ROUTES } from './api/api-routes.js';
import { ASSET_ROUTES } from './assets.js';
import { BUYING_ROUTES } from './buying/buying-routes.js';
import type { Route } from './core/route.js';
import { DESK_ROUTES } from './desk/desk-routes.js';
import { QUOTE_ROUTES } from './desk/quote-routes.js';
import { MANAGE_ROUTES } from './manage/manage-routes.js';
import { SHOP_ROUTES } from './shop/shop-routes.js';
import { STAFF_ROUTES } from './staff/staff-routes.js';

/** Every route there is. A test walks this table with each role and with none. */
export const ROUTES: readonly Route[] = [
  ...API_ROUTES,
  ...ASSET_ROUTES,
  ...SHOP_ROUTES,
  ...BUYING_ROUTES,
  ...STAFF_ROUTES,
  ...DESK_ROUTES,
  ...QUOTE_ROUTES,
  ...MANAGE_ROUTES,
];
