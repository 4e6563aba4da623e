import { isMember } from '../../rules/facts-used.js';
import { FORMAT, withFile, type EditionFiles } from '../files.js';
import { shippedFiles } from '../folder.js';
import { withNeedsMet } from './fill-in.js';
import type { Migration } from './migration.js';
import { vacate } from './names.js';
import { TO_FORMAT_2 } from './to-format-2.js';

/** The first leads to format 2, and the last to FORMAT. */
export const MIGRATIONS: readonly Migration[] = [TO_FORMAT_2];

/** Format 1 did not say that it was. */
export function formatOfFiles(files: EditionFiles): number {
  const file = files['rules/edition.json'];
  return file === undefined ? 1 : isMember(file) ? Number(file.format) : NaN;
}

/** Brings an edition of any released format to the present one. It needs no edition that compiles, and refuses nothing. */
export function upgrade(files: EditionFiles, shipped = shippedFiles()): EditionFiles {
  const from = formatOfFiles(files);
  if (!(from >= 1 && from <= FORMAT)) return files;
  const migrated = MIGRATIONS.slice(from - 1).reduce(
    (older, step, index) =>
      withFile(step.migrate(vacate(older, new Set(step.newNames)), shipped), 'rules/edition.json', {
        format: from + index + 1,
      }),
    files,
  );
  return withNeedsMet(migrated, shipped);
}
