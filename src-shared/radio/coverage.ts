import type { Grid } from '../geometry/grid';
import type { Building } from './building';
import { fromDb, referencePowerDbm, subcarrierNoiseDbm, toDb } from './levels';
import { addSolidShadow } from './obstacles';
import { lossAtOneMetreDb, spreadingLossDb, type Transmitter } from './path-loss';
import { addSlabLoss } from './slabs';
import { WallShadows } from './wall-shadows';

/** Mean levels over a floor, with every cell fully loaded. Arrays are [pixel]. */
export interface Coverage {
  grid: Grid;
  rsrpDbm: Float32Array;
  sinrDb: Float32Array;
  /** The strongest cell's place among the transmitters; -1 where it is too weak to serve. */
  server: Int16Array;
}

interface CellRaster {
  lossDb: Float32Array;
  gain: Float32Array;
}

/** Maps of one floor. Each cell's losses are kept, so that after an edit only the cells that moved are worked out again. */
export class CoverageMapper {
  /** How many cells the last `map` had to work out. */
  recomputedCells = 0;
  private rasters = new Map<string, CellRaster>();
  private readonly shadows: WallShadows;

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    readonly grid: Grid,
  ) {
    this.shadows = new WallShadows(building, floor, grid);
  }

  map(sources: readonly Transmitter[]): Coverage {
    const { grid } = this;
    const { radio } = this.building;
    const pixels = grid.rows * grid.columns;
    const rsrpDbm = new Float32Array(pixels).fill(-Infinity);
    const server = new Int16Array(pixels).fill(-1);
    const strongestMw = new Float64Array(pixels);
    const othersMw = new Float64Array(pixels).fill(fromDb(subcarrierNoiseDbm(radio)));
    this.rastersFor(sources).forEach(({ lossDb, gain }, index) => {
      const powerDbm = referencePowerDbm(radio, sources[index].cell.powerDbm);
      const powerMw = fromDb(powerDbm);
      for (let pixel = 0; pixel < pixels; pixel++) {
        const levelDbm = Math.fround(powerDbm - lossDb[pixel]);
        if (levelDbm > rsrpDbm[pixel]) {
          othersMw[pixel] += strongestMw[pixel];
          strongestMw[pixel] = powerMw * gain[pixel];
          rsrpDbm[pixel] = levelDbm;
          server[pixel] = index;
        } else {
          othersMw[pixel] += powerMw * gain[pixel];
        }
      }
    });
    const sinrDb = new Float32Array(pixels);
    for (let pixel = 0; pixel < pixels; pixel++) {
      sinrDb[pixel] = rsrpDbm[pixel] - toDb(othersMw[pixel]);
      if (rsrpDbm[pixel] < radio.unservedBelowDbm) server[pixel] = -1;
    }
    return { grid, rsrpDbm, sinrDb, server };
  }

  private rastersFor(sources: readonly Transmitter[]): CellRaster[] {
    const previous = this.rasters;
    this.rasters = new Map();
    this.recomputedCells = 0;
    return sources.map((source) => {
      const key = JSON.stringify([source.spot, source.cell.offsetDb]);
      const raster = previous.get(key) ?? this.rasterOf(source);
      this.rasters.set(key, raster);
      return raster;
    });
  }

  private rasterOf({ cell, spot }: Transmitter): CellRaster {
    const { building, floor } = this;
    const { minX, minY, stepM, columns, rows } = this.grid;
    const lossDb = new Float32Array(rows * columns);
    const gain = new Float32Array(rows * columns);
    this.recomputedCells++;
    this.shadows.cast(spot, lossDb);
    const userZ = building.spot(floor, [0, 0]).z;
    for (const solid of building.solidsBetween(spot.floor, floor))
      addSolidShadow(solid, spot, userZ, this.grid, lossDb);
    for (const slab of building.slabsBetween(spot.floor, floor))
      addSlabLoss(slab, spot, userZ, this.grid, lossDb);
    const fixedDb = lossAtOneMetreDb(building.radio, cell);
    const riseM = userZ - spot.z;
    for (let row = 0, pixel = 0; row < rows; row++) {
      const acrossM2 = riseM ** 2 + (minY + (row + 0.5) * stepM - spot.y) ** 2;
      for (let column = 0; column < columns; column++, pixel++) {
        const dx = minX + (column + 0.5) * stepM - spot.x;
        lossDb[pixel] += fixedDb + spreadingLossDb(building.radio, acrossM2 + dx * dx);
        gain[pixel] = fromDb(-lossDb[pixel]);
      }
    }
    return { lossDb, gain };
  }
}
