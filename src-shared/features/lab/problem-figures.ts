import { cross, range, sum } from 'd3-array';
import {
  fixedCell,
  gainCell,
  numeric,
  rateCell,
  tableOf,
  type ColumnOf,
  type Figure,
} from '../../figures/figures';
import { isCentral, STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { signallingCell, strategyCell } from '../results/kpi-columns';
import { convergenceChart } from '../results/run-charts';
import {
  PROBLEM_STRATEGIES,
  type ProblemAnswer,
  type ProblemSettings,
  type ProblemSummary,
} from './problem-study';

export function problemFigures({ subbands }: ProblemSettings, answers: ProblemSummary): Figure[] {
  const [selfish] = answers;
  const solved = answers.map((answer, part) => ({ strategy: PROBLEM_STRATEGIES[part], ...answer }));
  const perStrategy = <Item>(unit: string, valueOf: (answer: ProblemAnswer, item: Item) => number) =>
    solved.map((answer): ColumnOf<Item> => [
      numeric(STRATEGY_INFO[answer.strategy].name, unit),
      (item) => rateCell(valueOf(answer, item)),
    ]);
  const isSplit = subbands > 1;
  const subbandColumn: ColumnOf<number[]> = [numeric('Sub-band'), ([, m]) => fixedCell(m % subbands, 0)];
  return [
    tableOf(solved, {
      id: 'answers',
      title: 'Rates by strategy',
      caption:
        'The rates are Shannon rates, as in the paper. Gains are over the selfish strategy.' +
        (isSplit ? ` Every strategy has ${subbands} sub-bands a carrier.` : ''),
      columns: [
        ['Strategy', (row) => strategyCell(row.strategy)],
        [numeric('Fair rate', 'Mbit/s'), (row) => rateCell(row.fairRateBps / 1e6)],
        [numeric('Gain', '%'), (row) => gainCell(row.fairRateBps, selfish.fairRateBps)],
        [numeric('Total', 'Mbit/s'), (row) => rateCell(sum(row.ratesBps) / 1e6)],
        [numeric('Iterations'), (row) => (isCentral(row.strategy) ? null : fixedCell(row.sweeps, 0))],
        ['Converged', (row) => (row.converged ? 'Yes' : 'No')],
        [numeric('Signalling', 'kB'), (row) => signallingCell(row.strategy, row)],
        [numeric('Time', 'ms'), (row) => fixedCell(row.solveMs, 0)],
      ],
    }),
    convergenceChart(
      solved.map(({ strategy, historyBps, fairRateBps }) => ({
        strategy,
        convergenceMbps: historyBps.map((rate) => rate / 1e6),
        fairRateMbps: fairRateBps / 1e6,
      })),
      'The dashed line is the central solver’s result, which does not come from iterations of the cells.',
    ),
    tableOf(cross(selfish.powersW.keys(), selfish.powersW[0].keys()), {
      id: 'powers',
      title: `Power per cell and ${isSplit ? 'sub-band' : 'carrier'}`,
      caption: 'Cells, carriers and users are numbered from 0, as in the file.',
      columns: [
        [numeric('Cell'), ([cell]) => fixedCell(cell, 0)],
        [numeric('Carrier'), ([, m]) => fixedCell(Math.floor(m / subbands), 0)],
        ...(isSplit ? [subbandColumn] : []),
        ...perStrategy('mW', ({ powersW }, [cell, m]: number[]) => 1000 * powersW[cell][m]),
      ],
    }),
    tableOf(range(selfish.ratesBps.length), {
      id: 'user-rates',
      title: 'User rates',
      columns: [
        [numeric('User'), (user) => fixedCell(user, 0)],
        ...perStrategy('Mbit/s', ({ ratesBps }, user: number) => ratesBps[user] / 1e6),
      ],
    }),
  ];
}
