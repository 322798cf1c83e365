import { cdfPoints, horizontalLine, type Chart, type Series } from '../../figures/figures';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import { isIterative, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { strategyResults } from './kpi-columns';

type SeriesStyle = Pick<Series, 'label' | 'exportAs' | 'colour'>;

export function rateChart(series: (SeriesStyle & { percentilesMbps: number[] })[]): Chart {
  return {
    kind: 'chart',
    id: 'user-rates',
    title: 'Distribution of user rates',
    caption: 'The stress case. Further right is better. The fastest 1% of users are left out.',
    x: { label: 'User rate, Mbit/s', min: 0 },
    y: { label: 'Users at or below, %', min: 0, max: 100 },
    series: series.map(({ label, exportAs, colour, percentilesMbps }) => ({
      label,
      exportAs,
      colour,
      points: cdfPoints(percentilesMbps).slice(0, -1),
    })),
  };
}

/** The label and colour of a strategy's series. */
export function seriesStyle(strategy: Strategy): SeriesStyle {
  const { name, exportAs, colour } = STRATEGY_INFO[strategy];
  return { label: name, exportAs, colour };
}

export function runRateChart(run: FloorRunRecord): Chart {
  return rateChart(strategyResults(run).map((results) => ({ ...seriesStyle(results.strategy), ...results })));
}

/** A strategy that does not iterate is drawn as a horizontal line. */
export function convergenceChart(
  curves: { strategy: Strategy; convergenceMbps: number[]; fairRateMbps: number }[],
  caption: string,
): Chart {
  const iterative = curves.filter(({ strategy }) => isIterative(strategy));
  const lastIteration = Math.max(1, ...iterative.map(({ convergenceMbps }) => convergenceMbps.length - 1));
  return {
    kind: 'chart',
    id: 'convergence',
    title: 'Convergence',
    caption,
    x: { label: 'Iteration', min: 0, max: lastIteration },
    y: { label: 'Fair rate, Mbit/s' },
    series: curves.map(({ strategy, convergenceMbps, fairRateMbps }) => ({
      ...seriesStyle(strategy),
      style: isIterative(strategy) ? 'line' : 'dashed',
      points: isIterative(strategy)
        ? convergenceMbps.map((rate, iteration) => [iteration, rate])
        : horizontalLine(0, lastIteration, fairRateMbps),
    })),
  };
}

export function runConvergenceChart(run: FloorRunRecord): Chart {
  const caption = 'Means over the drops. Dashed strategies do not iterate.';
  return convergenceChart(strategyResults(run), caption);
}
