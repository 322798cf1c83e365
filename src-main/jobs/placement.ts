import { randomUUID } from 'node:crypto';
import { cached } from '@shared/base/memo';
import type { PlacementInput } from '@shared/features/placement/problem';
import type { PlacementProgress, PlacementResult } from '@shared/features/placement/result';
import { placeCells } from '@shared/features/placement/search/place';
import type { StepRunner } from '@shared/features/placement/search/step-queue';
import type { SharedSearch } from './compute-worker';
import type { Pool } from './pool';
import { toSharedJson } from './shared-json';
import type { SharedTask } from './shared-task';

/** Up to this many workers get a whole cache of path gains each. More workers share that much memory. */
const WHOLE_CACHES = 4;

/** Searches with all the pool's workers. This thread only decides which steps to take. */
export async function placeOnPool(
  pool: Pool,
  input: PlacementInput,
  task: SharedTask<PlacementProgress>,
): Promise<PlacementResult> {
  const cacheShare = Math.min(1, WHOLE_CACHES / pool.threads);
  const shared = cached((each: PlacementInput): SharedSearch => ({
    id: randomUUID(),
    inputJson: toSharedJson(each),
    cacheShare,
  }));
  const runner: StepRunner = {
    threads: pool.threads,
    async run(each, step) {
      task.checkpoint();
      return pool.compute('placementStep', { search: shared(each), step }, { task });
    },
  };
  try {
    return await placeCells(input, runner, task);
  } finally {
    // This stops the steps that were started ahead and turned out not to be needed.
    task.cancel();
  }
}
