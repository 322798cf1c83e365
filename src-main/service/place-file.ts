import type { FileBytes, Warned } from '@shared/api';
import { naming } from '@shared/errors';
import type { PlacementResult } from '@shared/placement/result';
import type { PlacementSettings } from '@shared/placement/settings';
import { radioWarnings } from '@shared/radio/warnings';
import type { Targets } from '@shared/scenario/schema';
import { loadScenarioFile } from '../importers/scenario-file';
import type { PlacementWatch } from '../jobs/placement-watch';
import type { PoolOptions } from '../jobs/pool';
import { withPool } from './conversions';
import { scenarioFileText } from './scenario-text';

export interface PlaceRequest {
  settings: PlacementSettings;
  /** These replace the scenario's, in the file that is written too. */
  targets: Partial<Targets>;
  watch: PlacementWatch;
}

/** From a scenario file to one with its cells placed, for the command line. */
export async function placeFile(
  file: FileBytes,
  { settings, targets, watch }: PlaceRequest,
  options: PoolOptions,
): Promise<Warned & { result: PlacementResult; content: string }> {
  const { scenario: given, images, warnings } = loadScenarioFile(file);
  const scenario = { ...given, targets: { ...given.targets, ...targets } };
  const result = await withPool(options, (pool) =>
    naming(file.name, () => pool.compute('place', { scenario, settings, memory: watch.memory })),
  );
  return {
    result,
    content: scenarioFileText(result.scenario, images),
    warnings: [...warnings, ...radioWarnings(result.scenario)],
  };
}
