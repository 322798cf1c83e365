import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseDamaged, InputError } from '@shared/base/errors';
import { Backups } from './database/backups';
import { refuseNewer } from './database/database';
import { DAMAGED_FOLDER, DATABASE_FILE, peekVersion, setAside, sizeOf } from './database/database-file';
import { causeOf, isDamage } from './database/faults';
import { FolderLock } from './database/folder-lock';
import { Store } from './store';

export interface OpenData {
  store: Store;
  lock: FolderLock;
}

/** After a restart, another program may have a run's process id. Only the lock proves that no process is working on the run. */
function stopAbandonedRuns(store: Store, lock: FolderLock): void {
  try {
    if (store.runs.running().length > 0)
      lock.ifAlone(() => store.runs.running().forEach(({ id }) => store.runs.stop(id, 'interrupted')));
  } catch {
    // On a full disk, or with the runs table damaged, the rest of the database must still open.
  }
}

/** Opens the database of a folder, sets a damaged one aside, and puts a backup in its place. */
export class DataFolder {
  readonly backups: Backups;
  readonly databasePath: string;

  constructor(readonly home: string) {
    this.backups = new Backups(home);
    this.databasePath = join(home, DATABASE_FILE);
  }

  /** Throws `DatabaseDamaged` until a damaged or missing database has been replaced. */
  open(): OpenData {
    let lock: FolderLock | undefined;
    try {
      // The version is checked first, so that not even a lock file is written beside a newer database.
      this.peek();
      lock = this.lock();
      const store = this.openIfIntact(lock);
      if (!store) throw new DatabaseDamaged(this.describeLoss());
      stopAbandonedRuns(store, lock);
      return { store, lock };
    } catch (error) {
      lock?.release();
      if (error instanceof InputError || error instanceof DatabaseDamaged) throw error;
      throw new Error(`Cannot open the database ${this.databasePath}: ${causeOf(error)}.`, { cause: error });
    }
  }

  lock(): FolderLock {
    mkdirSync(this.home, { recursive: true });
    return new FolderLock(this.home);
  }

  /**
   * Puts a backup, or with null an empty database, in place. What was there becomes a backup, or is set aside if it is damaged.
   * The caller has the folder to itself, and closes the database when `close` is called, which is after the backup has been checked.
   */
  async replace(backupName: string | null, isDamaged: boolean, close: () => Promise<void>): Promise<void> {
    const clear = async (): Promise<void> => {
      await close();
      await this.preserve(isDamaged);
    };
    if (backupName === null) {
      await clear();
      rmSync(this.databasePath, { force: true });
      new Store(this.home).close();
    } else {
      await this.backups.withCopyOf(backupName, async (copy) => {
        await clear();
        renameSync(copy, this.databasePath);
      });
    }
  }

  private async preserve(isDamaged: boolean): Promise<void> {
    if (this.peek() === 'absent') return;
    try {
      if (isDamaged || this.peek() === 'damaged') throw new DatabaseDamaged();
      await this.backups.make('before-restore');
      // Closing merges the WAL into the database; the next database must not inherit it.
      new Store(this.home).close();
    } catch (error) {
      if (!isDamage(error)) throw error;
      setAside(this.home);
    }
  }

  private peek(): 'absent' | 'damaged' | 'present' {
    try {
      const version = peekVersion(this.databasePath);
      if (version === null) return 'absent';
      refuseNewer(version, this.databasePath);
      return 'present';
    } catch (error) {
      if (isDamage(error)) return 'damaged';
      throw error;
    }
  }

  private openIfIntact(lock: FolderLock): Store | null {
    const state = this.peek();
    if (state === 'absent' && (this.lastSetAside() || this.backups.files().length > 0)) return null;
    try {
      if (state !== 'damaged') return new Store(this.home);
    } catch (error) {
      if (!isDamage(error)) throw error;
    }
    lock.ifAlone(() => this.peek() !== 'absent' && setAside(this.home));
    return null;
  }

  private lastSetAside(): string | undefined {
    const folder = join(this.home, DAMAGED_FOLDER);
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^\d{4}-/.test(name)) : [];
    return names.length > 0 ? join(folder, names.sort()[names.length - 1]) : undefined;
  }

  private describeLoss(): string {
    if (sizeOf(this.databasePath) > 0)
      return `The database ${this.databasePath} is damaged. It stays there while another Cellwright has it open.`;
    const aside = this.lastSetAside();
    return aside
      ? `The database was damaged, and has been set aside in ${aside}.`
      : `The database ${this.databasePath} is missing or empty.`;
  }
}
