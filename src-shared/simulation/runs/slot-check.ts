import { range } from 'd3-array';
import type { Task } from '../../base/task';
import { fairRate } from '../../solver/paper/utility';
import { SlotReferee } from '../slots/referee';
import { BASELINE } from '../strategies/strategies';
import { FloorRun, outcomeOf } from './floor-run';
import type { FloorRunInput } from './run-record';

/** Files that offer this share of the full-buffer rate keep the cells busy for about 40% of the time. */
const USUAL_LOAD_SHARE = 2 / 3;
const LOAD_DROPS = 3;

/** A moderate load for the design as configured. It depends on neither the fairness setting nor the number of drops. */
function usualLoadMbps({ scenario, settings }: FloorRunInput, task: Task): number {
  const run = new FloorRun(scenario, { ...settings, alpha: 1, strategies: [BASELINE], channelErrorDb: null });
  // One user without a rate would make the geometric mean zero, and then no file would arrive.
  const ratesMbps = range(LOAD_DROPS)
    .flatMap((index) => outcomeOf(run.compute(index, task), BASELINE).ratesMbps)
    .filter((mbps) => mbps > 0);
  return Number((USUAL_LOAD_SHARE * fairRate(ratesMbps, 1)).toPrecision(2));
}

/** The referee that a run's settings ask for, if any. */
export function refereeOf(input: FloorRunInput, task: Task): SlotReferee | undefined {
  const { scenario, settings } = input;
  if (settings.slots === 0) return undefined;
  return new SlotReferee(scenario, settings, settings.loadMbps ?? usualLoadMbps(input, task));
}
