import { demandTable } from '../../results/radio-figures';
import * as figures from '../../results/run-figures';
import { staticTables } from '../../results/static-figures';
import type { ReportSection } from './section';

export const capacity: ReportSection = {
  title: 'Capacity and gains',
  onByDefault: true,
  scope: 'design',
  blocks: ({ run, strategies }) =>
    [
      figures.kpiTable(run),
      figures.strategyTable(run),
      figures.runRateChart(run),
      figures.estimationTable(run),
      figures.runConvergenceChart(run),
      demandTable(run),
      // The static plan's own tables hold its powers.
      ...strategies.filter((each) => each !== 'static').map((each) => figures.powerTable(run, each)),
      ...staticTables(run),
    ].filter((block) => block !== null),
};
