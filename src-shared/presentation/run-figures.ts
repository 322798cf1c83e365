import { range } from 'd3-array';
import type { BackhaulSummary } from '../planning/backhaul';
import type { RateKpis } from '../planning/kpis';
import { fairnessName } from '../planning/run-settings';
import { BASELINE, STRATEGY_INFO, strategyEntries, type Strategy } from '../planning/strategies';
import type { StrategySummary } from '../planning/summary';
import { MODEL_NAMES, statisticalModel } from '../radio/statistical-models';
import type { FloorRunRecord } from '../runs';
import { antennaName } from '../scenario/cell-types';
import { resourceBlocks } from '../scenario/numerology';
import { allCells, ownCells, totalUsers } from '../scenario/queries';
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
} from './figures';
import { counted, formatFixed, formatPercent, formatRate } from './format';
import { describeLoss } from './radio-figures';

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

/** The most coordinated of the strategies that can be built. */
export function leadStrategy(strategies: readonly Strategy[]): Strategy {
  return strategies.findLast((strategy) => strategy !== 'best') ?? BASELINE;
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
  const unserved =
    baseline.unservedShare > 0
      ? ` ${formatPercent(baseline.unservedShare)} of users are not served at all.`
      : '';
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
      const sweeps = strategy !== BASELINE && strategy !== 'best';
      return [
        { ...strategyCell(strategy), note: STRATEGY_INFO[strategy].does },
        { text: STRATEGY_INFO[strategy].takes },
        fixedCell(sweeps ? summary.sweeps : null, 0),
        sweeps ? percentCell(summary.convergedShare, 0) : fixedCell(null, 0),
        fixedCell(strategy === 'best' ? null : summary.messages, 0),
        fixedCell(strategy === 'best' ? null : summary.signallingBytes / 1000, 1),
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
  const sweeping = ({ strategy }: { strategy: Strategy }): boolean =>
    strategy !== BASELINE && strategy !== 'best';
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
  const { powersDbm } = summaryOf(run, strategy);
  return {
    kind: 'table',
    id: `power-${strategy}`,
    title: `Power per cell and carrier: ${STRATEGY_INFO[strategy].name.toLowerCase()}`,
    caption: 'The mean over drops, taken in watts. A cell is silent in a drop in which it has no users.',
    columns: [
      { label: 'Cell' },
      numeric('Mean users'),
      numeric('Limit', 'dBm'),
      ...range(scenario.radio.carriers).map((m) => numeric(`Carrier ${m + 1}`, 'dBm')),
    ],
    rows: allCells(scenario).map((cell, c) => [
      { text: cell.name },
      fixedCell(run.summary.cellUsers[c], 1),
      fixedCell(cell.powerDbm, 1),
      ...powersDbm[c].map((powerDbm): TableCell =>
        powerDbm === null ? { text: 'off', tone: 'muted' } : fixedCell(powerDbm, 1),
      ),
    ]),
  };
}

export function cellTable({ input: { scenario } }: FloorRunRecord): Table {
  return {
    kind: 'table',
    id: 'cells',
    title: 'Cell list',
    columns: [
      { label: 'Cell' },
      { label: 'Floor' },
      numeric('x', 'm'),
      numeric('y', 'm'),
      numeric('Height', 'm'),
      numeric('Power', 'dBm'),
      { label: 'Antenna' },
      numeric('Direction', '°'),
      numeric('Tilt', '°'),
      numeric('Antennas'),
    ],
    rows: scenario.floors.flatMap((floor) =>
      ownCells(floor).map((cell) => [
        { text: cell.name },
        { text: floor.name },
        ...[...cell.at, cell.heightM].map((metres) => fixedCell(metres, 2)),
        fixedCell(cell.powerDbm, 1),
        { text: antennaName(scenario, cell.antenna) },
        fixedCell(cell.azimuthDeg, 0),
        fixedCell(cell.tiltDeg, 0),
        fixedCell(cell.txAntennas ?? scenario.radio.txAntennas, 0),
      ]),
    ),
  };
}

export function assumptionTable(run: FloorRunRecord): Table {
  const { scenario, settings } = run.input;
  const { radio } = scenario;
  const { iteration } = settings;
  const used = new Set(scenario.floors.flatMap(({ walls }) => walls.map(({ material }) => material)));
  const rows = {
    Band: `${radio.technology === 'nr' ? '5G NR' : 'LTE'} at ${radio.frequencyMHz} MHz; ${radio.bandwidthMHz} MHz in ${counted(radio.carriers, 'carrier')} of ${resourceBlocks(radio)} resource blocks at ${radio.subcarrierKHz} kHz`,
    Downlink: `${formatPercent(radio.downlinkShare)} of the time, less ${formatPercent(radio.overheadShare, 0)} overhead; at most 256QAM`,
    Users: `${counted(radio.rxAntennas, 'antenna')}, ${radio.userHeightM} m high, ${radio.noiseFigureDb} dB noise figure; unserved under ${formatFixed(radio.unservedBelowDbm, 0)} dBm`,
    'Path loss': `${MODEL_NAMES[radio.model]}${statisticalModel(radio) ? '' : `, exponent ${radio.pathLossExponent}`}, offset ${radio.offsetDb} dB`,
    Maps: `Other cells ${formatPercent(radio.cellLoad, 0)} loaded; ${radio.handoverMarginDb} dB handover margin; ${counted(scenario.floors.flatMap(({ cells }) => cells).length - allCells(scenario).length, 'external cell')}`,
    Walls:
      scenario.materials
        .filter(({ id }) => used.has(id))
        .map((material) => `${material.name}: ${describeLoss(material, radio)}`)
        .join('; ') || 'None',
    Fading: `${statisticalModel(radio) ? 'The model’s own' : `${radio.shadowingDb} dB`} shadowing over ${radio.decorrelationM} m; Rician K of ${radio.ricianKDb} dB where no wall is crossed, Rayleigh elsewhere`,
    Fairness: fairnessName(settings.alpha),
    Solver: `${iteration.algorithm.toUpperCase()}, ${iteration.order === 'jacobi' ? 'Jacobi' : 'Gauss-Seidel'} order, ${iteration.stepRule === 'armijo' ? 'Armijo' : 'fixed'} steps, ${counted(iteration.starts, 'start')}; least power ${formatPercent(settings.minPowerShare, 0)}; re-association ${settings.reassociate ? 'on' : 'off'}`,
    'Price exchange': `With ${iteration.priceNeighbours === null ? 'all cells' : `the ${iteration.priceNeighbours} strongest neighbours`}, every ${iteration.priceInterval === 1 ? 'sweep' : counted(iteration.priceInterval, 'sweep')}`,
    Run: `${run.id}; ${counted(settings.drops, 'drop')}; seed ${settings.seed}; engine ${run.engineVersion}`,
  };
  return {
    kind: 'table',
    id: 'assumptions',
    title: 'Assumptions',
    columns: [{ label: 'Item' }, { label: 'Value' }],
    rows: Object.entries(rows).map((row) => row.map((text) => ({ text }))),
  };
}

export function backhaulFigures({
  points,
  uncoordinatedFairRateMbps: baseline,
}: BackhaulSummary): [Chart, Table] {
  const [full, ...limited] = points;
  const curve = (some: typeof points): [number, number][] =>
    [...some, full]
      .map(({ signallingBytes, fairRateMbps }): [number, number] => [
        signallingBytes / 1000,
        baseline > 0 ? 100 * (fairRateMbps / baseline - 1) : 0,
      ])
      .sort((a, b) => a[0] - b[0]);
  const chart: Chart = {
    kind: 'chart',
    id: 'backhaul',
    title: 'Gain against backhaul load',
    caption: 'Joint pricing with fixed steps, when the cells talk to fewer neighbours or less often.',
    x: { label: 'Signalling per drop, kB', min: 0 },
    y: { label: 'Gain in fair rate, %' },
    series: [
      {
        label: 'Fewer neighbours',
        colour: STRATEGY_INFO.joint.colour,
        style: 'marked',
        points: curve(limited.filter((point) => point.priceNeighbours !== null)),
      },
      {
        label: 'Fewer exchanges',
        colour: '#8a63d2',
        style: 'marked',
        points: curve(limited.filter((point) => point.priceNeighbours === null)),
      },
    ],
  };
  const table: Table = {
    kind: 'table',
    id: 'backhaul-points',
    title: 'Limits on the exchange',
    columns: [
      { label: 'Prices go to' },
      { label: 'How often' },
      numeric('Signalling', 'kB'),
      numeric('Gain', '%'),
    ],
    rows: points.map(({ priceNeighbours, priceInterval, signallingBytes, fairRateMbps }) => [
      { text: priceNeighbours === null ? 'All cells' : counted(priceNeighbours, 'neighbour') },
      { text: priceInterval === 1 ? 'Every sweep' : `Every ${priceInterval} sweeps` },
      fixedCell(signallingBytes / 1000, 1),
      gainCell(fairRateMbps, baseline),
    ]),
  };
  return [chart, table];
}
