import { gainsOf } from '../link/levels';
import { allCells } from '../model/queries';
import type { Cell, Scenario } from '../model/schema';
import { LossRaster } from '../propagation/loss-raster';
import { Building } from '../scene/building';
import { transmitters } from '../scene/transmitters';
import { areaMask, mapGrid } from './coverage-kpis';
import { signalLevels, type Links } from './signal-levels';
import type { FloorCoverage } from './targets';

/** Counting a floor as this many cells makes the grids of a tall building coarser, to a million pixels in all. */
const CELLS_PER_FLOOR = 10;

export interface PlacedCell {
  cell: Cell;
  floor: number;
}

/** In the order of links: our cells floor by floor, and then the external ones. */
export function placedCells({ floors }: Pick<Scenario, 'floors'>): PlacedCell[] {
  return floors
    .flatMap(({ cells }, floor) => cells.map((cell) => ({ cell, floor })))
    .sort((a, b) => Number(a.cell.external) - Number(b.cell.external));
}

export interface LinkedFloor {
  map: FloorCoverage;
  /** [cell] */
  links: Links[];
}

/** Each floor's map with every cell's losses to it. They come one at a time, since the losses of all would not fit in memory. */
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
