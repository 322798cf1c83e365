// Installs the packages and builds, or only builds if the packages match the lock file. It needs nothing but Node itself.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

function packagesIn(lockFile) {
  return existsSync(lockFile) ? JSON.parse(readFileSync(lockFile, 'utf8')).packages : {};
}

const installed = packagesIn('node_modules/.package-lock.json');
const lacking = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path !== '' && !optional && installed[path]?.version !== version,
);

// Installing builds too, through the "prepare" script.
execSync(lacking ? 'npm ci --include=dev' : 'npm run --silent build', { stdio: 'inherit' });
