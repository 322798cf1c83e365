import { naming } from '@shared/base/errors';
import type { Task } from '@shared/base/task';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { assessDesign } from '@shared/features/verdict/assess';
import { readScenarioFile } from '@shared/loading/scenario-file';
import type { Scenario } from '@shared/model/schema';
import type { FileBytes, Warned } from '@shared/protocol/api';
import type { Assessment } from '@shared/simulation/runs/assessment';
import { readJsonFile } from '../../formats/bytes/json';

/** The verdict on a scenario file, computed in this thread. A design that cannot be run still gets one. */
export function checkScenarioFile(
  file: FileBytes,
  task: Task,
): { scenario: Scenario; assessment: Assessment } & Warned {
  const guesses: string[] = [];
  const json = readJsonFile(file, (guess) => guesses.push(guess));
  const { scenario, warnings } = naming(file.name, () => readScenarioFile(json));
  return {
    scenario,
    assessment: assessDesign(scenario, task),
    warnings: [...guesses, ...warnings, ...radioWarnings(scenario)],
  };
}
