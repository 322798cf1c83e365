import { join } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { BUSY_TIMEOUT_MS } from './database-file';
import { isBusy } from './faults';

/**
 * Tells whether another process uses the data folder. Each holds a read lock on an empty SQLite file, which works on every
 * system and ends with its process. The database's own locks would not do, since they must hold while it is replaced.
 */
export class FolderLock {
  private readonly db: Database;

  /** Waits while another process has the folder to itself. */
  constructor(home: string) {
    this.db = new Sqlite(join(home, 'cellwright.lock'), { timeout: BUSY_TIMEOUT_MS });
    try {
      this.db.pragma('journal_mode = MEMORY');
      this.share();
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  /** Keeps other processes out until `share` is called. Returns false if another process uses the folder. */
  takeAlone(): boolean {
    try {
      this.db.exec('ROLLBACK; PRAGMA busy_timeout = 0; BEGIN EXCLUSIVE');
      return true;
    } catch (error) {
      this.share();
      if (isBusy(error)) return false;
      throw error;
    }
  }

  share(): void {
    if (this.db.inTransaction) this.db.exec('ROLLBACK');
    this.db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; BEGIN; SELECT count(*) FROM sqlite_schema`);
  }

  /** Returns false, without calling `work`, if another process uses the folder. */
  ifAlone(work: () => void): boolean {
    if (!this.takeAlone()) return false;
    try {
      work();
      return true;
    } finally {
      this.share();
    }
  }

  release(): void {
    this.db.close();
  }
}
