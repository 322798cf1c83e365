import { createHash } from 'node:crypto';
import type { Database } from 'better-sqlite3';
import { imageIds } from '@shared/scenario/queries';
import type { Scenario } from '@shared/scenario/schema';
import { found } from './database';

function imageIdOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export class Images {
  constructor(private readonly db: Database) {}

  add(bytes: Uint8Array): string {
    const id = imageIdOf(bytes);
    this.db.prepare('INSERT OR IGNORE INTO images (id, bytes) VALUES (?, ?)').run(id, bytes);
    return id;
  }

  get(id: string): Uint8Array {
    // Copied, since a Buffer may be a view that would take its whole pool across IPC.
    return new Uint8Array(
      found(
        this.db.prepare<[string], Buffer>('SELECT bytes FROM images WHERE id = ?').pluck().get(id),
        'image',
        id,
      ),
    );
  }

  /** The pictures of these scenarios' floors, by id. */
  of(scenarios: readonly Scenario[]): Map<string, Uint8Array> {
    return new Map(scenarios.flatMap(imageIds).map((id) => [id, this.get(id)]));
  }

  assertExists(id: string): void {
    found(this.db.prepare('SELECT 1 FROM images WHERE id = ?').get(id), 'image', id);
  }
}
