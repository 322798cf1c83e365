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

/** A later run's differences from the first run, and from each run between them. */
export interface LaterRun extends RunDifferences {
  /** [run - 1] */
  fromOthers: RunDifferences[];
}

/** A difference below this share of its figure comes from rounding in the arithmetic, and is zero. */
const ROUNDING_SHARE = 1e-9;

/** The KPIs of one run under one strategy, and those of resamples of its drops, which are null if there are too few drops. */
interface ResampledKpis {
  measured: RateKpis;
  resamples: RateKpis[] | null;
}

export function resampleKpis(samples: readonly RateSample[], alpha: number): ResampledKpis {
  const resamples = resample(samples, samples, true, (drops) => rateKpis(drops, alpha));
  return { measured: rateKpis(samples, alpha), resamples };
}

/** Each KPI of `other` minus that of `baseline`, with its confidence interval. */
export function bootstrapDifferences(
  baseline: ResampledKpis,
  other: ResampledKpis,
  paired: boolean,
): Differences {
  // Runs of equal length draw the same drops in the same resample. In reverse order, their draws are independent.
  const [before, after] = [baseline.resamples, paired ? other.resamples : other.resamples?.toReversed()];
  return mapKpis((kpi) => {
    const subtract = (from: RateKpis, to: RateKpis): number =>
      Math.abs(to[kpi] - from[kpi]) > ROUNDING_SHARE * Math.abs(from[kpi]) ? to[kpi] - from[kpi] : 0;
    const interval = before && after ? intervalOf(before.map((from, i) => subtract(from, after[i]))) : null;
    const value = subtract(baseline.measured, other.measured);
    return { value, interval, withinNoise: !interval || containsZero(interval) };
  });
}

/** Resamples each of the run's strategies once, however many runs it is compared with. */
function withResamples(run: ComparedRun) {
  const known: ByStrategy<ResampledKpis> = {};
  const kpisOf = (strategy: Strategy): ResampledKpis =>
    (known[strategy] ??= resampleKpis(rateSamples(run.drops, strategy), run.settings.alpha));
  return { ...run, kpisOf };
}

type ResampledRun = ReturnType<typeof withResamples>;

function comparePair(baseline: ResampledRun, other: ResampledRun): RunDifferences {
  const paired =
    baseline.settings.seed === other.settings.seed &&
    baseline.drops.length === other.drops.length &&
    populationKey(baseline.scenario) === populationKey(other.scenario);
  const between = (baselineStrategy: Strategy, otherStrategy: Strategy): Differences =>
    bootstrapDifferences(baseline.kpisOf(baselineStrategy), other.kpisOf(otherStrategy), paired);
  const strategies: ByStrategy<Differences> = Object.fromEntries(
    other.settings.strategies
      .filter((strategy) => baseline.settings.strategies.includes(strategy))
      .map((strategy) => [strategy, between(strategy, strategy)]),
  );
  return {
    paired,
    sameFairness: baseline.settings.alpha === other.settings.alpha,
    chosen: between(baseline.strategy, other.strategy),
    strategies,
  };
}

/** [run - 1] each later run's differences from the runs before it. */
export function compareRuns(runs: readonly ComparedRun[]): LaterRun[] {
  const [baseline, ...others] = runs.map(withResamples);
  return others.map((run, i) => ({
    ...comparePair(baseline, run),
    fromOthers: others.slice(0, i).map((earlier) => comparePair(earlier, run)),
  }));
}
