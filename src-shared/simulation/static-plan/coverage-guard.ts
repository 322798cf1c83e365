import { sum } from 'd3-array';
import { NO_TASK, type Task } from '../../base/task';
import { CoverageMapper } from '../../coverage/coverage-mapper';
import { mapFloor, mapGrid } from '../../coverage/floor-maps';
import { mapSources } from '../../coverage/map-sources';
import { areaMask } from '../../coverage/masks';
import { checkTargets, type TargetResult } from '../../coverage/targets';
import { gridWithin, type Grid } from '../../geometry/grid';
import { allCells, mapExtent } from '../../model/queries';
import type { Floor, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { applyPlan, presentPlan, type PowerPlan } from './power-plan';

const COARSE_PIXELS = 8000;
/** The typical error of a covered share that is measured on the coarse grid. */
const COARSE_MARGIN = 0.004;
/** Up to this many losses (pixels times cells, 240 MB) are cached between plans. */
const MAX_KEPT_LOSSES = 30e6;

/** A test of whether a plan is allowed. */
export type Guard = (plan: PowerPlan) => boolean;

function guardOn(scenario: Scenario, gridOf: (floor: Floor) => Grid, margin: number, task: Task): Guard {
  const building = new Building(scenario);
  const floors = scenario.floors.map((floor, index) => {
    const grid = gridOf(floor);
    const mapper = new CoverageMapper(building, index, grid);
    return { grid, mapper, mask: areaMask(floor, grid), zones: floor.zones };
  });
  const pixels = sum(floors, ({ grid }) => grid.rows * grid.columns);
  const keepsLosses = pixels * allCells(scenario).length <= MAX_KEPT_LOSSES;
  const resultsOf = (plan: PowerPlan): TargetResult[] => {
    const planned = applyPlan(scenario, plan);
    const sources = mapSources(building, planned);
    const maps = floors.map(({ mapper, grid, ...floor }, index) =>
      keepsLosses
        ? { ...floor, coverage: mapper.map(sources, task) }
        : mapFloor(planned, index, grid, building, task),
    );
    return checkTargets(maps, scenario.targets);
  };
  const minShares = resultsOf(presentPlan(scenario)).map(({ share, required }) =>
    Math.min(share, required + margin),
  );
  return (plan) => resultsOf(plan).every(({ share }, i) => share >= minShares[i] - 1e-9);
}

/** Tests that a plan keeps every target that is met now and worsens no other. `quick` uses a coarse grid, `exact` that of the maps. */
export function coverageGuards(scenario: Scenario, task: Task = NO_TASK): { quick: Guard; exact: Guard } {
  const pixels = COARSE_PIXELS / scenario.floors.length;
  return {
    quick: guardOn(scenario, (floor) => gridWithin(mapExtent(floor), pixels, 0.25), COARSE_MARGIN, task),
    exact: guardOn(scenario, (floor) => mapGrid(floor, allCells(scenario).length), 0, task),
  };
}
