import { PASSWORD_RULE } from '../../accounts/passwords.js';
import { ThrottledError } from '../../accounts/throttle.js';
import { ForbiddenError, InputError, NotFoundError, type PitchlineError } from '../../errors/errors.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, orAgain, unplaced, type FieldSpec } from '../core/fields.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit, Visit } from '../core/route.js';
import { SIGN_IN_COOKIE } from '../core/visit.js';

const REFUSALS = [InputError, ForbiddenError, ThrottledError] as (typeof PitchlineError)[];
const NAME: FieldSpec = { name: 'name', label: 'Your name', required: true, autocomplete: 'name' };
const EMAIL: FieldSpec = { name: 'email', label: 'Email', type: 'email', required: true, autocomplete: 'username' };
const PASSWORD: FieldSpec = {
  name: 'password',
  label: 'Password',
  type: 'password',
  required: true,
  autocomplete: 'current-password',
};
const NEW_PASSWORD: FieldSpec = {
  ...PASSWORD,
  label: 'New password',
  help: PASSWORD_RULE,
  autocomplete: 'new-password',
};

interface SmallForm {
  title: string;
  intro: string;
  button: string;
  /** Where it leads, if not to the inbox. */
  start?: string;
  specs: FieldSpec[];
}

async function show(visit: Visit, { specs, ...words }: SmallForm, error?: PitchlineError): Promise<Reply> {
  const problems = error?.errors ?? [];
  const fields = specs.map((spec, index) =>
    fieldOf({ ...spec, autofocus: index === 0 }, spec.type === 'password' ? '' : visit.form.text(spec.name), problems),
  );
  const reply = await page(
    visit,
    'staff/small-form',
    { ...words, fields, messages: unplaced(problems, specs) },
    error ? statusOf(error) : 200,
  );
  return error instanceof ThrottledError
    ? { ...reply, headers: { ...reply.headers, 'Retry-After': String(error.retryAfterSeconds) } }
    : reply;
}

function enter(visit: Visit, secret: string, start = '/desk'): Reply {
  visit.setCookie(SIGN_IN_COOKIE, secret);
  return redirect(visit.query.optional('next') ?? start);
}

const SIGN_IN: SmallForm = {
  title: 'Staff sign-in',
  intro: 'Customers need no account. If you have lost your password, ask an admin for a new link.',
  button: 'Sign in',
  specs: [EMAIL, PASSWORD],
};

export const showSignIn = (visit: Visit): Promise<Reply> => show(visit, SIGN_IN);

export function signIn(visit: Visit): Promise<Reply> {
  const { form, client, services } = visit;
  const attempt = { email: form.text('email'), password: form.raw('password'), clientAddress: client };
  return orAgain(
    REFUSALS,
    async () => enter(visit, (await services.accounts.signIns.signIn(attempt)).secret),
    (error) => show(visit, SIGN_IN, error),
  );
}

export async function signOut({ services, cookie, setCookie }: Visit): Promise<Reply> {
  await services.accounts.signIns.signOut(cookie(SIGN_IN_COOKIE) ?? '');
  setCookie(SIGN_IN_COOKIE, '');
  return redirect('/sign-in');
}

async function welcomeForm({ services, param }: Visit): Promise<SmallForm> {
  const link = await services.accounts.links.inspect(param('secret'));
  if (!link) throw NotFoundError.of('link', 'This link has been used or has expired. Sign in, or ask for a new link.');
  if (link.kind === 'set-up')
    return {
      title: 'Set up Pitchline',
      start: '/manage/set-up',
      intro: 'This makes the first account, an admin who can invite the others.',
      button: 'Make the account',
      specs: [NAME, EMAIL, NEW_PASSWORD],
    };
  if (link.kind === 'invitation')
    return {
      title: 'Welcome',
      intro: `This makes the ${link.role} account for ${link.email}.`,
      button: 'Make the account',
      specs: [NAME, NEW_PASSWORD],
    };
  return {
    title: 'Set a new password',
    intro: `For ${link.email}.`,
    button: 'Set the password',
    specs: [NEW_PASSWORD],
  };
}

export const showWelcome = async (visit: Visit): Promise<Reply> => show(visit, await welcomeForm(visit));

export async function redeemWelcome(visit: Visit): Promise<Reply> {
  const { form, param, services } = visit;
  const shown = await welcomeForm(visit);
  const given = { name: form.text('name'), email: form.text('email'), password: form.raw('password') };
  return orAgain(
    REFUSALS,
    async () => enter(visit, (await services.accounts.links.redeem(param('secret'), given)).secret, shown.start),
    (error) => show(visit, shown, error),
  );
}

const ACCOUNT: SmallForm = {
  title: 'Change your password',
  intro: 'This signs you out everywhere else.',
  button: 'Change it',
  specs: [{ ...PASSWORD, name: 'current', label: 'Current password' }, NEW_PASSWORD],
};

export const showAccount = (visit: StaffVisit): Promise<Reply> => show(visit, ACCOUNT);

export function changePassword(visit: StaffVisit): Promise<Reply> {
  const { form, staff, client, services } = visit;
  const change = async (): Promise<Reply> =>
    enter(
      visit,
      (
        await services.accounts.signIns.changePassword(staff.id, {
          current: form.raw('current'),
          password: form.raw('password'),
          clientAddress: client,
        })
      ).secret,
    );
  return orAgain(REFUSALS, change, (error) => show(visit, ACCOUNT, error));
}
