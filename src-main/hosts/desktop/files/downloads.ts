import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, type BrowserWindow, type DownloadItem } from 'electron';
import { messageOf } from '@shared/base/errors';
import type { FileBytes } from '@shared/protocol/api';
import { writeWhole } from '../../../service/files/disk';
import { isOurPage } from '../window/page-address';
import { endingOf, isOwnFile } from './file-types';
import type { RecentFiles } from './recent-files';

const NOT_SAVED = { type: 'error', message: 'The file was not saved.' } as const;

/** Chromium would write straight over the chosen file, so the download goes to a scratch folder first. */
async function receive(item: DownloadItem, folder: string): Promise<FileBytes> {
  const name = item.getFilename();
  const draft = join(folder, 'export');
  try {
    // This takes effect only before the first await, while "will-download" is still being handled.
    item.setSavePath(draft);
    const state = await new Promise((resolve) => {
      item.once('done', (_event, ending) => resolve(ending));
      // An interrupted download that Chromium could resume would never emit "done".
      item.on('updated', (_event, progress) => progress === 'interrupted' && item.cancel());
    });
    if (state !== 'completed') throw new Error(`It could not be written to ${folder}. Is the disk full?`);
    return { name, bytes: readFileSync(draft) };
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Returns null if the planner cancels the dialog. */
async function choosePath(window: BrowserWindow, folder: string, name: string): Promise<string | null> {
  const ending = endingOf(name);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: join(folder, name),
    filters: ending ? [{ name: `${ending.toUpperCase()} file`, extensions: [ending] }] : [],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled) return null;
  // Linux's dialog adds no ending, and so has not asked about replacing a file that has it.
  const completed = `${filePath}.${ending}`;
  return ending && !endingOf(filePath) && !existsSync(completed) ? completed : filePath;
}

async function save(window: BrowserWindow, recent: RecentFiles, file: FileBytes): Promise<void> {
  const path = await choosePath(window, recent.folder, file.name);
  if (path === null) return;
  try {
    writeWhole(path, file.bytes);
  } catch (error) {
    const { response } = await dialog.showMessageBox(window, {
      ...NOT_SAVED,
      detail: messageOf(error),
      buttons: ['Choose another place…', 'Cancel'],
      defaultId: 0,
      cancelId: 1,
    });
    return response === 0 ? save(window, recent, file) : undefined;
  }
  recent.useFolderOf(path);
  if (isOwnFile(path)) recent.add(path);
}

/** The page exports by downloading a blob. Each is written whole or not at all, and nothing else is downloaded. */
export function saveDownloads(window: BrowserWindow, recent: RecentFiles): void {
  window.webContents.session.on('will-download', async (event, item) => {
    if (!isOurPage(/^blob:(.*)/.exec(item.getURL())?.[1])) return event.preventDefault();
    let scratch: string | undefined;
    try {
      scratch = mkdtempSync(join(app.getPath('temp'), 'cellwright-'));
      await save(window, recent, await receive(item, scratch));
    } catch (error) {
      if (!scratch) event.preventDefault();
      if (!window.isDestroyed())
        await dialog.showMessageBox(window, { ...NOT_SAVED, detail: messageOf(error) });
    }
  });
}
