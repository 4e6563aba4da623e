import { createReadStream, createWriteStream, existsSync } from 'node:fs';
import { lstat, mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { homedir, tmpdir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import type { Executable } from './browser-process.js';
import { makeScratchFolder, WHOLE_FOLDER } from './scratch-folder.js';

export const hasBundledBrowser = process.platform === 'linux' && process.arch === 'x64';

// Shared libraries that a bare system lacks, a font of last resort, and software graphics.
const ARCHIVES = ['al2023.tar.br', 'fonts.tar.br', 'swiftshader.tar.br'];
const TAR_BLOCK = 512;
// Replaces the package's own file, which reads fonts from folders that any user can write to.
const FONT_CONFIG = `<?xml version="1.0"?>
<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>
`;

/**
 * The Chromium of @sparticuz/chromium, unpacked on first use. The package's own code is not used: it trusts any file
 * at a fixed place in the shared temporary folder, and unpacks its libraries only on AWS Lambda.
 */
export async function bundledBrowser(): Promise<Executable> {
  const source = join(dirname(createRequire(import.meta.url).resolve('@sparticuz/chromium')), '..', '..');
  const { version } = JSON.parse(await readFile(join(source, 'package.json'), 'utf8')) as { version: string };
  const folder = join(await cacheFolder(), `chromium-${version}`);
  if (!isUnpacked(folder)) await unpack(join(source, 'bin'), folder);
  return {
    path: join(folder, 'chromium'),
    env: { LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') },
  };
}

function isUnpacked(folder: string): boolean {
  return ['chromium', 'lib/libnss3.so', 'fonts.conf'].every((name) => existsSync(join(folder, name)));
}

async function cacheFolder(): Promise<string> {
  const cache = process.env.XDG_CACHE_HOME ?? '';
  try {
    return await privateFolder(join(isAbsolute(cache) ? cache : join(homedir(), '.cache'), 'pitchline'));
  } catch {
    // Service accounts often have no home that they can write to.
    return privateFolder(join(tmpdir(), `pitchline-cache-${String(process.getuid?.())}`));
  }
}

async function privateFolder(folder: string): Promise<string> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = await lstat(folder);
  if (uid === process.getuid?.() && (mode & 0o022) === 0) return folder;
  throw new Error(`other users can change ${folder}; remove it, or set XDG_CACHE_HOME to a folder of your own`);
}

/** The folder appears whole, by one rename. Of two processes that unpack at once, the second uses the first's. */
async function unpack(archives: string, folder: string): Promise<void> {
  const draft = await makeScratchFolder(dirname(folder), 'unpacking');
  try {
    for (const archive of ARCHIVES) await extract(join(archives, archive), draft);
    await writeFile(join(draft, 'fonts.conf'), FONT_CONFIG, { flush: true });
    await pipeline(
      createReadStream(join(archives, 'chromium.br')),
      createBrotliDecompress({ chunkSize: 2 ** 20 }),
      createWriteStream(join(draft, 'chromium'), { mode: 0o700, flush: true }),
    );
    // A cache cleaner may have taken some of an earlier copy.
    if (existsSync(folder) && !isUnpacked(folder)) await rm(folder, WHOLE_FOLDER);
    await rename(draft, folder);
  } catch (error) {
    if (!isUnpacked(folder)) throw error;
  } finally {
    await rm(draft, WHOLE_FOLDER);
  }
}

/** Enough of tar for the pinned package's archives: plain files with short names. */
async function extract(archive: string, folder: string): Promise<void> {
  const tar = await buffer(createBrotliDecompress().end(await readFile(archive)));
  const field = (start: number, length: number) => tar.toString('utf8', start, start + length).replace(/\0.*/s, '');
  for (let header = 0; field(header, 100) !== '';) {
    const [start, size] = [header + TAR_BLOCK, parseInt(field(header + 124, 12), 8)];
    if (field(header + 156, 1) === '0') {
      const file = join(folder, field(header, 100));
      await mkdir(dirname(file), { recursive: true });
      await writeFile(file, tar.subarray(start, start + size), { flush: true });
    }
    header = start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK;
  }
}
