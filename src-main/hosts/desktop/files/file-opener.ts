import { basename } from 'node:path';
import { dialog, type BrowserWindow } from 'electron';
import { messageOf } from '@shared/base/errors';
import { readUserFile } from '../../../service/files/disk';
import type { PageLink } from '../window/page-link';
import { OPEN_FILTERS } from './file-types';
import type { RecentFiles } from './recent-files';

/** Passes the page the files that come from the system, the Open dialog or the recent list. */
export class FileOpener {
  private readonly waitingPaths: string[] = [];
  private choosing = false;

  constructor(
    private readonly window: BrowserWindow,
    private readonly page: PageLink,
    private readonly recent: RecentFiles,
  ) {
    page.on('ready', () => this.open([]));
    page.on('choose-file', () => void this.choose());
  }

  /** The files wait until the page is listening. */
  open(paths: string[]): void {
    this.waitingPaths.push(...paths);
    if (this.page.listens) for (const path of this.waitingPaths.splice(0)) this.handOver(path);
  }

  private async choose(): Promise<void> {
    if (this.choosing) return;
    this.choosing = true;
    const { filePaths } = await dialog
      .showOpenDialog(this.window, {
        defaultPath: this.recent.folder,
        filters: OPEN_FILTERS,
        properties: ['openFile'],
      })
      .finally(() => (this.choosing = false));
    for (const path of filePaths) this.recent.useFolderOf(path);
    this.open(filePaths);
  }

  private handOver(path: string): void {
    try {
      this.page.send({ type: 'open-file', file: { ...readUserFile(path), name: basename(path) } });
      this.recent.add(path);
    } catch (error) {
      this.recent.remove(path);
      void dialog.showMessageBox(this.window, {
        type: 'error',
        message: 'The file cannot be opened.',
        detail: messageOf(error),
      });
    }
  }
}
