import type { Block } from '../../../figures/document';
import { hasAppliedPlan } from '../../../simulation/static-plan/power-plan';
import { BASELINE, hasBaselines, isPlanned } from '../../../simulation/strategies/strategies';
import { DESIGN_MASKS, maskBlocks } from '../../masks/mask-figures';
import { capacityTables } from '../../results/capacity-figures';
import { upsideHeadline } from '../../results/headline';
import { ladderTable } from '../../results/ladder-figures';
import { runConvergenceChart, runRateChart } from '../../results/run-charts';
import {
  demandTable,
  estimationTable,
  kpiTable,
  powerTable,
  strategyTable,
  stressTable,
} from '../../results/run-tables';
import { slotTables } from '../../results/slot-figures';
import { proposedPlan, staticBlocks } from '../../results/static-figures';
import { prose, type ReportContext, type ReportedDesign, type ReportSection } from './section';

/** The tables of the strategies' powers and plans. A design with a plan applied has one table of powers: those to install. */
function powerTables(design: ReportedDesign, { sections, tablesOnly }: ReportContext): Block[] {
  const { configured: run, strategies } = design;
  const scheduled = sections.includes('schedule');
  // Spreadsheets keep the table of a plan that was only chosen for the report, since programs read it by its id.
  if (hasAppliedPlan(tablesOnly ? run.input.scenario : design.scenario)) {
    const installed = scheduled
      ? []
      : [
          powerTable(run, strategies.find(isPlanned) ?? BASELINE),
          ...maskBlocks(design.scenario, DESIGN_MASKS, tablesOnly),
        ];
    return [...installed, ...staticBlocks(run, undefined, tablesOnly)];
  }
  const shown = strategies.filter(
    (each) => !hasBaselines(each) && (each !== BASELINE || tablesOnly || !scheduled),
  );
  const listed = strategies.find(hasBaselines) ?? proposedPlan(run);
  return [...shown.map((each) => powerTable(run, each)), ...staticBlocks(run, listed, tablesOnly)];
}

export const capacity: ReportSection = {
  title: 'Capacity and gains',
  onByDefault: true,
  scope: 'design',
  blocks(design, report) {
    const { configured: run, strategies, notices } = design;
    const { assessment } = design.run.summary;
    const carried = capacityTables(design.scenario, assessment?.capacity);
    const powers = powerTables(design, report);
    // A spreadsheet has each figure once, and every table that programs may read, in the released order.
    if (report.tablesOnly)
      return [
        ...carried,
        kpiTable(run, 'program'),
        strategyTable(run, 'program'),
        runRateChart(run),
        estimationTable(run),
        runConvergenceChart(run),
        demandTable(run),
        ...powers,
        ladderTable(run),
        ...slotTables(run),
      ].filter((block) => block !== null);
    return [
      ...prose('paragraph', ...notices),
      ...carried,
      stressTable(run, strategies.find(isPlanned)),
      // A reader gets one set of loads: those at the stated demand, where the run has them.
      assessment ? null : demandTable(run),
      ...(run.input.settings.strategies.length > 1
        ? [
            ...prose('subheading', 'Coordination: the upside'),
            ladderTable(run),
            ...prose('paragraph', upsideHeadline(run)),
            ...slotTables(run),
            ...powers,
            ...prose('subheading', 'Advanced: all strategies'),
            kpiTable(run),
            runRateChart(run),
            estimationTable(run),
            strategyTable(run),
            runConvergenceChart(run),
          ]
        : [...slotTables(run), runRateChart(run), ...powers]),
    ].filter((block) => block !== null);
  },
};
