import { randomUUID } from 'node:crypto';
import { ConflictError, NotFoundError } from '../errors/errors.js';
import type { Collection, Store } from '../store/store.js';
import type { Clock } from './clock.js';
import { foldEmail, readEmail, readName } from './identity.js';
import type { PasswordHash } from './passwords.js';
import { upsert } from './records.js';
import { readRole, type Role, type Staff } from './roles.js';

export interface Account extends Staff {
  email: string;
  disabled: boolean;
  createdAt: string;
}

export interface AccountRecord extends Account {
  password: PasswordHash;
  /** Rises with each new password and on disabling. Sign-ins and reset links of an earlier generation are void. */
  generation: number;
}

type Newcomer = Pick<AccountRecord, 'email' | 'name' | 'role' | 'password'>;

const ROSTER_ID = 'roster';

/**
 * All accounts, in one document. The store changes one document at a time, so only then do "one account per email",
 * "one first account" and "always an active admin" hold under a race. Accounts are never removed: quotes name them.
 */
export class Roster {
  readonly #documents: Collection<{ accounts: AccountRecord[] }>;

  constructor(
    store: Store,
    private readonly clock: Clock,
  ) {
    this.#documents = store.collection({ name: 'accounts' });
  }

  async all(): Promise<readonly AccountRecord[]> {
    return (await this.#documents.get(ROSTER_ID))?.value.accounts ?? [];
  }

  async byEmail(email: string): Promise<AccountRecord | undefined> {
    const folded = foldEmail(email);
    return (await this.all()).find((account) => account.email === folded);
  }

  async byId(id: string): Promise<AccountRecord | undefined> {
    return (await this.all()).find((account) => account.id === id);
  }

  async add({ email, name, role, password }: Newcomer, { onlyFirst = false } = {}): Promise<AccountRecord> {
    const added: AccountRecord = {
      id: randomUUID(),
      email: readEmail(email),
      name: readName(name),
      role: readRole(role),
      disabled: false,
      createdAt: this.clock().toISOString(),
      password,
      generation: 1,
    };
    await this.#write((accounts) => {
      if (onlyFirst && accounts.length > 0)
        throw ConflictError.of('', 'The first account exists already. Sign in instead.');
      if (accounts.some((account) => account.email === added.email)) throw emailTaken(added.email);
      return [...accounts, added];
    });
    return added;
  }

  setRole(id: string, role: Role): Promise<AccountRecord> {
    return this.#change(id, () => ({ role: readRole(role) }));
  }

  setDisabled(id: string, disabled: boolean): Promise<AccountRecord> {
    return this.#change(id, ({ generation }) => ({ disabled, generation: disabled ? generation + 1 : generation }));
  }

  /** Fails if the password was changed, or the account disabled, since the caller checked the old password or link. */
  setPassword({ id, generation }: AccountRecord, password: PasswordHash): Promise<AccountRecord> {
    return this.#change(id, (account) => {
      if (account.generation === generation) return { password, generation: generation + 1 };
      throw ConflictError.of('', 'This account has just been changed by someone else. Sign in again.');
    });
  }

  async #change(id: string, change: (account: AccountRecord) => Partial<AccountRecord>): Promise<AccountRecord> {
    const written = await this.#write((accounts) => {
      const target = find(accounts, id);
      return accounts.map((account) => (account === target ? { ...account, ...change(account) } : account));
    });
    return find(written, id);
  }

  async #write(change: (accounts: readonly AccountRecord[]) => AccountRecord[]): Promise<AccountRecord[]> {
    const written = await upsert(this.#documents, ROSTER_ID, (roster) => {
      const accounts = change(roster?.accounts ?? []);
      if (accounts.some((account) => account.role === 'admin' && !account.disabled)) return { accounts };
      throw ConflictError.of('role', 'There must be an active admin. Make another account an admin first.');
    });
    return written.accounts;
  }
}

export function toAccount({ id, name, role, email, disabled, createdAt }: AccountRecord): Account {
  return { id, name, role, email, disabled, createdAt };
}

export function emailTaken(email: string): ConflictError {
  return ConflictError.of('email', `${email} has an account already. Reset its password, or enable it, instead.`);
}

function find(accounts: readonly AccountRecord[], id: string): AccountRecord {
  const found = accounts.find((account) => account.id === id);
  if (found === undefined) throw NotFoundError.of('id', 'There is no such account. Reload the list of accounts.');
  return found;
}
