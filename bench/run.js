// `npm run bench` runs every benchmark, and `npm run bench -- http pdf` those named. docs/speed.md has the method.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism, cpus, loadavg } from 'node:os';

const BENCHMARKS = {
  rules: ['./rules.js', 'benchRules'],
  formulas: ['./rules.js', 'benchFormulas'],
  http: ['./select.js', 'benchHttp'],
  large: ['./select.js', 'benchLarge'],
  busy: ['./busy.js', 'benchBusy'],
  crowd: ['./busy.js', 'benchCrowd'],
  step: ['./step.js', 'benchStep'],
  pdf: ['./pdf.js', 'benchPdf'],
  quotes: ['./quotes.js', 'benchQuotes'],
  command: ['./select.js', 'benchCommand'],
};

/** Each has a process to itself, so that none inherits another's garbage or compiled code. */
async function rowsOf(name) {
  const child = fork(import.meta.filename, [name]);
  let rows;
  child.on('message', (message) => (rows = message));
  await once(child, 'close');
  return rows ?? [{ work: name, measured: 'failed, as printed above', target: 'to run', met: false }];
}

async function runAll(names) {
  const load = () => loadavg()[0].toFixed(2);
  console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}, load average ${load()}\n`);
  const results = [];
  for (const name of names) {
    for (const { work, measured, target, met } of await rowsOf(name)) {
      console.log(`${met ? 'met    ' : 'NOT MET'}  ${work}\n         ${measured}. Target: ${target}.`);
      results.push(met);
    }
  }
  console.log(`\n${results.filter(Boolean).length} of ${results.length} targets met. Load average ${load()}.`);
  process.exitCode = results.every(Boolean) ? 0 : 1;
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from ${Object.keys(BENCHMARKS).join(', ')}.`);
  process.exitCode = 2;
} else if (process.send) {
  const [file, exported] = BENCHMARKS[names[0]];
  process.send(await (await import(file))[exported](), () => process.disconnect());
} else await runAll(names.length > 0 ? names : Object.keys(BENCHMARKS));
