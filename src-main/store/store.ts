import type { Database } from 'better-sqlite3';
import { preferencesSchema, type Preferences } from '@shared/protocol/api';
import { openDatabase } from './database/database';
import { versionOf } from './database/database-file';
import { Comparisons } from './tables/comparisons';
import { Images } from './tables/images';
import { ProjectRuns } from './tables/project-runs';
import { Projects } from './tables/projects';
import { Runs } from './tables/runs';
import { Scenarios } from './tables/scenarios';
import { Trash } from './tables/trash';
import { Verdicts } from './tables/verdicts';

export class Store {
  readonly projects: Projects;
  readonly scenarios: Scenarios;
  readonly images: Images;
  readonly runs: Runs;
  readonly comparisons: Comparisons;
  readonly projectRuns: ProjectRuns;
  readonly trash: Trash;
  readonly verdicts: Verdicts;
  private readonly db: Database;

  constructor(home: string) {
    this.db = openDatabase(home);
    this.projects = new Projects(this.db);
    this.images = new Images(this.db);
    this.scenarios = new Scenarios(this.db, this.images);
    this.runs = new Runs(this.db);
    this.comparisons = new Comparisons(this.db);
    this.projectRuns = new ProjectRuns(this.db);
    this.trash = new Trash(this.db);
    this.verdicts = new Verdicts(this.db);
  }

  /** Stores everything that `write` writes, or nothing. */
  atomically<T>(write: () => T): T {
    return this.db.transaction(write).immediate();
  }

  /** Every query in `read` sees the database as it was at one moment. */
  snapshot<T>(read: () => T): T {
    return this.db.transaction(read)();
  }

  isEmpty(): boolean {
    return this.db.prepare('SELECT 1 FROM projects UNION ALL SELECT 1 FROM runs').get() === undefined;
  }

  versions(): { schema: number; sqlite: string } {
    return {
      schema: versionOf(this.db),
      sqlite: String(this.db.prepare('SELECT sqlite_version()').pluck().get()),
    };
  }

  preferences(): Preferences {
    const rows = this.db
      .prepare<[], { key: string; value: string }>('SELECT key, value FROM preferences')
      .all();
    return preferencesSchema.parse(
      Object.fromEntries(rows.map(({ key, value }) => [key, JSON.parse(value) as unknown])),
    );
  }

  setPreferences(preferences: Preferences): void {
    const put = this.db.prepare('INSERT OR REPLACE INTO preferences (key, value) VALUES (?, ?)');
    this.atomically(() =>
      Object.entries(preferences).forEach(([key, value]) => put.run(key, JSON.stringify(value))),
    );
  }

  close(): void {
    this.db.close();
  }
}
