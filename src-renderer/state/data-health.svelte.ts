import { messageOf } from '@shared/base/errors';
import type { DataStatus } from '@shared/protocol/data-folder';
import type { AppState } from './app-state.svelte';
import { call } from './service/client.svelte';

/** Whether the database is sound, and the page's start, which begins again after a restore. */
export class DataHealth {
  status = $state.raw<DataStatus | null>(null);
  started: Promise<void>;
  showsBackups = $state(false);

  constructor(private readonly app: AppState) {
    this.started = $state.raw(this.start());
  }

  async check(): Promise<void> {
    const wasLost = this.status?.isOpen === false;
    await this.ask();
    // Another window or the command line has restored it.
    if (wasLost && this.status?.isOpen) this.restart();
  }

  /** With null, begins an empty database. */
  async restore(backupName: string | null): Promise<void> {
    const { app } = this;
    // It is newer than any backup, and a damaged database may never give it back.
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

  private async ask(): Promise<void> {
    this.status = await call('data.status', {}).catch(() => this.status);
  }

  private async start(): Promise<void> {
    try {
      await this.app.start();
    } catch (error) {
      // Damage to the last scenario alone, or a full disk, is no reason to keep the planner from the library.
      await this.app.refresh();
      this.app.notices.showError(messageOf(error));
    } finally {
      await this.ask();
    }
  }
}
