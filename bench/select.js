// `select` as others meet it: over HTTP from a server process, and as a whole command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { openEditions, shippedEdition } from '../dist/service/editions.js';
import { select } from '../dist/sizing/select/select.js';
import { editionOf } from './catalog.js';
import { figure, inTurns, median, millis, percentile, timed, withinRow } from './measure.js';
import { ENVIRONMENT, inScratchFolder, MAIN, withServer } from './processes.js';

/** The shipped reference applications, and two that nothing passes. */
const APPLICATIONS = [
  ...shippedEdition().applications.map(({ application }) => application),
  { load: '2000 lb', stroke: '130 in', speed: '3000 in/min', fixity: 'fixed-free', life: '20000 h' },
  { thrust: '400 kN', stroke: '2 m', speed: '0.5 m/s', accuracy: '0.05 mm', life: '10 years' },
];

/** Sizes of catalog, of which 0 is the shipped one, with the rounds of requests to warm up and to measure. */
const CATALOGS = [
  { size: 0, warmUp: 10, rounds: 40 },
  { size: 10_000, warmUp: 3, rounds: 10 },
  { size: 100_000, warmUp: 1, rounds: 5 },
];

const answersOf = (edition) => APPLICATIONS.map((application) => JSON.stringify(select(edition, application)));

async function post(url, application) {
  const sent = request(`${url}/api/v1/select`, { method: 'POST', headers: { 'Content-Type': 'application/json' } });
  const [response] = await once(sent.end(JSON.stringify(application)), 'response');
  return buffer(response);
}

/** Publishes a catalog in a new data folder, and returns what `select` should then answer. */
async function prepare(data, size) {
  const edition = size ? editionOf(size) : shippedEdition();
  const { store, editions } = await openEditions({ data });
  await editions.publish(edition, { origin: 'command-line', by: 'Benchmark', note: '' }, 0);
  await store.close();
  return answersOf(edition);
}

/** The times of each application. */
async function timesOf(data, { size, warmUp, rounds }) {
  const expected = await prepare(data, size);
  const withRemedies = expected.filter((answer) => answer.includes('"remedies":[{'));
  assert.ok(withRemedies.length > APPLICATIONS.length / 2, 'Most answers should hold remedies.');
  return withServer(data, async ({ url }) => {
    const times = APPLICATIONS.map(() => []);
    for (let round = -warmUp; round < rounds; round++) {
      for (const [index, application] of APPLICATIONS.entries()) {
        const { answer, ms } = await timed(() => post(url, application));
        assert.ok(String(answer) === expected[index], `The server's answer to application ${index} differs.`);
        if (round >= 0) times[index].push(ms);
      }
    }
    return times;
  });
}

function latencyRow(catalog, times, most) {
  const [all, slowest] = [times.flat(), Math.max(...times.map(median))];
  const p95 = percentile(all, 0.95);
  return {
    work: `select over HTTP with remedies, ${catalog}`,
    measured: `p95 ${millis(p95)} (median ${millis(median(all))}, and ${millis(slowest)} for the slowest application)`,
    target: `p95 under ${most} ms`,
    met: p95 < most,
  };
}

export async function benchHttp() {
  const times = [];
  for (const catalog of CATALOGS) times.push(await inScratchFolder((data) => timesOf(data, catalog)));
  const [, large, largest] = times.map((each) => percentile(each.flat(), 0.95));
  return [
    latencyRow(`the shipped ${shippedEdition().parts.length} parts`, times[0], 25),
    latencyRow('10,000 parts', times[1], 150),
    withinRow('select over HTTP with remedies, p95 at 100,000 parts against 10,000', largest, large, 12),
  ];
}

export const benchCommand = () =>
  inScratchFolder(async (data) => {
    const expected = answersOf(shippedEdition());
    const run = (words, input) => {
      try {
        return execFileSync(process.execPath, words, { input, env: ENVIRONMENT, maxBuffer: Infinity });
      } catch (error) {
        // Nothing passes, and the result is still printed.
        if (error.status === 1) return error.stdout;
        throw error;
      }
    };
    const outputs = [];
    const commands = APPLICATIONS.map((application, index) => () => {
      outputs[index] = run([MAIN, 'select', '-', '--json', '--data', data], JSON.stringify(application));
    });
    const [node, ...times] = await inTurns(5, [() => run(['--eval', '']), ...commands]);
    assert.ok(outputs.every((output, index) => JSON.stringify(JSON.parse(output)) === expected[index]));
    const [slowest, usual, bare] = [Math.max(...times), median(times), node].map((ms) => `${figure(ms / 1000)} s`);
    return [
      {
        work: 'pitchline select, whole process',
        measured: `${slowest} for the slowest application (median ${usual}; Node alone takes ${bare})`,
        target: 'under 0.6 s',
        met: Math.max(...times) < 600,
      },
    ];
  });
