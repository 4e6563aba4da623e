// Compiles src/ into dist/, unless dist/ is already newer than every input.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));
const STAMP = 'dist/.built';
// The schema of an application, which the build precompiles, follows from these.
const declarations = ['inputs', 'options', 'figures'].map((name) => `rules/${name}.json`);
const inputs = [
  'tsconfig.json',
  ...declarations,
  'src',
  ...readdirSync('src', { recursive: true }).map((name) => join('src', name)),
];
const isFresh = existsSync(STAMP) && inputs.every((input) => statSync(input).mtimeMs <= statSync(STAMP).mtimeMs);

if (!isFresh) {
  rmSync('dist', { recursive: true, force: true });
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], { stdio: 'inherit' });
  await import('./precompile-schemas.js');
  chmodSync('dist/cli/main.js', 0o755);
  writeFileSync(STAMP, '');
}
