import { gridWithin, type Grid } from '../../geometry/grid';
import { Building } from '../../radio/building';
import { CoverageMapper } from '../../radio/coverage';
import { areaMask, mapGrid } from '../../radio/coverage-kpis';
import { checkTargets, type TargetResult } from '../../radio/targets';
import { transmitters } from '../../radio/transmitters';
import { allCells, mapExtent } from '../../scenario/queries';
import type { Floor, Scenario } from '../../scenario/schema';
import { applyPlan, presentPlan, type PowerPlan } from './plan';

const COARSE_PIXELS = 8000;
/** The coarse grid errs by about this much. */
const COARSE_MARGIN = 0.004;

export type Guard = (plan: PowerPlan) => boolean;

function guardOn(scenario: Scenario, gridOf: (floor: Floor) => Grid, margin: number): Guard {
  const building = new Building(scenario);
  const floors = scenario.floors.map((floor, index) => {
    const grid = gridOf(floor);
    return {
      mapper: new CoverageMapper(building, index, grid),
      mask: areaMask(floor, grid),
      zones: floor.zones,
    };
  });
  const resultsOf = (plan: PowerPlan): TargetResult[] => {
    const sources = transmitters(building, applyPlan(scenario, plan).floors);
    return checkTargets(
      floors.map(({ mapper, ...floor }) => ({ ...floor, coverage: mapper.map(sources) })),
      scenario.targets,
    );
  };
  const least = resultsOf(presentPlan(scenario)).map(({ share, required }) =>
    Math.min(share, required + margin),
  );
  return (plan) => resultsOf(plan).every(({ share }, i) => share >= least[i] - 1e-9);
}

/** Whether a plan keeps each target that is met now, and worsens none that is not. `exact` counts as the maps do. */
export function coverageGuards(scenario: Scenario): { quick: Guard; exact: Guard } {
  const pixels = COARSE_PIXELS / scenario.floors.length;
  return {
    quick: guardOn(scenario, (floor) => gridWithin(mapExtent(floor), pixels, 0.25), COARSE_MARGIN),
    exact: guardOn(scenario, (floor) => mapGrid(floor, allCells(scenario).length), 0),
  };
}
