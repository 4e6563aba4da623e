import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { transform } from 'esbuild';

const ROOT = join(import.meta.dirname, '..', '..');

/**
 * Jest would load the product, compile the shipped edition and warm the code up again for each test file, which took a
 * third of the run. So a module of src/ stands for the built one, which Node itself loads once for each worker.
 */
async function standIn(path) {
  const url = pathToFileURL(join(ROOT, 'dist', path.replace(/\.ts$/, '.js')));
  const names = Object.keys(await import(url));
  return { code: `export const { ${names.join(', ')} } = await importOnce(${JSON.stringify(url)});` };
}

export default {
  async processAsync(source, file) {
    const path = relative(join(ROOT, 'src'), file);
    if (!path.startsWith('..')) return standIn(path);
    const { code, map } = await transform(source, { loader: 'ts', sourcefile: file, sourcemap: true });
    return { code, map };
  },
};
