import { hasRole, type Role, type Staff } from '../../accounts/roles.js';
import { digest } from '../../accounts/secrets.js';
import { ForbiddenError } from '../../errors/errors.js';
import { HttpError } from './failures.js';
import { isApi, type Visit } from './route.js';
import { CSRF_COOKIE, SIGN_IN_COOKIE } from './visit.js';

const needsToken = (message: string): HttpError =>
  new HttpError(401, 'Authorization', message, { 'WWW-Authenticate': 'Bearer' });

/** The API ignores cookies, so no other site can make it act for a signed-in person. */
export async function identify({ path, header, cookie, services: { accounts } }: Visit): Promise<Staff | undefined> {
  if (!isApi(path)) {
    const secret = cookie(SIGN_IN_COOKIE);
    return secret === undefined ? undefined : accounts.signIns.identify(secret);
  }
  const authorization = header('Authorization');
  if (authorization === undefined) return undefined;
  const staff = await accounts.tokens.identify(authorization.replace(/^Bearer\s+/i, '').trim());
  if (!staff) throw needsToken('This token is not known, or has been revoked. Make one with `pitchline token create`.');
  return staff;
}

export function requireRole(staff: Staff | undefined, least: Role): Staff {
  if (!staff) throw needsToken('This is for staff. Send a token as Authorization: Bearer, or sign in.');
  if (!hasRole(staff.role, least))
    throw ForbiddenError.of('', `This needs the ${least} role, and yours is ${staff.role}. An admin can change that.`);
  return staff;
}

/** A posted form must come from one of this site's own pages. */
export function requireOwnForm({ header, cookie, form }: Visit): void {
  const token = cookie(CSRF_COOKIE);
  const isOwnOrigin = ['same-origin', 'none', undefined].includes(header('Sec-Fetch-Site'));
  if (isOwnOrigin && token !== undefined && digest(token) === digest(form.text('csrf'))) return;
  throw ForbiddenError.of(
    'csrf',
    'This form has expired or came from another site. Go back, reload the page and send it again. Cookies must be allowed.',
  );
}
