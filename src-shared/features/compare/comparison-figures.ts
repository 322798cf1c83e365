import { tableOf, type Chart, type Table } from '../../figures/figures';
import { equipmentTotal } from '../../model/equipment';
import { allCells } from '../../model/queries';
import { summaryOf } from '../../simulation/runs/run-record';
import { rateChart } from '../results/run-charts';
import { changesBetween } from './changes';
import { comparisonTable } from './comparison-table';
import { DESIGN_COLOURS, designLabels } from './designs';
import type { Comparison } from './selection';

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
    caption: `The stress case. Up and to the left is better.${allCosted ? '' : ' The number of cells stands in for the cost, because some cells have no cost entered.'}`,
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

/** The figures that follow the recommendation, on screen and in reports. */
export function comparisonFigures(
  designs: Comparison,
): [kpis: Table, rates: Chart, cost: Chart, changes: Table] {
  return [comparisonTable(designs), comparisonRateChart(designs), costChart(designs), changesTable(designs)];
}
