// `select` as others meet it: over HTTP from a server process, and as a whole command.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { typedSystemOf } from '../dist/application/read-application.js';
import { openEditions, shippedEdition } from '../dist/service/editions.js';
import { select } from '../dist/sizing/select/select.js';
import { linkFor } from '../dist/web/shop/application-form.js';
import { editionOf } from './catalog.js';
import { inTurns, median, millis, percentile, timed, withinRow } from './measure.js';
import { ENVIRONMENT, inScratchFolder, MAIN, withServer } from './processes.js';
import { APPLICATIONS, ask } from './visitor.js';

const answersOf = (edition) => APPLICATIONS.map((application) => JSON.stringify(select(edition, application)));

/** Publishes a catalog in a new data folder, and returns what `select` should then answer. */
async function prepare(data, size) {
  const edition = size ? editionOf(size) : shippedEdition();
  const { store, editions } = await openEditions({ data });
  await editions.publish(edition, { origin: 'command-line', by: 'Benchmark', note: '' }, 0);
  await store.close();
  return answersOf(edition);
}

/** The times of each application: of `select`, and of the sizing page if that is wanted too. A size of 0 is the shipped catalog. */
const timesOf = ({ size = 0, warmUp, rounds, withPage }) =>
  inScratchFolder(async (data) => {
    const expected = await prepare(data, size);
    const withRemedies = expected.filter((answer) => answer.includes('"remedies":[{'));
    assert.ok(withRemedies.length > APPLICATIONS.length / 2, 'Most answers should hold remedies.');
    return withServer(data, async ({ url }) => {
      const [api, page] = [APPLICATIONS.map(() => []), APPLICATIONS.map(() => [])];
      for (let round = -warmUp; round < rounds; round++) {
        for (const [index, application] of APPLICATIONS.entries()) {
          const { answer, ms } = await timed(() => ask(`${url}/api/v1/select`, application));
          assert.ok(String(answer) === expected[index], `The server's answer to application ${index} differs.`);
          if (round >= 0) api[index].push(ms);
          if (!withPage) continue;
          const link = linkFor('/', shippedEdition(), application, typedSystemOf(application));
          const shown = await timed(() => ask(url + link));
          const { recommended, nearMisses } = JSON.parse(expected[index]);
          const { screw } = recommended ?? nearMisses[0];
          assert.ok(shown.answer.includes(screw), `The page for application ${index} does not show ${screw}.`);
          if (round >= 0) page[index].push(shown.ms);
        }
      }
      return { api, page };
    });
  });

const p95Of = (times) => percentile(times.flat(), 0.95);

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
  const { api, page } = await timesOf({ warmUp: 10, rounds: 30, withPage: true });
  return [
    latencyRow(`the shipped ${shippedEdition().parts.length} parts`, api, 25),
    withinRow('The live sizing page, p95 against that of select', p95Of(page), p95Of(api), 1.5),
  ];
}

export async function benchLarge() {
  const { api: large } = await timesOf({ size: 10_000, warmUp: 3, rounds: 10 });
  const { api: largest } = await timesOf({ size: 100_000, warmUp: 1, rounds: 5 });
  return [
    latencyRow('10,000 parts', large, 150),
    withinRow('select over HTTP with remedies, p95 at 100,000 parts against 10,000', p95Of(largest), p95Of(large), 12),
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
    const row = withinRow('pitchline select, whole process, against bare Node', Math.max(...times), node, 4);
    return [
      { ...row, measured: `${row.measured} for the slowest application; the median is ${millis(median(times))}` },
    ];
  });
