import { hasRole, ROLES } from '../../src/accounts/roles.js';
import { outcomes, useOffice } from './office.js';

const office = useOffice();

test('each role includes those below it', () => {
  expect(ROLES.map((role) => ROLES.filter((least) => hasRole(role, least)).join())).toEqual([
    'sales',
    'sales,manager',
    'sales,manager,admin',
  ]);
  expect(hasRole('admin', 'owner')).toBe(false);
});

test('an active admin always remains, even when two remove each other at once', async () => {
  const { here, there } = office;
  const first = (await office.setUp()).staff.id;
  await expect(here.staff.changeRole(first, 'manager')).rejects.toThrow('must be an active admin');
  await expect(here.staff.setDisabled(first, true)).rejects.toThrow('must be an active admin');
  await expect(here.staff.setDisabled('unknown', true)).rejects.toThrow('no such account');

  const second = (await office.invite('second', 'admin')).staff.id;
  expect(await outcomes([here.staff.changeRole(first, 'sales'), there.staff.setDisabled(second, true)])).toEqual([
    'ConflictError',
    'done',
  ]);
});

test('a token needs no account, and works until it is revoked', async () => {
  const { tokens } = office.here;
  const { secret, token } = await tokens.create({ name: 'ERP', role: 'manager', createdBy: 'command line' });
  expect(await office.there.tokens.identify(secret)).toMatchObject({ name: 'ERP', role: 'manager' });
  expect(await tokens.identify(token.id)).toBeUndefined();
  expect(await office.here.signIns.identify(secret)).toBeUndefined();
  expect(await tokens.list()).toEqual([
    { id: token.id, name: 'ERP', role: 'manager', createdBy: 'command line', createdAt: '2030-01-01T00:00:00.000Z' },
  ]);

  await tokens.revoke(token.id);
  expect(await office.there.tokens.identify(secret)).toBeUndefined();
  await expect(tokens.revoke(token.id)).rejects.toThrow('no such token');
  await expect(tokens.create({ name: 'ERP', role: 'owner', createdBy: '' })).rejects.toThrow('sales, manager, admin');
});
