import type { FileBytes, Warned } from '@shared/api';
import { naming } from '@shared/errors';
import type { PlacementProgress, PlacementResult } from '@shared/placement/result';
import type { PlacementSettings } from '@shared/placement/settings';
import { radioWarnings } from '@shared/radio/warnings';
import type { Targets } from '@shared/scenario/schema';
import { loadScenarioFile } from '../../importers/scenario-file';
import type { PoolOptions } from '../../jobs/pool';
import { Watch } from '../../jobs/watch';
import { scenarioFileText } from '../scenario-text';
import { withPool } from './with-pool';

const PROGRESS_MS = 250;

export interface PlaceRequest {
  settings: PlacementSettings;
  /** These replace the scenario's, in the file that is written too. */
  targets: Partial<Targets>;
  signal: AbortSignal;
  onProgress: (progress: PlacementProgress) => void;
}

/** From a scenario file to one with its cells placed, for the command line. */
export async function placeFile(
  file: FileBytes,
  { settings, targets, signal, onProgress }: PlaceRequest,
  options: PoolOptions,
): Promise<Warned & { result: PlacementResult; content: string }> {
  const { scenario: given, images, warnings } = loadScenarioFile(file);
  const scenario = { ...given, targets: { ...given.targets, ...targets } };
  const watch = new Watch<PlacementProgress>();
  signal.addEventListener('abort', () => watch.cancel());
  const timer = setInterval(() => onProgress(watch.progress ?? { cells: 0, share: 0 }), PROGRESS_MS);
  const result = await withPool(options, (pool) =>
    naming(file.name, () => pool.compute('place', { scenario, settings, memory: watch.memory })),
  ).finally(() => clearInterval(timer));
  return {
    result,
    content: scenarioFileText(result.scenario, images),
    warnings: [...warnings, ...radioWarnings(result.scenario)],
  };
}
