import { basename, join, resolve } from 'node:path';
import { app, dialog, ipcMain, protocol, session, type BrowserWindow } from 'electron';
import type { AppEvent } from '@shared/api';
import { messageOf } from '@shared/errors';
import { readUserFile } from '../service/disk';
import { readPageFile } from '../service/page-files';
import { Service } from '../service/service';
import { EVENT_CHANNEL, READY_CHANNEL, REQUEST_CHANNEL } from './channels';
import { installMenu } from './menu';
import { isOurPage, openWindow, PAGE_SCHEME } from './window';

let window: BrowserWindow | undefined;
let pageListens = false;
/** Files that the system asked us to open before the page could hear of it. */
const waitingPaths = scenarioPaths(process.argv);

function scenarioPaths(argv: string[]): string[] {
  return argv
    .filter((argument) => argument.toLowerCase().endsWith('.cellwright'))
    .map((path) => resolve(path));
}

function send(event: AppEvent): void {
  if (window && !window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event);
}

function openFiles(paths: string[]): void {
  waitingPaths.push(...paths);
  for (const path of pageListens ? waitingPaths.splice(0) : []) {
    try {
      send({ type: 'open-file', file: { ...readUserFile(path), name: basename(path) } });
    } catch (error) {
      dialog.showErrorBox('Cannot open the file', messageOf(error));
    }
  }
}

function start(): void {
  // Worker threads need their scripts on disk, outside the archive.
  const service = new Service({
    workerFolder: join(__dirname, '../workers').replace(/app\.asar(?=[\\/])/, 'app.asar.unpacked'),
  });
  service.subscribe(send);

  protocol.handle(PAGE_SCHEME, async ({ url }) => {
    const file = await readPageFile(join(__dirname, '../renderer'), new URL(url).pathname);
    return file ? new Response(file.bytes, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  session.defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.defaultSession.setPermissionCheckHandler(() => false);

  ipcMain.handle(REQUEST_CHANNEL, ({ senderFrame }, name: unknown, payload: unknown) =>
    isOurPage(senderFrame?.url)
      ? service.request(name, payload)
      : { ok: false, kind: 'input', message: 'Only Cellwright’s own page may ask.' },
  );
  ipcMain.on(READY_CHANNEL, ({ senderFrame }) => {
    pageListens ||= isOurPage(senderFrame?.url);
    openFiles([]);
  });

  // Quitting does not wait for promises, so it is held until the pool has stopped and the database is closed.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit(0));
  });
  installMenu((command) => send({ type: 'menu', command }));
  window = openWindow();
}

protocol.registerSchemesAsPrivileged([
  { scheme: PAGE_SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
]);

if (app.requestSingleInstanceLock({ paths: waitingPaths })) {
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFiles([path]);
  });
  app.on('second-instance', (_event, _argv, _folder, data) => {
    if (window?.isMinimized()) window.restore();
    window?.focus();
    openFiles((data as { paths?: string[] } | null)?.paths ?? []);
  });
  app.on('window-all-closed', () => app.quit());
  app
    .whenReady()
    .then(start)
    .catch((error: unknown) => {
      dialog.showErrorBox('Cellwright cannot start', messageOf(error));
      app.exit(1);
    });
} else {
  app.quit();
}
