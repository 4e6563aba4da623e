import type { EditionFiles } from '../files.js';

/** What turns an edition of the format before into one of this format. */
export interface Migration {
  /** The facts and fields that came to be built in, or to be read by Pitchline itself. */
  newNames: readonly string[];
  migrate(files: EditionFiles, shipped: EditionFiles): EditionFiles;
}
