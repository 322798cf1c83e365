import { app, dialog, powerMonitor, type BrowserWindow } from 'electron';
import type { PageLink } from './page-link';

const STOP_TIMEOUT_MS = 10_000;

const WARNINGS = {
  unsaved: {
    message: 'Your latest edits could not be saved.',
    buttons: ['Keep working', 'Close and discard my changes'],
  },
  silent: {
    message: 'The window is not responding, so your latest edits may not be saved.',
    buttons: ['Wait', 'Close anyway'],
  },
};

async function mayClose(window: BrowserWindow, page: PageLink): Promise<boolean> {
  const answer = await page.askToSave();
  if (answer === 'saved') return true;
  const { response } = await dialog.showMessageBox(window, {
    ...WARNINGS[answer],
    type: 'warning',
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}

export function saveBeforeClosing(window: BrowserWindow, page: PageLink): void {
  let asking = false;
  window.on('close', (event) => {
    event.preventDefault();
    if (asking) return;
    asking = true;
    void mayClose(window, page)
      .then((close) => close && window.destroy())
      .finally(() => (asking = false));
  });
  // Logging out or shutting down closes no window first. Windows notifies the window; other systems notify the power monitor.
  window.on('query-session-end', () => void page.askToSave());
  powerMonitor.on('shutdown', () => void page.askToSave());
}

/** Ends the app with its window, once `stop` is done. */
export function quitAfter(stop: () => Promise<void>): void {
  // Delaying the window's close cancels the quit that caused it, such as Cmd+Q. This resumes the quit, on macOS too.
  app.on('window-all-closed', () => app.quit());
  let stopping = false;
  // Electron does not await promises on quit, so the quit is delayed. The time limit stops a stuck worker from blocking it.
  app.on('will-quit', (event) => {
    event.preventDefault();
    if (stopping) return;
    stopping = true;
    const timer = setTimeout(() => app.exit(1), STOP_TIMEOUT_MS);
    void stop()
      .then(
        () => app.exit(0),
        () => app.exit(1),
      )
      .finally(() => clearTimeout(timer));
  });
}
