import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = 'node_modules/electron';
const DOWNLOAD_TIMEOUT_MS = 180_000;

/** This looks for the binary without loading the package, which would download it. */
export function installedBinary() {
  const pointer = join(FOLDER, 'path.txt');
  const path = existsSync(pointer) && join(FOLDER, 'dist', readFileSync(pointer, 'utf8'));
  return path && existsSync(path) ? path : null;
}

const lacksDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

/** Why the tests cannot launch Electron here, or null. CELLWRIGHT_APP names a packaged app to launch instead. */
export function launchObstacle() {
  if (!process.env.CELLWRIGHT_APP && !installedBinary())
    return 'Electron’s binary is absent. "npx install-electron" fetches it.';
  return lacksDisplay ? 'There is no display for Electron. "xvfb-run" gives one.' : null;
}

/** The path of Electron's binary, which is fetched on first use; or null, after one line that says why it cannot run. */
export function findElectron() {
  const without = (reason) => {
    console.log(`${reason}, so Cellwright starts in the browser instead.`);
    return null;
  };
  if (lacksDisplay) return without('There is no display for Electron');
  if (!installedBinary())
    spawnSync(process.execPath, [join(FOLDER, 'install.js')], {
      stdio: 'ignore',
      timeout: DOWNLOAD_TIMEOUT_MS,
    });
  return installedBinary() ?? without('Electron’s binary could not be downloaded');
}

/** Electron refuses to run as root with its sandbox on. */
export const isRoot = process.getuid?.() === 0;

/** Runs a program in the foreground, and ends with it. */
export function handOver(program, args, options = {}) {
  // Some editors' terminals set this, which would make Electron behave as plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env;
  const child = spawn(program, args, { stdio: 'inherit', env, ...options });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
  return child;
}
