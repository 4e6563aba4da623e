import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** The tests run the built product, which must be up to date however jest was started. */
export default function buildFirst({ rootDir }) {
  execFileSync(process.execPath, [join(rootDir, 'scripts', 'build.js')], { stdio: 'inherit' });
}
