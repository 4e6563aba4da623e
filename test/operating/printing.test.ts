import { execFileSync } from 'node:child_process';
import { afterTest, scratchFolder } from '../store/places.js';
import { FEEDER } from '../support/examples.js';
import { pdfPages } from '../support/pdf.js';
import { eventually, install } from './servers.js';

const isRunning = (pid) => /^[^Z]/.test(processes().find((each) => each.pid === pid)?.state ?? '');

function processes() {
  const table = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,stat=,args='], { encoding: 'utf8' });
  return [...table.matchAll(/^ *(\d+) +(\d+) +(\S+) +(.*)$/gm)].map(([, pid, parent, state, command]) => ({
    pid: Number(pid),
    parent: Number(parent),
    state,
    command,
  }));
}

/** A server that has printed once, so that its browser is running. */
async function startPrinting() {
  const temporary = scratchFolder();
  // A kill takes effect a moment after it is sent, and the folder can go only then.
  afterTest(() => eventually(() => !processes().some(({ command }) => command.includes(temporary))));
  const { start } = await install({ TMPDIR: temporary });
  const server = await start();
  const pdfOf = ({ number }) => server.api(`/quotes/${number}/pdf`);
  const browser = () => processes().find(({ parent, command }) => parent === server.pid && /pipe/.test(command)).pid;
  expect((await pdfOf(await server.issue('First'))).status).toBe(200);

  /** Holds the browser still, so that PDFs wait however fast the machine is. Returns the way to let it go on. */
  function pauseBrowser() {
    const pid = browser();
    const resume = () => isRunning(pid) && process.kill(pid, 'SIGCONT');
    process.kill(pid, 'SIGSTOP');
    afterTest(resume);
    return resume;
  }
  return { server, pdfOf, browser, pauseBrowser };
}

test('a killed browser is replaced', async () => {
  const { server, pdfOf, browser } = await startPrinting();
  const killed = browser();
  process.kill(killed, 'SIGKILL');
  const { body } = await pdfOf(await server.issue('After the kill'));
  expect((await pdfPages(body))[0]).toContain('After the kill');
  expect(browser()).not.toBe(killed);
});

test('a flood of PDF requests gets 503 with Retry-After, while sizing and issuing go on', async () => {
  const { server, pdfOf, pauseBrowser } = await startPrinting();
  const quotes = [];
  for (let count = 0; count < 25; count++) quotes.push(await server.issue(`Flood no. ${count}`));
  const resume = pauseBrowser();
  const early = [];
  const flood = quotes.map((quote) => pdfOf(quote).then((answer) => early.push(answer) && answer));

  // 20 wait their turn.
  await eventually(() => early.length >= 5);
  expect((await server.api('/select', FEEDER)).body.candidates).not.toEqual([]);
  expect((await server.issue('During the flood')).status).toBe('issued');
  expect(early.map(({ status, headers }) => [status, headers.get('Retry-After')])).toEqual(Array(5).fill([503, '5']));

  resume();
  const statuses = (await Promise.all(flood)).map(({ status }) => status);
  expect(statuses.filter((status) => status === 200)).toHaveLength(20);
  expect((await pdfOf(quotes[statuses.indexOf(503)])).status).toBe(200);
});

test('SIGTERM finishes the work in hand, takes no more, and leaves no browser', async () => {
  const { server, pdfOf, browser, pauseBrowser } = await startPrinting();
  const quote = await server.issue('In hand');
  const [pid, resume] = [browser(), pauseBrowser()];
  const inHand = pdfOf(quote);
  // Once a later request is answered, the server has the earlier one.
  await server.api('/select', FEEDER);
  await server.api('/select', FEEDER);

  const ended = server.stop('SIGTERM');
  await eventually(() => fetch(`${server.url}/healthz`).then(() => false, Boolean));
  // npm and service managers may each pass the signal on.
  server.stop('SIGTERM');
  resume();
  expect((await pdfPages((await inHand).body))[0]).toContain('In hand');
  expect([await ended, isRunning(pid)]).toEqual([0, false]);
});
