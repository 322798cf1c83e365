import { max } from 'd3-array';
import { counted, formatFixed, formatRate } from '../../base/format';
import {
  gainCell,
  numeric,
  rateCell,
  tableOf,
  type ColumnOf,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { containsZero, MIN_DROPS_FOR_INTERVALS, type Interval } from '../../simulation/kpis/bootstrap';
import type { Gain } from '../../simulation/kpis/gains';
import type { CellCurve, LadderSummary } from '../../simulation/runs/ladder';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import { BASELINE, LADDER, STRATEGY_INFO, type Strategy } from '../../simulation/strategies/strategies';
import { describeShare, MIN_SHOWN_GAIN } from './headline';
import { intervalGainCell, strategyCell } from './kpi-columns';
import { describeStrategy, describeStressCase } from './run-tables';
import { slotGain } from './slot-figures';

/** The further cells that give the uncoordinated network the same gain. */
export interface CellWorth {
  /** `more-than`: the curve ends below the gain, still rising. `not-reached`: it has stopped rising. `none`: there is no gain. */
  kind: 'about' | 'more-than' | 'not-reached' | 'none';
  /** If the curve stays below the gain, this is the highest count that was tried. */
  cells: number;
}

/** One rung of a run's ladder. */
export interface LadderRow extends LadderSummary {
  strategy: Strategy;
  edgeRateMbps: number;
  medianRateMbps: number;
  unservedShare: number;
  /** The gains in fair rate and in file throughput slot by slot, where the run checked them. */
  slotGain: Gain | null;
  fileGain: Gain | null;
  /** Null for the design as configured, and in a run without a curve. */
  furtherCells: CellWorth | null;
}

/** Reads a gain off the curve where the curve first reaches it, interpolating between its points. */
export function cellWorth({ points }: Pick<CellCurve, 'points'>, { share, interval }: Gain): CellWorth {
  if (share < MIN_SHOWN_GAIN || containsZero(interval)) return { kind: 'none', cells: 0 };
  let [before, bestBefore] = [{ cells: 0, gain: 0 }, 0];
  for (const point of points) {
    if (point.gain >= share) {
      const part = (share - before.gain) / (point.gain - before.gain);
      return { kind: 'about', cells: before.cells + part * (point.cells - before.cells) };
    }
    [before, bestBefore] = [point, Math.max(bestBefore, before.gain)];
  }
  return {
    kind: before.gain > bestBefore + MIN_SHOWN_GAIN ? 'more-than' : 'not-reached',
    cells: before.cells,
  };
}

/** A run of an earlier release has the gain's interval only if it has a static plan. */
function storedGain(run: FloorRunRecord, strategy: Strategy): Gain | null {
  if (strategy === BASELINE) return null;
  const { baselines = [], gains = [] } = run.summary.staticPlan ?? {};
  const stored = gains.find((each) => each.strategy === strategy)?.over[baselines.indexOf(BASELINE)];
  const share = summaryOf(run, strategy).fairRateMbps / summaryOf(run, BASELINE).fairRateMbps - 1;
  return stored ?? (Number.isFinite(share) ? { share, interval: null } : null);
}

export function ladderRows(run: FloorRunRecord): LadderRow[] {
  const { ladder, cellCurve, strategies } = run.summary;
  return LADDER.filter((strategy) => strategies[strategy]).map((strategy) => {
    const { edgeRateMbps, medianRateMbps, unservedShare, slots } = summaryOf(run, strategy);
    const summary = ladder?.[strategy] ?? {
      edgeIntervalMbps: null,
      medianIntervalMbps: null,
      gain: storedGain(run, strategy),
    };
    const furtherCells = cellCurve && summary.gain ? cellWorth(cellCurve, summary.gain) : null;
    return {
      strategy,
      edgeRateMbps,
      medianRateMbps,
      unservedShare,
      ...summary,
      slotGain: slotGain(run, strategy),
      fileGain: (strategy !== BASELINE && slots?.ftp?.gain) || null,
      furtherCells,
    };
  });
}

/** The rungs that the run did not compute. */
export function missingRungs({ summary }: FloorRunRecord): Strategy[] {
  return LADDER.filter((strategy) => !summary.strategies[strategy]);
}

function worthCell({ kind, cells }: CellWorth, { points }: CellCurve): TableCell {
  if (kind === 'none') return { text: 'none', value: 0, tone: 'muted' };
  if (kind === 'about') return { text: formatFixed(cells, cells < 9.95 ? 1 : 0), value: cells };
  const best = gainCell(1 + Math.max(...points.map(({ gain }) => gain)), 1).text;
  return kind === 'more-than'
    ? { text: `more than ${cells}`, note: `which give ${best}` }
    : { text: 'not reached', note: `up to ${cells} give at most ${best}` };
}

/** The bars of a column share one scale, which starts at zero. */
function barCells(
  rows: LadderRow[],
  rateOf: (row: LadderRow) => [rateMbps: number, interval: Interval | null],
): ColumnOf<LadderRow>[1] {
  const fullMbps =
    max(rows.map(rateOf), ([rateMbps, interval]) => Math.max(rateMbps, interval?.[1] ?? 0)) || 1;
  return (row) => {
    const [rateMbps, interval] = rateOf(row);
    const bar = { colour: STRATEGY_INFO[row.strategy].colour, length: rateMbps / fullMbps };
    if (!interval) return { ...rateCell(rateMbps), bar };
    return {
      ...rateCell(rateMbps),
      interval,
      note: interval.map(formatRate).join(' to '),
      bar: { ...bar, whisker: [interval[0] / fullMbps, interval[1] / fullMbps] },
    };
  };
}

function convergenceWarnings(run: FloorRunRecord): string[] {
  const { drops } = run.input.settings;
  return LADDER.flatMap((strategy) => {
    const missed = Math.round(drops * (1 - (run.summary.strategies[strategy]?.convergedShare ?? 1)));
    const { name } = STRATEGY_INFO[strategy];
    return missed > 0 ? `${name} did not converge in ${missed} of ${counted(drops, 'drop')}.` : [];
  });
}

function caption(run: FloorRunRecord): string {
  const { ladder, cellCurve } = run.summary;
  const { settings } = run.input;
  const intervals = !ladder
    ? 'This run is older than the ladder: run again for its intervals.'
    : settings.drops < MIN_DROPS_FOR_INTERVALS
      ? `Intervals need at least ${MIN_DROPS_FOR_INTERVALS} drops.`
      : 'The ranges are 95% intervals.';
  const cells =
    cellCurve &&
    `“Worth” is the number of further cells that give the same gain in fair rate without coordination. Cells like the present ones were added one by one at good places, and scored on ${counted(cellCurve.drops, 'drop')} of the same users.`;
  return [describeStressCase(run), intervals, ...convergenceWarnings(run), cells].filter(Boolean).join(' ');
}

export function ladderTable(run: FloorRunRecord): Table {
  const rows = ladderRows(run);
  const { cellCurve } = run.summary;
  return tableOf(rows, {
    id: 'ladder',
    title: 'The ladder',
    caption: caption(run),
    columns: [
      ['Strategy', ({ strategy }) => ({ ...strategyCell(strategy), note: describeStrategy(run, strategy) })],
      [
        numeric('Cell edge', 'Mbit/s', '95% of users get more than this.'),
        barCells(rows, (row) => [row.edgeRateMbps, row.edgeIntervalMbps]),
      ],
      [
        numeric('Typical', 'Mbit/s', 'The median: half the users get more than this.'),
        barCells(rows, (row) => [row.medianRateMbps, row.medianIntervalMbps]),
      ],
      rows.some(({ unservedShare }) => unservedShare > 0) && [
        numeric('Unserved', '%', 'The share of users whose best signal is too weak to connect.'),
        ({ unservedShare }) => ({ text: describeShare(unservedShare), value: 100 * unservedShare }),
      ],
      [
        numeric('Gain in fair rate', '%', 'The gain in fair rate over the design as configured.'),
        ({ gain }) => gain && intervalGainCell(gain),
      ],
      rows.some((row) => row.slotGain) && [
        numeric('Slot by slot', '%', 'The gain in fair rate in the slot-level check.'),
        (row) => row.slotGain && intervalGainCell(row.slotGain),
      ],
      // A rung that helps at full load may slow files down, and that loss must be as plain as the gain.
      rows.some(({ fileGain }) => fileGain) && [
        numeric('File throughput', '%', 'The gain in mean file throughput in the slot-level check.'),
        ({ fileGain }) => fileGain && intervalGainCell(fileGain),
      ],
      cellCurve !== undefined && [
        numeric('Worth', 'further cells'),
        ({ furtherCells }) => furtherCells && worthCell(furtherCells, cellCurve),
      ],
    ],
  });
}
