// Installs a browser for the tests if there is none: Debian's headless Chromium when root on Debian, and Playwright's otherwise.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser, findHeadlessShell } from './browser.js';
import { isRoot } from './electron.js';

const canUseApt =
  isRoot && existsSync('/etc/os-release') && /^ID=debian$/m.test(readFileSync('/etc/os-release', 'utf8'));
// CI takes the faster browser even if it has another.
const browser = canUseApt && process.env.CI ? findHeadlessShell() : findBrowser();

if (!browser) {
  const command = canUseApt
    ? 'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium-headless-shell'
    : 'npx playwright install chromium';
  console.log(`Installing a browser for the tests: ${command}`);
  execSync(command, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
}
