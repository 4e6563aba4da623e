import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';

/** Browser processes may still write for a moment after they are killed, hence the retries. */
export const WHOLE_FOLDER = { recursive: true, force: true, maxRetries: 5 };

/** Makes a private folder named after this process, and removes those that killed processes left beside it. */
export async function makeScratchFolder(parent: string, prefix: string): Promise<string> {
  const pattern = new RegExp(`^${prefix}-(\\d+)-\\w{6}$`);
  for (const name of await readdir(parent)) {
    const owner = pattern.exec(name)?.[1];
    // Another user's folder cannot be removed, and need not be.
    if (owner && hasEnded(Number(owner))) await rm(join(parent, name), WHOLE_FOLDER).catch(() => undefined);
  }
  return mkdtemp(join(parent, `${prefix}-${process.pid}-`));
}

function hasEnded(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
