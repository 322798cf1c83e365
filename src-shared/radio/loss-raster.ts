import type { Grid } from '../geometry/grid';
import { finish, type Steps } from '../steps';
import { antennaOf, gainsAlongRow } from './antennas';
import type { Building, Spot } from './building';
import { routerOf } from './dominant-path';
import { fastLog } from './fast-maths';
import { addSolidShadow } from './obstacles';
import { referenceLossDb } from './route-loss';
import { RouteRaster } from './route-raster';
import { addSlabLoss } from './slabs';
import { meanLossDb, statisticalModel } from './statistical-models';
import type { Transmitter } from './transmitters';
import { WallShadows } from './wall-shadows';

/** Adds a row's spreading and `fixedDb`, less the gain. `asideM2` is the squared distance from the source to the row. */
function addSpreading(
  rowDb: Float32Array,
  dxM: Float64Array,
  asideM2: number,
  dbPerLog: number,
  fixedDb: number,
  gainDbi: Float64Array,
): void {
  for (let column = 0; column < rowDb.length; column++) {
    const squaredM2 = dxM[column] * dxM[column] + asideM2;
    rowDb[column] += fixedDb + (squaredM2 > 1 ? dbPerLog * fastLog(squaredM2) : 0) - gainDbi[column];
  }
}

/** `pathLoss` from a source to every pixel of a floor. */
export class LossRaster {
  private readonly shadows: WallShadows;
  private readonly routes: RouteRaster;
  private readonly userZ: number;

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    private readonly grid: Grid,
  ) {
    this.shadows = new WallShadows(building, floor, grid);
    this.routes = new RouteRaster(building.radio, grid, (from) => this.obstruction(from));
    this.userZ = building.spot(floor, [0, 0]).z;
  }

  /** [pixel] in dB. */
  of(source: Transmitter): Float32Array {
    const lossDb = this.straight(source);
    finish(this.takeCheaperRoutes(source, lossDb));
    return lossDb;
  }

  /** As `of`, but under dominant path it takes the straight line alone. */
  straight(source: Transmitter): Float32Array {
    const { building, floor, grid, userZ } = this;
    const { radio } = building;
    const { cell, spot } = source;
    const { minX, minY, stepM, columns, rows } = grid;
    const model = statisticalModel(radio);
    const lossDb = model ? new Float32Array(rows * columns) : this.obstruction(spot);
    for (const slab of building.slabsBetween(spot.floor, floor)) addSlabLoss(slab, spot, userZ, grid, lossDb);
    const offsetDb = radio.offsetDb + cell.offsetDb;
    const fixedDb = offsetDb + referenceLossDb(radio);
    const dbPerLog = (5 / Math.LN10) * radio.pathLossExponent;
    const riseM = userZ - source.antennaZ;
    const dxM = new Float64Array(columns).map((_, column) => minX + (column + 0.5) * stepM - spot.x);
    const gainsAt = gainsAlongRow(antennaOf(cell.antenna, building.antennas), cell, dxM, riseM);
    const ends = { groundM: 0, cellHeightM: cell.heightM, userHeightM: radio.userHeightM };
    for (let row = 0; row < rows; row++) {
      const dy = minY + (row + 0.5) * stepM - spot.y;
      const rowDb = lossDb.subarray(row * columns, (row + 1) * columns);
      const gainDbi = gainsAt(dy);
      if (!model) {
        addSpreading(rowDb, dxM, dy * dy + riseM * riseM, dbPerLog, fixedDb, gainDbi);
        continue;
      }
      for (let column = 0; column < columns; column++) {
        const groundM2 = dxM[column] * dxM[column] + dy * dy;
        ends.groundM = Math.sqrt(groundM2);
        const distanceDb = meanLossDb(model, ends, Math.sqrt(groundM2 + riseM * riseM), radio.frequencyMHz);
        rowDb[column] += offsetDb + distanceDb - gainDbi[column];
      }
    }
    return lossDb;
  }

  /** Turns the source's `straight` losses into those that `of` gives. */
  *takeCheaperRoutes(source: Transmitter, lossDb: Float32Array): Steps {
    const { radio } = this.building;
    const router = routerOf(this.building, source, this.floor);
    if (!router) return;
    const fixedDb = radio.offsetDb + source.cell.offsetDb + referenceLossDb(radio);
    yield* this.routes.lower(
      lossDb,
      yield* router.findArrivals(source),
      fixedDb,
      this.userZ - source.antennaZ,
    );
  }

  private obstruction(from: Spot): Float32Array {
    const lossDb = new Float32Array(this.grid.rows * this.grid.columns);
    this.shadows.cast(from, lossDb);
    for (const solid of this.building.solidsBetween(from.floor, this.floor))
      addSolidShadow(solid, from, this.userZ, this.grid, lossDb);
    return lossDb;
  }
}
