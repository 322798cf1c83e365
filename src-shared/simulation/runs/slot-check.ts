import { range } from 'd3-array';
import type { Task } from '../../base/task';
import { rateKpis } from '../kpis/kpis';
import { SlotReferee } from '../slots/referee';
import { BASELINE } from '../strategies/strategies';
import { FloorRun } from './floor-run';
import type { FloorRunInput } from './run-record';
import { rateSamples } from './summary';

/** Files that offer this share of the full-buffer rate keep the cells busy for about 40% of the time. */
const USUAL_LOAD_SHARE = 2 / 3;
const LOAD_DROPS = 3;

/** A moderate load for the design as configured. It depends on neither the fairness setting nor the number of drops. */
function usualLoadMbps({ scenario, settings }: FloorRunInput, task: Task): number {
  const run = new FloorRun(scenario, { ...settings, alpha: 1, strategies: [BASELINE], channelErrorDb: null });
  const drops = range(LOAD_DROPS).map((index) => run.compute(index, task));
  return Number((USUAL_LOAD_SHARE * rateKpis(rateSamples(drops, BASELINE), 1).fairRateMbps).toPrecision(2));
}

/** The referee that a run's settings ask for, if any. */
export function refereeOf(input: FloorRunInput, task: Task): SlotReferee | undefined {
  const { scenario, settings } = input;
  if (settings.slots === 0) return undefined;
  return new SlotReferee(scenario, settings, settings.loadMbps ?? usualLoadMbps(input, task));
}
