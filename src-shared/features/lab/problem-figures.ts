import { range, sum } from 'd3-array';
import { fixedCell, gainCell, numeric, rateCell, type Figure } from '../../figures/figures';
import { isCentral, STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { strategyCell } from '../results/kpi-columns';
import { convergenceChart } from '../results/run-charts';
import { PROBLEM_STRATEGIES, type ProblemSummary } from './problem-study';

export function problemFigures(answers: ProblemSummary): Figure[] {
  const [selfish] = answers;
  const solved = answers.map((answer, part) => ({ strategy: PROBLEM_STRATEGIES[part], ...answer }));
  const perStrategy = (unit: string) =>
    solved.map(({ strategy }) => numeric(STRATEGY_INFO[strategy].name, unit));
  return [
    {
      kind: 'table',
      id: 'answers',
      title: 'Rates by strategy',
      caption: 'The rates are Shannon rates, as in the paper. Gains are over the selfish strategy.',
      columns: [
        { label: 'Strategy' },
        numeric('Fair rate', 'Mbit/s'),
        numeric('Gain', '%'),
        numeric('Total', 'Mbit/s'),
        numeric('Iterations'),
        { label: 'Converged' },
        numeric('Signalling', 'kB'),
        numeric('Time', 'ms'),
      ],
      rows: solved.map((answer) => [
        strategyCell(answer.strategy),
        rateCell(answer.fairRateBps / 1e6),
        gainCell(answer.fairRateBps, selfish.fairRateBps),
        rateCell(sum(answer.ratesBps) / 1e6),
        fixedCell(isCentral(answer.strategy) ? null : answer.sweeps, 0),
        { text: answer.converged ? 'Yes' : 'No' },
        fixedCell(isCentral(answer.strategy) ? null : answer.signallingBytes / 1000, 1),
        fixedCell(answer.solveMs, 0),
      ]),
    },
    convergenceChart(
      solved.map(({ strategy, historyBps, fairRateBps }) => ({
        strategy,
        historyMbps: historyBps.map((rate) => rate / 1e6),
        fairRateMbps: fairRateBps / 1e6,
      })),
      'The dashed line is the central solver’s result, which does not come from iterations of the cells.',
    ),
    {
      kind: 'table',
      id: 'powers',
      title: 'Power per cell and carrier',
      caption: 'Cells, carriers and users are numbered from 0, as in the file.',
      columns: [numeric('Cell'), numeric('Carrier'), ...perStrategy('mW')],
      rows: selfish.powersW.flatMap((row, cell) =>
        row.map((_, m) => [
          fixedCell(cell, 0),
          fixedCell(m, 0),
          ...answers.map(({ powersW }) => rateCell(1000 * powersW[cell][m])),
        ]),
      ),
    },
    {
      kind: 'table',
      id: 'user-rates',
      title: 'User rates',
      columns: [numeric('User'), ...perStrategy('Mbit/s')],
      rows: range(selfish.ratesBps.length).map((user) => [
        fixedCell(user, 0),
        ...answers.map(({ ratesBps }) => rateCell(ratesBps[user] / 1e6)),
      ]),
    },
  ];
}
