import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ADMIN, outcomes, PASSWORD, useOffice } from './office.js';

const office = useOffice();
const identify = (signIn) => office.there.signIns.identify(signIn.secret);

test('signs in whatever the case of the email, on every server, until signing out', async () => {
  const first = await office.setUp();
  const second = await office.signIn(' ADMIN@example.com');
  expect(await identify(second)).toEqual({ id: first.staff.id, name: 'Admin', role: 'admin' });
  await office.here.signIns.signOut(second.secret);
  expect(await identify(second)).toBeUndefined();
  expect(await identify(first)).toBeDefined();
});

test('a wrong password and an unknown email get one answer, and are throttled', async () => {
  await office.setUp();
  await expect(office.signIn('nobody@example.com')).rejects.toThrow('The email or password is wrong');
  await expect(office.signIn(ADMIN.email, 'wrong')).rejects.toThrow('The email or password is wrong');
  const guesses = [office.here, office.there].flatMap(({ signIns }) =>
    [1, 2, 3].map((n) => signIns.signIn({ email: ADMIN.email, password: `wrong ${n}`, clientAddress: '192.0.2.7' })),
  );
  expect(await outcomes(guesses)).toEqual([...Array(4).fill('InputError'), 'ThrottledError', 'ThrottledError']);

  await office.here.links.redeem((await office.here.links.createReset(ADMIN.email)).secret, { password: PASSWORD });
  expect((await office.signIn(ADMIN.email)).staff.role).toBe('admin');
});

test('ends after 4 idle hours, and after 12 however busy', async () => {
  const [idle, busy] = [await office.setUp(), await office.signIn(ADMIN.email)];
  office.passMinutes(239);
  expect(await identify(busy)).toBeDefined();
  office.passMinutes(1);
  expect(await identify(idle)).toBeUndefined();
  for (const minutes of [230, 230, 19]) {
    office.passMinutes(minutes);
    expect(await identify(busy)).toBeDefined();
  }
  office.passMinutes(1);
  expect(await identify(busy)).toBeUndefined();
});

test('a new password needs the current one, and ends all earlier sign-ins', async () => {
  const before = await office.setUp();
  const change = (current) =>
    office.here.signIns.changePassword(before.staff.id, { current, password: 'another long one', clientAddress: '' });
  await expect(change('wrong')).rejects.toThrow('not your current password');
  expect(await identify(await change(PASSWORD))).toEqual(before.staff);
  expect(await identify(before)).toBeUndefined();
  expect(await outcomes([office.signIn(ADMIN.email)])).toEqual(['InputError']);
  expect((await office.signIn(ADMIN.email, 'another long one')).staff).toEqual(before.staff);
});

test('a new role counts at once, and disabling ends sign-ins for good', async () => {
  await office.setUp();
  const clerk = await office.invite('clerk', 'manager');
  await office.here.staff.changeRole(clerk.staff.id, 'sales');
  expect((await identify(clerk)).role).toBe('sales');

  await office.here.staff.setDisabled(clerk.staff.id, true);
  expect(await identify(clerk)).toBeUndefined();
  await expect(office.signIn('clerk@example.com')).rejects.toThrow('The email or password is wrong');
  await expect(office.here.links.createReset('clerk@example.com')).rejects.toThrow('Enable it first');
  await office.here.staff.setDisabled(clerk.staff.id, false);
  expect(await identify(clerk)).toBeUndefined();
  expect(await identify(await office.signIn('clerk@example.com'))).toBeDefined();
});

test('no secret reaches the disk', async () => {
  const signIn = await office.setUp();
  const link = await office.here.links.createReset(ADMIN.email);
  const token = await office.here.tokens.create({ name: 'ERP', role: 'sales', createdBy: 'Admin' });
  await outcomes([office.signIn(PASSWORD, '')]);
  let disk = '';
  for (const entry of await readdir(office.folder, { recursive: true, withFileTypes: true })) {
    if (entry.isFile()) disk += entry.name + (await readFile(join(entry.parentPath ?? entry.path, entry.name), 'utf8'));
  }
  expect(disk).toContain('admin@example.com');
  for (const secret of [PASSWORD, signIn.secret, link.secret, token.secret]) expect(disk).not.toContain(secret);
});

test('expired records are swept as new ones are made', async () => {
  await office.setUp();
  await outcomes([office.signIn('nobody@example.com')]);
  office.passMinutes(25 * 60);
  await office.signIn(ADMIN.email);
  await office.here.links.createReset(ADMIN.email);
  const count = async (name) =>
    (await office.store.collection({ name, summarize: () => ({ sort: '', text: '', fields: {} }) }).list()).total;
  expect([await count('sign-ins'), await count('account-links'), await count('sign-in-attempts')]).toEqual([1, 1, 2]);
});
