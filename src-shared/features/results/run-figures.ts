import { range } from 'd3-array';
import { counted, formatFixed, formatPercent, formatRate } from '../../base/format';
import {
  cdfPoints,
  fixedCell,
  gainCell,
  numeric,
  percentCell,
  rateCell,
  type Chart,
  type Column,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { allCells, totalUsers } from '../../model/queries';
import type { RateKpis } from '../../simulation/kpis/kpis';
import type { FloorRunRecord } from '../../simulation/runs/run-record';
import type { StrategySummary } from '../../simulation/runs/summary';
import {
  BASELINE,
  isCentral,
  isIterative,
  leadStrategy,
  STRATEGY_INFO,
  strategyEntries,
  type Strategy,
} from '../../simulation/strategies/strategies';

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

function strategiesOf(run: FloorRunRecord): [Strategy, StrategySummary][] {
  return strategyEntries(run.summary.strategies);
}

export function summaryOf(run: FloorRunRecord, strategy: Strategy): StrategySummary {
  const summary = run.summary.strategies[strategy];
  if (!summary) throw new Error(`The run has no result for ${strategy}.`);
  return summary;
}

export function describeGain(value: number, baseline: number): string {
  if (!(baseline > 0) || Math.abs(value / baseline - 1) < 0.005) return 'about the same as';
  return `${formatPercent(Math.abs(value / baseline - 1), 0)} ${value > baseline ? 'above' : 'below'}`;
}

/** The run's result in a sentence or two. */
export function runHeadline(run: FloorRunRecord): string {
  const baseline = summaryOf(run, BASELINE);
  if (baseline.unservedShare === 1)
    return 'No user is served: every cell’s signal is too weak where the users are.';
  const lead = leadStrategy(run.input.settings.strategies);
  const { unservedShare } = summaryOf(run, lead);
  const unserved =
    unservedShare > 0 ? ` ${formatPercent(unservedShare)} of users are not served at all.` : '';
  if (lead === BASELINE)
    return `Today’s cells give a fair rate of ${formatRate(baseline.fairRateMbps)} Mbit/s per user.${unserved}`;
  const { fairRateMbps, estimated } = summaryOf(run, lead);
  const withEstimation =
    estimated && baseline.estimated
      ? ` With imperfect channel knowledge in both cases, its fair rate is ${describeGain(estimated.fairRateMbps, baseline.estimated.fairRateMbps)} theirs.`
      : '';
  return `${STRATEGY_INFO[lead].name} gives a fair rate of ${formatRate(fairRateMbps)} Mbit/s per user, ${describeGain(fairRateMbps, baseline.fairRateMbps)} today’s uncoordinated cells.${withEstimation}${unserved}`;
}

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
    rows: strategiesOf(run).map(([strategy, kpis]) => [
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
    rows: strategiesOf(run).map(([strategy, summary]) => {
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
    rows: strategiesOf(run).map(([strategy, { fairRateMbps, estimated }]) => {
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
    strategiesOf(run).map(([strategy, { percentilesMbps }]) => ({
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
  const curves = strategiesOf(run).map(([strategy, { convergenceMbps, fairRateMbps }]) => ({
    strategy,
    historyMbps: convergenceMbps,
    fairRateMbps,
  }));
  return convergenceChart(
    curves,
    'The lines are means over the drops. Dashed lines are strategies that do not iterate.',
  );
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
