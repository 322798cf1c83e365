// Installs a browser for the tests if there is none: Debian's when root on Debian, and Playwright's otherwise.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './browser.js';
import { isRoot } from './electron.js';

if (!findBrowser()) {
  const onDebian =
    existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
  const command =
    isRoot && onDebian
      ? 'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium'
      : 'npx playwright install chromium';
  console.log(`No Chromium, Chrome or Edge was found. Running: ${command}`);
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
