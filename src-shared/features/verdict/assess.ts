import { NO_TASK, silent, type Task } from '../../base/task';
import { capacityOf } from '../../capacity/traffic';
import { coverageKpis } from '../../coverage/coverage-kpis';
import { mapAllFloors } from '../../coverage/floor-maps';
import { checkTargets, type FloorCoverage } from '../../coverage/targets';
import type { Scenario } from '../../model/schema';
import { CHECK_STATUSES, type Assessment, type Check, type Verdict } from '../../simulation/runs/assessment';
import { summariseMaps, type MapSummary } from '../../simulation/runs/summary';
import { REQUIREMENTS } from './requirements';

function verdictOf(checks: readonly Check[]): Verdict {
  if (checks.some(({ status }) => status === 'fail')) return 'fail';
  return checks.some(({ status }) => status === 'missing') ? 'incomplete' : 'pass';
}

/** The checks that a floor's verdict rests on: its own, and those of the whole building. */
export function checksOfFloor(checks: readonly Check[], floorId: string): Check[] {
  return checks.filter(({ floor }) => floor === null || floor === floorId);
}

/** The one verdict on a design as it is configured. A caller that already has the maps of `mapAllFloors` passes them. */
export function assessDesign(
  scenario: Scenario,
  task: Task = NO_TASK,
  maps: readonly FloorCoverage[] = mapAllFloors(scenario, task),
): Assessment {
  const targets = maps.map((map) => checkTargets([map], scenario.targets));
  const capacity = capacityOf(scenario, silent(task));
  const evidence = { scenario, maps, targets, capacity, task };
  const rank = ({ status }: Check): number => CHECK_STATUSES.indexOf(status);
  const checks = Object.entries(REQUIREMENTS)
    .flatMap(([kind, { judge }]) =>
      judge(evidence).map(({ shortfall = 0, floor, ...rest }) => ({
        check: { kind, floor, ...rest },
        shortfall,
      })),
    )
    .sort((a, b) => rank(a.check) - rank(b.check) || b.shortfall - a.shortfall)
    .map(({ check }) => check);
  const floors = scenario.floors.map(({ id }, index) => ({
    id,
    verdict: verdictOf(checksOfFloor(checks, id)),
    coverage: coverageKpis([maps[index]], scenario.targets),
    targets: targets[index],
  }));
  return { verdict: verdictOf(checks), checks, floors, capacity };
}

/** What a run stores of a design besides its drops. The maps are computed once, for the coverage and the verdict alike. */
export function summariseDesign(scenario: Scenario, task: Task = NO_TASK): Required<MapSummary> {
  const maps = mapAllFloors(scenario, task);
  return { ...summariseMaps(scenario, task, maps), assessment: assessDesign(scenario, task, maps) };
}
