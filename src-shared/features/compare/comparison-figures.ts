import { counted, formatFixed, withSign } from '../../base/format';
import {
  columnTitle,
  fixedCell,
  numeric,
  percentCell,
  tableOf,
  type Chart,
  type Table,
  type TableCell,
} from '../../figures/figures';
import { equipmentTotal } from '../../model/equipment';
import { allCells, totalUsers } from '../../model/queries';
import { summaryOf, type FloorRunRecord } from '../../simulation/runs/run-record';
import type { MapSummary } from '../../simulation/runs/summary';
import { STRATEGY_INFO } from '../../simulation/strategies/strategies';
import { RATE_KPIS, signallingCell, type RateKpi } from '../results/kpi-columns';
import { rateChart } from '../results/run-charts';
import { changesBetween } from './changes';
import { DESIGN_COLOURS, hasOneStrategy, designLabels } from './designs';
import type { Difference } from './differences';
import type { Comparison } from './selection';

function differenceNote(kpi: RateKpi, difference: Difference): Pick<TableCell, 'note' | 'tone'> {
  const { value, interval, withinNoise } = difference;
  const show = (amount: number): string => withSign(kpi.cell(amount).text);
  if (!interval) return { note: show(value), tone: 'muted' };
  if (value === 0 && interval[0] === interval[1]) return { note: 'no change', tone: 'muted' };
  const note = `${show(value)} (${show(interval[0])} to ${show(interval[1])})`;
  if (withinNoise) return { note: `${note}, within noise`, tone: 'muted' };
  return { note, tone: value > 0 === (kpi.key !== 'unservedShare') ? 'good' : 'bad' };
}

function pairingNote({ differences }: Comparison): string {
  if (differences.every(({ paired }) => paired))
    return 'All runs have the same users, so the differences are paired.';
  return 'Not all runs have the same users, because their seeds, drops or zones differ. Those differences are unpaired, so their intervals are wider.';
}

export function comparisonTable(comparison: Comparison): Table {
  const { runs, strategies, differences } = comparison;
  const { targets } = runs[0].input.scenario;
  const row = (text: string, cell: (run: FloorRunRecord, index: number) => TableCell) => [
    { text },
    ...runs.map(cell),
  ];
  const mapSummary = (run: FloorRunRecord, index: number): MapSummary =>
    summaryOf(run, strategies[index]).mapped ?? run.summary;
  const totalRow = (label: string, field: 'price' | 'consumptionW'): TableCell[] =>
    row(label, ({ input: { scenario } }) => {
      const { total, unknown } = equipmentTotal(scenario, field);
      if (unknown === allCells(scenario).length) return { text: 'not entered', tone: 'muted' };
      const note = unknown > 0 ? `not entered for ${counted(unknown, 'cell')}` : undefined;
      return { ...fixedCell(total, 0), note };
    });
  const shareRow = (label: string, target: 'rsrpDbm' | 'sinrDb', unit: string): TableCell[] =>
    row(`Area with ${label} ≥ ${formatFixed(targets[target], 0)} ${unit}, %`, (run, index) => {
      const { rsrpShare, sinrShare } = mapSummary(run, index).coverage;
      const threshold = run.input.scenario.targets[target];
      const note = threshold === targets[target] ? undefined : `at ${formatFixed(threshold, 0)} ${unit}`;
      return { ...percentCell(target === 'rsrpDbm' ? rsrpShare : sinrShare), note };
    });
  const rateRows = RATE_KPIS.map((kpi) =>
    row(columnTitle(kpi), (run, index) => {
      const cell = kpi.cell(summaryOf(run, strategies[index])[kpi.key]);
      const chosen = differences[index - 1]?.chosen;
      if (!chosen) return cell;
      const isFair = kpi.key === 'fairRateMbps';
      if (isFair && !differences[index - 1].sameFairness)
        return { ...cell, note: 'different fairness setting', tone: 'muted' };
      const note = differenceNote(kpi, chosen[kpi.key]);
      // The fair rate ignores unserved users, so a higher one is not marked as better if the design serves fewer users.
      const misleading = isFair && chosen.fairRateMbps.value * chosen.unservedShare.value > 0;
      return { ...cell, ...note, ...(misleading && { tone: 'muted' }) };
    }),
  );
  return {
    kind: 'table',
    id: 'comparison',
    title: `Side by side${hasOneStrategy(comparison) ? `: ${STRATEGY_INFO[strategies[0]].name.toLowerCase()}` : ''}`,
    caption: `Rates are compared with the first design. The brackets give 95% confidence intervals, from resampling the drops. Coverage and cost do not depend on the drops. ${pairingNote(comparison)}`,
    columns: [{ label: 'Figure' }, ...designLabels(comparison).map((name) => numeric(name))],
    rows: [
      row('Cells', (run) => fixedCell(allCells(run.input.scenario).length, 0)),
      row('Users', (run) => fixedCell(totalUsers(run.input.scenario), 0)),
      shareRow('RSRP', 'rsrpDbm', 'dBm'),
      shareRow('SINR', 'sinrDb', 'dB'),
      row('Median SINR, dB', (run, i) => fixedCell(mapSummary(run, i).coverage.medianSinrDb, 1)),
      row('Targets met', (run, i) => {
        const results = mapSummary(run, i).targets;
        const met = results.filter(({ passed }) => passed).length;
        return { text: `${met} of ${results.length}`, tone: met === results.length ? 'good' : 'bad' };
      }),
      ...rateRows,
      totalRow('Cost', 'price'),
      totalRow('Consumption, W', 'consumptionW'),
      row('Signalling per drop, kB', (run, i) =>
        signallingCell(strategies[i], summaryOf(run, strategies[i])),
      ),
    ],
  };
}

function comparisonRateChart(comparison: Comparison): Chart {
  const { runs, strategies } = comparison;
  return rateChart(
    designLabels(comparison).map((label, i) => ({
      label,
      colour: DESIGN_COLOURS[i],
      percentilesMbps: summaryOf(runs[i], strategies[i]).percentilesMbps,
    })),
  );
}

/** Plots the rate against the cost, or against the number of cells if some cell has no cost. */
function costChart(comparison: Comparison): Chart {
  const { runs, strategies, differences } = comparison;
  const totals = runs.map(({ input }) => equipmentTotal(input.scenario, 'price'));
  const allCosted = totals.every(({ unknown }) => unknown === 0);
  const kpis = runs.map((run, i) => summaryOf(run, strategies[i]));
  // The fair rate ignores unserved users, so it would favour a design that serves fewer.
  const fair =
    differences.every(({ sameFairness }) => sameFairness) &&
    kpis.every(({ unservedShare }) => unservedShare === kpis[0].unservedShare);
  const costs = runs.map((run, i) => (allCosted ? totals[i].total : allCells(run.input.scenario).length));
  const rates = kpis.map((each) => (fair ? each.fairRateMbps : each.meanRateMbps));
  const axisOver = (values: number[]) => ({ min: 0, max: Math.ceil(1.15 * Math.max(1, ...values)) });
  return {
    kind: 'chart',
    id: 'cost-and-rate',
    title: 'Cost against performance',
    caption: `Up and to the left is better.${allCosted ? '' : ' The number of cells stands in for the cost, because some cells have no cost entered.'}`,
    x: { label: allCosted ? 'Cost of the cells' : 'Cells', ...axisOver(costs) },
    y: { label: `${fair ? 'Fair' : 'Mean'} rate, Mbit/s`, ...axisOver(rates) },
    series: designLabels(comparison).map((label, i) => ({
      label,
      colour: DESIGN_COLOURS[i],
      style: 'triangles',
      points: [[costs[i], rates[i]]],
    })),
  };
}

function changesTable(comparison: Comparison): Table {
  const [baseline, ...others] = comparison.runs;
  const [baselineName, ...names] = designLabels(comparison);
  const several = others.length > 1;
  const rows = others.flatMap(({ input, engineVersion }, i) => {
    const changes = changesBetween(baseline.input, input);
    // A different engine version can give different numbers for the same input.
    if (engineVersion !== baseline.engineVersion)
      changes.push({ subject: 'Engine', text: `version from ${baseline.engineVersion} to ${engineVersion}` });
    if (changes.length === 0) changes.push({ subject: 'Scenario and run settings', text: 'no change' });
    return changes.map((change) => ({
      ...change,
      design: { text: names[i], colour: DESIGN_COLOURS[i + 1] },
    }));
  });
  return tableOf(rows, {
    id: 'changes',
    title: 'What changed',
    caption: several ? `From “${baselineName}”.` : `From “${baselineName}” to “${names[0]}”.`,
    columns: [
      several && ['Design', (row) => row.design],
      ['Where', (row) => row.subject],
      ['Change', (row) => row.text],
    ],
  });
}

/** The figures that follow the verdict, on screen and in reports. */
export function comparisonFigures(
  designs: Comparison,
): [kpis: Table, rates: Chart, cost: Chart, changes: Table] {
  return [comparisonTable(designs), comparisonRateChart(designs), costChart(designs), changesTable(designs)];
}
