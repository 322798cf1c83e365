import { randomUUID } from 'node:crypto';
import { subtask, type Task } from '@shared/base/task';
import { planning, type RunPlans } from '@shared/simulation/planning/find-plans';
import type { FloorRunInput } from '@shared/simulation/runs/run-record';
import type { SharedRun } from './compute-worker';
import { trainingLanes } from './lanes';
import type { Pool } from './pool';
import { rising, type SharedTask } from './shared-task';

/** A share of 0 means that no search is running, so one that has begun reports at least this. */
const STARTED_SHARE = 0.01;

/** Finds the plans of each of a run's cases once, with all the pool's workers. This thread only decides which steps to take. */
export async function planOnPool(
  pool: Pool,
  run: SharedRun,
  cases: readonly FloorRunInput[],
  task: SharedTask,
): Promise<RunPlans[]> {
  const searchId = randomUUID();
  const plans: RunPlans[] = [];
  for (const [index, { scenario, settings }] of cases.entries()) {
    const [from, to] = [index / cases.length, (index + 1) / cases.length];
    const caseTask: Task = subtask(rising(task), from, to);
    const search = planning(scenario, settings, caseTask);
    let next = search.next();
    while (!next.done) {
      caseTask.report({ share: STARTED_SHARE });
      const [steps, results] = [next.value.entries(), new Array<unknown>(next.value.length)];
      // The lanes share one iterator, so each step is taken once.
      const lane = async (): Promise<void> => {
        for (const [i, step] of steps)
          results[i] = await pool.compute('planStep', { run, searchId, index, step }, { task });
      };
      await Promise.all(Array.from({ length: Math.min(pool.threads, trainingLanes(scenario)) }, lane));
      next = search.next(results);
    }
    plans.push(next.value);
  }
  task.report({ share: 0 });
  return plans;
}
