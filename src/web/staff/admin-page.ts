import { readRole, ROLES } from '../../accounts/roles.js';
import { ConflictError, InputError, NotFoundError, type PitchlineError } from '../../errors/errors.js';
import { topicOf } from '../../mail/mail.js';
import { statusOf } from '../core/failures.js';
import { fieldOf, optionsOf, orAgain, unplaced } from '../core/fields.js';
import { page } from '../core/page.js';
import { redirect } from '../core/replies.js';
import type { Reply, StaffVisit } from '../core/route.js';

/** Something that can be shown only this once. */
interface Secret {
  label: string;
  value: string;
}

export async function showAdmin(
  visit: StaffVisit,
  secret: Secret | null = null,
  error?: PitchlineError,
): Promise<Reply> {
  const { accounts, mailer } = visit.services;
  const problems = error?.errors ?? [];
  const typed = (name: string): string => (error ? visit.form.text(name) : '');
  const roles = optionsOf(ROLES);
  const invite = [
    fieldOf({ name: 'email', label: 'Email', type: 'email', required: true }, typed('email'), problems),
    fieldOf({ name: 'invitedRole', label: 'Role', options: roles }, typed('invitedRole')),
  ];
  const token = [
    fieldOf({ name: 'name', label: 'What it is for', required: true }, typed('name'), problems),
    fieldOf({ name: 'tokenRole', label: 'Role of the token', options: roles }, typed('tokenRole')),
  ];
  const view = {
    title: 'Staff',
    secret,
    messages: unplaced(problems, [...invite, ...token]),
    roles: ROLES,
    people: await accounts.staff.list(),
    invitations: await accounts.links.invitations(),
    tokens: await accounts.tokens.list(),
    mail: (await mailer.waiting()).map((mail) => ({
      ...mail,
      number: topicOf(mail.key),
      lastError: mail.lastError ?? '',
    })),
    outboxFolder: mailer.outboxFolder,
    invite,
    token,
  };
  return page(visit, 'staff/admin', view, error ? statusOf(error) : 200);
}

async function act({ form, staff, services: { accounts, mailer, siteUrl } }: StaffVisit): Promise<Secret | undefined> {
  const [id, email] = [form.text('id'), form.text('email')];
  const link = (secret: string): Secret => ({
    label: `Send this one-time link to ${email}.`,
    value: `${siteUrl}/welcome/${secret}`,
  });
  switch (form.text('do')) {
    case 'invite':
      return link((await accounts.links.createInvitation({ email, role: readRole(form.text('invitedRole')) })).secret);
    case 'reset':
      return link((await accounts.links.createReset(email)).secret);
    case 'token': {
      const { secret } = await accounts.tokens.create({
        name: form.text('name'),
        role: readRole(form.text('tokenRole')),
        createdBy: staff.name,
      });
      return { label: 'Copy this API token now.', value: secret };
    }
    case 'role':
      await accounts.staff.changeRole(id, readRole(form.text('role')));
      break;
    case 'disable':
    case 'enable':
      await accounts.staff.setDisabled(id, form.text('do') === 'disable');
      break;
    case 'withdraw':
      await accounts.links.withdraw(email);
      break;
    case 'revoke':
      await accounts.tokens.revoke(id);
      break;
    case 'retry':
      await mailer.retryNow(id);
      break;
    default:
      throw InputError.of('do', 'Use one of the buttons on this page.');
  }
  return undefined;
}

export function changeAdmin(visit: StaffVisit): Promise<Reply> {
  const step = async (): Promise<Reply> => {
    const secret = await act(visit);
    return secret ? showAdmin(visit, secret) : redirect('/admin');
  };
  return orAgain([InputError, ConflictError, NotFoundError], step, (error) => showAdmin(visit, null, error));
}
