import type { Database } from 'better-sqlite3';
import { preferencesSchema, type Preferences } from '@shared/api';
import { openDatabase } from './database';
import { Comparisons } from './comparisons';
import { Images } from './images';
import { Projects } from './projects';
import { Runs } from './runs';
import { Scenarios } from './scenarios';

export class Store {
  readonly projects: Projects;
  readonly scenarios: Scenarios;
  readonly images: Images;
  readonly runs: Runs;
  readonly comparisons: Comparisons;
  private readonly db: Database;

  constructor(home: string) {
    this.db = openDatabase(home);
    this.projects = new Projects(this.db);
    this.scenarios = new Scenarios(this.db);
    this.images = new Images(this.db);
    this.runs = new Runs(this.db);
    this.comparisons = new Comparisons(this.db);
  }

  /** All of `write` is stored, or none of it. */
  atomically<T>(write: () => T): T {
    return this.db.transaction(write).immediate();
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
