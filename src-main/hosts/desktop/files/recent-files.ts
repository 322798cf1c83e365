import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { app } from 'electron';
import type { ShellState } from '../window/shell-state';
import { isOwnFile } from './file-types';

const MAX_RECENT_FILES = 10;

/** The app keeps its own list, since Linux has none. It also informs macOS and Windows, for the Dock and the jump list. */
export class RecentFiles extends EventEmitter<{ change: [] }> {
  constructor(private readonly state: ShellState) {
    super();
  }

  get paths(): string[] {
    return this.state.current.recentPaths;
  }

  /** The folder where a file dialog starts. Electron's default would be Downloads every time. */
  get folder(): string {
    const { lastFolder } = this.state.current;
    return lastFolder && existsSync(lastFolder) ? lastFolder : app.getPath('documents');
  }

  useFolderOf(path: string): void {
    this.state.change({ lastFolder: dirname(path) });
  }

  add(path: string): void {
    this.set([path, ...this.paths.filter((other) => other !== path)].slice(0, MAX_RECENT_FILES));
    if (process.platform !== 'linux' && isOwnFile(path)) app.addRecentDocument(path);
  }

  remove(path: string): void {
    this.set(this.paths.filter((other) => other !== path));
  }

  clear(): void {
    this.set([]);
    if (process.platform !== 'linux') app.clearRecentDocuments();
  }

  private set(recentPaths: string[]): void {
    this.state.change({ recentPaths });
    this.emit('change');
  }
}
