import { join } from 'node:path';
import { app, BrowserWindow, dialog } from 'electron';
import { CLOSING_CHANNEL } from './channels';

export const PAGE_SCHEME = 'app';
const FLUSH_TIMEOUT_MS = 5000;

function pageUrl(): string {
  return (!app.isPackaged && process.env.ELECTRON_RENDERER_URL) || `${PAGE_SCHEME}://cellwright/`;
}

/** Node gives a custom scheme the origin "null", so protocol and host are compared. */
export function isOurPage(url: string | undefined): boolean {
  const [theirs, ours] = [URL.parse(url ?? ''), new URL(pageUrl())];
  return theirs?.protocol === ours.protocol && theirs.host === ours.host;
}

function askPageToSave({ webContents }: BrowserWindow): Promise<boolean> {
  return new Promise((resolve) => {
    // A page that has hung or crashed has nothing more to give.
    const timer = setTimeout(() => resolve(true), FLUSH_TIMEOUT_MS);
    webContents.ipc.once(CLOSING_CHANNEL, (_event, saved: unknown) => {
      clearTimeout(timer);
      resolve(saved === true);
    });
    webContents.send(CLOSING_CHANNEL);
  });
}

async function mayClose(window: BrowserWindow): Promise<boolean> {
  if (await askPageToSave(window)) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: 'Your latest edits could not be saved.',
    buttons: ['Keep working', 'Close and lose them'],
    cancelId: 0,
  });
  return response === 1;
}

export function openWindow(): BrowserWindow {
  const window = new BrowserWindow({
    width: 1440,
    height: 900,
    minWidth: 1024,
    minHeight: 640,
    show: false,
    title: 'Cellwright',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => window.show());
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  let asking = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    void mayClose(window).then((close) => (close ? window.destroy() : (asking = false)));
  });
  window.on('query-session-end', () => void askPageToSave(window));
  void window.loadURL(pageUrl());
  return window;
}
