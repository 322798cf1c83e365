import type { FileBytes } from '@shared/api';
import { naming } from '@shared/errors';
import type { ProblemAnswer, ProblemSettings, ProblemStrategy } from '@shared/lab/problem-study';
import { readProblem } from '@shared/solver/problem-file';
import { readJsonFile } from '../../importers/common/text';
import { Pool, type PoolOptions } from '../../jobs/pool';

/** Answers in the order of the files. All are read first, so a bad one costs no solving time. */
export async function* solveFiles(
  files: FileBytes[],
  settings: ProblemSettings,
  strategy: ProblemStrategy,
  options: PoolOptions,
): AsyncGenerator<ProblemAnswer> {
  const problems = files.map((file) => {
    const json = readJsonFile(file);
    return naming(file.name, () => readProblem(json));
  });
  const pool = new Pool(options);
  try {
    const answers = problems.map((problem) => pool.compute('solve', { problem, settings, strategy }));
    // They are awaited in turn below; until then a failure must not count as unhandled.
    for (const answer of answers) answer.catch(() => undefined);
    for (const answer of answers) yield await answer;
  } finally {
    await pool.close();
  }
}
