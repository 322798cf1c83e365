import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { app, dialog } from 'electron';
import { z } from 'zod';
import { messageOf } from '@shared/base/errors';
import { desktopName } from '../../../package.json';
import { defaultHome } from '../../service/workspace/home';
import { pathsAmong } from './files/file-types';
import { startShell, type Shell } from './shell';
import { registerPageScheme } from './window/page-address';

/** The data that a second launch sends to the first. Its argv is unusable: Chromium reorders it, and its paths are relative. */
const handOverSchema = z.object({ paths: z.array(z.string()) }).catch({ paths: [] });

/** The instance lock goes with this folder, so there is one app for each data folder. */
function keepProfileIn(home: string): void {
  const folder = join(home, 'desktop');
  try {
    mkdirSync(folder, { recursive: true });
    app.setPath('userData', folder);
  } catch {
    // Electron's default folder is used instead, and the service reports what is wrong with the data folder.
  }
}

/** Everything before "ready" is synchronous, because macOS may ask to open a file before then. */
function launch(): void {
  const home = defaultHome();
  const firstPaths = pathsAmong(process.argv.slice(1));
  keepProfileIn(home);
  if (!app.requestSingleInstanceLock({ paths: firstPaths })) return app.quit();

  let shell: Shell | undefined;
  const open = (paths: string[]): unknown => (shell ? shell.open(paths) : firstPaths.push(...paths));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => open(handOverSchema.parse(data).paths));
  // The id of the installer's shortcuts, by which Windows gives the window their icon and jump list.
  if (process.platform === 'win32') app.setAppUserModelId(basename(desktopName, '.desktop'));
  registerPageScheme();
  app
    .whenReady()
    .then(() => {
      shell = startShell(home);
      if (firstPaths.length > 0) shell.open(firstPaths);
      return shell.loaded;
    })
    .catch((error: unknown) => {
      dialog.showErrorBox('Cellwright cannot start', messageOf(error));
      app.exit(1);
    });
}

launch();
