// Lets `npm start` and `npm test` run straight from a clone: installs what the lock file lists, then builds.
// Any folder that is named, such as bench, gets what its own lock file lists too.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

process.chdir(join(import.meta.dirname, '..'));

for (const cwd of ['.', ...process.argv.slice(2)]) {
  const isInstalled = ([folder, { version, optional }]) => {
    const manifest = join(cwd, folder, 'package.json');
    if (folder === '' || optional) return true;
    return existsSync(manifest) && JSON.parse(readFileSync(manifest, 'utf8')).version === version;
  };
  const { packages } = JSON.parse(readFileSync(join(cwd, 'package-lock.json'), 'utf8'));
  // The compiler is a development dependency, so it is wanted even where NODE_ENV says production.
  if (!Object.entries(packages).every(isInstalled))
    execSync('npm ci --include=dev --ignore-scripts', { cwd, stdio: 'inherit' });
}
await import('./build.js');
