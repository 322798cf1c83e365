import { AntennaRows } from '../antennas/antenna-rows';
import { antennaOf } from '../antennas/antennas';
import { finish, type Steps } from '../base/task';
import type { Grid } from '../geometry/grid';
import { takeLogs } from '../maths/fast-maths';
import type { Building, Spot } from '../scene/building';
import { addSolidShadow } from '../scene/obstacles';
import { addSlabLoss } from '../scene/slabs';
import type { Transmitter } from '../scene/transmitters';
import { routerOf } from './dominant-path/dominant-path';
import { RouteRaster } from './dominant-path/route-raster';
import { referenceLossDb } from './multi-wall/route-loss';
import { WallShadows } from './multi-wall/wall-shadows';
import { meanLossDb, statisticalModel } from './statistical/statistical-models';

/** `asideM2` is the squared distance from the source to the row. Nothing is nearer than 1 m. */
function fillSquares(squaresM2: Float64Array, dxM: Float64Array, asideM2: number): void {
  for (let column = 0; column < dxM.length; column++) {
    const squareM2 = dxM[column] * dxM[column] + asideM2;
    squaresM2[column] = squareM2 > 1 ? squareM2 : 1;
  }
}

function addRow(
  lossDb: Float32Array,
  start: number,
  fixedDb: number,
  dbPerUnit: number,
  distances: Float64Array,
  gainsDbi: Float64Array,
): void {
  for (let column = 0; column < distances.length; column++)
    lossDb[(start + column) | 0] += fixedDb + dbPerUnit * distances[column] - gainsDbi[column];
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
  of(source: Transmitter, lossDb: Float32Array = this.blank()): Float32Array {
    this.straight(source, lossDb);
    finish(this.takeCheaperRoutes(source, lossDb));
    return lossDb;
  }

  /** As `of`, but under dominant path it takes the straight line alone. */
  straight(source: Transmitter, lossDb: Float32Array = this.blank()): Float32Array {
    const { building, floor, grid, userZ } = this;
    const { radio } = building;
    const { cell, spot } = source;
    const { minX, minY, stepM, columns, rows } = grid;
    const model = statisticalModel(radio);
    if (model) lossDb.fill(0);
    else this.obstruction(spot, lossDb);
    for (const slab of building.slabsBetween(spot.floor, floor)) addSlabLoss(slab, spot, userZ, grid, lossDb);
    const offsetDb = radio.offsetDb + cell.offsetDb;
    const fixedDb = offsetDb + referenceLossDb(radio);
    const dbPerLog = (5 / Math.LN10) * radio.pathLossExponent;
    const riseM = userZ - source.antennaZ;
    const dxM = new Float64Array(columns).map((_, column) => minX + (column + 0.5) * stepM - spot.x);
    const antenna = new AntennaRows(antennaOf(cell.antenna, building.antennas), cell, dxM, riseM);
    const distances = new Float64Array(columns);
    const ends = { groundM: 0, cellHeightM: cell.heightM, userHeightM: radio.userHeightM };
    for (let row = 0; row < rows; row++) {
      const dy = minY + (row + 0.5) * stepM - spot.y;
      antenna.turnTo(dy);
      if (model) {
        for (let column = 0; column < columns; column++) {
          const groundM2 = dxM[column] * dxM[column] + dy * dy;
          ends.groundM = Math.sqrt(groundM2);
          distances[column] = meanLossDb(
            model,
            ends,
            Math.sqrt(groundM2 + riseM * riseM),
            radio.frequencyMHz,
          );
        }
        addRow(lossDb, row * columns, offsetDb, 1, distances, antenna.gainsDbi);
      } else {
        fillSquares(distances, dxM, dy * dy + riseM * riseM);
        takeLogs(distances);
        addRow(lossDb, row * columns, fixedDb, dbPerLog, distances, antenna.gainsDbi);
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

  blank(): Float32Array {
    return new Float32Array(this.grid.rows * this.grid.columns);
  }

  private obstruction(from: Spot, lossDb: Float32Array = this.blank()): Float32Array {
    this.shadows.cast(from, lossDb);
    for (const solid of this.building.solidsBetween(from.floor, this.floor))
      addSolidShadow(solid, from, this.userZ, this.grid, lossDb);
    return lossDb;
  }
}
