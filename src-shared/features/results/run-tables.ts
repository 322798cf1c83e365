import { range } from 'd3-array';
import { counted, formatFixed, formatPercent } from '../../base/format';
import {
  fixedCell,
  gainCell,
  numeric,
  percentCell,
  rateCell,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { allCells, totalUsers } from '../../model/queries';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import {
  BASELINE,
  isCentral,
  isIterative,
  STRATEGY_INFO,
  strategyEntries,
  type Strategy,
} from '../../simulation/strategies/strategies';
import { RATE_KPIS, strategyCell } from './kpi-columns';

export function kpiTable(run: FloorRunRecord): Table {
  const baseline = summaryOf(run, BASELINE).fairRateMbps;
  const [fair, ...others] = RATE_KPIS;
  return {
    kind: 'table',
    id: 'kpis',
    title: 'User rates by strategy',
    caption: `Downlink rates over ${counted(run.input.settings.drops, 'drop')} of ${counted(totalUsers(run.input.scenario), 'user')}, with perfect channel knowledge.`,
    columns: [
      { label: 'Strategy' },
      fair,
      numeric('Gain', '%', 'The gain in fair rate over uncoordinated cells.'),
      ...others,
    ],
    rows: strategyEntries(run.summary.strategies).map(([strategy, kpis]) => [
      strategyCell(strategy),
      rateCell(kpis.fairRateMbps),
      strategy === BASELINE ? fixedCell(null, 0) : gainCell(kpis.fairRateMbps, baseline),
      ...others.map(({ key, cell }) => cell(kpis[key])),
    ]),
  };
}

export function strategyTable(run: FloorRunRecord): Table {
  const showsMoves = run.input.settings.reassociate;
  return {
    kind: 'table',
    id: 'strategies',
    title: 'What each strategy does and requires',
    caption:
      'The figures are means per drop. Signalling is the data that the cells exchange until the solver converges.',
    columns: [
      { label: 'Strategy' },
      { label: 'Requires' },
      numeric('Iterations', undefined, 'In one iteration, every cell updates once.'),
      numeric(
        'Converged',
        '%',
        'The share of drops in which the fair rate stopped changing within the maximum number of iterations.',
      ),
      numeric('Messages'),
      numeric('Signalling', 'kB'),
      ...(showsMoves
        ? [numeric('Users moved', undefined, 'Users handed over to a cell other than their strongest.')]
        : []),
    ],
    rows: strategyEntries(run.summary.strategies).map(([strategy, summary]) => {
      const iterates = isIterative(strategy);
      return [
        { ...strategyCell(strategy), note: STRATEGY_INFO[strategy].does },
        { text: STRATEGY_INFO[strategy].requires },
        fixedCell(iterates ? summary.sweeps : null, 0),
        iterates ? percentCell(summary.convergedShare, 0) : fixedCell(null, 0),
        fixedCell(isCentral(strategy) ? null : summary.messages, 0),
        fixedCell(isCentral(strategy) ? null : summary.signallingBytes / 1000, 1),
        ...(showsMoves ? [fixedCell(summary.movedUsers, 1)] : []),
      ];
    }),
  };
}

/** Returns null if the run was not also scored with estimated channels. */
export function estimationTable(run: FloorRunRecord): Table | null {
  const { channelErrorDb } = run.input.settings;
  const baseline = summaryOf(run, BASELINE);
  const estimatedBaselineMbps = baseline.estimated?.fairRateMbps;
  if (channelErrorDb === null || estimatedBaselineMbps === undefined) return null;
  return {
    kind: 'table',
    id: 'channel-knowledge',
    title: 'With imperfect channel knowledge',
    caption: `The cells decide on channel estimates whose error is ${formatFixed(-channelErrorDb, 0)} dB below the channel, and the rates are computed on the true channel.`,
    columns: [
      { label: 'Strategy' },
      numeric('Fair rate, perfect', 'Mbit/s'),
      numeric('Fair rate, estimated', 'Mbit/s'),
      numeric('Gain, perfect', '%'),
      numeric('Gain, estimated', '%'),
      numeric(
        'Gain that survives',
        '%',
        'The gain with estimated channels, as a share of the gain with perfect knowledge. Both gains are over uncoordinated cells.',
      ),
    ],
    rows: strategyEntries(run.summary.strategies).map(([strategy, { fairRateMbps, estimated }]) => {
      const estimatedMbps = estimated?.fairRateMbps ?? 0;
      const gain = fairRateMbps - baseline.fairRateMbps;
      const none = fixedCell(null, 0);
      const gains =
        strategy === BASELINE
          ? [none, none]
          : [gainCell(fairRateMbps, baseline.fairRateMbps), gainCell(estimatedMbps, estimatedBaselineMbps)];
      const survives =
        gain > 0.005 * baseline.fairRateMbps
          ? percentCell(Math.max(0, estimatedMbps - estimatedBaselineMbps) / gain, 0)
          : none;
      return [strategyCell(strategy), rateCell(fairRateMbps), rateCell(estimatedMbps), ...gains, survives];
    }),
  };
}

export function powerTable(run: FloorRunRecord, strategy: Strategy): Table {
  const { scenario } = run.input;
  const { powersDbm, plan } = summaryOf(run, strategy);
  return {
    kind: 'table',
    id: `power-${strategy}`,
    title: `Power per cell and carrier: ${STRATEGY_INFO[strategy].name.toLowerCase()}`,
    caption: plan
      ? 'The powers are fixed, in steps of 1 dB from an equal split over the carriers.'
      : 'The powers are averaged in watts over the drops. A cell does not send in a drop in which it has no users.',
    columns: [
      { label: 'Cell' },
      // The users were counted with the configured powers, and a plan moves the cell borders.
      ...(plan ? [] : [numeric('Mean users')]),
      numeric('Max power', 'dBm'),
      ...range(scenario.radio.carriers).map((m) => numeric(`Carrier ${m + 1}`, 'dBm')),
    ],
    rows: allCells(scenario).map((cell, c) => [
      { text: cell.name },
      ...(plan ? [] : [fixedCell(run.summary.cellUsers[c], 1)]),
      fixedCell(cell.powerDbm, 1),
      ...powersDbm[c].map((powerDbm): TableCell =>
        powerDbm === null ? { text: 'off', tone: 'muted' } : fixedCell(powerDbm, 1),
      ),
    ]),
  };
}

/** Returns null if no zone has a demand. */
export function demandTable({ input, summary }: FloorRunRecord): Table | null {
  const strategies = strategyEntries(summary.strategies);
  if (strategies.every(([, { demandMetShare }]) => demandMetShare === null)) return null;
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
    columns: [
      { label: 'Figure' },
      ...strategies.map(([strategy]) => numeric(STRATEGY_INFO[strategy].name, '%')),
    ],
    rows: [
      [
        { text: 'Users whose demand is met' },
        ...strategies.map(([, { demandMetShare }]) => percentCell(demandMetShare ?? 0)),
      ],
      ...allCells(input.scenario).map(({ name }, cell) => [
        { text: `Load of ${name}` },
        ...strategies.map(([, { loads, overloadedShares }]) => loadCell(loads[cell], overloadedShares[cell])),
      ]),
    ],
  };
}
