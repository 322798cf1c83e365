import { range, sum } from 'd3-array';
import { InputError } from '../../base/errors';
import { average } from '../../maths/statistics';
import { allCells, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { FloorRun, outcomeOf } from '../../simulation/runs/floor-run';
import { checkRunnable } from '../../simulation/runs/runnable';
import { runSettingsSchema } from '../../simulation/strategies/run-settings';
import { BASELINE } from '../../simulation/strategies/strategies';

/** The limit on drops × users × cells, which keeps the check quick on a large network. */
const MAX_LINKS = 50_000;

/** Returns each cell's load in a default run without coordination, or null if the scenario cannot be run. */
function simulateLoads(scenario: Scenario): number[] | null {
  try {
    checkRunnable(scenario);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
  const cells = allCells(scenario);
  const settings = runSettingsSchema.parse({ strategies: [], channelErrorDb: null });
  const run = new FloorRun(scenario, settings);
  const drops = Math.min(settings.drops, Math.ceil(MAX_LINKS / (cells.length * totalUsers(scenario))));
  const outcomes = range(drops).map((drop) => outcomeOf(run.compute(drop), BASELINE));
  return cells.map((_, cell) => average(outcomes, ({ loads }) => loads[cell]));
}

/**
 * The maps' rates leave out precoding and combining, so loads from the maps can be over twice those of a run. The returned function
 * converts loads from the maps into a run's: `mapLoads` give the simulated loads, and any difference from them is scaled to match.
 */
export function loadEstimator(scenario: Scenario, mapLoads: Float64Array): (loads: Float64Array) => number[] {
  const simulated = sum(mapLoads) > 0 ? simulateLoads(scenario) : null;
  if (!simulated) return (loads) => [...loads];
  const scale = sum(simulated) / sum(mapLoads);
  return (loads) => simulated.map((load, cell) => Math.max(0, load + scale * (loads[cell] - mapLoads[cell])));
}
