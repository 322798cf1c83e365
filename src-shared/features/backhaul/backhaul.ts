import { counted } from '../../base/format';
import { silent, type Task } from '../../base/task';
import { average } from '../../maths/statistics';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { rateKpis } from '../../simulation/kpis/kpis';
import { partialResultOf, type PartialResult } from '../../simulation/kpis/partial-result';
import { FloorRun } from '../../simulation/runs/floor-run';
import type { FloorRunInput } from '../../simulation/runs/run-record';
import { BASELINE, STRATEGY_INFO, usesSubbands } from '../../simulation/strategies/strategies';
import { backhaulStrategy } from './backhaul-strategy';

// The backhaul study measures how much of joint pricing's gain remains when the cells exchange fewer prices.

interface ExchangeLimit {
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

export function backhaulDrops({
  scenario,
  settings,
}: FloorRunInput): (index: number, task: Task) => BackhaulDrop {
  const run = new FloorRun(scenario, settings);
  const method = { pricing: 'joint', onSubbands: usesSubbands(backhaulStrategy(settings)) } as const;
  // With fixed steps, prices are the only messages, so the signalling of all points is comparable.
  const options = { stepRule: 'fixed', starts: 1 } as const;
  return (index: number, runTask: Task): BackhaulDrop => {
    const task = silent(runTask);
    const drop = run.drops.draw(index, task);
    const solver = run.solverOn(drop.problem, index, task);
    const uncoordinated = run.send(drop).solution;
    return {
      served: drop.servingCell.map((cell) => cell >= 0),
      uncoordinatedMbps: run.userRatesMbps(drop, uncoordinated.rates),
      limited: exchangeLimits(scenario).map((limit) => {
        const { rates, signalling } = solver.iterate(method, { ...options, ...limit }).solution;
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
  { scenario, settings: { alpha } }: FloorRunInput,
  { served, uncoordinatedMbps, limited }: BackhaulDrop,
): PartialResult[] {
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
  { scenario, settings }: FloorRunInput,
  drops: BackhaulDrop[],
): BackhaulSummary {
  const fairRateOf = (rates: (drop: BackhaulDrop) => number[]): number => {
    const samples = drops.map((drop) => ({ ratesMbps: rates(drop), served: drop.served }));
    return rateKpis(samples, settings.alpha).fairRateMbps;
  };
  return {
    uncoordinatedFairRateMbps: fairRateOf((drop) => drop.uncoordinatedMbps),
    points: exchangeLimits(scenario).map((limit, i) => ({
      ...limit,
      fairRateMbps: fairRateOf((drop) => drop.limited[i].ratesMbps),
      signallingBytes: average(drops, (drop) => drop.limited[i].bytes),
    })),
  };
}
