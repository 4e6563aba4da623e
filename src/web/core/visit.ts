import type { Request, Response } from 'express';
import { newSecret } from '../../accounts/secrets.js';
import type { Edition } from '../../edition/edition.js';
import type { Services } from '../../service/services.js';
import { clientOf } from './client.js';
import { Form } from './form.js';
import { NO_BODY } from './read-body.js';
import type { Visit } from './route.js';

export const CSRF_COOKIE = 'csrf';
export const SIGN_IN_COOKIE = 'sign-in';

/** A request before anything is known about who sent it. */
export function visitOf(services: Services, request: Request, response: Response): Visit {
  const secure = services.siteUrl.startsWith('https:') || request.secure;
  // Over TLS the prefix keeps other subdomains from setting these cookies.
  const prefix = secure ? '__Host-pitchline-' : 'pitchline-';
  const cookies = new Map(
    (request.get('Cookie') ?? '')
      .split(/;\s*/)
      .map((pair) => [pair.split('=', 1)[0], pair.slice(pair.indexOf('=') + 1)]),
  );
  let live: Promise<Edition> | undefined;

  const edition = (): Promise<Edition> => (live ??= services.editions.live());
  const cookie = (name: string): string | undefined => /^[\w-]{1,100}$/.exec(cookies.get(prefix + name) ?? '')?.[0];
  const setCookie: Visit['setCookie'] = (name, value, days) => {
    const options = { httpOnly: true, sameSite: 'lax', secure, path: '/' } as const;
    cookies.set(prefix + name, value);
    if (value === '') response.clearCookie(prefix + name, options);
    else response.cookie(prefix + name, value, { ...options, maxAge: days && days * 86_400_000 });
  };

  return {
    ...NO_BODY,
    services,
    edition,
    quoting: { ...services.quoting, edition },
    path: request.path,
    param: (name) => String(request.params[name] ?? ''),
    query: new Form(new URLSearchParams(request.url.slice(request.url.indexOf('?') + 1 || Infinity))),
    header: (name) => request.get(name),
    cookie,
    setCookie,
    csrf() {
      if (!cookie(CSRF_COOKIE)) setCookie(CSRF_COOKIE, newSecret());
      return cookie(CSRF_COOKIE) ?? '';
    },
    client: clientOf(request),
  };
}
