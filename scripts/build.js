// Compiles src/ into dist/, unless dist/ is already newer than every input. `npm run build` adds the types.
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));
const STAMP = 'dist/.built';
// The schema of an application, which the build precompiles, follows from these.
const declarations = ['inputs', 'options', 'figures'].map((name) => `rules/${name}.json`);
const sources = readdirSync('src', { recursive: true }).map((name) => join('src', name));
const inputs = ['tsconfig.json', 'scripts/build.js', 'scripts/bundle-command.js', ...declarations, 'src', ...sources];
const isFresh = existsSync(STAMP) && inputs.every((input) => statSync(input).mtimeMs <= statSync(STAMP).mtimeMs);

if (!isFresh) {
  const { build } = await import('esbuild');
  rmSync('dist', { recursive: true, force: true });
  await build({ entryPoints: sources.filter((name) => name.endsWith('.ts')), outdir: 'dist', target: 'node20.11' });
  await import('./bundle-command.js');
  await import('./precompile-schemas.js');
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(STAMP, '');
}
