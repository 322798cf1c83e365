import { range, sum } from 'd3-array';
import { once } from '../../base/memo';
import { NO_TASK, type Task } from '../../base/task';
import { hasDemand, Traffic } from '../../capacity/traffic';
import { sampleUsers } from '../../capacity/user-samples';
import { CoverageMapper } from '../../coverage/coverage-mapper';
import { mapFloor, mapGrid } from '../../coverage/floor-maps';
import { mapSources } from '../../coverage/map-sources';
import { areaMask } from '../../coverage/masks';
import { checkTargets, type FloorCoverage } from '../../coverage/targets';
import { gridWithin, type Grid } from '../../geometry/grid';
import { DIRECTIONS } from '../../link/levels';
import { splitByFloor, allCells, mapExtent } from '../../model/queries';
import type { Floor, Scenario } from '../../model/schema';
import { Building } from '../../scene/building';
import { applyPlan, byPlan, type FixedPlan, type PowerPlan } from './power-plan';

const COARSE_PIXELS = 8000;
/** The typical error of a covered share that is measured on the coarse grid. */
const COARSE_MARGIN = 0.004;
/** Up to this many losses (pixels times cells, 240 MB) are cached between plans. */
const MAX_KEPT_LOSSES = 30e6;

/** Lists the groups of cells whose PCIs clash. PCI planning is a feature, above this layer, so the caller supplies it. */
export type ClashFinder = (scenario: Scenario, task: Task) => { cells: number[] }[];

/** How far one requirement is met. */
export interface Standing {
  share: number;
  required: number;
  /** The cells that it chiefly depends on. */
  cells: number[];
}

/** Gives the standings of some requirements under a plan, in the same order for every plan. */
type Survey = (plan: FixedPlan) => Standing[];

/** [floor] the indices of its cells. A floor without cells depends on all. */
function cellsByFloor(scenario: Scenario): number[][] {
  const all = range(allCells(scenario).length);
  return splitByFloor(scenario, all).map((own) => (own.length > 0 ? own : all));
}

/** The targets on each floor, in each zone that has its own, and over the whole building. */
function coverageSurvey(
  scenario: Scenario,
  building: Building,
  gridOf: (floor: Floor) => Grid,
  task: Task,
): Survey {
  const floors = scenario.floors.map((floor, index) => {
    const grid = gridOf(floor);
    const mapper = new CoverageMapper(building, index, grid);
    return { grid, mapper, mask: areaMask(floor, grid), zones: floor.zones };
  });
  const pixels = sum(floors, ({ grid }) => grid.rows * grid.columns);
  const keepsLosses = pixels * allCells(scenario).length <= MAX_KEPT_LOSSES;
  const floorCells = cellsByFloor(scenario);
  const standingsOn = (maps: FloorCoverage[], cells: number[]): Standing[] =>
    checkTargets(maps, scenario.targets).map(({ share, required }) => ({ share, required, cells }));
  return byPlan(({ plan, masks }: FixedPlan) => {
    const planned = applyPlan(scenario, plan, masks);
    const sources = mapSources(building, planned);
    const maps = floors.map(({ mapper, grid, ...floor }, index) =>
      keepsLosses
        ? { ...floor, coverage: mapper.map(sources, task) }
        : mapFloor(planned, index, grid, building, task),
    );
    const byFloor = maps.flatMap((map, floor) => standingsOn([map], floorCells[floor]));
    return maps.length > 1 ? [...byFloor, ...standingsOn(maps, range(plan.length))] : byFloor;
  });
}

/** In both directions: whether each cell carries its load, and the share of each zone's users whose demand is met. */
function demandSurvey(scenario: Scenario, building: Building, task: Task): Survey {
  const zones = scenario.floors.flatMap((floor) => floor.zones);
  const directions = DIRECTIONS.filter((direction) => hasDemand(scenario.floors, direction));
  const samples = once(() => sampleUsers(scenario, building, task));
  const zoneCells = cellsByFloor(scenario).flatMap((cells, floor) =>
    scenario.floors[floor].zones.map(() => cells),
  );
  return byPlan(({ plan, masks }: FixedPlan) => {
    if (directions.length === 0) return [];
    const traffic = new Traffic(applyPlan(scenario, plan, masks), building, task, samples());
    return directions.flatMap((direction) => {
      const carried = traffic.carried(direction);
      return [
        ...carried.loads.map((load, cell) => ({ share: load > 1 ? 0 : 1, required: 1, cells: [cell] })),
        ...carried.zones.flat().map((service, i) => ({
          share: service?.demandMetShare ?? 1,
          required: (zones[i].targets ?? scenario.targets).share,
          cells: zoneCells[i],
        })),
      ];
    });
  });
}

const reaches = (share: number, min: number): boolean => share >= min - 1e-9;

/**
 * The requirements that were met and no longer are, and those that were missed and fell by more than `slack`. A requirement
 * that was met by `margin` must still be met by that much.
 */
export function setbacks(
  before: readonly Standing[],
  after: readonly Standing[],
  { slack = 0, margin = 0 } = {},
): Standing[] {
  return after.filter(({ share, required }, i) => {
    const was = before[i].share;
    return !reaches(share, reaches(was, required) ? Math.min(was, required + margin) : was - slack);
  });
}

function keeps(
  survey: Survey,
  plan: PowerPlan,
  baseline: PowerPlan,
  options?: Parameters<typeof setbacks>[2],
): boolean {
  return setbacks(survey({ plan: baseline }), survey({ plan }), options).length === 0;
}

/** Tests plans against a baseline, on the requirements of the verdict that a cell's powers affect. The cheaper tests come first. */
export class PlanGuard {
  private readonly coarseCoverage: Survey;
  private readonly coverage: Survey;
  private readonly demand: Survey;
  private readonly clashes: (plan: PowerPlan) => string[];

  constructor(scenario: Scenario, findClashes?: ClashFinder, task: Task = NO_TASK) {
    const building = new Building(scenario);
    const [pixels, cells] = [COARSE_PIXELS / scenario.floors.length, allCells(scenario).length];
    this.coarseCoverage = coverageSurvey(
      scenario,
      building,
      (floor) => gridWithin(mapExtent(floor), pixels, 0.25),
      task,
    );
    this.coverage = coverageSurvey(scenario, building, (floor) => mapGrid(floor, cells), task);
    this.demand = demandSurvey(scenario, building, task);
    this.clashes = byPlan(
      (plan: PowerPlan) =>
        findClashes?.(applyPlan(scenario, plan), task).map((clash) => clash.cells.join()) ?? [],
    );
  }

  keepsCoarseCoverage(plan: PowerPlan, baseline: PowerPlan): boolean {
    return keeps(this.coarseCoverage, plan, baseline, { margin: COARSE_MARGIN });
  }

  keepsDemand(plan: PowerPlan, baseline: PowerPlan): boolean {
    return keeps(this.demand, plan, baseline);
  }

  /** The full test, with the verdict's own figures. */
  keepsAll(plan: PowerPlan, baseline: PowerPlan): boolean {
    return (
      this.keepsDemand(plan, baseline) &&
      keeps(this.coverage, plan, baseline) &&
      this.addsNoClash(plan, baseline)
    );
  }

  /** Like `keepsAll`, but a requirement that the baseline misses may get worse. */
  keepsPasses(plan: PowerPlan, baseline: PowerPlan): boolean {
    return (
      [this.demand, this.coverage].every((survey) => keeps(survey, plan, baseline, { slack: Infinity })) &&
      this.addsNoClash(plan, baseline)
    );
  }

  /** How a plan stands on all requirements but the PCIs, which masks do not affect. */
  standings(plan: FixedPlan): Standing[] {
    return [...this.demand(plan), ...this.coverage(plan)];
  }

  private addsNoClash(plan: PowerPlan, baseline: PowerPlan): boolean {
    return this.clashes(plan).every((clash) => this.clashes(baseline).includes(clash));
  }
}
