import { max, range } from 'd3-array';
import { coverageKpis, mapAllFloors, type CoverageKpis } from '../radio/coverage-kpis';
import { toDb } from '../radio/levels';
import { allCells } from '../scenario/queries';
import type { Scenario } from '../scenario/schema';
import { average, percentiles } from '../statistics';
import type { DropResult, StrategyOutcome } from './floor-run';
import { rateKpis, type RateKpis, type RateSample } from './kpis';
import type { RunSettings } from './run-settings';
import type { ByStrategy, Strategy } from './strategies';

export interface StrategySummary extends RateKpis {
  /** The same when the cells decide on estimated channels. */
  estimated?: RateKpis;
  /** User rates at 0%, 1% and so on. */
  percentilesMbps: number[];
  /** The mean over drops of the fair rate after each sweep; a drop that has stopped keeps its last value. */
  convergenceMbps: number[];
  /** [cell][carrier] the mean over drops, taken in watts; null for a cell that was always silent. */
  powersDbm: (number | null)[][];
  convergedShare: number;
  /** The rest are means over drops. */
  sweeps: number;
  messages: number;
  signallingBytes: number;
  movedUsers: number;
}

export interface FloorSummary {
  strategies: ByStrategy<StrategySummary>;
  coverage: CoverageKpis;
  /** [cell] the mean number of users for which it is the strongest. */
  cellUsers: number[];
}

export function meanHistory(histories: readonly number[][]): number[] {
  return range(max(histories, (history) => history.length) ?? 0).map((sweep) =>
    average(histories, (history) => history[Math.min(sweep, history.length - 1)]),
  );
}

function outcomeOf(drop: DropResult, strategy: Strategy): StrategyOutcome {
  const outcome = drop.strategies[strategy];
  if (!outcome) throw new Error(`The drop has no result for ${strategy}.`);
  return outcome;
}

export function rateSamples(
  drops: readonly DropResult[],
  strategy: Strategy,
  field: 'ratesMbps' | 'estimatedRatesMbps' = 'ratesMbps',
): RateSample[] {
  return drops.map((drop) => ({
    ratesMbps: outcomeOf(drop, strategy)[field] ?? [],
    served: drop.users.map(({ cell }) => cell >= 0),
  }));
}

function summariseStrategy(
  scenario: Scenario,
  settings: RunSettings,
  drops: readonly DropResult[],
  strategy: Strategy,
): StrategySummary {
  const { carriers } = scenario.radio;
  const outcomes = drops.map((drop) => outcomeOf(drop, strategy));
  return {
    ...rateKpis(rateSamples(drops, strategy), settings.alpha),
    ...(settings.channelErrorDb !== null && {
      estimated: rateKpis(rateSamples(drops, strategy, 'estimatedRatesMbps'), settings.alpha),
    }),
    percentilesMbps: percentiles(outcomes.flatMap((outcome) => outcome.ratesMbps)),
    convergenceMbps: meanHistory(outcomes.map((outcome) => outcome.historyMbps)),
    powersDbm: allCells(scenario).map(({ powerDbm }, cell) =>
      range(carriers).map((m) => {
        const share = average(outcomes, (outcome) => outcome.powerShares[cell * carriers + m]);
        return share > 0 ? powerDbm + toDb(share) : null;
      }),
    ),
    convergedShare: average(outcomes, (outcome) => Number(outcome.converged)),
    sweeps: average(outcomes, (outcome) => Math.max(0, outcome.historyMbps.length - 1)),
    messages: average(outcomes, (outcome) => outcome.signalling.messages),
    signallingBytes: average(outcomes, (outcome) => outcome.signalling.bytes),
    movedUsers: average(outcomes, (outcome) => outcome.movedUsers),
  };
}

export function summariseFloorRun(
  scenario: Scenario,
  settings: RunSettings,
  drops: readonly DropResult[],
): FloorSummary {
  const cellUsers = allCells(scenario).map(() => 0);
  for (const { users } of drops) for (const { cell } of users) if (cell >= 0) cellUsers[cell]++;
  return {
    strategies: Object.fromEntries(
      settings.strategies.map((strategy) => [
        strategy,
        summariseStrategy(scenario, settings, drops, strategy),
      ]),
    ),
    coverage: coverageKpis(mapAllFloors(scenario), scenario.targets),
    cellUsers: cellUsers.map((count) => count / drops.length),
  };
}
