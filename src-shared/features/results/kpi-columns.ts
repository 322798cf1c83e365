import {
  fixedCell,
  gainCell,
  numeric,
  percentCell,
  rateCell,
  type Column,
  type TableCell,
} from '../../figures/figures';
import { containsZero } from '../../simulation/kpis/bootstrap';
import type { Gain } from '../../simulation/kpis/gains';
import type { RateKpis } from '../../simulation/kpis/kpis';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import type { StrategySummary } from '../../simulation/runs/summary';
import {
  isIterative,
  isLive,
  methodOf,
  STRATEGY_INFO,
  strategyEntries,
  type Strategy,
} from '../../simulation/strategies/strategies';

export interface RateKpi extends Column {
  key: keyof RateKpis;
  cell: (value: number) => TableCell;
}

function rateKpi(key: keyof RateKpis, label: string, help: string): RateKpi {
  return { key, cell: rateCell, ...numeric(label, 'Mbit/s', help) };
}

export const RATE_KPIS: RateKpi[] = [
  rateKpi(
    'fairRateMbps',
    'Fair rate',
    'The average of the served users’ rates that the fairness setting maximises. For balanced fairness it is the geometric mean.',
  ),
  rateKpi('meanRateMbps', 'Mean', 'The mean rate per user. Unserved users count as 0.'),
  rateKpi('medianRateMbps', 'Median', 'Half the users get more than this.'),
  rateKpi('edgeRateMbps', 'Cell edge', '95% of users get more than this.'),
  rateKpi('totalRateMbps', 'Total', 'The sum of all users’ rates.'),
  {
    key: 'jainIndex',
    cell: (value) => fixedCell(value, 2),
    ...numeric('Jain’s index'),
    help: 'It is 1 when all users get the same rate, and falls as their rates differ.',
  },
  {
    key: 'unservedShare',
    cell: percentCell,
    ...numeric('Unserved', '%', 'The share of users whose best signal is too weak to connect.'),
  },
];

/** The run's results, one record for each strategy. */
export function strategyResults({ summary }: FloorRunRecord): (StrategySummary & { strategy: Strategy })[] {
  return strategyEntries(summary.strategies).map(([strategy, results]) => ({ strategy, ...results }));
}

export function strategyCell(strategy: Strategy): TableCell {
  const { name, exportAs, colour } = STRATEGY_INFO[strategy];
  return { text: name, exportAs, colour };
}

/** A gain with its interval. A gain that the choice of drops could have caused is muted, and so is one without an interval. */
export function intervalGainCell({ share, interval }: Gain): TableCell {
  const asCell = (gain: number): TableCell => gainCell(1 + gain, 1);
  const cell = asCell(share);
  if (!interval) return cell.tone === 'good' ? { ...cell, tone: 'muted' } : cell;
  const [low, high] = interval;
  const measured: TableCell = { ...cell, interval: [100 * low, 100 * high] };
  const range = `${asCell(low).text} to ${asCell(high).text}`;
  if (!/[1-9]/.test(range)) return { ...measured, note: 'no change' };
  if (containsZero(interval)) return { ...measured, tone: 'muted', note: `${range}: within noise` };
  return { ...measured, note: share < 0 ? `${range}: a loss` : range };
}

/** Only the cells' exchange of prices is counted. A central solver or a controller signals too, so it must not show zero. */
export function countsSignalling(strategy: Strategy): boolean {
  return isIterative(strategy) || !isLive(methodOf(strategy));
}

/** The signalling in kB. */
export function signallingCell(strategy: Strategy, result: { signallingBytes: number }): TableCell {
  return fixedCell(countsSignalling(strategy) ? result.signallingBytes / 1000 : null, 1);
}
