// Installs the packages when they are missing or older than the lock file.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
  // No package has an install script, and ours only builds, which each caller goes on to do.
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
}
