import {
  fixedCell,
  numeric,
  percentCell,
  rateCell,
  type Column,
  type TableCell,
} from '../../figures/figures';
import type { RateKpis } from '../../simulation/kpis/kpis';
import { STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';

export const RATE_KPIS: (Column & { key: keyof RateKpis; cell: (value: number) => TableCell })[] = [
  {
    key: 'fairRateMbps',
    cell: rateCell,
    ...numeric(
      'Fair rate',
      'Mbit/s',
      'The average of the served users’ rates that the fairness setting maximises. For balanced fairness it is the geometric mean.',
    ),
  },
  {
    key: 'meanRateMbps',
    cell: rateCell,
    ...numeric('Mean', 'Mbit/s', 'The mean rate per user. Unserved users count as 0.'),
  },
  {
    key: 'medianRateMbps',
    cell: rateCell,
    ...numeric('Median', 'Mbit/s', 'Half the users get more than this.'),
  },
  {
    key: 'edgeRateMbps',
    cell: rateCell,
    ...numeric('Cell edge', 'Mbit/s', '95% of users get more than this.'),
  },
  { key: 'totalRateMbps', cell: rateCell, ...numeric('Total', 'Mbit/s', 'The sum of all users’ rates.') },
  {
    key: 'jainIndex',
    cell: (value) => fixedCell(value, 2),
    ...numeric(
      'Jain’s index',
      undefined,
      'It is 1 when all users get the same rate, and falls as their rates differ.',
    ),
  },
  {
    key: 'unservedShare',
    cell: percentCell,
    ...numeric('Unserved', '%', 'The share of users whose best signal is too weak to connect.'),
  },
];

export function strategyCell(strategy: Strategy): TableCell {
  return { text: STRATEGY_INFO[strategy].name, colour: STRATEGY_INFO[strategy].colour };
}
