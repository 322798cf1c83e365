import { max } from 'd3-array';
import { counted, formatFixed, formatPercent, formatRate, listed } from '../../base/format';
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
import { totalUsers } from '../../model/queries';
import type { Gain } from '../../simulation/kpis/gains';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import type { FileFigures, FullBufferFigures, LinkFigures } from '../../simulation/slots/slot-summary';
import { REPORT_DELAY_SLOTS, REPORT_PERIOD_MS, slotMsOf } from '../../simulation/slots/timing';
import type { RunSettings } from '../../simulation/strategies/run-settings';
import { BASELINE, isIterative, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { intervalGainCell, strategyCell, strategyResults } from './kpi-columns';

/** A shorter check measures the scheduler's turns and single fades, not the users' rates. */
const MIN_SLOTS = 400;
const MIN_SLOTS_PER_USER = 30;
/** The 5th percentile then rests on five files. */
const MIN_FILES = 100;
const MAX_UNFINISHED_SHARE = 0.05;

/** What the button in Results asks for. A large building has enough users in fewer drops. */
const USUAL_CHECK = { slots: 1000, users: 3000, minDrops: 2, maxDrops: 8 };

function minSlots({ summary }: FloorRunRecord): number {
  const forBusiestCell = MIN_SLOTS_PER_USER * (max(summary.cellUsers) ?? 0);
  return Math.max(MIN_SLOTS, 100 * Math.ceil(forBusiestCell / 100));
}

/** The settings of the same run, checked slot by slot on its first drops. The second argument says what kind of check it is. */
export function withSlotCheck(
  run: FloorRunRecord,
  { traffic, loadMbps, cqi, speedKmh } = run.input.settings,
): RunSettings {
  const { scenario, settings } = run.input;
  const drops = Math.max(USUAL_CHECK.minDrops, Math.round(USUAL_CHECK.users / totalUsers(scenario)));
  const slots = Math.max(USUAL_CHECK.slots, minSlots(run));
  return {
    ...settings,
    traffic,
    loadMbps,
    cqi,
    speedKmh,
    slots,
    drops: Math.min(settings.drops, USUAL_CHECK.maxDrops, drops),
  };
}

/** The full-buffer gain in fair rate over the design as configured, or null if the run has none slot by slot. */
export function slotGain(run: FloorRunRecord, strategy: Strategy): Gain | null {
  return strategy === BASELINE ? null : (summaryOf(run, strategy).slots?.fullBuffer?.gain ?? null);
}

type Row<Figures> = Figures & { strategy: Strategy };

function fullBufferRows(run: FloorRunRecord): Row<FullBufferFigures>[] {
  return strategyResults(run).flatMap(({ strategy, slots }) =>
    slots?.fullBuffer ? { strategy, ...slots.fullBuffer } : [],
  );
}

function fileRows(run: FloorRunRecord): Row<FileFigures>[] {
  return strategyResults(run).flatMap(({ strategy, slots }) =>
    slots?.ftp ? { strategy, ...slots.ftp } : [],
  );
}

function namesOf(rows: { strategy: Strategy }[]): string {
  return listed(rows.map(({ strategy }) => `“${STRATEGY_INFO[strategy].name}”`));
}

/** Why the slot-level figures should not be taken at face value, if there is a reason. */
export function slotWarnings(run: FloorRunRecord): string[] {
  const { slots, alpha } = run.input.settings;
  if (slots === 0) return [];
  const starving = fullBufferRows(run).filter(({ starvedUsers }) => starvedUsers > 0);
  const files = fileRows(run);
  const overloaded = files.filter((row) => row.unfinishedFiles > MAX_UNFINISHED_SHARE * row.files);
  return [
    slots < minSlots(run) &&
      `A check of ${counted(slots, 'slot')} a drop is too short to mean much. This design needs at least ${formatFixed(minSlots(run), 0)}.`,
    alpha >= 1 &&
      starving.length > 0 &&
      `Some users received nothing under ${namesOf(starving)}, which makes the fair rate zero.`,
    files.length > 0 &&
      files[0].files < MIN_FILES &&
      `File throughput needs about ${MIN_FILES} files, and this run had ${files[0].files}. Add slots or drops.`,
    overloaded.length > 0 &&
      `Under ${namesOf(overloaded)}, over ${formatPercent(MAX_UNFINISHED_SHARE, 0)} of the files did not finish, so their throughput depends on the length of the check. Lower the load or add slots.`,
  ].filter((warning) => warning !== false);
}

const LINK_COLUMNS: ColumnOf<LinkFigures>[] = [
  [
    numeric('Block errors', '%', 'The share of first transmissions that fail. Link adaptation aims at 10%.'),
    (row) => percentCell(row.blockErrorRate),
  ],
  [
    numeric('Resource use', '%', 'The share of their resource blocks on which the cells with users send.'),
    (row) => percentCell(row.resourceUse, 0),
  ],
];

function gainCellOf({ strategy, gain }: Row<{ gain: Gain | null }>): TableCell | null {
  return strategy === BASELINE || !gain ? null : intervalGainCell(gain);
}

function survivalCell(share: number | null): TableCell | null {
  if (share === null) return null;
  const cell = percentCell(share, 0);
  if (share <= 0) return { ...cell, text: 'none', tone: 'bad' };
  return share > 1 ? { ...cell, text: 'all' } : cell;
}

function describeCheck({ input: { scenario, settings } }: FloorRunRecord): string {
  const ms = formatFixed(settings.slots * slotMsOf(scenario.radio), 0);
  return `${counted(settings.drops, 'drop')} of ${counted(settings.slots, 'slot')} (${ms} ms) at ${settings.speedKmh} km/h, with ${settings.cqi === 'wideband' ? 'wideband' : 'sub-band'} CQI every ${REPORT_PERIOD_MS} ms that is ${REPORT_DELAY_SLOTS} slots late`;
}

function fullBufferTable(run: FloorRunRecord): Table {
  const baselineMbps = summaryOf(run, BASELINE).fairRateMbps;
  return tableOf(fullBufferRows(run), {
    id: 'slots-full-buffer',
    title: 'Slot by slot: all users download at once',
    caption: `${describeCheck(run)}; real precoders, a linear receiver, link adaptation and retransmissions. Each gain is over the design as configured in the same model.`,
    columns: [
      ['Strategy', ({ strategy }) => strategyCell(strategy)],
      [numeric('Fair rate', 'Mbit/s'), (row) => rateCell(row.fairRateMbps)],
      [numeric('Cell edge', 'Mbit/s'), (row) => rateCell(row.edgeRateMbps)],
      [numeric('Mean', 'Mbit/s'), (row) => rateCell(row.meanRateMbps)],
      [
        numeric(
          'Gain, averaged',
          '%',
          'The gain in fair rate with ideal link adaptation, on the same drops.',
        ),
        ({ strategy }) =>
          strategy === BASELINE ? null : gainCell(summaryOf(run, strategy).fairRateMbps, baselineMbps),
      ],
      [numeric('Gain, slot by slot', '%'), gainCellOf],
      [
        numeric('Gain that survives', '%', 'The gain slot by slot, as a share of the averaged gain.'),
        (row) => survivalCell(row.survivingShare),
      ],
      ...LINK_COLUMNS,
    ],
  });
}

function fileTable(run: FloorRunRecord): Table {
  const rows = fileRows(run);
  const yielding = rows.some(({ strategy }) => strategy !== BASELINE && !isIterative(strategy))
    ? ' Under a fixed or slow plan, a cell stays turned down even while the neighbour that it yields to is idle.'
    : '';
  const throughput = (mbps: number | null): TableCell | null => (mbps === null ? null : rateCell(mbps));
  return tableOf(rows, {
    id: 'slots-files',
    title: 'Slot by slot: file throughput',
    caption: `Files of 0.5 MB arrive at random (FTP model 1) and offer each user ${formatRate(rows.at(0)?.loadMbps ?? 0)} Mbit/s. ${describeCheck(run)}.${yielding}`,
    columns: [
      ['Strategy', ({ strategy }) => strategyCell(strategy)],
      [
        numeric('Mean throughput', 'Mbit/s', 'The bits of all files, divided by the time that they took.'),
        (row) => throughput(row.meanThroughputMbps),
      ],
      [
        numeric('5% throughput', 'Mbit/s', '95% of files download faster than this.'),
        (row) => throughput(row.edgeThroughputMbps),
      ],
      [numeric('Gain', '%', 'The gain in mean throughput over the design as configured.'), gainCellOf],
      [
        numeric('Files'),
        ({ files, unfinishedFiles }) => ({
          ...fixedCell(files, 0),
          ...(unfinishedFiles > 0 && { note: `${formatFixed(unfinishedFiles, 0)} unfinished` }),
        }),
      ],
      ...LINK_COLUMNS,
    ],
  });
}

/** A table for each kind of traffic that the run checked slot by slot. The first one's caption ends with the warnings. */
export function slotTables(run: FloorRunRecord): Table[] {
  const tables = [fullBufferTable(run), fileTable(run)].filter(({ rows }) => rows.length > 0);
  return tables.map((table, i) =>
    i === 0 ? { ...table, caption: [table.caption, ...slotWarnings(run)].join(' ') } : table,
  );
}
