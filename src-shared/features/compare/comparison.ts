import type { Scenario } from '../../model/schema';
import { populationKey } from '../../simulation/drops/users';
import {
  MIN_DROPS_FOR_INTERVALS,
  intervalOf,
  resample,
  type Interval,
} from '../../simulation/kpis/bootstrap';
import { rateKpis, type RateKpis, type RateSample } from '../../simulation/kpis/kpis';
import type { DropResult } from '../../simulation/runs/floor-run';
import { rateSamples } from '../../simulation/runs/summary';
import type { RunSettings } from '../../simulation/strategies/run-settings';
import type { ByStrategy, Strategy } from '../../simulation/strategies/strategies';

export interface Difference {
  /** This run's figure less the baseline's. */
  value: number;
  /** Null with too few drops. */
  interval: Interval | null;
  /** Zero lies in the interval, or there is none. */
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
  /** Both runs saw the same users in every drop, so drops are resampled in pairs. */
  paired: boolean;
  /** Fair rates under different α are different measures. */
  sameFairness: boolean;
  /** Between the two sides' own strategies. */
  chosen: Differences;
  /** For each strategy that both runs have. */
  strategies: ByStrategy<Differences>;
}

export interface Side {
  samples: readonly RateSample[];
  alpha: number;
}

/** Percentile bootstrap over drops of `other` less `baseline`. */
export function bootstrapDifferences(baseline: Side, other: Side, paired: boolean): Differences {
  const kpis = ({ samples, alpha }: Side, picks?: number[]): RateKpis =>
    rateKpis(picks?.map((drop) => samples[drop]) ?? samples, alpha);
  const enough = Math.min(baseline.samples.length, other.samples.length) >= MIN_DROPS_FOR_INTERVALS;
  const resampled = enough
    ? resample((pick) => {
        const picks = pick(baseline.samples.length);
        return [kpis(baseline, picks), kpis(other, paired ? picks : pick(other.samples.length))];
      })
    : [];
  const [before, after] = [kpis(baseline), kpis(other)];
  const differenceOf = (kpi: keyof RateKpis): Difference => {
    const [low, high] = intervalOf(resampled.map(([a, b]) => b[kpi] - a[kpi]));
    return {
      value: after[kpi] - before[kpi],
      interval: enough ? [low, high] : null,
      withinNoise: low <= 0 && high >= 0,
    };
  };
  return Object.fromEntries(
    (Object.keys(before) as (keyof RateKpis)[]).map((kpi) => [kpi, differenceOf(kpi)]),
  ) as Differences;
}

export function compareRuns(baseline: ComparedRun, other: ComparedRun): RunDifferences {
  const paired =
    baseline.settings.seed === other.settings.seed &&
    baseline.drops.length === other.drops.length &&
    populationKey(baseline.scenario) === populationKey(other.scenario);
  const side = ({ drops, settings }: ComparedRun, strategy: Strategy): Side => ({
    samples: rateSamples(drops, strategy),
    alpha: settings.alpha,
  });
  const between = (theirs: Strategy, ours: Strategy): Differences =>
    bootstrapDifferences(side(baseline, theirs), side(other, ours), paired);
  const strategies: ByStrategy<Differences> = Object.fromEntries(
    other.settings.strategies
      .filter((strategy) => baseline.settings.strategies.includes(strategy))
      .map((strategy) => [strategy, between(strategy, strategy)]),
  );
  const known = baseline.strategy === other.strategy ? strategies[other.strategy] : undefined;
  return {
    paired,
    sameFairness: baseline.settings.alpha === other.settings.alpha,
    chosen: known ?? between(baseline.strategy, other.strategy),
    strategies,
  };
}
