import { once } from 'node:events';
import { Owners } from './owners.js';

let owners: Owners;
beforeEach(() => {
  owners = new Owners();
});
afterEach(() => owners.remove());

async function warmOwner(options = {}) {
  const owner = owners.start(options);
  expect(await owner.print('Warm')).toContain('Warm');
  expect(owners.profiles()).toHaveLength(1);
  return { ...owner, browserPid: owners.browserProcesses()[0].pid };
}

test('one browser serves job after job, and takes over no signal', async () => {
  const { ask, browserPid } = await warmOwner();
  expect((await ask({ text: 'Again' })).signalHandlers).toBe(0);
  expect(owners.browserProcesses()[0].pid).toBe(browserPid);
});

test.each([
  ['killed', 'SIGKILL'],
  ['hung', 'SIGSTOP'],
])('a %s browser is replaced and the job still prints', async (_, signal) => {
  const { print, browserPid } = await warmOwner({ timeoutMs: 5000 });
  process.kill(browserPid, signal);
  expect(await print('After')).toContain('After');
  expect(owners.browserProcesses().map(({ pid }) => pid)).not.toContain(browserPid);
  expect(owners.profiles()).toHaveLength(1);
});

test('a job survives a browser that is killed while the job waits on it', async () => {
  const { print, browserPid } = await warmOwner();
  process.kill(browserPid, 'SIGSTOP');
  setTimeout(() => process.kill(browserPid, 'SIGKILL'), 300);
  expect(await print('During')).toContain('During');
});

test('a job that runs out of time twice fails, and leaves no browser', async () => {
  const { print } = owners.start({ timeoutMs: 1 });
  expect(await print('Slow')).toMatch(/^UnavailableError: The browser failed twice .*no answer within 0.001 s/);
  expect([await owners.survivors(), owners.profiles()]).toEqual([[], []]);
});

test.each([
  [
    'close() on a hung browser',
    ({ ask, browserPid }) => process.kill(browserPid, 'SIGSTOP') && ask({ command: 'close' }),
  ],
  ['process.exit()', ({ child }) => child.send({ command: 'exit' }) && once(child, 'exit')],
  ['a program that ends without close()', ({ child }) => Promise.all([once(child, 'exit'), child.disconnect()])],
])('%s leaves no browser and no profile', async (_, end) => {
  await end(await warmOwner());
  expect([await owners.survivors(), owners.profiles()]).toEqual([[], []]);
});

test('when Node is killed outright even a hung browser ends', async () => {
  const { child, browserPid } = await warmOwner();
  process.kill(browserPid, 'SIGSTOP');
  child.kill('SIGKILL');
  expect(await owners.survivors()).toEqual([]);
});

test('when Node is killed outright its browser ends, and the next start removes the profile', async () => {
  const { child } = await warmOwner();
  const [left] = owners.profiles();
  child.kill('SIGKILL');
  expect(await owners.survivors()).toEqual([]);
  await warmOwner();
  expect(owners.profiles()).not.toContain(left);
});
