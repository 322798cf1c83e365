import { cdfPoints, type Chart } from '../../figures/figures';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import {
  isIterative,
  STRATEGY_INFO,
  strategyEntries,
  type Strategy,
} from '../../simulation/strategies/strategies';

export function rateChart(series: { label: string; colour: string; percentilesMbps: number[] }[]): Chart {
  return {
    kind: 'chart',
    id: 'user-rates',
    title: 'Distribution of user rates',
    caption: 'Further right is better. The fastest 1% of users are left out.',
    x: { label: 'User rate, Mbit/s', min: 0 },
    y: { label: 'Users at or below, %', min: 0, max: 100 },
    series: series.map(({ label, colour, percentilesMbps }) => ({
      label,
      colour,
      points: cdfPoints(percentilesMbps).slice(0, -1),
    })),
  };
}

export function runRateChart(run: FloorRunRecord): Chart {
  return rateChart(
    strategyEntries(run.summary.strategies).map(([strategy, { percentilesMbps }]) => ({
      label: STRATEGY_INFO[strategy].name,
      colour: STRATEGY_INFO[strategy].colour,
      percentilesMbps,
    })),
  );
}

/** A strategy that does not iterate is drawn as a horizontal line. */
export function convergenceChart(
  curves: { strategy: Strategy; historyMbps: number[]; fairRateMbps: number }[],
  caption: string,
): Chart {
  const iterates = ({ strategy }: { strategy: Strategy }): boolean => isIterative(strategy);
  const lastIteration = Math.max(
    1,
    ...curves.filter(iterates).map(({ historyMbps }) => historyMbps.length - 1),
  );
  return {
    kind: 'chart',
    id: 'convergence',
    title: 'Convergence',
    caption,
    x: { label: 'Iteration', min: 0, max: lastIteration },
    y: { label: 'Fair rate, Mbit/s' },
    series: curves.map((curve) => ({
      label: STRATEGY_INFO[curve.strategy].name,
      colour: STRATEGY_INFO[curve.strategy].colour,
      style: iterates(curve) ? 'line' : 'dashed',
      points: iterates(curve)
        ? curve.historyMbps.map((rate, iteration) => [iteration, rate])
        : [
            [0, curve.fairRateMbps],
            [lastIteration, curve.fairRateMbps],
          ],
    })),
  };
}

export function runConvergenceChart(run: FloorRunRecord): Chart {
  const curves = strategyEntries(run.summary.strategies).map(
    ([strategy, { convergenceMbps, fairRateMbps }]) => ({
      strategy,
      historyMbps: convergenceMbps,
      fairRateMbps,
    }),
  );
  return convergenceChart(
    curves,
    'The lines are means over the drops. Dashed lines are strategies that do not iterate.',
  );
}
