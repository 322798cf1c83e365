import { counted, formatPercent, formatRate } from '../../base/format';
import { formatArea, formatLength, type LengthUnit } from '../../base/lengths';
import type { Measure } from '../../coverage/targets';
import {
  fixedCell,
  numeric,
  percentCell,
  tableOf,
  type Chart,
  type Series,
  type Table,
} from '../../figures/figures';
import { describeTarget } from '../targets/target-figures';
import type { CurvePoint, PlacementResult } from './result';

/** The sentences, table and charts that show a placement, both in the dialog and on the command line. */

const FAULTS: Record<Measure, string> = {
  rsrpDbm: 'Weak signal',
  sinrDb: 'Low SINR',
  downlinkMbps: 'Low downlink rate',
  uplinkMbps: 'Low uplink rate',
};
const NO_BREAK = '\u00a0';
const COLOURS = { first: '#2563c9', second: '#0b9a6d', answer: '#e8590c' };

export function describePlacement({ cells, lockedCells, met }: PlacementResult): string {
  const verb = `${met ? 'meet' : 'miss'}${cells > 1 ? '' : met ? 's' : 'es'}`;
  return `${counted(cells, 'cell')}${lockedCells > 0 ? ` (${lockedCells} locked)` : ''} ${verb} the targets`;
}

export function describePoint({ cells, rsrpShare, sinrShare }: CurvePoint): string {
  return `${counted(cells, 'cell')}, RSRP met for ${formatPercent(rsrpShare)}, SINR for ${formatPercent(sinrShare)}`;
}

/** Lists the missed targets, and then the areas in which they fail. */
export function describeMisses(result: PlacementResult, unit: LengthUnit): string[] {
  const { scenario, targets, missedEdge, edgeRateMbps, gaps } = result;
  const failed = targets.filter(({ passed }) => !passed);
  const misses = failed.map(
    (target) =>
      `${describeTarget(target)}${target.zone ? ` in “${target.zone.name}”` : ''} holds for ${formatPercent(target.share)} of the ${target.over}, but ${formatPercent(target.required)} is required.`,
  );
  if (missedEdge)
    misses.push(
      `The cell-edge rate is ${formatRate(edgeRateMbps ?? 0)} Mbit/s, but ${formatRate(missedEdge.targetMbps)} Mbit/s is required. Users in “${missedEdge.zone}” have the lowest rates.`,
    );
  const areas = gaps.map(({ measure, areaM2, floor, at, zone }, i) => {
    const position = at.map((metres) => formatLength(metres, unit, 0).replace(' ', NO_BREAK)).join(', ');
    return `${i + 1}. ${FAULTS[measure]} on ${formatArea(areaM2, unit)} of “${scenario.floors[floor].name}”, around ${position}${zone ? ` in “${zone}”` : ''}.`;
  });
  return [...misses, ...areas];
}

export function curveTable(result: PlacementResult): Table {
  const markOf = (cells: number) => (cells === result.cells ? COLOURS.answer : undefined);
  const edgeHelp = 'The rate that 95% of the users reach when each cell shares its airtime equally.';
  return tableOf(result.curve, {
    id: 'placement-curve',
    title: 'Results by number of cells',
    columns: [
      [numeric('Cells'), ({ cells }) => ({ ...fixedCell(cells, 0), colour: markOf(cells) })],
      [numeric('Cost'), (point) => fixedCell(point.cost, 0)],
      [numeric('RSRP met'), (point) => percentCell(point.rsrpShare)],
      [numeric('SINR met'), (point) => percentCell(point.sinrShare)],
      [numeric('Median SINR', 'dB'), (point) => fixedCell(point.medianSinrDb, 1)],
      [numeric('Edge rate', 'Mbit/s', edgeHelp), (point) => fixedCell(point.edgeRateMbps, 1)],
    ],
  });
}

type Line = [label: string, valueOf: (point: CurvePoint) => number | null];

const CHARTS = {
  coverage: {
    axis: 'Target met, %',
    lines: [
      ['RSRP', ({ rsrpShare }) => 100 * rsrpShare],
      ['SINR', ({ sinrShare }) => 100 * sinrShare],
    ],
  },
  edge: { axis: 'Cell-edge rate, Mbit/s', lines: [['Edge rate', ({ edgeRateMbps }) => edgeRateMbps]] },
  cost: { axis: 'Cost', lines: [['Cost', ({ cost }) => cost]] },
} satisfies Record<string, { axis: string; lines: Line[] }>;

export type CurveKind = keyof typeof CHARTS;

export function curveChart(result: PlacementResult, kind: CurveKind): Chart {
  const { axis, lines }: { axis: string; lines: Line[] } = CHARTS[kind];
  const pointsOf = (curve: CurvePoint[], [, valueOf]: Line): Series['points'] =>
    curve.flatMap((point): Series['points'] => {
      const value = valueOf(point);
      return value === null ? [] : [[point.cells, value]];
    });
  const proposed = lines.flatMap((line) => pointsOf([result], line));
  return {
    kind: 'chart',
    id: `placement-${kind}`,
    title: 'Results by number of cells',
    x: { label: 'Cells' },
    y: { label: axis },
    series: [
      { label: 'Proposed', colour: COLOURS.answer, style: 'triangles', points: proposed },
      ...lines.map((line, i): Series => ({
        label: line[0],
        colour: i === 0 ? COLOURS.first : COLOURS.second,
        style: 'marked',
        points: pointsOf(result.curve, line),
      })),
    ],
  };
}
