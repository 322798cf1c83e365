import { counted, formatFixed } from '@shared/base/format';
import type { TargetResult } from '@shared/coverage/targets';
import { radioWarnings } from '@shared/features/check/radio-warnings';
import { verdict } from '@shared/features/compare/comparison-figures';
import type { Comparison } from '@shared/features/compare/selection';
import { designNames } from '@shared/features/compare/sides';
import { describeCalibration, targetTable } from '@shared/features/results/radio-figures';
import { kpiTable, runHeadline, summaryOf } from '@shared/features/results/run-figures';
import { shorten } from '@shared/figures/chart-svg';
import { fixedCell, numeric, rateCell, type Table, type TableCell } from '@shared/figures/figures';
import { equipmentTotal } from '@shared/model/equipment';
import { allCells } from '@shared/model/queries';
import type { FloorRunRecord } from '@shared/simulation/runs/run-record';
import { STRATEGY_INFO } from '@shared/simulation/strategies/strategies';
import type { Block } from './model';

/** These keep the summary to one page. The later sections have every target and name in full. */
export const MAX_TARGETS = 6;
const LONGEST_NAME = 90;

function outcome(targets: readonly TargetResult[]): Pick<TableCell, 'text' | 'tone'> {
  const met = targets.filter(({ passed }) => passed).length;
  if (targets.length === 0) return { text: 'No targets are set', tone: 'muted' };
  const tally = `${met} of ${counted(targets.length, 'target')} met`;
  return met === targets.length
    ? { text: `Pass: ${tally}`, tone: 'good' }
    : { text: `Fail: ${tally}`, tone: 'bad' };
}

function designTable({ runs, strategies }: Comparison, currency: string): Table {
  const names = designNames(runs);
  return {
    kind: 'table',
    id: 'summary',
    title: 'At a glance',
    columns: [
      { label: 'Design' },
      numeric('Cells'),
      numeric('Fair rate', 'Mbit/s'),
      numeric('Cell edge', 'Mbit/s'),
      numeric('Cost', currency || undefined),
      { label: 'Coverage' },
    ],
    rows: runs.map((run, i) => {
      const { scenario } = run.input;
      const cells = allCells(scenario).length;
      const { fairRateMbps, edgeRateMbps } = summaryOf(run, strategies[i]);
      const { total, unknown } = equipmentTotal(scenario, 'price');
      return [
        { text: names[i], note: STRATEGY_INFO[strategies[i]].name },
        fixedCell(cells, 0),
        rateCell(fairRateMbps),
        rateCell(edgeRateMbps),
        {
          ...fixedCell(unknown === cells ? null : total, 2),
          ...(unknown > 0 && { note: `${unknown} unpriced` }),
        },
        outcome(run.summary.targets),
      ];
    }),
  };
}

function shortNames(table: Table): Table {
  return {
    ...table,
    rows: table.rows.map(([name, ...rest]) => [{ ...name, text: shorten(name.text, LONGEST_NAME) }, ...rest]),
  };
}

function leadingTargets(targets: readonly TargetResult[]): Table[] {
  if (targets.length === 0) return [];
  if (targets.length <= MAX_TARGETS) return [targetTable(targets)];
  const failedFirst = targets.toSorted((a, b) => Number(a.passed) - Number(b.passed));
  return [
    {
      ...targetTable(failedFirst.slice(0, MAX_TARGETS)),
      caption: `${MAX_TARGETS} of ${targets.length}, with failed ones first.`,
    },
  ];
}

function designSentence({ input: { scenario }, summary: { coverage } }: FloorRunRecord): string {
  const notes = radioWarnings(scenario).length;
  return `The design has ${counted(allCells(scenario).length, 'cell')} on ${formatFixed(coverage.areaM2, 0)} m². ${describeCalibration(scenario)}${notes > 0 ? ` The assumptions hold ${counted(notes, 'warning')} on the radio model.` : ''}`;
}

export function summaryBlocks(comparison: Comparison, currency: string, forReading: boolean): Block[] {
  const designs = designTable(comparison, currency);
  if (!forReading) return [designs];
  if (comparison.runs.length > 1) return [{ kind: 'lead', text: verdict(comparison) }, designs];
  const [run] = comparison.runs;
  return [
    { kind: 'outcome', ...outcome(run.summary.targets) },
    { kind: 'lead', text: runHeadline(run) },
    { kind: 'paragraph', text: designSentence(run) },
    ...[designs, ...leadingTargets(run.summary.targets), kpiTable(run)].map(shortNames),
  ];
}
