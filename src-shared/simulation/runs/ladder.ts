import type { Cell } from '../../model/schema';
import type { Interval } from '../kpis/bootstrap';
import { fairRateGain, type Gain } from '../kpis/gains';
import { EDGE_QUANTILE, type RateSample } from '../kpis/kpis';
import { quantileInterval } from '../kpis/quantile-intervals';
import type { RunSettings } from '../strategies/run-settings';
import { BASELINE, LADDER, type ByStrategy, type Strategy } from '../strategies/strategies';

/** What the ladder needs of a strategy besides its KPIs. An interval is null if there are too few drops. */
export interface LadderSummary {
  edgeIntervalMbps: Interval | null;
  medianIntervalMbps: Interval | null;
  /** The gain in fair rate over the design as configured. It is null for that design, and if its fair rate is zero. */
  gain: Gain | null;
}

/** What further cells add to the fair rate of the uncoordinated network. */
export interface CellCurve {
  /** The further cells in the order in which they are added, each with its floor's id. */
  added: { floor: string; cell: Cell }[];
  /** The gain with the first `cells` of them, by rising count. */
  points: { cells: number; gain: number }[];
  /** The points are measured on this many of the run's drops, from the first. */
  drops: number;
}

export function summariseLadder(
  { strategies, alpha }: RunSettings,
  samplesOf: (strategy: Strategy) => RateSample[],
): ByStrategy<LadderSummary> {
  const baseline = samplesOf(BASELINE);
  const summarise = (strategy: Strategy): LadderSummary => {
    const samples = samplesOf(strategy);
    return {
      edgeIntervalMbps: quantileInterval(samples, EDGE_QUANTILE),
      medianIntervalMbps: quantileInterval(samples, 0.5),
      gain: strategy === BASELINE ? null : fairRateGain(samples, baseline, alpha),
    };
  };
  return Object.fromEntries(
    LADDER.filter((strategy) => strategies.includes(strategy)).map((each) => [each, summarise(each)]),
  );
}
