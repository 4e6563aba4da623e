// Lets `npm start` and `npm test` run straight from a clone: installs what the lock file lists, then builds.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

function isInstalled([folder, { version, optional }]) {
  const manifest = join(folder, 'package.json');
  if (folder === '' || optional) return true;
  return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
}

const { packages } = JSON.parse(readFileSync('package-lock.json', 'utf8'));
// The compiler is a development dependency, so it is wanted even where NODE_ENV says production.
if (!Object.entries(packages).every(isInstalled))
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
await import('./build.js');
