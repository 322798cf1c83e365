import type { LengthUnit } from '../../base/lengths';
import { NO_TASK, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import { coverageHoles, lowQuality, pilotPollution } from './area-checks';
import { cellOutages, redundantCells } from './cell-checks';
import { checkContext, type DesignCheck } from './context';
import type { Finding } from './finding';

/** The advice that follows the verdict, by its kind, in the order of the Check panel. */
const CHECKS: Record<string, DesignCheck> = {
  hole: coverageHoles,
  pollution: pilotPollution,
  quality: lowQuality,
  redundant: redundantCells,
  outage: cellOutages,
};

/** A check with its findings. It is plain data, so that a worker can send it to the page. */
export interface CheckResult extends Omit<DesignCheck, 'find'> {
  kind: string;
  findings: Finding[];
}

/** Runs every check on a design. A check that finds nothing has a result too. */
export function checkDesign(scenario: Scenario, unit: LengthUnit = 'm', task: Task = NO_TASK): CheckResult[] {
  const context = checkContext(scenario, unit, task);
  const hasArea = context.floors.some(({ map }) => map.mask.includes(1));
  return Object.entries(CHECKS).map(([kind, { find, ...check }]) => ({
    kind,
    ...check,
    // Where there is no area to search, nothing can be said to be clear.
    listedWhenClear: check.listedWhenClear && hasArea,
    findings: find(context),
  }));
}
