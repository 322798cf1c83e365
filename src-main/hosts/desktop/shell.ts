import { join } from 'node:path';
import { app, dialog, session, shell, type BrowserWindow } from 'electron';
import { Service } from '../../service/service';
import { saveDownloads } from './files/downloads';
import { FileOpener } from './files/file-opener';
import { RecentFiles } from './files/recent-files';
import { installMenu, installTextMenu } from './menu';
import { quitAfter, saveBeforeClosing } from './window/closing';
import { offerReloadAfterCrash } from './window/crash';
import { confine, restrict } from './window/guards';
import { pageUrl, servePage } from './window/page-address';
import { PageLink } from './window/page-link';
import { taskBarProgress } from './window/progress';
import { ShellState } from './window/shell-state';
import { bringForward, createWindow } from './window/window';

export interface Shell {
  /** Resolves when the page has loaded or has failed to load. */
  loaded: Promise<void>;
  /** Brings the window to the front, and opens these files. */
  open(paths: string[]): void;
}

async function openFolder(window: BrowserWindow, folder: string): Promise<void> {
  const detail = await shell.openPath(folder);
  if (detail)
    await dialog.showMessageBox(window, { type: 'error', message: `Cannot open ${folder}`, detail });
}

/** Joins the service, the window and the menus. The app must be ready. */
export function startShell(home: string): Shell {
  // Worker threads need their scripts on disk, outside the archive.
  const workerFolder = join(__dirname, '../workers').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked');
  const service = new Service({ home, workerFolder });
  quitAfter(() => service.close());

  servePage();
  restrict(session.defaultSession);
  app.on('web-contents-created', (_event, contents) => confine(contents));

  const state = new ShellState(join(app.getPath('userData'), 'shell.json'));
  const window = createWindow(state);
  const page = new PageLink(window.webContents, (name, payload) => service.request(name, payload));
  const showProgress = taskBarProgress(window);
  service.subscribe((event) => {
    page.send(event);
    if (event.type === 'run') showProgress(event.run);
  });
  saveBeforeClosing(window, page);
  offerReloadAfterCrash(window);

  const recent = new RecentFiles(state);
  const opener = new FileOpener(window, page, recent);
  saveDownloads(window, recent);
  installTextMenu(window.webContents);
  installMenu(recent, {
    command: (command) => void page.command(command),
    open: (path) => opener.open([path]),
    openDataFolder: () => void openFolder(window, home),
  });

  return {
    loaded: window.loadURL(pageUrl()).catch((error: NodeJS.ErrnoException) => {
      // Closing or reloading the window aborts the load, which is not an error.
      if (!window.isDestroyed() && error.code !== 'ERR_ABORTED') throw error;
    }),
    open(paths) {
      bringForward(window);
      opener.open(paths);
    },
  };
}
