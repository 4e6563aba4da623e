import { setFlagsFromString } from 'node:v8';
import { parentPort } from 'node:worker_threads';
import { setOC } from 'replicad';
import init from 'replicad-opencascadejs';
import { meshOf } from './mesh-file.js';
import type { ModelJob } from './modeller.js';
import { stepOf } from './step-file.js';

// V8 would optimise the kernel on four threads at once, which for seconds leaves the server a third of a core.
setFlagsFromString('--wasm-num-compilation-tasks=1');

// The kernel would report on standard output, where a command's JSON goes.
const silent = (): undefined => undefined;
setOC(await init({ print: silent, printErr: silent }));

// A failure is left to end the worker, since the kernel's state cannot be trusted after one.
parentPort?.on('message', ({ format, name, solids }: ModelJob) => {
  parentPort?.postMessage((format === 'step' ? stepOf : meshOf)(name, solids));
});
