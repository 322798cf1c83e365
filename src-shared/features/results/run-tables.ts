import { range } from 'd3-array';
import { counted, formatFixed, formatPercent } from '../../base/format';
import {
  fixedCell,
  gainCell,
  numeric,
  percentCell,
  rateCell,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { allCells, totalUsers } from '../../model/queries';
import type { RateKpis } from '../../simulation/kpis/kpis';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import {
  BASELINE,
  isCentral,
  isIterative,
  STRATEGY_INFO,
  type Strategy,
} from '../../simulation/strategies/strategies';
import { RATE_KPIS, signallingCell, strategyCell, strategyResults } from './kpi-columns';

const HELP = {
  gain: 'The gain in fair rate over uncoordinated cells.',
  iterations: 'In one iteration, every cell updates once.',
  converged:
    'The share of drops in which the fair rate stopped changing within the maximum number of iterations.',
  moved: 'Users handed over to a cell other than their strongest.',
  survives:
    'The gain with estimated channels, as a share of the gain with perfect knowledge. Both gains are over uncoordinated cells.',
};

/** The baseline's own row shows no gain. */
function gainOf(strategy: Strategy, rateMbps: number, baselineMbps: number): TableCell | null {
  return strategy === BASELINE ? null : gainCell(rateMbps, baselineMbps);
}

export function kpiTable(run: FloorRunRecord): Table {
  const baselineMbps = summaryOf(run, BASELINE).fairRateMbps;
  const [fair, ...others] = RATE_KPIS.map((kpi): ColumnOf<RateKpis> => [
    kpi,
    (row) => kpi.cell(row[kpi.key]),
  ]);
  return tableOf(strategyResults(run), {
    id: 'kpis',
    title: 'User rates by strategy',
    caption: `Downlink rates over ${counted(run.input.settings.drops, 'drop')} of ${counted(totalUsers(run.input.scenario), 'user')}, with perfect channel knowledge.`,
    columns: [
      ['Strategy', (row) => strategyCell(row.strategy)],
      fair,
      [numeric('Gain', '%', HELP.gain), (row) => gainOf(row.strategy, row.fairRateMbps, baselineMbps)],
      ...others,
    ],
  });
}

export function strategyTable(run: FloorRunRecord): Table {
  const { reassociate } = run.input.settings;
  return tableOf(strategyResults(run), {
    id: 'strategies',
    title: 'What each strategy does and requires',
    caption:
      'The figures are means per drop. Signalling is the data that the cells exchange until the solver converges.',
    columns: [
      ['Strategy', ({ strategy }) => ({ ...strategyCell(strategy), note: STRATEGY_INFO[strategy].does })],
      ['Requires', ({ strategy }) => STRATEGY_INFO[strategy].requires],
      [
        numeric('Iterations', undefined, HELP.iterations),
        (row) => (isIterative(row.strategy) ? fixedCell(row.sweeps, 0) : null),
      ],
      [
        numeric('Converged', '%', HELP.converged),
        (row) => (isIterative(row.strategy) ? percentCell(row.convergedShare, 0) : null),
      ],
      [numeric('Messages'), (row) => (isCentral(row.strategy) ? null : fixedCell(row.messages, 0))],
      [numeric('Signalling', 'kB'), (row) => signallingCell(row.strategy, row)],
      reassociate && [numeric('Users moved', undefined, HELP.moved), (row) => fixedCell(row.movedUsers, 1)],
    ],
  });
}

/** Returns null if the run was not also scored with estimated channels. */
export function estimationTable(run: FloorRunRecord): Table | null {
  const { channelErrorDb } = run.input.settings;
  const { fairRateMbps: baselineMbps, estimated } = summaryOf(run, BASELINE);
  if (channelErrorDb === null || !estimated) return null;
  const rows = strategyResults(run).map((row) => ({
    ...row,
    estimatedMbps: row.estimated?.fairRateMbps ?? 0,
  }));
  const survivingGain = ({ fairRateMbps, estimatedMbps }: (typeof rows)[number]): TableCell | null => {
    const gainMbps = fairRateMbps - baselineMbps;
    const survivingMbps = Math.max(0, estimatedMbps - estimated.fairRateMbps);
    return gainMbps > 0.005 * baselineMbps ? percentCell(survivingMbps / gainMbps, 0) : null;
  };
  return tableOf(rows, {
    id: 'channel-knowledge',
    title: 'With imperfect channel knowledge',
    caption: `The cells decide on channel estimates whose error is ${formatFixed(-channelErrorDb, 0)} dB below the channel, and the rates are computed on the true channel.`,
    columns: [
      ['Strategy', (row) => strategyCell(row.strategy)],
      [numeric('Fair rate, perfect', 'Mbit/s'), (row) => rateCell(row.fairRateMbps)],
      [numeric('Fair rate, estimated', 'Mbit/s'), (row) => rateCell(row.estimatedMbps)],
      [numeric('Gain, perfect', '%'), (row) => gainOf(row.strategy, row.fairRateMbps, baselineMbps)],
      [
        numeric('Gain, estimated', '%'),
        (row) => gainOf(row.strategy, row.estimatedMbps, estimated.fairRateMbps),
      ],
      [numeric('Gain that survives', '%', HELP.survives), survivingGain],
    ],
  });
}

export function powerTable(run: FloorRunRecord, strategy: Strategy): Table {
  const { scenario } = run.input;
  const { powersDbm, plan } = summaryOf(run, strategy);
  return tableOf(allCells(scenario), {
    id: `power-${strategy}`,
    title: `Power per cell and carrier: ${STRATEGY_INFO[strategy].name.toLowerCase()}`,
    caption: plan
      ? 'The powers are fixed, in steps of 1 dB from an equal split over the carriers.'
      : 'The powers are averaged in watts over the drops. A cell does not send in a drop in which it has no users.',
    columns: [
      ['Cell', (cell) => cell.name],
      // The users were counted with the configured powers, and a plan moves the cell borders.
      !plan && [numeric('Mean users'), (_, c) => fixedCell(run.summary.cellUsers[c], 1)],
      [numeric('Max power', 'dBm'), (cell) => fixedCell(cell.powerDbm, 1)],
      ...range(scenario.radio.carriers).map((m): ColumnOf<unknown> => [
        numeric(`Carrier ${m + 1}`, 'dBm'),
        (_, c) => (powersDbm[c][m] === null ? { text: 'off', tone: 'muted' } : fixedCell(powersDbm[c][m], 1)),
      ]),
    ],
  });
}

/** Returns null if no zone has a demand. */
export function demandTable(run: FloorRunRecord): Table | null {
  const results = strategyResults(run);
  if (results.every(({ demandMetShare }) => demandMetShare === null)) return null;
  const loadCell = (load: number, overloadedShare: number): TableCell => ({
    ...percentCell(load, 0),
    ...(overloadedShare > 0 && {
      note: `overloaded in ${formatPercent(overloadedShare, 0)} of drops`,
      tone: load > 1 ? 'bad' : 'muted',
    }),
  });
  return {
    kind: 'table',
    id: 'demand',
    title: 'Demand and load',
    caption:
      'A cell’s load is the share of its airtime that its users’ demand needs; above 100% it is overloaded. The scheduler follows the fairness setting, not the demand.',
    columns: [{ label: 'Figure' }, ...results.map((each) => numeric(STRATEGY_INFO[each.strategy].name, '%'))],
    rows: [
      [
        { text: 'Users whose demand is met' },
        ...results.map((each) => percentCell(each.demandMetShare ?? 0)),
      ],
      ...allCells(run.input.scenario).map(({ name }, cell) => [
        { text: `Load of ${name}` },
        ...results.map(({ loads, overloadedShares }) => loadCell(loads[cell], overloadedShares[cell])),
      ]),
    ],
  };
}
