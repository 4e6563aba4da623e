import { createHash } from 'node:crypto';
import type { ProductLine } from '../catalog/model.js';
import { DESCRIBED_LINE } from '../catalog/part-facts.js';
import { readLine, type Shared } from '../catalog/read-line.js';
import { InputError } from '../errors/errors.js';
import { at, Problems } from '../errors/problems.js';
import { checkFormat } from '../reference/format.js';
import { LINE_FILES } from './file-schemas.js';
import { lineIdsOf, readFile, type EditionFiles } from './files.js';

function readLineFiles(files: EditionFiles, id: string, shared: Shared): ProductLine {
  const path = (name: string): string => `catalog/${id}/${name}.json`;
  if (id === DESCRIBED_LINE)
    throw InputError.of(path('line'), `"${id}" is kept for parts that are in no catalog. Rename the line.`);
  const line = readLine(
    id,
    {
      line: readFile(files, 'line', path('line')),
      screws: readFile(files, 'screws', path('screws')).screws,
      nuts: readFile(files, 'nuts', path('nuts')).nuts,
      ends: readFile(files, 'ends', path('ends')),
      accessories: readFile(files, 'accessories', path('accessories')).accessories,
    },
    shared,
  );
  at(`${path('line')} at reference.pattern`, () => checkFormat(line));
  return line;
}

/** The same line in the live edition, the shipped one and a draft, for each line that there is likely to be. */
const MOST_KEPT = 60;
const kept = new Map<string, ProductLine>();

/** Reading lines is most of compiling an edition, and an edit changes at most one, so those read lately are kept. */
export function readLines(files: EditionFiles, shared: Shared): ProductLine[] {
  const digest = (value: unknown): string => createHash('sha1').update(JSON.stringify(value)).digest('hex');
  const ofAll = digest(['figures', 'options', 'defaults', 'supports'].map((name) => files[`rules/${name}.json`]));
  const problems = new Problems();
  const lines = lineIdsOf(files).flatMap((id) => {
    const key = digest([id, ofAll, LINE_FILES.map((name) => files[`catalog/${id}/${name}.json`])]);
    const line = kept.get(key) ?? problems.attempt('', () => readLineFiles(files, id, shared));
    kept.delete(key);
    if (line) kept.set(key, line);
    return line ?? [];
  });
  for (const key of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(key);
  problems.throwIfAny();
  return lines;
}
