import { counted, formatFixed, formatPercent, formatRate } from '../../base/format';
import { formatArea, formatLength, type LengthUnit } from '../../base/lengths';
import type { Measure } from '../../coverage/targets';
import { fixedCell, numeric, percentCell, type Chart, type Series, type Table } from '../../figures/figures';
import { describeTarget } from '../targets/target-figures';
import type { CurvePoint, PlacementResult } from './result';

/** The sentences, table and charts that show a placement, both in the dialog and on the command line. */

const FAULTS: Record<Measure, string> = {
  rsrpDbm: 'Weak signal',
  sinrDb: 'Low SINR',
  downlinkMbps: 'Low rate',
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
  return [
    ...targets
      .filter(({ passed }) => !passed)
      .map(
        (target) =>
          `${describeTarget(target)}${target.zone ? ` in “${target.zone.name}”` : ''} holds for ${formatPercent(target.share)} of the ${target.over}, but ${formatPercent(target.required)} is required.`,
      ),
    ...(missedEdge
      ? [
          `The cell-edge rate is ${formatRate(edgeRateMbps ?? 0)} Mbit/s, but ${formatRate(missedEdge.targetMbps)} Mbit/s is required. Users in “${missedEdge.zone}” have the lowest rates.`,
        ]
      : []),
    ...gaps.map(
      ({ measure, areaM2, floor, at, zone }, i) =>
        `${i + 1}. ${FAULTS[measure]} on ${formatArea(areaM2, unit)} of “${scenario.floors[floor].name}”, around ${at.map((metres) => formatLength(metres, unit, 0).replace(' ', NO_BREAK)).join(', ')}${zone ? ` in “${zone}”` : ''}.`,
    ),
  ];
}

export function curveTable({ curve, cells }: PlacementResult): Table {
  return {
    kind: 'table',
    id: 'placement-curve',
    title: 'Results by number of cells',
    columns: [
      numeric('Cells'),
      numeric('Cost'),
      numeric('RSRP met'),
      numeric('SINR met'),
      numeric('Median SINR', 'dB'),
      numeric(
        'Edge rate',
        'Mbit/s',
        'The rate that 95% of the users reach when each cell shares its airtime equally.',
      ),
    ],
    rows: curve.map((point) => [
      {
        text: formatFixed(point.cells, 0),
        value: point.cells,
        ...(point.cells === cells && { colour: COLOURS.answer }),
      },
      fixedCell(point.cost, 0),
      percentCell(point.rsrpShare),
      percentCell(point.sinrShare),
      fixedCell(point.medianSinrDb, 1),
      fixedCell(point.edgeRateMbps, 1),
    ]),
  };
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
  return {
    kind: 'chart',
    id: `placement-${kind}`,
    title: 'Results by number of cells',
    x: { label: 'Cells' },
    y: { label: axis },
    series: [
      {
        label: 'Proposed',
        colour: COLOURS.answer,
        style: 'triangles',
        points: lines.flatMap((line) => pointsOf([result], line)),
      },
      ...lines.map((line, i): Series => ({
        label: line[0],
        colour: i === 0 ? COLOURS.first : COLOURS.second,
        style: 'marked',
        points: pointsOf(result.curve, line),
      })),
    ],
  };
}
