import { Cancelled } from '@shared/errors';
import type { PlacementObserver, PlacementProgress } from '@shared/placement/result';

const [STOP, CELLS, SHARE] = [0, 1, 2];
const SHARE_STEPS = 1000;

/** Shared memory, by which a worker tells how far its search is, and is told to stop without losing its thread. */
export class PlacementWatch implements PlacementObserver {
  constructor(
    readonly memory: Int32Array = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT)),
  ) {}

  get progress(): PlacementProgress {
    return { cells: Atomics.load(this.memory, CELLS), share: Atomics.load(this.memory, SHARE) / SHARE_STEPS };
  }

  cancel(): void {
    Atomics.store(this.memory, STOP, 1);
  }

  checkpoint(): void {
    if (Atomics.load(this.memory, STOP)) throw new Cancelled();
  }

  report({ cells, share }: PlacementProgress): void {
    Atomics.store(this.memory, CELLS, cells);
    Atomics.store(this.memory, SHARE, Math.round(share * SHARE_STEPS));
  }
}
