import { scryptSync } from 'node:crypto';
import { checkNewPassword, hashPassword, verifyPassword } from '../../src/accounts/passwords.js';

test("hashes with salt at OWASP's cost, however an accent was typed", async () => {
  const stored = await hashPassword('cafe\u0301 au lait!');
  const expected = scryptSync('caf\u00e9 au lait!', Buffer.from(stored.salt, 'base64'), 32, {
    N: 32768,
    r: 8,
    p: 3,
    maxmem: 1e8,
  });
  expect(stored.hash).toBe(expected.toString('base64'));
  expect((await hashPassword('cafe\u0301 au lait!')).hash).not.toBe(stored.hash);
  expect(await verifyPassword('caf\u00e9 au lait!', stored)).toBe(true);
  expect(await verifyPassword('cafe au lait!', stored)).toBe(false);
});

test('turns work away when too much is waiting, and then recovers', async () => {
  const cheap = { scrypt: { N: 16, r: 1, p: 1 }, salt: '', hash: Buffer.alloc(32).toString('base64') };
  const ends = await Promise.allSettled(Array.from({ length: 60 }, () => verifyPassword('x', cheap)));
  expect(ends.at(-1)).toMatchObject({ reason: { name: 'BusyError' } });
  expect(await verifyPassword('x', cheap)).toBe(false);
});

test('takes 12 to 200 characters', () => {
  for (const good of ['x'.repeat(12), '😀'.repeat(200)]) expect(() => checkNewPassword(good)).not.toThrow();
  for (const bad of ['😀'.repeat(11), 'x'.repeat(201)]) expect(() => checkNewPassword(bad)).toThrow('12 to 200');
});
