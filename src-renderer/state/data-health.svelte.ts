import { messageOf } from '@shared/base/errors';
import type { DataStatus } from '@shared/protocol/data-folder';
import type { AppState } from './app-state.svelte';
import { call } from './service/client.svelte';

/** Tracks whether the database is intact, and starts the app: once when the page loads, and again after a restore. */
export class DataHealth {
  status = $state.raw<DataStatus | null>(null);
  started: Promise<void>;
  showsBackups = $state(false);

  constructor(private readonly app: AppState) {
    this.started = $state.raw(this.start());
  }

  async check(): Promise<void> {
    const wasClosed = this.status?.isOpen === false;
    await this.loadStatus();
    // Another window or the command line has restored the database.
    if (wasClosed && this.status?.isOpen) this.restart();
  }

  /** Restores a backup, or starts an empty database if `backupName` is null. */
  async restore(backupName: string | null): Promise<void> {
    const { app } = this;
    // The open scenario is newer than any backup and may be lost with a damaged database, so it is saved as a copy.
    const rescued = this.status?.damage ? app.editor?.document : undefined;
    if (!rescued) await app.save();
    await (backupName ? call('backups.restore', { name: backupName }) : call('data.startEmpty', {}));
    app.editor?.document.abandon();
    await app.notices.guard(() => rescued && app.saveCopy(rescued));
    [app.editor, app.compared, app.resultRunId, app.labRunId] = [null, null, null, null];
    app.screen = 'library';
    this.showsBackups = false;
    this.restart();
    if (backupName) app.notices.showInfo('The backup is restored.');
  }

  restart(): void {
    this.started = this.start();
  }

  private async loadStatus(): Promise<void> {
    this.status = await call('data.status', {}).catch(() => this.status);
  }

  private async start(): Promise<void> {
    try {
      await this.app.start();
    } catch (error) {
      // The library still opens if only the last scenario is damaged, or if the disk is full.
      await this.app.refresh();
      this.app.notices.showError(messageOf(error));
    } finally {
      await this.loadStatus();
    }
  }
}
