import { naming } from '@shared/base/errors';
import type { ProblemAnswer, ProblemProgress, ProblemSettings } from '@shared/features/lab/problem-study';
import type { FileBytes } from '@shared/protocol/api';
import type { Strategy } from '@shared/simulation/strategies/strategies';
import { readProblem } from '@shared/solver/problem-file';
import { readJsonFile } from '../../formats/bytes/json';
import type { PoolOptions } from '../../jobs/pool';
import { SharedTask } from '../../jobs/shared-task';
import { withPool } from './with-pool';

export interface Solving {
  answer: Promise<ProblemAnswer>;
  /** The progress is null until the solve has started. */
  progress(): ProblemProgress | null;
}

/** Passes the files' solves to `follow`, in order. All files are read first, so a bad one wastes no solving time. */
export function solveFiles(
  files: FileBytes[],
  settings: ProblemSettings,
  strategy: Strategy,
  options: PoolOptions,
  follow: (solves: Solving[]) => Promise<void>,
): Promise<void> {
  const problems = files.map((file) => {
    const json = readJsonFile(file);
    return naming(file.name, () => readProblem(json));
  });
  return withPool(options, (pool) =>
    follow(
      problems.map((problem) => {
        const task = new SharedTask<ProblemProgress>();
        const answer = pool.compute('solve', { problem, settings, strategy }, { task });
        // The answers are awaited in order, and until then a failure must not count as unhandled.
        answer.catch(() => undefined);
        return { answer, progress: () => task.progress };
      }),
    ),
  );
}
