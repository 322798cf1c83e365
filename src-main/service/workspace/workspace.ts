import { InputError, messageOf } from '@shared/base/errors';
import type { BackupReason, DataStatus } from '@shared/protocol/data-folder';
import type { RunQueue } from '../../jobs/run-queue';
import { DataFolder, type OpenData } from '../../store/data-folder';
import { causeOf, explained, isDamage } from '../../store/database/faults';
import type { Store } from '../../store/store';
import type { Log } from './log';

/** The first check for a daily backup waits until the window has been drawn. */
const FIRST_BACKUP_CHECK_MS = 10_000;
const BACKUP_CHECK_MS = 3_600_000;

interface Opened extends OpenData {
  queue: RunQueue;
}

/** Keeps the database and its run queue open, and handles damage, backups and restores. */
export class Workspace {
  readonly folder: DataFolder;
  private opened: Opened | null = null;
  private damage: string | null = null;
  private backupFault: string | null = null;
  private refusal: string | null = null;
  /** Backups and restores are chained on this promise, so that they run one at a time. */
  private turn: Promise<unknown> = Promise.resolve();
  private backupTimer: NodeJS.Timeout;

  /** Throws if the database is newer or cannot be reached, but not if it is damaged. */
  constructor(
    home: string,
    private readonly log: Log,
    private readonly newQueue: (store: Store) => RunQueue,
  ) {
    this.folder = new DataFolder(home);
    this.status();
    this.backupTimer = this.checkBackupIn(FIRST_BACKUP_CHECK_MS);
  }

  /** While the database is not open, each call tries again, since another process may have restored it. */
  open(): Opened {
    if (this.refusal) throw new InputError(this.refusal);
    if (!this.opened) {
      const data = this.folder.open();
      this.opened = { ...data, queue: this.newQueue(data.store) };
      this.damage = null;
    }
    return this.opened;
  }

  status(): DataStatus {
    try {
      if (!this.refusal) this.open();
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.noteDamage(error);
    }
    const { damage, backupFault } = this;
    return { folder: this.folder.home, damage, isOpen: this.opened !== null, backupFault };
  }

  /** An open database stays open, so that what can still be read can be exported. */
  noteDamage(error: unknown): void {
    const message = messageOf(explained(error));
    if (message !== this.damage) this.log.error('The database is damaged', error);
    this.damage = message;
  }

  backUp(reason: BackupReason): Promise<void> {
    return this.inTurn(async () => {
      this.open();
      await this.folder.backups.make(reason);
      this.backupFault = null;
      this.log.info(`Made a ${reason} backup.`);
    });
  }

  /** Restores a backup, or starts an empty database if the name is null. */
  restore(backupName: string | null): Promise<void> {
    return this.inTurn(async () => {
      const lock = this.opened?.lock ?? this.folder.lock();
      try {
        if (!lock.takeAlone())
          throw new InputError('Another Cellwright is using the database. Close it, or restore from there.');
        this.refusal = 'A backup is being restored. Try again in a moment.';
        await this.folder.replace(backupName, this.damage !== null, () => this.closeStore());
        this.log.info(backupName ? `Restored the backup ${backupName}.` : 'Began an empty database.');
      } finally {
        this.refusal = null;
        if (this.opened) lock.share();
        else lock.release();
      }
      this.open();
    });
  }

  /** A command that ends before the first check makes the day's backup here. */
  async close(): Promise<void> {
    clearTimeout(this.backupTimer);
    await this.opened?.queue.close();
    if (!this.backupFault) await this.backUpIfDue();
    await this.turn;
    const lock = this.opened?.lock;
    this.refusal = 'Cellwright is closing.';
    await this.closeStore();
    lock?.release();
  }

  private async closeStore(): Promise<void> {
    await this.opened?.queue.close();
    this.opened?.store.close();
    this.opened = null;
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }

  /** Each check reads the clock, since timers stand still while a laptop sleeps. */
  private checkBackupIn(delayMs: number): NodeJS.Timeout {
    return setTimeout(() => {
      this.backupTimer = this.checkBackupIn(BACKUP_CHECK_MS);
      void this.backUpIfDue();
    }, delayMs).unref();
  }

  private async backUpIfDue(): Promise<void> {
    await this.turn;
    try {
      if (this.opened && !this.damage && this.folder.backups.isDailyDue() && !this.opened.store.isEmpty())
        await this.backUp('daily');
    } catch (error) {
      if (isDamage(error)) return this.noteDamage(error);
      this.backupFault = `The daily backup failed: ${causeOf(error)}.`;
      this.log.error('The daily backup failed', error);
    }
  }
}
