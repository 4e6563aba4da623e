import type { Store } from '../store/store.js';
import type { Clock } from './clock.js';
import { Links } from './links.js';
import type { ScryptCost } from './passwords.js';
import { Roster } from './roster.js';
import { SignIns } from './sign-ins.js';
import { StaffAccounts } from './staff-accounts.js';
import { Throttle } from './throttle.js';
import { Tokens } from './tokens.js';

/** Tells who someone is. Whether they may call each of these is for the caller to check, with `hasRole`. */
export interface Accounts {
  staff: StaffAccounts;
  signIns: Omit<SignIns, 'begin'>;
  links: Links;
  tokens: Tokens;
}

/** `passwordCost` lets tests make accounts quickly. No setting reaches it. */
export function openAccounts(store: Store, clock: Clock = () => new Date(), passwordCost?: ScryptCost): Accounts {
  const roster = new Roster(store, clock);
  const throttle = new Throttle(store, clock);
  const signIns = new SignIns(store, clock, roster, throttle, passwordCost);
  const links = new Links(store, clock, roster, signIns, throttle, passwordCost);
  return {
    staff: new StaffAccounts(roster),
    signIns,
    links,
    tokens: new Tokens(store, clock),
  };
}
