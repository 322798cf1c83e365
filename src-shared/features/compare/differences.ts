import type { Scenario } from '../../model/schema';
import { populationKey } from '../../simulation/drops/users';
import { containsZero, intervalOf, resample, type Interval } from '../../simulation/kpis/bootstrap';
import { mapKpis, rateKpis, type RateKpis, type RateSample } from '../../simulation/kpis/kpis';
import type { DropResult } from '../../simulation/runs/floor-run';
import { rateSamples } from '../../simulation/runs/summary';
import type { RunSettings } from '../../simulation/strategies/run-settings';
import type { ByStrategy, Strategy } from '../../simulation/strategies/strategies';

export interface Difference {
  /** This run's figure minus the baseline run's. */
  value: number;
  /** The interval is null if there are too few drops. */
  interval: Interval | null;
  /** True if the interval contains zero, or if there is no interval. */
  withinNoise: boolean;
}

export type Differences = Record<keyof RateKpis, Difference>;

export interface ComparedRun {
  scenario: Scenario;
  settings: RunSettings;
  drops: DropResult[];
  strategy: Strategy;
}

export interface RunDifferences {
  /** Whether both runs have the same users in every drop, so that drops are resampled in pairs. */
  paired: boolean;
  /** Whether both runs have the same α. Fair rates under different α cannot be compared. */
  sameFairness: boolean;
  /** The differences between the strategies that were chosen for the two runs. */
  chosen: Differences;
  /** The differences under each strategy that both runs have. */
  strategies: ByStrategy<Differences>;
}

/** One run's user rates under one strategy, and the α of its fair rate. */
interface RunRates {
  samples: readonly RateSample[];
  alpha: number;
}

/** Each KPI of `other` minus that of `baseline`, with its confidence interval. */
export function bootstrapDifferences(baseline: RunRates, other: RunRates, paired: boolean): Differences {
  const differencesOf = (baselineDrops: RunRates['samples'], otherDrops: RunRates['samples']): RateKpis => {
    const [before, after] = [rateKpis(baselineDrops, baseline.alpha), rateKpis(otherDrops, other.alpha)];
    return mapKpis((kpi) => after[kpi] - before[kpi]);
  };
  const measured = differencesOf(baseline.samples, other.samples);
  const resampled = resample(baseline.samples, other.samples, paired, differencesOf);
  return mapKpis((kpi) => {
    const interval = resampled && intervalOf(resampled.map((differences) => differences[kpi]));
    return { value: measured[kpi], interval, withinNoise: !interval || containsZero(interval) };
  });
}

export function compareRuns(baseline: ComparedRun, other: ComparedRun): RunDifferences {
  const paired =
    baseline.settings.seed === other.settings.seed &&
    baseline.drops.length === other.drops.length &&
    populationKey(baseline.scenario) === populationKey(other.scenario);
  const ratesOf = ({ drops, settings }: ComparedRun, strategy: Strategy): RunRates => ({
    samples: rateSamples(drops, strategy),
    alpha: settings.alpha,
  });
  const between = (baselineStrategy: Strategy, otherStrategy: Strategy): Differences =>
    bootstrapDifferences(ratesOf(baseline, baselineStrategy), ratesOf(other, otherStrategy), paired);
  const strategies: ByStrategy<Differences> = Object.fromEntries(
    other.settings.strategies
      .filter((strategy) => baseline.settings.strategies.includes(strategy))
      .map((strategy) => [strategy, between(strategy, strategy)]),
  );
  const sameStrategy = baseline.strategy === other.strategy ? strategies[other.strategy] : undefined;
  return {
    paired,
    sameFairness: baseline.settings.alpha === other.settings.alpha,
    chosen: sameStrategy ?? between(baseline.strategy, other.strategy),
    strategies,
  };
}
