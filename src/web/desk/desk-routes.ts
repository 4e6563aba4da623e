import type { Route } from '../core/route.js';

export const DESK_ROUTES: Route[] = [];
