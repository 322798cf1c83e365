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
      'The mean that the chosen fairness aims at, over served users. For balanced fairness, the geometric mean.',
    ),
  },
  {
    key: 'meanRateMbps',
    cell: rateCell,
    ...numeric('Mean', 'Mbit/s', 'Per user; unserved users count as 0.'),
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
  { key: 'totalRateMbps', cell: rateCell, ...numeric('Total', 'Mbit/s', 'All users together.') },
  {
    key: 'jainIndex',
    cell: (value) => fixedCell(value, 2),
    ...numeric('Jain’s index', undefined, '1 when all users get the same rate; lower the more they differ.'),
  },
  {
    key: 'unservedShare',
    cell: percentCell,
    ...numeric('Unserved', '%', 'Users whose best signal is too weak to connect.'),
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

/** The run in a sentence or two. */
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
  const doubt =
    estimated && baseline.estimated
      ? ` With imperfect channel knowledge on both sides it is ${describeGain(estimated.fairRateMbps, baseline.estimated.fairRateMbps)} them.`
      : '';
  return `${STRATEGY_INFO[lead].name} gives a fair rate of ${formatRate(fairRateMbps)} Mbit/s per user, ${describeGain(fairRateMbps, baseline.fairRateMbps)} today’s uncoordinated cells.${doubt}${unserved}`;
}

export function kpiTable(run: FloorRunRecord): Table {
  const baseline = summaryOf(run, BASELINE).fairRateMbps;
  const [fair, ...others] = RATE_KPIS;
  return {
    kind: 'table',
    id: 'kpis',
    title: 'User rates by strategy',
    caption: `Downlink, over ${counted(run.input.settings.drops, 'drop')} of ${counted(totalUsers(run.input.scenario), 'user')}, with perfect channel knowledge.`,
    columns: [
      { label: 'Strategy' },
      fair,
      numeric('Gain', '%', 'In fair rate, over uncoordinated cells.'),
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
  const moves = run.input.settings.reassociate;
  return {
    kind: 'table',
    id: 'strategies',
    title: 'What each strategy does and takes',
    caption: 'Means per drop. Signalling is the payload sent between cells until the allocation settles.',
    columns: [
      { label: 'Strategy' },
      { label: 'Takes' },
      numeric('Sweeps', undefined, 'Rounds in which every cell updates once.'),
      numeric('Settled', '%', 'Drops in which the fair rate stopped changing within the sweep limit.'),
      numeric('Messages'),
      numeric('Signalling', 'kB'),
      ...(moves ? [numeric('Users moved', undefined, 'Handed to another cell than their strongest.')] : []),
    ],
    rows: strategiesOf(run).map(([strategy, summary]) => {
      const sweeps = isIterative(strategy);
      return [
        { ...strategyCell(strategy), note: STRATEGY_INFO[strategy].does },
        { text: STRATEGY_INFO[strategy].requires },
        fixedCell(sweeps ? summary.sweeps : null, 0),
        sweeps ? percentCell(summary.convergedShare, 0) : fixedCell(null, 0),
        fixedCell(isCentral(strategy) ? null : summary.messages, 0),
        fixedCell(isCentral(strategy) ? null : summary.signallingBytes / 1000, 1),
        ...(moves ? [fixedCell(summary.movedUsers, 1)] : []),
      ];
    }),
  };
}

/** Null for a run that skipped the second scoring. */
export function estimationTable(run: FloorRunRecord): Table | null {
  const { channelErrorDb } = run.input.settings;
  const baseline = summaryOf(run, BASELINE);
  const misledBaseline = baseline.estimated?.fairRateMbps;
  if (channelErrorDb === null || misledBaseline === undefined) return null;
  return {
    kind: 'table',
    id: 'channel-knowledge',
    title: 'With imperfect channel knowledge',
    caption: `The cells decide on estimates whose error is ${formatFixed(-channelErrorDb, 0)} dB below the channel, and are scored on the true channel.`,
    columns: [
      { label: 'Strategy' },
      numeric('Fair rate, perfect', 'Mbit/s'),
      numeric('Fair rate, estimated', 'Mbit/s'),
      numeric('Gain, perfect', '%'),
      numeric('Gain, estimated', '%'),
      numeric(
        'Gain that survives',
        '%',
        'The gain over uncoordinated cells with estimates, as a share of that with perfect knowledge.',
      ),
    ],
    rows: strategiesOf(run).map(([strategy, { fairRateMbps, estimated }]) => {
      const misled = estimated?.fairRateMbps ?? 0;
      const gain = fairRateMbps - baseline.fairRateMbps;
      const none = fixedCell(null, 0);
      const gains =
        strategy === BASELINE
          ? [none, none]
          : [gainCell(fairRateMbps, baseline.fairRateMbps), gainCell(misled, misledBaseline)];
      const survives =
        gain > 0.005 * baseline.fairRateMbps
          ? percentCell(Math.max(0, misled - misledBaseline) / gain, 0)
          : none;
      return [strategyCell(strategy), rateCell(fairRateMbps), rateCell(misled), ...gains, survives];
    }),
  };
}

export function rateChart(series: { label: string; colour: string; percentilesMbps: number[] }[]): Chart {
  return {
    kind: 'chart',
    id: 'user-rates',
    title: 'Distribution of user rates',
    caption: 'Further right is better. The fastest 1% is left out.',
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

/** Strategies that do not sweep are level lines. */
export function convergenceChart(
  curves: { strategy: Strategy; historyMbps: number[]; fairRateMbps: number }[],
  caption: string,
): Chart {
  const sweeping = ({ strategy }: { strategy: Strategy }): boolean => isIterative(strategy);
  const lastSweep = Math.max(1, ...curves.filter(sweeping).map(({ historyMbps }) => historyMbps.length - 1));
  return {
    kind: 'chart',
    id: 'convergence',
    title: 'Convergence',
    caption,
    x: { label: 'Sweep', min: 0, max: lastSweep },
    y: { label: 'Fair rate, Mbit/s' },
    series: curves.map((curve) => ({
      label: STRATEGY_INFO[curve.strategy].name,
      colour: STRATEGY_INFO[curve.strategy].colour,
      style: sweeping(curve) ? 'line' : 'dashed',
      points: sweeping(curve)
        ? curve.historyMbps.map((rate, sweep) => [sweep, rate])
        : [
            [0, curve.fairRateMbps],
            [lastSweep, curve.fairRateMbps],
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
  return convergenceChart(curves, 'The mean over drops. Dashed strategies do not sweep.');
}

export function powerTable(run: FloorRunRecord, strategy: Strategy): Table {
  const { scenario } = run.input;
  const { powersDbm, plan } = summaryOf(run, strategy);
  return {
    kind: 'table',
    id: `power-${strategy}`,
    title: `Power per cell and carrier: ${STRATEGY_INFO[strategy].name.toLowerCase()}`,
    caption: plan
      ? 'Fixed settings, in steps of 1 dB from the cell’s equal share.'
      : 'The mean over drops, taken in watts. A cell is silent in a drop in which it has no users.',
    columns: [
      { label: 'Cell' },
      // A plan moves the borders that these were counted by.
      ...(plan ? [] : [numeric('Mean users')]),
      numeric('Limit', 'dBm'),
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

export { leadStrategy };
