import { hasBaselines } from '../../../simulation/strategies/strategies';
import { runConvergenceChart, runRateChart } from '../../results/run-charts';
import { demandTable, estimationTable, kpiTable, powerTable, strategyTable } from '../../results/run-tables';
import { staticTables } from '../../results/static-figures';
import type { ReportSection } from './section';

export const capacity: ReportSection = {
  title: 'Capacity and gains',
  onByDefault: true,
  scope: 'design',
  blocks: ({ run, strategies }) =>
    [
      kpiTable(run),
      strategyTable(run),
      runRateChart(run),
      estimationTable(run),
      runConvergenceChart(run),
      demandTable(run),
      // The static plan's own tables hold its powers.
      ...strategies.filter((each) => !hasBaselines(each)).map((each) => powerTable(run, each)),
      ...staticTables(run),
    ].filter((block) => block !== null),
};
