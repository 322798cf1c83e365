import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join, resolve } from 'node:path';
import { _electron, expect, type ElectronApplication } from '@playwright/test';
import { installedBinary, isRoot } from '../../../scripts/electron.js';
import { ROOT } from '../../support/cli';
import type { Desktop } from './desktop';

/** Launches the packaged app that CELLWRIGHT_APP names, or else Electron on this folder. */
export async function launchInElectron(scratch: string, ...paths: string[]) {
  // Some editors' terminals set ELECTRON_RUN_AS_NODE, which would make Electron behave as plain Node.
  const { ELECTRON_RUN_AS_NODE, CELLWRIGHT_APP, ...inherited } = process.env;
  const env = { ...inherited, CELLWRIGHT_HOME: join(scratch, 'home') };
  // Without an explicit path, Playwright would load the electron package, which downloads a missing binary.
  const executablePath = resolve(CELLWRIGHT_APP || installedBinary());
  const args = [...(CELLWRIGHT_APP ? [] : [ROOT]), ...(isRoot ? ['--no-sandbox'] : [])];
  const app = await _electron.launch({
    executablePath,
    args: [...args, ...paths],
    env,
    chromiumSandbox: !isRoot,
  });
  const exited = once(app.process(), 'exit');

  const desktop: Desktop & { app: ElectronApplication } = {
    app,
    page: await app.firstWindow(),
    menu: (...labels) =>
      app.evaluate(({ Menu }, wanted) => {
        let items = Menu.getApplicationMenu()!.items;
        for (const label of wanted) {
          const item = items.find((each) => each.label.replace(/&(.)/g, '$1') === label);
          if (!item) throw new Error(`The menu has no "${label}".`);
          if (item.submenu) items = item.submenu.items;
          else item.click();
        }
      }, labels),
    // Playwright cannot reach native dialogs.
    willChoose: (path) =>
      app.evaluate(({ dialog }, filePath) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
        dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      }, path),
    async launchAgain(path) {
      const second = spawn(executablePath, [...args, path], { env, stdio: 'ignore', timeout: 60_000 });
      expect(await once(second, 'exit')).toEqual([0, null]);
    },
    async quit() {
      // This calls app.quit() once, and disconnects the inspector, which would keep the process alive.
      await app.close();
      return (await exited)[0];
    },
  };
  return desktop;
}
