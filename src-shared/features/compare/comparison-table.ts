import { least } from 'd3-array';
import { counted, formatBeside, formatFixed, withSign } from '../../base/format';
import type { DirectionCapacity } from '../../capacity/results';
import {
  columnTitle,
  fixedCell,
  numeric,
  percentCell,
  rateCell,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { DIRECTIONS } from '../../link/levels';
import { equipmentTotal } from '../../model/equipment';
import { allCells, totalUsers } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import type { Check, FloorAssessment } from '../../simulation/runs/assessment';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import { isLive, methodOf, STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { demandMetCell, DIRECTION_NAMES, highestLoadCell } from '../results/capacity-figures';
import { targetTally, verdictCell } from '../results/coverage-figures';
import { RATE_KPIS, signallingCell, type RateKpi } from '../results/kpi-columns';
import { describeTarget } from '../targets/target-figures';
import { checksOfFloor } from '../verdict/assess';
import { checkTitle, floorOutcome, OUTCOME_WORDS, reasonsOf } from '../verdict/verdict-figures';
import { deployedRuns, designLabels, hasOneStrategy } from './designs';
import type { Difference } from './differences';
import type { Comparison } from './selection';

// The rows of the side-by-side table. Each function takes the runs as deployed, so a plan brings its own verdict.

type Row = TableCell[];
type Runs = readonly FloorRunRecord[];

function row(runs: Runs, text: string, cell: (run: FloorRunRecord, index: number) => TableCell): Row {
  return [{ text }, ...runs.map(cell)];
}

function group(text: string, rows: Row[]): Row[] {
  if (rows.length === 0) return [];
  return [[{ text, heading: true }, ...rows[0].slice(1).map(() => ({ text: '' }))], ...rows];
}

function reasonTitles(checks: Check[]): string {
  return [...new Set(reasonsOf({ checks }).map(checkTitle))].join(', ');
}

function verdictRow(runs: Runs): Row {
  return row(runs, 'Verdict', ({ summary: { assessment } }) => ({
    ...verdictCell(assessment?.verdict),
    note: reasonTitles(assessment?.checks ?? []) || undefined,
  }));
}

/** A floor's verdict, with what keeps it from passing, and the target that it misses by most or meets by least. */
function floorCell(floor: FloorAssessment, checks: readonly Check[]): TableCell {
  const { id, verdict, targets } = floor;
  const tightest = least(targets, ({ share, required }) => share - required);
  const target =
    tightest &&
    (!tightest.passed || verdict === 'pass') &&
    `${tightest.zone ? `${tightest.zone.name}: ` : ''}${describeTarget(tightest)}: ${formatBeside(tightest.share, tightest.required, 1)}`;
  const note = [reasonTitles(checksOfFloor(checks, id)), target].filter(Boolean).join('; ');
  return { ...OUTCOME_WORDS[floorOutcome(floor, checks)], note: note || undefined };
}

/** A row for each floor of any design. Floors are matched by name, or by id if one was renamed. */
function floorRows(runs: Runs): Row[] {
  const matched: { id: string; name: string; cells: (TableCell | undefined)[] }[] = [];
  runs.forEach(({ input: { scenario }, summary: { assessment } }, design) => {
    assessment?.floors.forEach((assessed, f) => {
      const { id, name } = scenario.floors[f];
      const free = matched.filter(({ cells }) => !cells[design]);
      const isRenamed = (floor: (typeof free)[number]): boolean =>
        floor.id === id && scenario.floors.every((own) => own.name !== floor.name);
      const floor = free.find((each) => each.name === name) ??
        free.find(isRenamed) ?? { id, name, cells: [] };
      if (!matched.includes(floor)) matched.push(floor);
      floor.cells[design] = floorCell(assessed, assessment.checks);
    });
  });
  return matched.map(({ name, cells }) =>
    row(runs, `Floor: ${name}`, (_, design) => cells[design] ?? fixedCell(null, 0)),
  );
}

function coverageRows(runs: Runs): Row[] {
  const { targets } = runs[0].input.scenario;
  const shareRow = (label: string, target: 'rsrpDbm' | 'sinrDb', unit: string): Row =>
    row(runs, `Area with ${label} ≥ ${formatFixed(targets[target], 0)} ${unit}, %`, ({ input, summary }) => {
      const own = input.scenario.targets;
      const marginDb = target === 'rsrpDbm' ? own.marginDb : 0;
      const notes = [
        own[target] !== targets[target] && `at ${formatFixed(own[target], 0)} ${unit}`,
        marginDb > 0 && `with a ${marginDb} dB margin`,
      ];
      const { rsrpShare, sinrShare } = summary.coverage;
      const note = notes.filter(Boolean).join(', ') || undefined;
      const share = target === 'rsrpDbm' ? rsrpShare : sinrShare;
      const fails = summary.targets.some(
        ({ measure, zone, passed }) => measure === target && !zone && !passed,
      );
      return { ...percentCell(share), note, ...(fails && share < own.share && { tone: 'bad' }) };
    });
  return [
    shareRow('RSRP', 'rsrpDbm', 'dBm'),
    shareRow('SINR', 'sinrDb', 'dB'),
    row(runs, 'Median SINR, dB', ({ summary }) => fixedCell(summary.coverage.medianSinrDb, 1)),
    row(runs, 'Targets met', ({ summary }) => targetTally(summary)),
  ];
}

function capacityRows(runs: Runs): Row[] {
  const capacities = runs.map(({ summary }) => summary.assessment?.capacity);
  if (!capacities.some(Boolean)) return [];
  return DIRECTIONS.flatMap((direction) => {
    const rowOf = (
      label: string,
      cell: (scenario: Scenario, capacity: DirectionCapacity) => TableCell,
    ): Row =>
      row(runs, `${DIRECTION_NAMES[direction]} ${label}`, ({ input }, i) => {
        const capacity = capacities[i]?.[direction];
        return capacity ? cell(input.scenario, capacity) : fixedCell(null, 0);
      });
    const hasDemand = capacities.some((capacity) => capacity && capacity[direction].demandMetShare !== null);
    return [
      rowOf('demand met, %', demandMetCell),
      ...(hasDemand ? [rowOf('highest load, %', highestLoadCell)] : []),
      rowOf('speed test, Mbit/s', (_, { speedTest }) => rateCell(speedTest.medianMbps)),
    ];
  });
}

const roundsToZero = (kpi: RateKpi, amount: number): boolean => !/[1-9]/.test(kpi.cell(amount).text);

function differenceNote(kpi: RateKpi, difference: Difference): Pick<TableCell, 'note' | 'noteTone'> {
  const { value, interval, withinNoise } = difference;
  const show = (amount: number): string => withSign(kpi.cell(amount).text);
  const isPrecise = !interval || interval.every((end) => roundsToZero(kpi, end));
  const range = isPrecise ? '' : ` (${show(interval[0])} to ${show(interval[1])})`;
  if (roundsToZero(kpi, value)) return { note: `no change${range}`, noteTone: 'muted' };
  if (!interval) return { note: show(value), noteTone: 'muted' };
  if (withinNoise) return { note: `${show(value)}${range}, within noise`, noteTone: 'muted' };
  return {
    note: show(value) + range,
    noteTone: value > 0 === (kpi.key !== 'unservedShare') ? 'good' : 'bad',
  };
}

/** Whether the table shows a difference that more drops might tell from noise. */
export function hasNoisyDifference({ differences }: Comparison): boolean {
  return differences.some(({ chosen }) =>
    RATE_KPIS.some((kpi) => chosen[kpi.key].withinNoise && !roundsToZero(kpi, chosen[kpi.key].value)),
  );
}

function stressRows(runs: Runs, { strategies, differences }: Comparison): Row[] {
  return RATE_KPIS.map((kpi) =>
    row(runs, columnTitle(kpi), (run, index) => {
      const cell = kpi.cell(summaryOf(run, strategies[index])[kpi.key]);
      if (index === 0) return cell;
      const { chosen, sameFairness } = differences[index - 1];
      const isFair = kpi.key === 'fairRateMbps';
      if (isFair && !sameFairness) return { ...cell, note: 'different fairness setting' };
      // The fair rate ignores unserved users, so it is not marked as better for a design that really serves fewer.
      const { fairRateMbps: fair, unservedShare: unserved } = chosen;
      const misleading = isFair && !unserved.withinNoise && fair.value * unserved.value > 0;
      const mixesEngines = run.engineVersion !== runs[0].engineVersion;
      const note = differenceNote(kpi, chosen[kpi.key]);
      return { ...cell, ...note, ...((misleading || mixesEngines) && { noteTone: 'muted' }) };
    }),
  );
}

function equipmentRows(runs: Runs, { strategies }: Comparison): Row[] {
  const totalRow = (label: string, field: 'price' | 'consumptionW'): Row =>
    row(runs, label, ({ input: { scenario } }) => {
      const { total, unknown } = equipmentTotal(scenario, field);
      if (unknown === allCells(scenario).length) return { text: 'not entered', tone: 'muted' };
      const note = unknown > 0 ? `not entered for ${counted(unknown, 'cell')}` : undefined;
      return { ...fixedCell(total, 0), note };
    });
  return [
    totalRow('Cost', 'price'),
    totalRow('Consumption, W', 'consumptionW'),
    row(runs, 'Signalling per drop, kB', (run, i) =>
      signallingCell(strategies[i], summaryOf(run, strategies[i])),
    ),
  ];
}

function caption({ strategies, differences }: Comparison): string {
  const pairing = differences.every(({ paired }) => paired)
    ? 'All runs have the same users, so the differences are paired.'
    : 'Not all runs have the same users, because their seeds, drops or zones differ. Those differences are unpaired, so their intervals are wider.';
  const live = strategies.some((strategy) => isLive(methodOf(strategy)))
    ? ' Live coordination counts in the stress case alone.'
    : '';
  return `In the stress case all users download at once. Its rates are compared with the first design’s, and the brackets give 95% confidence intervals, from resampling the drops. The other rows do not depend on the drops.${live} ${pairing}`;
}

export function comparisonTable(comparison: Comparison): Table {
  const runs = deployedRuns(comparison);
  const [strategy] = comparison.strategies;
  const subject = STRATEGY_INFO[strategy].name.toLowerCase();
  const exported = designLabels(comparison, 'program');
  return {
    kind: 'table',
    id: 'comparison',
    title: `Side by side${hasOneStrategy(comparison) ? `: ${subject}` : ''}`,
    caption: caption(comparison),
    columns: [
      { label: 'Figure' },
      ...designLabels(comparison).map((name, i) => ({ ...numeric(name), exportAs: exported[i] })),
    ],
    rows: [
      verdictRow(runs),
      ...floorRows(runs),
      row(runs, 'Cells', ({ input }) => fixedCell(allCells(input.scenario).length, 0)),
      row(runs, 'Users', ({ input }) => fixedCell(totalUsers(input.scenario), 0)),
      ...group('Coverage of the building', coverageRows(runs)),
      ...group('At the stated demand', capacityRows(runs)),
      ...group('Stress case', stressRows(runs, comparison)),
      ...group('Equipment', equipmentRows(runs, comparison)),
    ],
  };
}
