import type { Request, RequestHandler, Response } from 'express';
import { rateLimit } from 'express-rate-limit';
import type { Logger } from 'pino';
import { NothingPasses } from '../../quoting/item.js';
import type { Services } from '../../service/services.js';
import { identify, requireOwnForm, requireRole } from './access.js';
import { clientOf } from './client.js';
import { failureOf, HttpError } from './failures.js';
import { urlOf } from './form.js';
import { page } from './page.js';
import { readBody } from './read-body.js';
import { json, redirect } from './replies.js';
import { isApi, type Reply, type Route, type Visit } from './route.js';
import { visitOf } from './visit.js';

export interface Site {
  services: Services;
  log: Logger;
  /** Rejects once a client has stored too much in an hour. */
  countStoring: (request: Request, response: Response) => Promise<void>;
}

const TITLES = new Map([
  [403, 'Not allowed'],
  [404, 'Not found'],
  [429, 'Too many requests'],
  [500, 'Something went wrong'],
  [503, 'Not available just now'],
]);

/** A limit for each client. It passes a 429 on to the error handler. */
export function limiter(limit: number, windowMs: number, what: string): RequestHandler {
  return rateLimit({
    limit,
    windowMs,
    keyGenerator: clientOf,
    standardHeaders: 'draft-7',
    legacyHeaders: false,
    // With no proxy set, X-Forwarded-For is ignored on purpose.
    validate: false,
    handler: (_request, _response, next) =>
      next(new HttpError(429, '', `The limit is ${limit} ${what} from one address. Please wait, and try again.`)),
  });
}

export function send(response: Response, { status, headers, body }: Reply): void {
  response.status(status).set({ 'Cache-Control': 'no-store', ...headers });
  response.end(body);
}

export async function replyToFailure(
  { log }: Site,
  visit: Visit,
  request: Request,
  response: Response,
  error: unknown,
): Promise<Reply> {
  const id = String(response.get('X-Request-Id'));
  const { status, errors, headers } = failureOf(error, visit.staff !== undefined, id);
  if (status >= 500 && !headers['Retry-After']) log.error({ id, err: error }, 'request failed');
  if (isApi(request.path) || /^\/(health|ready)z$/.test(request.path))
    return json({ errors, ...(error instanceof NothingPasses && { nearMisses: error.nearMisses }) }, status, headers);
  if (status === 401 && request.method !== 'POST') return redirect(urlOf('/sign-in', [['next', request.originalUrl]]));
  // Staying on this page keeps what was posted, so that a reload can send it again.
  if (status === 401) return page(visit, 'staff/signed-out', { title: 'You are signed out' }, status);
  const view = { title: TITLES.get(status) ?? 'That did not work', messages: errors.map(({ message }) => message) };
  // The layout needs the store, which may be what failed.
  const reply = await page(visit, 'failure', view, status).catch(() => json({ errors }, status));
  return { ...reply, headers: { ...reply.headers, ...headers } };
}

/** Who is asking, whether they may, what they sent, and only then the route's own work. */
export function dispatch(site: Site, route: Route): RequestHandler {
  return async (request, response) => {
    response.locals.route = route.path;
    let visit = visitOf(site.services, request, response);
    try {
      const staff = route.path.startsWith('/assets/') ? undefined : await identify(visit);
      visit = { ...visit, staff };
      if (route.access !== 'public') requireRole(staff, route.access);
      if (route.stores && !staff) await site.countStoring(request, response);
      visit = { ...visit, ...(await readBody(route, staff !== undefined, request, response)) };
      if (route.method === 'POST' && !isApi(route.path)) requireOwnForm(visit);
      send(
        response,
        await (route.access === 'public'
          ? route.handle(visit)
          : route.handle({ ...visit, staff: requireRole(staff, route.access) })),
      );
    } catch (error) {
      send(response, await replyToFailure(site, visit, request, response, error));
    }
  };
}
