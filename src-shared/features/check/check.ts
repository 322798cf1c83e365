import type { LengthUnit } from '../../base/lengths';
import { NO_TASK, type Task } from '../../base/task';
import type { Scenario } from '../../model/schema';
import { coverageHoles, lowQuality, pilotPollution } from './area-checks';
import { cellOutages, overloadedCells, pciConflicts, redundantCells } from './cell-checks';
import { checkContext, type DesignCheck } from './context';
import type { Finding } from './finding';

/** Every design check by its kind, in the order of the Check panel. */
const CHECKS: Record<string, DesignCheck> = {
  hole: coverageHoles,
  overload: overloadedCells,
  pci: pciConflicts,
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
  return Object.entries(CHECKS).map(([kind, { find, ...check }]) => ({
    kind,
    ...check,
    findings: find(context),
  }));
}
