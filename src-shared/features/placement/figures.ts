import { counted, formatBeside, formatFixed, formatPercent, formatRate } from '../../base/format';
import { formatArea, formatLength, type LengthUnit } from '../../base/lengths';
import type { Measure } from '../../coverage/targets';
import {
  fixedCell,
  numeric,
  percentCell,
  tableOf,
  type Chart,
  type ColumnOf,
  type Series,
  type Table,
} from '../../figures/figures';
import { hasMasks } from '../../link/subbands';
import type { PowerCut } from './new-cell';
import type { Conflict, CurvePoint, OutOfReach, PlacementResult } from './result';

/** The sentences, table and charts that show a placement, both in the dialog and on the command line. */

const FAULTS: Record<Measure, string> = {
  rsrpDbm: 'Weak signal',
  sinrDb: 'Low SINR',
  downlinkMbps: 'Low downlink rate',
  uplinkMbps: 'Low uplink rate',
};
const TARGET_NAMES: Record<Conflict['measure'], string> = {
  sinrDb: 'SINR',
  downlinkMbps: 'downlink',
  uplinkMbps: 'uplink',
};
/** The kinds of check that the positions and the number of cells decide. */
const PLACED_FOR = ['coverage', 'demand'];
const NO_BREAK = '\u00a0';
const COLOURS = { first: '#2563c9', second: '#0b9a6d', answer: '#e8590c' };

export function describePlacement({
  cells,
  lockedCells,
  met,
  rsrpOnly,
  missedEdge,
  checks,
}: PlacementResult): string {
  const subject = `${counted(cells, 'cell')}${lockedCells > 0 ? ` (${lockedCells} locked)` : ''}`;
  const [meet, miss] = cells > 1 ? ['meet', 'miss'] : ['meets', 'misses'];
  if (met) return `${subject} ${meet} the ${rsrpOnly ? 'signal target' : 'targets'}`;
  const missesTargets =
    missedEdge !== null || checks.some(({ kind, status }) => status === 'fail' && PLACED_FOR.includes(kind));
  return missesTargets
    ? `${subject} ${miss} the targets`
    : `${subject} ${meet} the targets, but another check fails`;
}

export function describePoint({ cells, rsrpShare, sinrShare, highestLoad }: CurvePoint): string {
  const load = highestLoad === null ? '' : `, highest load ${formatBeside(highestLoad, 1, 0)}`;
  return `${counted(cells, 'cell')}, RSRP met for ${formatPercent(rsrpShare)}, SINR for ${formatPercent(sinrShare)}${load}`;
}

export function describePowerCut({ requestedDbm, powerDbm, limit }: PowerCut): string {
  return `New cells are turned down from ${formatFixed(requestedDbm, 1)} to ${formatFixed(powerDbm, 1)} dBm, to keep their EIRP within ${limit}.`;
}

function describeOutOfReach(
  { cells, highestLoad, ignoresDemand, conflict }: OutOfReach,
  { rsrpOnly }: PlacementResult,
): string {
  const load =
    !rsrpOnly && highestLoad !== null && highestLoad > 1
      ? `, where the busiest had ${formatBeside(highestLoad, 1, 0)} load`
      : '';
  const stop = `The search stopped at ${counted(cells, 'cell')}${load}.`;
  if (conflict) {
    const target = `${TARGET_NAMES[conflict.measure]} target`;
    return `The ${target} and the demand conflict. With ${counted(conflict.coveringCells, 'cell')} the target holds, but the demand is missed. With ${counted(conflict.carryingCells, 'cell')} the demand is met, but the target is missed. ${stop} Lower the ${target} or the demand, or try more bandwidth or more antennas.`;
  }
  return ignoresDemand
    ? `More cells of this kind are unlikely to carry the demand. ${stop} This layout is placed for the other targets alone. Lower the demand, or try more bandwidth or more antennas.`
    : `More cells of this kind stopped helping. ${stop}`;
}

/** What the search did that the verdict does not tell. */
export function describeSearch(result: PlacementResult): string[] {
  const { powerCut, outOfReach, rsrpOnly, met, verdict } = result;
  return [
    ...(powerCut ? [describePowerCut(powerCut)] : []),
    ...(result.cells > result.lockedCells && hasMasks(result.scenario)
      ? ['Locked cells keep their masks, and new cells have none. Optimise the masks again for this layout.']
      : []),
    ...(outOfReach ? [describeOutOfReach(outOfReach, result)] : []),
    ...(rsrpOnly && met && verdict === 'fail'
      ? ['The signal target alone decided the number of cells, while the verdict covers every requirement.']
      : []),
  ];
}

/** Lists a missed cell-edge rate, which is no part of the verdict, and then the areas in which the targets fail. */
export function describeMisses(result: PlacementResult, unit: LengthUnit): string[] {
  const { scenario, missedEdge, edgeRateMbps, gaps } = result;
  const misses: string[] = [];
  if (missedEdge)
    misses.push(
      `The cell-edge rate in the stress case is ${formatRate(edgeRateMbps ?? 0)} Mbit/s, but ${formatRate(missedEdge.targetMbps)} Mbit/s is required. Users in “${missedEdge.zone}” have the lowest rates.`,
    );
  const areas = gaps.map(({ measure, areaM2, floor, at, zone }, i) => {
    const position = at.map((metres) => formatLength(metres, unit, 0).replace(' ', NO_BREAK)).join(', ');
    return `${i + 1}. ${FAULTS[measure]} on ${formatArea(areaM2, unit)} of “${scenario.floors[floor].name}”, around ${position}${zone ? ` in “${zone}”` : ''}.`;
  });
  return [...misses, ...areas];
}

export function curveTable(result: PlacementResult): Table {
  const markOf = (cells: number) => (cells === result.cells ? COLOURS.answer : undefined);
  const edgeHelp = 'The rate that 95% of the users reach in the stress case of a run.';
  const loadHelp =
    'The share of its airtime that the busiest cell needs for the demand, in the busier direction.';
  const ifKnown = (field: keyof CurvePoint, column: ColumnOf<CurvePoint>) =>
    result.curve.some((point) => point[field] !== null) ? [column] : [];
  return tableOf(result.curve, {
    id: 'placement-curve',
    title: 'Results by number of cells',
    columns: [
      [numeric('Cells'), ({ cells }) => ({ ...fixedCell(cells, 0), colour: markOf(cells) })],
      ...ifKnown('cost', [numeric('Cost'), (point) => fixedCell(point.cost, 0)]),
      [numeric('RSRP met'), (point) => percentCell(point.rsrpShare)],
      [numeric('SINR met'), (point) => percentCell(point.sinrShare)],
      [numeric('Median SINR', 'dB'), (point) => fixedCell(point.medianSinrDb, 1)],
      ...ifKnown('highestLoad', [
        numeric('Highest load', '%', loadHelp),
        ({ highestLoad }) => (highestLoad === null ? null : percentCell(highestLoad, 0)),
      ]),
      ...ifKnown('edgeRateMbps', [
        numeric('Stress-case edge', 'Mbit/s', edgeHelp),
        (point) => fixedCell(point.edgeRateMbps, 1),
      ]),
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
  load: {
    axis: 'Highest load, %',
    lines: [['Highest load', ({ highestLoad }) => highestLoad && 100 * highestLoad]],
  },
  edge: {
    axis: 'Stress-case edge, Mbit/s',
    lines: [['Edge rate', ({ edgeRateMbps }) => edgeRateMbps]],
  },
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
