import { openAccounts } from '../../src/accounts/open-accounts.js';
import { Roster } from '../../src/accounts/roster.js';
import { ADMIN, outcomes, PASSWORD, useOffice } from './office.js';

const office = useOffice();
const ONE_WINNER = ['NotFoundError', 'done'];
const race = (secret, form) => outcomes([office.here, office.there].map(({ links }) => links.redeem(secret, form)));

test('set-up links make one admin between them, and then no more are made', async () => {
  const { here, there } = office;
  const [first, second] = [await here.links.createSetUp(), await there.links.createSetUp()];
  const other = { ...ADMIN, email: 'other@example.com' };
  expect(await outcomes([here.links.redeem(first.secret, ADMIN), there.links.redeem(second.secret, other)])).toEqual(
    ONE_WINNER,
  );
  expect(await here.staff.list()).toMatchObject([{ role: 'admin' }]);
  expect(await here.links.inspect(second.secret)).toBeUndefined();
  expect(await here.links.createSetUp()).toBeUndefined();
});

test('a mistake in the form names its field and leaves the link usable until it expires', async () => {
  const { links } = office.here;
  const { secret } = await links.createSetUp();
  for (const [field, value] of Object.entries({ password: 'short', name: ' ', email: 'admin' })) {
    await expect(links.redeem(secret, { ...ADMIN, [field]: value })).rejects.toMatchObject({ errors: [{ field }] });
  }
  office.passMinutes(24 * 60 - 1);
  expect(await links.inspect(secret)).toMatchObject({ kind: 'set-up' });
  office.passMinutes(1);
  await expect(links.redeem(secret, ADMIN)).rejects.toThrow('used or has expired');
});

test('an invitation fixes the email and role, replaces the last, and works once', async () => {
  const { links, staff } = office.here;
  await office.setUp();
  await expect(links.createInvitation({ email: 'ADMIN@example.com', role: 'sales' })).rejects.toThrow('has an account');
  const earlier = await links.createInvitation({ email: 'clerk@example.com', role: 'admin' });
  const { secret } = await links.createInvitation({ email: 'Clerk@example.com', role: 'sales' });
  expect(await links.inspect(earlier.secret)).toBeUndefined();
  expect(await links.invitations()).toEqual([
    { email: 'clerk@example.com', role: 'sales', expiresAt: '2030-01-08T00:00:00.000Z' },
  ]);

  expect(await race(secret, { name: 'Clerk', password: PASSWORD, email: 'x@example.com', role: 'admin' })).toEqual(
    ONE_WINNER,
  );
  expect((await staff.list())[1]).toEqual({
    id: expect.any(String),
    name: 'Clerk',
    email: 'clerk@example.com',
    role: 'sales',
    disabled: false,
    createdAt: '2030-01-01T00:00:00.000Z',
  });
  expect(await links.invitations()).toEqual([]);
});

test('a reset link works once and ends the sign-ins before it', async () => {
  const { links, signIns } = office.here;
  const before = await office.setUp();
  await expect(links.createReset('nobody@example.com')).rejects.toThrow('No account');
  const { secret } = await links.createReset(ADMIN.email);
  expect(await race(secret, { password: 'another long one' })).toEqual(ONE_WINNER);
  expect(await links.inspect(secret)).toBeUndefined();
  expect(await signIns.identify(before.secret)).toBeUndefined();
  expect((await office.signIn(ADMIN.email, 'another long one')).staff).toEqual(before.staff);
});

test('an account is stored at the full cost of hashing unless a test asks for less', async () => {
  const { links } = openAccounts(office.store);
  await links.redeem((await links.createSetUp()).secret, ADMIN);
  const { password } = await new Roster(office.store, office.clock).byEmail(ADMIN.email);
  expect(password.scrypt).toEqual({ N: 32768, r: 8, p: 3 });
});
