import { counted, formatFixed } from '../../../base/format';
import type { TargetResult } from '../../../coverage/targets';
import { shorten } from '../../../figures/chart-svg';
import { fixedCell, numeric, rateCell, tableOf, type Table, type TableCell } from '../../../figures/figures';
import { equipmentTotal } from '../../../model/equipment';
import { allCells } from '../../../model/queries';
import { summaryOf, type FloorRunRecord } from '../../../simulation/runs/run-record';
import { STRATEGY_INFO } from '../../../simulation/strategies/strategies';
import { describeCalibration } from '../../calibration/calibration-figures';
import { radioWarnings } from '../../check/radio-warnings';
import { deployedRuns, designNames } from '../../compare/designs';
import type { Comparison } from '../../compare/selection';
import { verdict } from '../../compare/verdict';
import { runHeadline } from '../../results/headline';
import { kpiTable } from '../../results/run-tables';
import { targetTable } from '../../targets/target-figures';
import type { ReportContext, ReportSection } from './section';

/** These limits keep the summary to one page. The later sections have every target and name in full. */
const MAX_TARGETS = 6;
const MAX_NAME_LENGTH = 90;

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
  const costCell = ({ input: { scenario } }: FloorRunRecord): TableCell => {
    const { total, unknown } = equipmentTotal(scenario, 'price');
    const note = unknown > 0 ? `${counted(unknown, 'cell')} without a cost` : undefined;
    return { ...fixedCell(unknown === allCells(scenario).length ? null : total, 2), note };
  };
  return tableOf(runs, {
    id: 'summary',
    title: 'At a glance',
    columns: [
      ['Design', (_, i) => ({ text: names[i], note: STRATEGY_INFO[strategies[i]].name })],
      [numeric('Cells'), (run) => fixedCell(allCells(run.input.scenario).length, 0)],
      [numeric('Fair rate', 'Mbit/s'), (run, i) => rateCell(summaryOf(run, strategies[i]).fairRateMbps)],
      [numeric('Cell edge', 'Mbit/s'), (run, i) => rateCell(summaryOf(run, strategies[i]).edgeRateMbps)],
      [numeric('Cost', currency || undefined), costCell],
      ['Coverage', (run) => outcome(run.summary.targets)],
    ],
  });
}

function withShortNames(table: Table): Table {
  const rows = table.rows.map((row) =>
    row.with(0, { ...row[0], text: shorten(row[0].text, MAX_NAME_LENGTH) }),
  );
  return { ...table, rows };
}

function leadingTargets(targets: readonly TargetResult[]): Table[] {
  if (targets.length === 0) return [];
  if (targets.length <= MAX_TARGETS) return [targetTable(targets)];
  const failedFirst = targets.toSorted((a, b) => Number(a.passed) - Number(b.passed));
  const caption = `${MAX_TARGETS} of ${targets.length}, failed targets first.`;
  return [{ ...targetTable(failedFirst.slice(0, MAX_TARGETS)), caption }];
}

function designSentence({ input: { scenario }, summary: { coverage } }: FloorRunRecord): string {
  const warnings = radioWarnings(scenario).length;
  return `The design has ${counted(allCells(scenario).length, 'cell')} on ${formatFixed(coverage.areaM2, 0)} m². ${describeCalibration(scenario)}${warnings > 0 ? ` See Assumptions for ${counted(warnings, 'warning')} on the radio model.` : ''}`;
}

/** Whether the report's summary already shows each of these targets, so that no later section need repeat them. */
export function summaryListsAllTargets(report: ReportContext, targets: readonly TargetResult[]): boolean {
  const listsTargets = report.sections.includes('summary') && !report.tablesOnly;
  return listsTargets && report.comparison.runs.length === 1 && targets.length <= MAX_TARGETS;
}

export const summary: ReportSection = {
  title: 'Summary',
  onByDefault: true,
  scope: 'report',
  blocks(report) {
    const comparison = { ...report.comparison, runs: deployedRuns(report.comparison) };
    const designs = designTable(comparison, report.currency);
    if (report.tablesOnly) return [designs];
    if (comparison.runs.length > 1) return [{ kind: 'lead', text: verdict(comparison) }, designs];
    const [run] = comparison.runs;
    return [
      { kind: 'outcome', ...outcome(run.summary.targets) },
      { kind: 'lead', text: runHeadline(run) },
      { kind: 'paragraph', text: designSentence(run) },
      ...[designs, ...leadingTargets(run.summary.targets), kpiTable(run)].map(withShortNames),
    ];
  },
};
