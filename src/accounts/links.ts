import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { Store } from '../store/store.js';
import { HOUR, timeIn, type Clock } from './clock.js';
import { foldEmail, readEmail } from './identity.js';
import { hashPassword, type ScryptCost } from './passwords.js';
import { Expiring } from './records.js';
import { readRole, type Role } from './roles.js';
import { emailTaken, type AccountRecord, type Roster } from './roster.js';
import { digest, newSecret } from './secrets.js';
import type { SignIn, SignIns } from './sign-ins.js';
import type { Throttle } from './throttle.js';

const LINK_HOURS = { 'set-up': 24, invitation: 7 * 24, reset: 2 } as const;

type Purpose =
  | { kind: 'set-up' }
  | { kind: 'invitation'; email: string; role: Role }
  | { kind: 'reset'; email: string; generation: number };

export type Link = Purpose & { expiresAt: string };

export interface NewLink {
  /** For the URL. It can never be shown again. */
  secret: string;
  expiresAt: string;
}

/** Set-up needs all three, an invitation `name` and `password`, and a reset only `password`. */
export interface LinkForm {
  password: string;
  name?: string;
  email?: string;
}

/**
 * One-time links. A link is not marked as used: it stops working once its account exists or has a new password.
 * That is one write, so a race has one winner, and neither a mistake in the form nor a crash can waste a link.
 */
export class Links {
  readonly #links: Expiring<Link>;

  constructor(
    store: Store,
    private readonly clock: Clock,
    private readonly roster: Roster,
    private readonly signIns: SignIns,
    private readonly throttle: Throttle,
    private readonly passwordCost?: ScryptCost,
  ) {
    this.#links = new Expiring(store, 'account-links', clock);
  }

  /** A link that makes the first admin, or nothing once an account exists. */
  async createSetUp(): Promise<NewLink | undefined> {
    return (await this.roster.all()).length === 0 ? this.#create({ kind: 'set-up' }) : undefined;
  }

  /** Replaces any earlier invitation to that email. */
  async createInvitation(invited: { email: string; role: Role }): Promise<NewLink> {
    const [email, role] = [readEmail(invited.email), readRole(invited.role)];
    if (await this.roster.byEmail(email)) throw emailTaken(email);
    await this.withdraw(email);
    return this.#create({ kind: 'invitation', email, role });
  }

  /** Replaces any earlier reset link. For admins and the command line only: it tells whether the account exists. */
  async createReset(email: string): Promise<NewLink> {
    const account = await this.roster.byEmail(email);
    if (account === undefined)
      throw NotFoundError.of('email', `No account has the email "${email}". Check the spelling.`);
    if (account.disabled)
      throw ConflictError.of('email', `The account of ${account.email} is disabled. Enable it first.`);
    await this.withdraw(email);
    return this.#create({ kind: 'reset', email: account.email, generation: account.generation });
  }

  /** Invitations that can still be used, newest first. */
  async invitations(): Promise<{ email: string; role: Role; expiresAt: string }[]> {
    const taken = new Set((await this.roster.all()).map((account) => account.email));
    return (await this.#links.all()).flatMap(({ value }) =>
      value.kind === 'invitation' && !taken.has(value.email)
        ? [{ email: value.email, role: value.role, expiresAt: value.expiresAt }]
        : [],
    );
  }

  /** Voids the invitation or reset link for an email, if there is one. */
  async withdraw(email: string): Promise<void> {
    for (const { id, value } of await this.#links.all()) {
      if (value.kind !== 'set-up' && value.email === foldEmail(email)) await this.#links.documents.remove(id);
    }
  }

  /** What a link is for, if it can still be used. Looking does not use it up, since mail scanners look too. */
  async inspect(secret: string): Promise<Link | undefined> {
    return (await this.#open(secret))?.link;
  }

  /** Makes the account or sets its password, and signs the person in. */
  async redeem(secret: string, { password, name = '', email = '' }: LinkForm): Promise<SignIn> {
    const opened = await this.#open(secret);
    if (opened === undefined) throw deadLink();
    const { link, account } = opened;
    const hash = await hashPassword(password, this.passwordCost);
    const newcomer = link.kind === 'invitation' ? link : { email, role: 'admin' as const };
    const write = account
      ? this.roster.setPassword(account, hash)
      : this.roster.add({ ...newcomer, name, password: hash }, { onlyFirst: link.kind === 'set-up' });
    const written = await write.catch((error: unknown) => {
      throw error instanceof ConflictError ? deadLink() : error;
    });
    await this.throttle.forgive(written.email);
    return this.signIns.begin(written);
  }

  async #create(purpose: Purpose): Promise<NewLink> {
    await this.#links.sweepIfDue();
    const secret = newSecret();
    const expiresAt = timeIn(this.clock, LINK_HOURS[purpose.kind] * HOUR);
    await this.#links.documents.create(digest(secret), { ...purpose, expiresAt });
    return { secret, expiresAt };
  }

  /** A link that can be used, with its account if it is a reset. */
  async #open(secret: string): Promise<{ link: Link; account?: AccountRecord } | undefined> {
    const link = (await this.#links.get(digest(secret)))?.value;
    if (link === undefined) return undefined;
    if (link.kind === 'set-up') return (await this.roster.all()).length === 0 ? { link } : undefined;
    const account = await this.roster.byEmail(link.email);
    if (link.kind === 'invitation') return account ? undefined : { link };
    return account?.generation === link.generation ? { link, account } : undefined;
  }
}

function deadLink(): NotFoundError {
  return NotFoundError.of('link', 'This link has been used or has expired. Sign in, or ask for a new link.');
}
