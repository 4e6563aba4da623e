import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const made = [];

afterAll(() => {
  for (const folder of made) rmSync(folder, { recursive: true, force: true });
});

/** An empty folder that goes when the test file ends. */
export function scratchFolder() {
  made.push(mkdtempSync(join(tmpdir(), 'pitchline-test-')));
  return made.at(-1);
}
