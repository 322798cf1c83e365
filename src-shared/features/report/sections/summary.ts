import { counted, formatFixed } from '../../../base/format';
import { shorten } from '../../../figures/chart-svg';
import type { Block } from '../../../figures/document';
import { fixedCell, numeric, rateCell, tableOf, type Table, type TableCell } from '../../../figures/figures';
import { equipmentTotal } from '../../../model/equipment';
import { allCells } from '../../../model/queries';
import { summaryOf, type FloorRunRecord } from '../../../simulation/runs/run-record';
import { BASELINE, isPlanned, STRATEGY_INFO } from '../../../simulation/strategies/strategies';
import { describeCalibration } from '../../calibration/calibration-figures';
import { radioWarnings } from '../../check/radio-warnings';
import { asConfigured, designNames } from '../../compare/designs';
import { recommend } from '../../compare/recommendation';
import type { Comparison } from '../../compare/selection';
import { targetTally, verdictCell } from '../../results/coverage-figures';
import { engineNotice } from '../../results/engine';
import { runHeadline, upsideHeadline } from '../../results/headline';
import { checkTable, verdictSummary } from '../../verdict/verdict-figures';
import { prose, type ReportSection } from './section';

/** A longer list leaves out the checks that pass, which keeps most summaries to one page. */
const MAX_CHECKS = 16;
/** The later sections have every name in full. */
const MAX_NAME_LENGTH = 90;

function designTable(runs: FloorRunRecord[], names: string[], currency: string): Table {
  const costCell = ({ input: { scenario } }: FloorRunRecord): TableCell => {
    const { total, unknown } = equipmentTotal(scenario, 'price');
    const note = unknown > 0 ? `${counted(unknown, 'cell')} without a cost` : undefined;
    return { ...fixedCell(unknown === allCells(scenario).length ? null : total, 2), note };
  };
  return tableOf(runs, {
    id: 'summary',
    title: 'At a glance',
    caption: 'In the stress case, all users download at once.',
    columns: [
      ['Design', (_, i) => ({ text: names[i], note: 'As configured; stress-case rates' })],
      [numeric('Cells'), (run) => fixedCell(allCells(run.input.scenario).length, 0)],
      [numeric('Fair rate', 'Mbit/s'), (run) => rateCell(summaryOf(run, BASELINE).fairRateMbps)],
      [numeric('Cell edge', 'Mbit/s'), (run) => rateCell(summaryOf(run, BASELINE).edgeRateMbps)],
      [numeric('Cost', currency || undefined), costCell],
      ['Coverage', (run) => targetTally(run.summary, 'target')],
      ['Verdict', (run) => verdictCell(run.summary.assessment?.verdict)],
    ],
  });
}

/** The reasons for a run's verdict, with the checks that pass if the list is no longer than `maxChecks`. */
function reasonTables({ summary }: FloorRunRecord, maxChecks: number, name?: string): Table[] {
  const all = summary.assessment?.checks ?? [];
  const checks = all.length <= maxChecks ? all : all.filter(({ status }) => status !== 'pass');
  if (checks.length === 0) return [];
  const table = checkTable({ checks });
  const hidden =
    checks.length < all.length ? ` ${counted(all.length - checks.length, 'other check')} passed.` : '';
  return [{ ...table, title: name ? `${name}: checks` : table.title, caption: table.caption + hidden }];
}

function designSentence({ input: { scenario }, summary: { coverage } }: FloorRunRecord): string {
  return `The design has ${counted(allCells(scenario).length, 'cell')} on ${formatFixed(coverage.areaM2, 0)} m². ${describeCalibration(scenario)}`;
}

function warningsOf({ input }: FloorRunRecord, name?: string): string[] {
  return radioWarnings(input.scenario).map((text) => `Warning${name ? ` on “${name}”` : ''}: ${text}`);
}

/** The rest of the report shows a chosen plan's powers, so the summary gives that plan's verdict too. */
function planNotices({ runs, strategies }: Comparison): string[] {
  const names = designNames(runs);
  return strategies.flatMap((strategy, i) => {
    if (!isPlanned(strategy)) return [];
    const assessment = summaryOf(runs[i], strategy).mapped?.assessment;
    const verdict = assessment
      ? ` With them, the verdict is “${verdictCell(assessment.verdict).text}”. ${verdictSummary(assessment)}`
      : '';
    return `The later sections show “${names[i]}” with other powers: ${STRATEGY_INFO[strategy].name.toLowerCase()}.${verdict}`;
  });
}

/** The summary is on the designs as configured, whichever strategies the rest of the report shows. */
export const summary: ReportSection = {
  title: 'Summary',
  onByDefault: true,
  scope: 'report',
  blocks({ comparison, currency, tablesOnly }): Block[] {
    const configured = asConfigured(comparison);
    const { runs } = configured;
    const names = designNames(runs);
    const shortNames = tablesOnly ? names : names.map((name) => shorten(name, MAX_NAME_LENGTH));
    const designs = designTable(runs, shortNames, currency);
    const maxChecks = tablesOnly ? Infinity : runs.length > 1 ? 0 : MAX_CHECKS;
    const plans = prose('paragraph', ...planNotices(comparison));
    if (runs.length > 1)
      return [
        ...prose('lead', recommend(configured).text),
        ...prose('paragraph', ...runs.flatMap((run, i) => warningsOf(run, shortNames[i]))),
        ...plans,
        designs,
        ...runs.flatMap((run, i) => reasonTables(run, maxChecks, shortNames[i])),
      ];
    const [run] = runs;
    const { assessment } = run.summary;
    return [
      { kind: 'outcome', ...verdictCell(assessment?.verdict) },
      ...prose('lead', assessment && verdictSummary(assessment), engineNotice(run)),
      ...prose('paragraph', ...warningsOf(run)),
      ...plans,
      ...prose('paragraph', designSentence(run), runHeadline(run)),
      designs,
      ...reasonTables(run, maxChecks),
      ...prose('paragraph', upsideHeadline(run)),
    ];
  },
};
