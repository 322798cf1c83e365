import type { Database } from 'better-sqlite3';
import { InputError } from '@shared/base/errors';
import type { SavedComparison, Selection } from '@shared/features/compare/selection';
import { newId, setDeleted } from './rows';

export class Comparisons {
  constructor(private readonly db: Database) {}

  list(): SavedComparison[] {
    return this.db
      .prepare<[], { id: string; name: string; selection: string }>(
        'SELECT id, name, selection FROM comparisons WHERE deleted_at IS NULL ORDER BY name COLLATE NOCASE',
      )
      .all()
      .map((row) => ({ ...row, selection: JSON.parse(row.selection) as Selection }));
  }

  save(name: string, selection: Selection): SavedComparison {
    if (this.list().some((other) => other.name === name))
      throw new InputError(`There is a comparison called "${name}" already. Choose another name.`);
    const id = newId();
    this.db
      .prepare('INSERT INTO comparisons (id, name, selection) VALUES (?, ?, ?)')
      .run(id, name, JSON.stringify(selection));
    return { id, name, selection };
  }

  setDeleted(id: string, deleted: boolean): void {
    setDeleted(this.db, 'comparisons', id, deleted);
  }
}
