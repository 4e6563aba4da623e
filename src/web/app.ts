import express, { type ErrorRequestHandler, type Express, type RequestHandler } from 'express';
import helmet from 'helmet';
import { randomUUID } from 'node:crypto';
import type { Logger } from 'pino';
import { InputError, NotFoundError } from '../errors/errors.js';
import type { Services } from '../service/services.js';
import { dispatch, limiter, replyToFailure, send, type Site } from './core/dispatch.js';
import { visitOf } from './core/visit.js';
import { ROUTES } from './routes.js';

const MINUTE = 60_000;

const CONTENT_POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  fontSrc: ["'self'"],
  imgSrc: ["'self'", 'data:'],
  connectSrc: ["'self'"],
  frameSrc: ["'self'"],
  formAction: ["'self'"],
  baseUri: ["'none'"],
  frameAncestors: ["'none'"],
};

/** Logs the route's pattern and never the path or query, which may hold a private link. */
function logging(log: Logger): RequestHandler {
  return (request, response, next) => {
    const id = /^[\w-]{8,64}$/.exec(request.get('X-Request-Id') ?? '')?.[0] ?? randomUUID();
    const started = performance.now();
    response.set('X-Request-Id', id).on('finish', () => {
      const route = (response.locals.route as string | undefined) ?? null;
      log.info(
        { id, method: request.method, route, status: response.statusCode, ms: Math.round(performance.now() - started) },
        'request',
      );
    });
    next();
  };
}

export function createApp(services: Services, log: Logger): Express {
  const { proxies, requestsPerMinute, quotesPerHour } = services.settings;
  const storing = limiter(quotesPerHour, 60 * MINUTE, 'quote requests an hour');
  const site: Site = {
    services,
    log,
    countStoring: (request, response) =>
      new Promise(
        (resolve, reject) =>
          void storing(request, response, (error?: unknown) => (error instanceof Error ? reject(error) : resolve())),
      ),
  };

  const app = express().set('trust proxy', proxies).set('etag', false).set('query parser', false);
  app.use(logging(log));
  app.use(
    helmet({
      contentSecurityPolicy: { useDefaults: false, directives: CONTENT_POLICY },
      strictTransportSecurity: { includeSubDomains: false },
    }),
  );
  app.use(limiter(requestsPerMinute, MINUTE, 'requests a minute'));
  for (const route of ROUTES) app[route.method === 'GET' ? 'get' : 'post'](route.path, dispatch(site, route));

  app.use((_request, _response, next) =>
    next(NotFoundError.of('', 'There is nothing at this address. Check it, and the method if it is an API route.')),
  );
  const onError: ErrorRequestHandler = async (error, request, response, _next) => {
    const known: unknown =
      error instanceof URIError
        ? InputError.of('', 'This address is not well formed. Check that it was copied whole.')
        : error;
    send(response, await replyToFailure(site, visitOf(services, request, response), request, response, known));
  };
  return app.use(onError);
}
