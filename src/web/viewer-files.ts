import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

/** The files of three.js that the 3D view loads, by their place beside its entry point. */
const PLACES = new Map([
  ['three.module.js', 'three.module.js'],
  ['three.core.js', 'three.core.js'],
  ['OrbitControls.js', '../examples/jsm/controls/OrbitControls.js'],
]);

const ENTRY_POINT = './three.module.js';

interface ViewerFile {
  plain: string;
  zipped: Buffer;
}

const files = new Map<string, Promise<ViewerFile>>();

async function load(place: string): Promise<ViewerFile> {
  const source = await readFile(join(dirname(createRequire(import.meta.url).resolve('three')), place), 'utf8');
  // A bare name would need an import map, which is an inline script and so against the pages' content policy.
  const plain = source.replace("from 'three';", `from '${ENTRY_POINT}';`);
  return { plain, zipped: await promisify(gzip)(plain) };
}

export function viewerFile(name: string): Promise<ViewerFile> | undefined {
  const place = PLACES.get(name);
  if (place && !files.has(name)) files.set(name, load(place));
  return files.get(name);
}
