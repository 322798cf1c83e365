import { max } from 'd3-array';
import { coverageKpis, mapFloor, mapGrid } from '../../coverage/coverage-kpis';
import { checkTargets, type FloorCoverage, type Measure, type TargetResult } from '../../coverage/targets';
import type { Grid } from '../../geometry/grid';
import { equipmentTotal } from '../../model/equipment';
import { allCells } from '../../model/queries';
import type { Scenario } from '../../model/schema';
import { edgeRate, type EdgeRate } from './edge-rate';
import type { PlacementProblem, Layout } from './problem';
import type { CurvePoint } from './result';
import { evenGrids } from './samples';

const QUICK_PIXELS = 12_000;
/** A share must pass by this much, or by a twentieth of what may fail if that is less, so that another grid finds it met too. */
const GUARD_SHARE = 0.001;

/** A layout as the app's own maps and targets check see it. */
export interface Assessment {
  scenario: Scenario;
  maps: FloorCoverage[];
  /** Those that decide. */
  targets: TargetResult[];
  edge: EdgeRate | null;
  point: CurvePoint;
  /** The most by which a share is missed, or the edge rate as a share of its target; 0 if all holds. */
  shortfall: number;
}

const GRIDS = {
  quick: (scenario: Scenario): Grid[] => evenGrids(scenario, QUICK_PIXELS),
  app: (scenario: Scenario): Grid[] =>
    scenario.floors.map((floor) => mapGrid(floor, allCells(scenario).length)),
  /** Out of step with the app's grid, and so with walls drawn on round figures. */
  shifted: (scenario: Scenario): Grid[] =>
    GRIDS.app(scenario).map(({ minX, minY, stepM, columns, rows }) => ({
      minX: minX - 0.31 * stepM,
      minY: minY - 0.43 * stepM,
      stepM: 0.83 * stepM,
      columns: Math.ceil((columns + 1) / 0.83),
      rows: Math.ceil((rows + 1) / 0.83),
    })),
};

export function assess(brief: PlacementProblem, layout: Layout, grids: keyof typeof GRIDS): Assessment {
  const { rsrpOnly, edgeRateMbps } = brief.settings;
  const scenario = brief.scenarioWith(layout);
  const maps = GRIDS[grids](scenario).map((grid, floor) => mapFloor(scenario, floor, grid, brief.building));
  const all = checkTargets(maps, scenario.targets);
  const targets = all.filter(({ measure }) => !rsrpOnly || measure === 'rsrpDbm');
  const shareOf = (wanted: Measure): number =>
    all.find(({ zone, measure }) => !zone && measure === wanted)?.share ?? 0;
  const edge = edgeRate(maps);
  const { total, unknown } = equipmentTotal(scenario, 'price');
  const missed = max(
    targets,
    ({ share, required }) => required + Math.min(GUARD_SHARE, (1 - required) / 20) - 1e-9 - share,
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
