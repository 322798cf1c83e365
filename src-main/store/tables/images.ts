import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { imageIds } from '@shared/model/queries';
import type { Scenario } from '@shared/model/schema';
import { found, selectById } from './rows';

function imageIdOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export class Images {
  /** The pictures that this process has added but no saved scenario names yet, as during an import. */
  private readonly unsaved = new Set<string>();
  /** Every picture that this process has seen in each scenario, since a window's undo history may bring any of them back. */
  private readonly seen = new Map<string, Set<string>>();

  constructor(private readonly db: Database) {}

  add(bytes: Uint8Array): string {
    const id = imageIdOf(bytes);
    this.db.prepare('INSERT OR IGNORE INTO images (id, bytes) VALUES (?, ?)').run(id, bytes);
    this.unsaved.add(id);
    return id;
  }

  /** Keeps a scenario's pictures from being collected for as long as it exists and this process lives. */
  hold(scenarioId: string, scenario: Scenario): void {
    this.seen.set(scenarioId, new Set([...(this.seen.get(scenarioId) ?? []), ...imageIds(scenario)]));
  }

  /** Records that a stored document now names these pictures. */
  markSaved(ids: Iterable<string>): void {
    for (const id of ids) this.unsaved.delete(id);
  }

  /** The pictures that no scenario or run names, deleted or not, and that no window of this process can ask for. */
  unused(): { id: string; sizeBytes: number }[] {
    const exists = this.db.prepare('SELECT 1 FROM scenarios WHERE id = ?');
    const held = new Set([
      ...this.unsaved,
      ...[...this.seen].flatMap(([scenarioId, ids]) => (exists.get(scenarioId) ? [...ids] : [])),
    ]);
    const candidates = new Map(
      this.db
        .prepare<[], [string, number]>('SELECT id, length(bytes) FROM images')
        .raw()
        .all()
        .filter(([id]) => !held.has(id)),
    );
    // Any mention of the hash counts, so a picture is safe wherever a document keeps it.
    const documents = this.db
      .prepare<[], string>('SELECT document FROM scenarios UNION ALL SELECT input FROM run_documents')
      .pluck();
    for (const text of documents.iterate()) {
      if (candidates.size === 0) break;
      for (const [, id] of text.matchAll(/"([0-9a-f]{64})"/g)) candidates.delete(id);
    }
    return [...candidates].map(([id, sizeBytes]) => ({ id, sizeBytes }));
  }

  /** Deletes the unused pictures. No other process may be using the database, since its windows may need them. */
  collect(): void {
    const remove = this.db.prepare('DELETE FROM images WHERE id = ?');
    this.db.transaction(() => this.unused().forEach(({ id }) => remove.run(id))).immediate();
  }

  get(id: string): Uint8Array {
    // The bytes are copied, since a Buffer may be a view that would take its whole pool across IPC.
    return new Uint8Array(selectById<Buffer>(this.db, 'image', id, 'SELECT bytes FROM images WHERE id = ?'));
  }

  /** The pictures of these scenarios' floors, by id. */
  of(scenarios: readonly Scenario[]): Map<string, Uint8Array> {
    return new Map(scenarios.flatMap(imageIds).map((id) => [id, this.get(id)]));
  }

  has(id: string): boolean {
    return this.db.prepare('SELECT 1 FROM images WHERE id = ?').get(id) !== undefined;
  }

  assertExists(id: string): void {
    found(this.has(id) || undefined, 'image', id);
  }
}
