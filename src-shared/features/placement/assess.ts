import { max } from 'd3-array';
import { coverageKpis } from '../../coverage/coverage-kpis';
import { mapFloor, mapGrid } from '../../coverage/floor-maps';
import {
  checkTargets,
  failures,
  MEASURES,
  type FloorCoverage,
  type Measure,
  type TargetResult,
} from '../../coverage/targets';
import type { Grid } from '../../geometry/grid';
import { patches } from '../../geometry/patches';
import { polygonContains } from '../../geometry/polygon';
import { equipmentTotal } from '../../model/equipment';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { edgeRate, type EdgeRate } from './edge-rate';
import type { PlacementProblem, Layout } from './problem';
import type { CurvePoint, Gap } from './result';
import { evenGrids } from './samples';

const QUICK_PIXELS = 12_000;
/** A share must exceed its target by this margin (at most a twentieth of the share that may fail), so that it passes on other grids too. */
const PASS_MARGIN = 0.001;
const MAX_GAPS = 5;
/** Slivers under this share of the largest gap would only distract from it. */
const MIN_GAP_SHARE = 0.05;

/** A layout's results, from the same maps and target checks as the rest of the app uses. */
interface Assessment {
  scenario: Scenario;
  maps: FloorCoverage[];
  /** The targets that decide the count: with `rsrpOnly`, only those for RSRP. */
  targets: TargetResult[];
  edge: EdgeRate | null;
  point: CurvePoint;
  /** The largest miss: of a target's share, or of the cell-edge rate relative to its target. It is 0 if every target is met. */
  shortfall: number;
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

export function assess(problem: PlacementProblem, layout: Layout, grids: keyof typeof GRIDS): Assessment {
  const { rsrpOnly, edgeRateMbps } = problem.settings;
  const scenario = problem.scenarioWith(layout);
  const maps = GRIDS[grids](scenario).map((grid, floor) => mapFloor(scenario, floor, grid, problem.building));
  const all = checkTargets(maps, scenario.targets);
  const targets = all.filter(({ measure }) => !rsrpOnly || measure === 'rsrpDbm');
  const shareOf = (wanted: Measure): number =>
    all.find(({ zone, measure }) => !zone && measure === wanted)?.share ?? 0;
  const edge = edgeRate(maps);
  const { total, unknown } = equipmentTotal(scenario, 'price');
  const missed = max(
    targets,
    ({ share, required }) => required + Math.min(PASS_MARGIN, (1 - required) / 20) - 1e-9 - share,
  );
  return {
    scenario,
    maps,
    targets,
    edge,
    shortfall: Math.max(0, missed ?? 0, edgeRateMbps > 0 ? 1 - (edge?.mbps ?? 0) / edgeRateMbps : 0),
    point: {
      cells: allCells(scenario).length,
      cost: unknown > 0 ? null : total,
      rsrpShare: shareOf('rsrpDbm'),
      sinrShare: shareOf('sinrDb'),
      medianSinrDb: coverageKpis(maps, scenario.targets).medianSinrDb,
      edgeRateMbps: edge?.mbps ?? null,
    },
  };
}

/** The largest areas in which the missed targets fail. */
export function gapsOf({ scenario, maps, targets }: Assessment): Gap[] {
  const missed = targets.filter(({ passed }) => !passed);
  const measures = new Set(missed.map(({ measure }) => measure));
  if (measures.size === 0) return [];
  // If only zones miss their targets, the scenario's own targets are switched off, so that no gap is reported for them.
  const scenarioTargets = missed.some(({ zone }) => !zone)
    ? scenario.targets
    : { ...scenario.targets, rsrpDbm: -Infinity, sinrDb: -Infinity, downlinkMbps: 0, uplinkMbps: 0 };
  return maps
    .flatMap((map, floor) => {
      const { grid } = map.coverage;
      const zones = map.zones.filter(({ id, name }) =>
        missed.some(({ zone }) => zone?.id === id && zone.name === name),
      );
      const failed = failures({ ...map, zones }, scenarioTargets);
      return [...measures].flatMap((measure) =>
        patches(grid, (pixel) => map.mask[pixel] === 1 && MEASURES[failed[pixel] - 1] === measure, 0).map(
          ({ areaM2, at }) => ({ floor, measure, areaM2, at }),
        ),
      );
    })
    .sort((a, b) => b.areaM2 - a.areaM2)
    .slice(0, MAX_GAPS)
    .filter(({ areaM2 }, _, [largest]) => areaM2 >= MIN_GAP_SHARE * largest.areaM2)
    .map((gap) => ({
      ...gap,
      zone: maps[gap.floor].zones.findLast(({ polygon }) => polygonContains(polygon, gap.at))?.name ?? null,
    }));
}
