// Joins the command's modules into a few files, since Node takes about a millisecond to find and load each.
// Packages stay outside, so that they can be updated on their own.
import { readFile } from 'node:fs/promises';
import { dirname, relative, sep } from 'node:path';
import { build } from 'esbuild';

const FOLDER = 'dist/cli';
const pathTo = (path) => JSON.stringify(`./${relative(FOLDER, path).split(sep).join('/')}`);

/** A module finds files from its own place, which bundling would change. */
async function keepingItsPlace({ path }) {
  const source = await readFile(path, 'utf8');
  const places = {
    url: `new URL(${pathTo(path)}, import.meta.url).href`,
    dirname: `(import.meta.dirname + "/" + ${pathTo(dirname(path))})`,
  };
  return { contents: source.replace(/import\.meta\.(url|dirname)/g, (_, name) => places[name]) };
}

await build({
  entryPoints: [`${FOLDER}/main.js`],
  outdir: FOLDER,
  allowOverwrite: true,
  bundle: true,
  splitting: true,
  chunkNames: 'bundle-[hash]',
  format: 'esm',
  platform: 'node',
  packages: 'external',
  plugins: [{ name: 'places', setup: ({ onLoad }) => onLoad({ filter: /\.js$/ }, keepingItsPlace) }],
});
