import { join } from 'node:path';
import { BrowserWindow, screen } from 'electron';
import type { ShellState } from './shell-state';
import { windowBounds } from './window-bounds';

/** Creates the window with its last size and position. It stays hidden until a page is loaded. */
export function createWindow(state: ShellState): BrowserWindow {
  const { bounds, maximised } = state.current;
  const workAreas = [screen.getPrimaryDisplay(), ...screen.getAllDisplays()].map(({ workArea }) => workArea);
  const window = new BrowserWindow({
    ...windowBounds(bounds, workAreas),
    show: false,
    title: 'Cellwright',
    webPreferences: {
      preload: join(__dirname, '../preload/preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  window.once('ready-to-show', () => {
    // This must wait for the page, since maximising also shows the window.
    if (maximised) window.maximize();
    window.show();
  });
  const remember = (): void =>
    state.change({ bounds: window.getNormalBounds(), maximised: window.isMaximized() });
  window.on('close', remember);
  window.on('query-session-end', remember);
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isDestroyed()) return;
  if (window.isMinimized()) window.restore();
  window.focus();
}
