import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PACKAGE_FOLDER } from '../../edition/folder.js';

const FOLDER = join(PACKAGE_FOLDER, 'public');

interface PublicFiles {
  files: ReadonlyMap<string, Buffer>;
  /** Changes with any of them. Pages put it in their addresses, so that browsers need not ask again. */
  version: string;
}

let read: PublicFiles | undefined;

export function publicFiles(): PublicFiles {
  if (read) return read;
  const files = new Map(readdirSync(FOLDER).map((name) => [name, readFileSync(join(FOLDER, name))]));
  const version = createHash('sha1')
    .update(Buffer.concat([...files.values()]))
    .digest('hex')
    .slice(0, 10);
  return (read = { files, version });
}
