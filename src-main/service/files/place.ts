import { naming } from '@shared/base/errors';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import type { PlacementProgress, PlacementResult } from '@shared/features/placement/result';
import type { PlacementSettings } from '@shared/features/placement/settings';
import type { Targets } from '@shared/model/schema';
import type { FileBytes, Warned } from '@shared/protocol/api';
import { loadScenarioFile } from '../../formats/scenario-file/read';
import { scenarioFileText } from '../../formats/scenario-file/write';
import { placeOnPool } from '../../jobs/placement';
import type { PoolOptions } from '../../jobs/pool';
import { SharedTask } from '../../jobs/shared-task';
import { withPool } from './with-pool';

export interface PlaceRequest {
  settings: PlacementSettings;
  /** These targets replace the scenario's, also in the file that is written. */
  targets: Partial<Targets>;
}

export interface Placing {
  placed: Promise<Warned & { result: PlacementResult; content: string }>;
  task: Pick<SharedTask<PlacementProgress>, 'progress' | 'cancel'>;
}

/** Places the cells of a scenario file, for the command line. */
export function placeFile(
  file: FileBytes,
  { settings, targets }: PlaceRequest,
  options: PoolOptions,
): Placing {
  const { scenario: given, images, warnings } = loadScenarioFile(file);
  const scenario = { ...given, targets: { ...given.targets, ...targets } };
  const task = new SharedTask<PlacementProgress>();
  const placed = withPool(options, (pool) =>
    naming(file.name, () => placeOnPool(pool, { scenario, settings }, task)),
  ).then((result) => ({
    result,
    content: scenarioFileText(result.scenario, images),
    warnings: [...warnings, ...radioWarnings(result.scenario)],
  }));
  return { placed, task };
}
