import { least, mean, range, rollup } from 'd3-array';
import { InputError } from '../../../base/errors';
import { silent, type Task } from '../../../base/task';
import { allCells, totalUsers } from '../../../model/queries';
import type { Scenario } from '../../../model/schema';
import { rateKpis } from '../../../simulation/kpis/kpis';
import { FloorRun, outcomeOf } from '../../../simulation/runs/floor-run';
import { checkRunnable } from '../../../simulation/runs/runnable';
import { rateSamples } from '../../../simulation/runs/summary';
import { runSettingsSchema } from '../../../simulation/strategies/run-settings';
import { BASELINE } from '../../../simulation/strategies/strategies';

/** A large network gets fewer drops than a default run, since each of its drops already holds many links. */
const MAX_LINKS = 200_000;
const MIN_DROPS = 2;

export interface EdgeRate {
  mbps: number;
  /** The zone with the lowest mean rate. */
  worstZone: string;
}

/** The cell-edge rate of a default run of the design as configured, or null if the design cannot be run. */
export function runEdgeRate(scenario: Scenario, task: Task, dropShare = 1): EdgeRate | null {
  try {
    checkRunnable(scenario);
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
  const settings = runSettingsSchema.parse({ strategies: [], channelErrorDb: null });
  const affordable = Math.ceil(MAX_LINKS / (allCells(scenario).length * totalUsers(scenario)));
  const run = new FloorRun(scenario, settings);
  const drops = range(Math.max(MIN_DROPS, dropShare * Math.min(settings.drops, affordable))).map((index) =>
    run.compute(index, silent(task)),
  );
  const users = drops.flatMap((drop) => {
    const { ratesMbps } = outcomeOf(drop, BASELINE);
    return drop.users.map(({ floor, zone }, k) => ({
      zone: scenario.floors[floor].zones[zone],
      mbps: ratesMbps[k],
    }));
  });
  const zoneMeans = rollup(
    users,
    (group) => mean(group, ({ mbps }) => mbps),
    ({ zone }) => zone,
  );
  return {
    mbps: rateKpis(rateSamples(drops, BASELINE), settings.alpha).edgeRateMbps,
    worstZone: least(zoneMeans, ([, mbps]) => mbps)?.[0].name ?? '',
  };
}
