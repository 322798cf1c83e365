import { AntennaRows } from '../../antennas/antenna-rows';
import { antennaOf } from '../../antennas/antennas';
import type { Grid } from '../../geometry/grid';
import type { Building } from '../../scene/building';
import { addSlabLoss } from '../../scene/slabs';
import { startFor, type Transmitter } from '../../scene/transmitters';

/** A distance law for a row of pixels at a time. A pixel's loss is `fixedDb + dbPerUnit * values[column]`. */
export interface RowLaw {
  fixedDb: number;
  dbPerUnit: number;
  /** The pixels are `dxM[column]` east of the antenna, `dyM` north of it and `riseM` above it. */
  fillRow(values: Float64Array, dxM: Float64Array, dyM: number, riseM: number): void;
}

function addRow(
  lossDb: Float32Array,
  start: number,
  fixedDb: number,
  dbPerUnit: number,
  values: Float64Array,
  gainsDbi: Float64Array,
): void {
  for (let column = 0; column < values.length; column++)
    lossDb[(start + column) | 0] += fixedDb + dbPerUnit * values[column] - gainsDbi[column];
}

/** The raster form of `lossByDistance`: adds the law, the offsets and the slabs to every pixel, and subtracts the antenna gain. */
export function addDistanceLosses(
  building: Building,
  floor: number,
  grid: Grid,
  source: Transmitter,
  law: RowLaw,
  lossDb: Float32Array,
): void {
  const { minX, minY, stepM, columns, rows } = grid;
  const { cell, antennaZ } = source;
  const position = startFor(building, source, floor);
  const userZ = building.userZ(floor);
  for (const slab of building.slabsBetween(position, floor)) addSlabLoss(slab, position, userZ, grid, lossDb);
  const fixedDb = building.radio.offsetDb + cell.offsetDb + law.fixedDb;
  const riseM = userZ - antennaZ;
  const dxM = new Float64Array(columns).map((_, column) => minX + (column + 0.5) * stepM - position.x);
  const antenna = new AntennaRows(antennaOf(cell.antenna, building.antennas), cell, dxM, riseM);
  const values = new Float64Array(columns);
  for (let row = 0; row < rows; row++) {
    const dyM = minY + (row + 0.5) * stepM - position.y;
    antenna.computeRow(dyM);
    law.fillRow(values, dxM, dyM, riseM);
    addRow(lossDb, row * columns, fixedDb, law.dbPerUnit, values, antenna.gainsDbi);
  }
}
