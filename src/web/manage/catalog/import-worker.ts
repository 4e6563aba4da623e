import { parentPort, workerData } from 'node:worker_threads';
import { compileEdition } from '../../../edition/edition.js';
import type { EditionFiles } from '../../../edition/files.js';
import { InputError, type Problem } from '../../../errors/errors.js';
import { Form } from '../../core/form.js';
import type { Upload } from '../../core/route.js';
import { previewImport, type ImportPreview } from './import-preview.js';

export interface ImportJob {
  files: EditionFiles;
  entries: [string, string][];
  file: Upload;
}

/** An error loses its class on the way between threads, so a refusal goes as its problems. */
export type ImportAnswer = ImportPreview | { refused: readonly Problem[] };

const { files, entries, file } = workerData as ImportJob;
const answer: ImportAnswer = await previewImport(compileEdition(files), new Form(entries), file).catch(
  (error: unknown) => {
    if (error instanceof InputError) return { refused: error.errors };
    throw error;
  },
);
parentPort?.postMessage(answer);
