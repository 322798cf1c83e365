import { counted } from '../../base/format';
import { NO_TASK, silent, type Task } from '../../base/task';
import { average } from '../../maths/statistics';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { rateKpis } from '../../simulation/kpis/kpis';
import { partialResultOf, type PartialResult } from '../../simulation/kpis/partial-result';
import { FloorRun } from '../../simulation/runs/floor-run';
import type { RunSettings } from '../../simulation/strategies/run-settings';
import { BASELINE, STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { solve } from '../../solver/solve';
import { solveUncoordinated } from '../../solver/uncoordinated';

// The backhaul study measures how much of joint pricing's gain remains when the cells exchange fewer prices.

export interface ExchangeLimit {
  priceNeighbours: number | null;
  priceInterval: number;
}

export interface BackhaulDrop {
  served: boolean[];
  uncoordinatedMbps: number[];
  /** [limit] the outcome under each of `exchangeLimits`. */
  limited: { ratesMbps: number[]; bytes: number }[];
}

export interface BackhaulSummary {
  uncoordinatedFairRateMbps: number;
  /** The first point is the unlimited exchange. */
  points: (ExchangeLimit & { fairRateMbps: number; signallingBytes: number })[];
}

export function exchangeLimits(scenario: Scenario): ExchangeLimit[] {
  const otherCells = allCells(scenario).length - 1;
  return [
    { priceNeighbours: null, priceInterval: 1 },
    ...[0, 1, 2, 3, 5, 8]
      .filter((count) => count < otherCells)
      .map((priceNeighbours) => ({ priceNeighbours, priceInterval: 1 })),
    ...[2, 4, 8].map((priceInterval) => ({ priceNeighbours: null, priceInterval })),
  ];
}

export function backhaulDrops(
  scenario: Scenario,
  settings: RunSettings,
): (index: number, task?: Task) => BackhaulDrop {
  const run = new FloorRun(scenario, settings);
  return (index, runTask = NO_TASK) => {
    const task = silent(runTask);
    const drop = run.drops.draw(index, task);
    // With fixed steps, prices are the only messages, so the signalling of all points is comparable.
    const options = {
      ...settings.iteration,
      stepRule: 'fixed',
      starts: 1,
      alpha: settings.alpha,
    } as const;
    const selfish = solve(drop.problem, { ...options, pricing: 'none' }, task);
    return {
      served: drop.servingCell.map((cell) => cell >= 0),
      uncoordinatedMbps: run.userRatesMbps(
        drop,
        solveUncoordinated(drop.problem, settings.alpha, { powers: drop.configuredPowers }).rates,
      ),
      limited: exchangeLimits(scenario).map((limit) => {
        const { rates, signalling } = solve(
          drop.problem,
          { ...options, ...limit, pricing: 'joint', selfish },
          task,
        );
        return { ratesMbps: run.userRatesMbps(drop, rates), bytes: signalling.bytes };
      }),
    };
  };
}

function describeLimit({ priceNeighbours, priceInterval }: ExchangeLimit): string {
  if (priceNeighbours !== null) return `Prices to ${counted(priceNeighbours, 'neighbour')}`;
  return priceInterval > 1 ? `Prices every ${priceInterval} iterations` : 'No limit';
}

export function partialBackhaulResults(
  scenario: Scenario,
  { alpha }: RunSettings,
  drop: BackhaulDrop,
): PartialResult[] {
  const { served, uncoordinatedMbps, limited } = drop;
  const baseline = STRATEGY_INFO[BASELINE].name;
  return [
    partialResultOf(baseline, { ratesMbps: uncoordinatedMbps, served }, alpha),
    ...exchangeLimits(scenario).map((limit, i) => ({
      ...partialResultOf(describeLimit(limit), { ratesMbps: limited[i].ratesMbps, served }, alpha),
      baseline,
    })),
  ];
}

export function summariseBackhaul(
  scenario: Scenario,
  { alpha }: RunSettings,
  drops: readonly BackhaulDrop[],
): BackhaulSummary {
  const fairRateOf = (rates: (drop: BackhaulDrop) => number[]): number =>
    rateKpis(
      drops.map((drop) => ({ ratesMbps: rates(drop), served: drop.served })),
      alpha,
    ).fairRateMbps;
  return {
    uncoordinatedFairRateMbps: fairRateOf((drop) => drop.uncoordinatedMbps),
    points: exchangeLimits(scenario).map((limit, i) => ({
      ...limit,
      fairRateMbps: fairRateOf((drop) => drop.limited[i].ratesMbps),
      signallingBytes: average(drops, (drop) => drop.limited[i].bytes),
    })),
  };
}
