import { dialog, type BrowserWindow } from 'electron';

/** The service runs in the main process, so runs and saved data survive a crash of the page. */
export function offerReloadAfterCrash(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: reason === 'oom' ? 'The window ran out of memory.' : `The window stopped working (${reason}).`,
      detail: 'Edits that were shown as saved are kept, and runs go on.',
      buttons: ['Reopen', 'Quit'],
      defaultId: 0,
      cancelId: 1,
    });
    if (window.isDestroyed()) return;
    if (response === 0) window.webContents.reload();
    else window.close();
  });
}
