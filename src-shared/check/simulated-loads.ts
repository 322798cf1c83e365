import { range, sum } from 'd3-array';
import { InputError } from '../errors';
import { FloorRun, outcomeOf } from '../planning/floor-run';
import { checkRunnable, runSettingsSchema } from '../planning/run-settings';
import { BASELINE } from '../planning/strategies';
import { allCells, totalUsers } from '../scenario/queries';
import type { Scenario } from '../scenario/schema';
import { average } from '../statistics';

/** Drops times users times cells. */
const MOST_LINKS = 50_000;

/** [cell] the loads of uncoordinated cells in a default run, which has fewer drops on a large network. Null if it cannot be run. */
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
  const drops = Math.min(settings.drops, Math.ceil(MOST_LINKS / (cells.length * totalUsers(scenario))));
  const outcomes = range(drops).map((drop) => outcomeOf(run.compute(drop), BASELINE));
  return cells.map((_, cell) => average(outcomes, ({ loads }) => loads[cell]));
}

/**
 * The maps' rates leave out precoding and combining, so their loads can be over twice a run's. This gives a run's loads for
 * the design as it is, whose maps have `mapLoads`, and scales any change in the maps' loads to match.
 */
export function loadEstimator(
  scenario: Scenario,
  mapLoads: Float64Array,
): (changed: Float64Array) => number[] {
  const simulated = sum(mapLoads) > 0 ? simulateLoads(scenario) : null;
  if (!simulated) return (changed) => [...changed];
  const scale = sum(simulated) / sum(mapLoads);
  return (changed) =>
    simulated.map((load, cell) => Math.max(0, load + scale * (changed[cell] - mapLoads[cell])));
}
