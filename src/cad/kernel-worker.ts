import { parentPort } from 'node:worker_threads';
import { setOC } from 'replicad';
import init from 'replicad-opencascadejs';
import { meshOf } from './mesh-file.js';
import type { ModelJob } from './modeller.js';
import { stepOf } from './step-file.js';

// The kernel would report on standard output, where a command's JSON goes.
const silent = (): undefined => undefined;
setOC(await init({ print: silent, printErr: silent }));

// A failure is left to end the worker, since the kernel's state cannot be trusted after one.
parentPort?.on('message', ({ format, name, solids }: ModelJob) => {
  parentPort?.postMessage((format === 'step' ? stepOf : meshOf)(name, solids));
});
