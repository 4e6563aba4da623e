import { InputError, NotFoundError } from '../errors/errors.js';
import type { Store } from '../store/store.js';
import { HOUR, MINUTE, timeIn, type Clock } from './clock.js';
import { checkNewPassword, hashPassword, verifyPassword, type ScryptCost } from './passwords.js';
import { Expiring, wins } from './records.js';
import type { Staff } from './roles.js';
import type { AccountRecord, Roster } from './roster.js';
import { digest, newSecret } from './secrets.js';
import type { Throttle } from './throttle.js';

const SIGN_IN_HOURS = { idle: 4, absolute: 12 } as const;

export interface SignIn {
  /** For the cookie. */
  secret: string;
  staff: Staff;
  /** When it ends however much it is used. */
  endsAt: string;
}

interface SignInRecord {
  accountId: string;
  generation: number;
  endsAt: string;
  expiresAt: string;
}

export class SignIns {
  readonly #records: Expiring<SignInRecord>;

  constructor(
    store: Store,
    private readonly clock: Clock,
    private readonly roster: Roster,
    private readonly throttle: Throttle,
    private readonly passwordCost?: ScryptCost,
  ) {
    this.#records = new Expiring(store, 'sign-ins', clock);
  }

  /** An unknown email, a wrong password and a disabled account all get the same answer. */
  async signIn({
    email,
    password,
    clientAddress,
  }: {
    email: string;
    password: string;
    clientAddress: string;
  }): Promise<SignIn> {
    const account = await this.roster.byEmail(email);
    if ((await this.#isRight(account, email, password, clientAddress)) && account) return this.begin(account);
    throw InputError.of('password', 'The email or password is wrong. Try again, or ask an admin for a reset link.');
  }

  /** Who is signed in under a secret, with the role that they have now. Counts as activity. */
  async identify(secret: string): Promise<Staff | undefined> {
    const stored = await this.#records.get(digest(secret));
    if (stored === undefined) return undefined;
    const { id, version, value } = stored;
    const account = await this.roster.byId(value.accountId);
    if (account?.generation !== value.generation) return undefined;

    const idleEnd = timeIn(this.clock, SIGN_IN_HOURS.idle * HOUR);
    const expiresAt = idleEnd < value.endsAt ? idleEnd : value.endsAt;
    // At most a write a minute. Losing the race means that another request noted the activity, or signed out.
    if (Date.parse(expiresAt) - Date.parse(value.expiresAt) >= MINUTE) {
      await wins(this.#records.documents.replace(id, version, { ...value, expiresAt }));
    }
    return toStaff(account);
  }

  signOut(secret: string): Promise<void> {
    return this.#records.documents.remove(digest(secret));
  }

  /** Ends every sign-in of the account, and returns a new one for the browser that asked. */
  async changePassword(
    accountId: string,
    { current, password, clientAddress }: { current: string; password: string; clientAddress: string },
  ): Promise<SignIn> {
    const account = await this.roster.byId(accountId);
    if (account === undefined)
      throw NotFoundError.of('id', 'There is no such account. Sign in with an email and password.');
    checkNewPassword(password);
    if (!(await this.#isRight(account, account.email, current, clientAddress))) {
      throw InputError.of('current', 'That is not your current password. Try again, or ask an admin for a reset link.');
    }
    return this.begin(await this.roster.setPassword(account, await hashPassword(password, this.passwordCost)));
  }

  /** Signs in someone whose password or link has just been checked. */
  async begin(account: AccountRecord): Promise<SignIn> {
    await this.#records.sweepIfDue();
    const secret = newSecret();
    const endsAt = timeIn(this.clock, SIGN_IN_HOURS.absolute * HOUR);
    const expiresAt = timeIn(this.clock, SIGN_IN_HOURS.idle * HOUR);
    await this.#records.documents.create(digest(secret), {
      accountId: account.id,
      generation: account.generation,
      endsAt,
      expiresAt,
    });
    return { secret, staff: toStaff(account), endsAt };
  }

  #isRight(
    account: AccountRecord | undefined,
    email: string,
    password: string,
    clientAddress: string,
  ): Promise<boolean> {
    const hash = account?.disabled ? undefined : account?.password;
    return this.throttle.attempt(email, clientAddress, () => verifyPassword(password, hash));
  }
}

function toStaff({ id, name, role }: AccountRecord): Staff {
  return { id, name, role };
}
