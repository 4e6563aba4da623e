import { BusyError } from '../../src/errors/errors.js';
import { Throttle } from '../../src/accounts/throttle.js';
import { outcomes, useOffice } from './office.js';

const office = useOffice();
const guess = (email, address, isRight = false) =>
  new Throttle(office.store, office.clock).attempt(email, address, async () => isRight);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

test('parallel guesses get 5 tries at an account, and are told how long to wait', async () => {
  const ends = await outcomes(times(12, (n) => guess(n % 2 ? 'a@example.com' : ' A@example.com', `192.0.2.${n}`)));
  expect(ends.filter((end) => end === 'done')).toHaveLength(5);

  office.passMinutes(4.5);
  const error = await guess('a@example.com', '192.0.2.99', true).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(BusyError);
  expect(error).toMatchObject({ retryAfterSeconds: 630, message: 'Too many attempts. Try again in 11 minutes.' });
  office.passMinutes(10.5);
  expect(await guess('a@example.com', '192.0.2.99', true)).toBe(true);
});

test('parallel guesses get 20 tries from an address', async () => {
  const ends = await outcomes(times(25, (n) => guess(`${n}@example.com`, '192.0.2.1')));
  expect(ends.filter((end) => end === 'done')).toHaveLength(20);
  expect(await guess('0@example.com', '192.0.2.2')).toBe(false);
});

test("a right password costs nothing, and does not wipe an address's wrong ones", async () => {
  for (let n = 0; n < 19; n++) {
    await guess('own@example.com', '192.0.2.1');
    expect(await guess('own@example.com', '192.0.2.1', true)).toBe(true);
  }
  await guess('other@example.com', '192.0.2.1');
  await expect(guess('own@example.com', '192.0.2.1', true)).rejects.toThrow(BusyError);
});

test('retrying a locked account does not lock out its address', async () => {
  for (let n = 0; n < 25; n++) await outcomes([guess('a@example.com', '192.0.2.1')]);
  expect(await guess('b@example.com', '192.0.2.1', true)).toBe(true);
});
