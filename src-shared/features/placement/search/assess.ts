import { max, mean, sum } from 'd3-array';
import { silent, type Task } from '../../../base/task';
import type { Capacity } from '../../../capacity/results';
import { capacityOf } from '../../../capacity/traffic';
import { coverageKpis } from '../../../coverage/coverage-kpis';
import { mapFloor, mapGrid } from '../../../coverage/floor-maps';
import {
  checkTargets,
  failures,
  MEASURES,
  type FloorCoverage,
  type Measure,
  type TargetResult,
} from '../../../coverage/targets';
import type { Grid } from '../../../geometry/grid';
import { patches } from '../../../geometry/patches';
import { polygonContains } from '../../../geometry/polygon';
import { DIRECTIONS } from '../../../link/levels';
import { equipmentTotal } from '../../../model/equipment';
import { allCells } from '../../../model/queries';
import type { Scenario } from '../../../model/schema';
import type { Assessment } from '../../../simulation/runs/assessment';
import { assessDesign } from '../../verdict/assess';
import { demand } from '../../verdict/demand';
import type { PlacementProblem, Layout } from '../problem';
import type { CurvePoint, Gap } from '../result';
import { evenGrids } from '../scoring/samples';
import { withMissingPcis } from './pcis';

const QUICK_PIXELS = 12_000;
/** A share must exceed its target by this margin (at most a twentieth of the share that may fail), so that it passes on other grids too. */
const PASS_MARGIN = 0.001;
const MAX_GAPS = 5;
/** Slivers under this share of the largest gap would only distract from it. */
const MIN_GAP_SHARE = 0.05;

/** A point of the curve but for its edge rate, which takes a run. */
type MappedPoint = Omit<CurvePoint, 'edgeRateMbps'>;

export interface Estimate {
  point: MappedPoint;
  /** The largest miss of a target's share, on any floor or in any zone. It is 0 if every target that decides the count is met. */
  coverageMiss: number;
  /** The same, for each measure alone. */
  misses: Record<Measure, number>;
  /** The same, but averaged over the floors. */
  meanCoverageMiss: number;
  /** How far the demand is missed, from 0 to 1. It is 0 if the verdict passes the demand, or if demand does not decide the count. */
  demandMiss: number;
  /** The verdict's own measure of that miss, which is near 1 once most users are left short. */
  demandShortfall: number;
  /** The mean of the cells' loads, weighted by the loads themselves, in the busier direction. */
  typicalLoad: number;
}

export interface Answer {
  scenario: Scenario;
  assessment: Assessment;
  point: MappedPoint;
  /** The targets that decide the count, over the whole building. */
  targets: TargetResult[];
  /** Whether those targets hold on every floor. */
  covers: boolean;
  gaps: Gap[];
}

const GRIDS = {
  quick: (scenario: Scenario): Grid[] => evenGrids(scenario, QUICK_PIXELS),
  app: (scenario: Scenario): Grid[] =>
    scenario.floors.map((floor) => mapGrid(floor, allCells(scenario).length)),
  /** This grid is out of step with the app's, and so with walls drawn at round coordinates. */
  shifted: (scenario: Scenario): Grid[] =>
    GRIDS.app(scenario).map(({ minX, minY, stepM, columns, rows }) => ({
      minX: minX - 0.31 * stepM,
      minY: minY - 0.43 * stepM,
      stepM: 0.83 * stepM,
      columns: Math.ceil((columns + 1) / 0.83),
      rows: Math.ceil((rows + 1) / 0.83),
    })),
};

export type GridKind = keyof typeof GRIDS;

function mapsOf(problem: PlacementProblem, scenario: Scenario, kind: GridKind, task: Task): FloorCoverage[] {
  return GRIDS[kind](scenario).map((grid, floor) =>
    mapFloor(scenario, floor, grid, problem.building(), silent(task)),
  );
}

/** The targets that decide the count, over the given floors: with `rsrpOnly`, only those for RSRP. */
function decidingTargets(
  { baseScenario, settings }: PlacementProblem,
  maps: FloorCoverage[],
): TargetResult[] {
  return checkTargets(maps, baseScenario.targets).filter(
    ({ measure }) => !settings.rsrpOnly || measure === 'rsrpDbm',
  );
}

/** The largest miss of a share among results that are for single floors. */
function largestMiss(results: TargetResult[]): number {
  const missed = max(
    results,
    ({ share, required }) => required + Math.min(PASS_MARGIN, (1 - required) / 20) - 1e-9 - share,
  );
  return Math.max(0, missed ?? 0);
}

function pointOf(scenario: Scenario, maps: FloorCoverage[], capacity: Capacity | null): MappedPoint {
  const targets = checkTargets(maps, scenario.targets);
  const shareOf = (wanted: Measure): number =>
    targets.find(({ zone, measure }) => !zone && measure === wanted)?.share ?? 0;
  const { total, unknown } = equipmentTotal(scenario, 'price');
  const loaded = DIRECTIONS.flatMap((direction) => capacity?.[direction] ?? []).filter(
    ({ demandMetShare }) => demandMetShare !== null,
  );
  return {
    cells: allCells(scenario).length,
    cost: unknown > 0 ? null : total,
    rsrpShare: shareOf('rsrpDbm'),
    sinrShare: shareOf('sinrDb'),
    medianSinrDb: coverageKpis(maps, scenario.targets).medianSinrDb,
    highestLoad: max(loaded.flatMap(({ loads }) => loads)) ?? null,
  };
}

/** Assesses a layout on a coarse grid, which is enough for the curve. Its demand is judged exactly as the verdict judges it. */
export function estimate(problem: PlacementProblem, layout: Layout, task: Task): Estimate {
  const scenario = problem.scenarioWith(layout);
  const maps = mapsOf(problem, scenario, 'quick', task);
  const capacity = problem.hasDemand ? capacityOf(scenario, silent(task), problem.building()) : null;
  const targets = maps.map((map) => checkTargets([map], scenario.targets));
  const judged = problem.carriesDemand ? demand.judge({ scenario, maps, targets, capacity, task }) : [];
  const typicalLoad = max(DIRECTIONS, (direction) => {
    const loads = capacity?.[direction].loads ?? [];
    return sum(loads, (load) => load ** 2) / (sum(loads) || 1);
  });
  const point = pointOf(scenario, maps, capacity);
  const highestLoad = point.highestLoad ?? 0;
  const shortfall = max(judged, (each) => (each.status === 'fail' ? (each.shortfall ?? 1) : 0)) ?? 0;
  const deciding = maps.map((map) => decidingTargets(problem, [map]));
  const missOf = (wanted: Measure): number =>
    largestMiss(deciding.flat().filter(({ measure }) => measure === wanted));
  return {
    point,
    coverageMiss: largestMiss(deciding.flat()),
    misses: {
      rsrpDbm: missOf('rsrpDbm'),
      sinrDb: missOf('sinrDb'),
      downlinkMbps: missOf('downlinkMbps'),
      uplinkMbps: missOf('uplinkMbps'),
    },
    meanCoverageMiss: mean(deciding, largestMiss) ?? 0,
    // Where users are alike, the slightest overload leaves all of them short, so the load is the better measure of the miss.
    demandMiss: shortfall > 0 && highestLoad > 1 ? 1 - 1 / highestLoad : shortfall,
    demandShortfall: shortfall,
    typicalLoad: typicalLoad ?? 0,
  };
}

/** A layout's `coverageMiss` on a fine grid. */
export function confirm(problem: PlacementProblem, layout: Layout, kind: GridKind, task: Task): number {
  const maps = mapsOf(problem, problem.scenarioWith(layout), kind, task);
  return largestMiss(maps.flatMap((map) => decidingTargets(problem, [map])));
}

/** Turns a layout into the design that placement proposes, with its PCIs and its verdict. */
export function assessAnswer(problem: PlacementProblem, layout: Layout, task: Task): Answer {
  const scenario = withMissingPcis(problem.scenarioWith(layout), silent(task));
  const maps = mapsOf(problem, scenario, 'app', task);
  const assessment = assessDesign(scenario, silent(task), maps);
  const missed = maps.map((map) => decidingTargets(problem, [map]).filter(({ passed }) => !passed));
  return {
    scenario,
    assessment,
    point: pointOf(scenario, maps, assessment.capacity),
    targets: decidingTargets(problem, maps),
    covers: missed.flat().length === 0,
    gaps: maps
      .flatMap((map, floor) => gapsOf(scenario, floor, map, missed[floor]))
      .sort((a, b) => b.areaM2 - a.areaM2)
      .slice(0, MAX_GAPS)
      .filter(({ areaM2 }, _, [largest]) => areaM2 >= MIN_GAP_SHARE * largest.areaM2)
      .map((gap) => ({
        ...gap,
        zone: maps[gap.floor].zones.findLast(({ polygon }) => polygonContains(polygon, gap.at))?.name ?? null,
      })),
  };
}

/** The areas of one floor in which its missed targets fail. */
function gapsOf(
  { targets }: Scenario,
  floor: number,
  map: FloorCoverage,
  missed: TargetResult[],
): Omit<Gap, 'zone'>[] {
  if (missed.length === 0) return [];
  // If only zones miss their targets, the scenario's own targets are switched off, so that no gap is reported for them.
  const floorTargets = missed.some(({ zone }) => !zone)
    ? targets
    : { ...targets, rsrpDbm: -Infinity, sinrDb: -Infinity, downlinkMbps: 0, uplinkMbps: 0 };
  const zones = map.zones.filter(({ id }) => missed.some(({ zone }) => zone?.id === id));
  const failed = failures({ ...map, zones }, floorTargets);
  return [...new Set(missed.map(({ measure }) => measure))].flatMap((measure) =>
    patches(
      map.coverage.grid,
      (pixel) => map.mask[pixel] === 1 && MEASURES[failed[pixel] - 1] === measure,
      0,
    ).map(({ areaM2, at }) => ({ floor, measure, areaM2, at })),
  );
}
