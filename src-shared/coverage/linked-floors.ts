import { gainsOf } from '../link/levels';
import { allCells } from '../model/queries';
import type { Scenario } from '../model/schema';
import { LossRaster } from '../propagation/loss-raster';
import { Building } from '../scene/building';
import { transmitters } from '../scene/transmitters';
import { mapGrid } from './floor-maps';
import { areaMask } from './masks';
import { signalLevels } from './signal-levels';
import type { Links } from './signal-sums';
import type { FloorCoverage } from './targets';

/** Each floor counts as this many cells in choosing the grid, which limits a tall building to a million pixels in total. */
const CELLS_PER_FLOOR = 10;

export interface LinkedFloor {
  map: FloorCoverage;
  /** [cell] */
  links: Links[];
}

/** Yields each floor's map with every cell's losses to it. The losses of all floors at once may not fit in memory. */
export function* linkedFloors(scenario: Scenario): Generator<LinkedFloor> {
  const building = new Building(scenario);
  const sources = transmitters(building, scenario.floors);
  const cellCount = Math.max(allCells(scenario).length, CELLS_PER_FLOOR * scenario.floors.length);
  for (const [index, floor] of scenario.floors.entries()) {
    const grid = mapGrid(floor, cellCount);
    const raster = new LossRaster(building, index, grid);
    const links = sources.map((source) => {
      const lossDb = raster.compute(source);
      return { cell: source.cell, lossDb, gain: gainsOf(lossDb) };
    });
    const coverage = { grid, ...signalLevels(scenario.radio, links, grid.rows * grid.columns) };
    yield { map: { coverage, mask: areaMask(floor, grid), zones: floor.zones }, links };
  }
}
