import type { Role } from './roles.js';
import { toAccount, type Account, type Roster } from './roster.js';

/** What an admin sees of accounts and does to them. Accounts are made through links. */
export class StaffAccounts {
  constructor(private readonly roster: Roster) {}

  /** By name. */
  async list(): Promise<Account[]> {
    return (await this.roster.all()).map(toAccount).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  }

  /** Takes effect on the person's next request. */
  async changeRole(id: string, role: Role): Promise<Account> {
    return toAccount(await this.roster.setRole(id, role));
  }

  /** Disabling ends the account's sign-ins and reset links for good. */
  async setDisabled(id: string, disabled: boolean): Promise<Account> {
    return toAccount(await this.roster.setDisabled(id, disabled));
  }
}
