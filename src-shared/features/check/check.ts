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
export interface CheckResult extends Omit<DesignCheck, 'find' | 'searches'> {
  kind: string;
  /** Whether the Check panel lists this check after "None found" when it has no findings. */
  listedWhenClear: boolean;
  findings: Finding[];
}

/** Runs every check on a design. A check that finds nothing has a result too. */
export function checkDesign(scenario: Scenario, unit: LengthUnit = 'm', task: Task = NO_TASK): CheckResult[] {
  const context = checkContext(scenario, unit, task);
  return Object.entries(CHECKS).map(([kind, { find, searches, ...check }]) => ({
    kind,
    ...check,
    listedWhenClear:
      searches !== undefined &&
      context.cells.length > 0 &&
      context.floors.some((floor) =>
        floor.map.mask.some((inside, pixel) => inside && searches(floor, pixel)),
      ),
    findings: find(context),
  }));
}
