import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openAccounts, type Accounts } from '../../src/accounts/open-accounts.js';
import type { Role } from '../../src/accounts/roles.js';
import { openStore } from '../../src/store/open-store.js';
import type { Store } from '../../src/store/store.js';
import { CHEAP_PASSWORDS } from '../support/passwords.js';

export const PASSWORD = 'lead root span thrust';
export const ADMIN = { email: 'Admin@Example.com', name: 'Admin', password: PASSWORD };

/** For each test: two servers' accounts on one new data folder, and a clock to move. */
export function useOffice() {
  let now: number;
  let otherStore: Store;
  const office = {
    folder: '',
    store: undefined as Store,
    here: undefined as Accounts,
    there: undefined as Accounts,
    clock: () => new Date(now),
    passMinutes: (minutes: number) => (now += minutes * 60_000),
    setUp: async () => office.here.links.redeem((await office.here.links.createSetUp()).secret, ADMIN),
    async invite(name: string, role: Role) {
      const { secret } = await office.here.links.createInvitation({ email: `${name}@example.com`, role });
      return office.here.links.redeem(secret, { name, password: PASSWORD });
    },
    signIn: (email: string, password = PASSWORD) =>
      office.here.signIns.signIn({ email, password, clientAddress: '192.0.2.1' }),
  };
  beforeEach(async () => {
    now = Date.parse('2030-01-01T00:00:00Z');
    office.folder = await mkdtemp(join(tmpdir(), 'pitchline-accounts-'));
    office.store = await openStore({ folder: office.folder });
    otherStore = await openStore({ folder: office.folder });
    office.here = openAccounts(office.store, office.clock, CHEAP_PASSWORDS);
    office.there = openAccounts(otherStore, office.clock, CHEAP_PASSWORDS);
  });
  afterEach(async () => {
    await Promise.all([office.store.close(), otherStore.close()]);
    await rm(office.folder, { recursive: true });
  });
  return office;
}

/** How each ended, sorted: "done", or the name of its error. */
export async function outcomes(work: Promise<unknown>[]) {
  return (await Promise.allSettled(work)).map((end) => (end.status === 'fulfilled' ? 'done' : end.reason.name)).sort();
}
