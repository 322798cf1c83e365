import type { Grid } from '../geometry/grid';
import type { Building, Spot } from './building';
import { onwardLossDb, routerOf, type Router } from './dominant-path';
import { addSolidShadow } from './obstacles';
import { referenceLossDb, spreadingLossDb } from './route-loss';
import { addSlabLoss } from './slabs';
import { meanLossDb, statisticalModel } from './statistical-models';
import type { Transmitter } from './transmitters';
import { WallShadows } from './wall-shadows';

/** The shadows seen from turning points serve every cell, and are kept up to this many pixels in all. */
const MOST_KEPT_PIXELS = 40e6;

/** `pathLoss` from a source to every pixel of a floor. */
export class LossRaster {
  private readonly shadows: WallShadows;
  private readonly userZ: number;
  private readonly seenFromPoint: Float32Array[] = [];

  constructor(
    private readonly building: Building,
    private readonly floor: number,
    private readonly grid: Grid,
  ) {
    this.shadows = new WallShadows(building, floor, grid);
    this.userZ = building.spot(floor, [0, 0]).z;
  }

  /** [pixel] in dB. */
  of(source: Transmitter): Float32Array {
    const { building, floor, grid, userZ } = this;
    const { radio } = building;
    const { cell, spot, gainDbi } = source;
    const { minX, minY, stepM, columns, rows } = grid;
    const model = statisticalModel(radio);
    const router = routerOf(building, source, floor);
    const lossDb = model ? new Float32Array(rows * columns) : this.obstruction(spot);
    for (const slab of building.slabsBetween(spot.floor, floor)) addSlabLoss(slab, spot, userZ, grid, lossDb);
    const fixedDb = radio.offsetDb + cell.offsetDb + (model ? 0 : referenceLossDb(radio));
    const riseM = userZ - source.antennaZ;
    const spreadDb = router && new Float32Array(lossDb.length);
    const ends = { groundM: 0, cellHeightM: cell.heightM, userHeightM: radio.userHeightM };
    for (let row = 0, pixel = 0; row < rows; row++) {
      const dy = minY + (row + 0.5) * stepM - spot.y;
      for (let column = 0; column < columns; column++, pixel++) {
        const dx = minX + (column + 0.5) * stepM - spot.x;
        const squaredM2 = dx * dx + dy * dy + riseM * riseM;
        if (model) ends.groundM = Math.sqrt(dx * dx + dy * dy);
        const distanceDb = model
          ? meanLossDb(model, ends, Math.sqrt(squaredM2), radio.frequencyMHz)
          : spreadingLossDb(radio, squaredM2);
        lossDb[pixel] += fixedDb + distanceDb - gainDbi(dx, dy, riseM);
        if (spreadDb) spreadDb[pixel] = fixedDb + distanceDb;
      }
    }
    if (router && spreadDb) this.takeCheaperRoutes(router, source, fixedDb, spreadDb, lossDb);
    return lossDb;
  }

  private obstruction(from: Spot): Float32Array {
    const lossDb = new Float32Array(this.grid.rows * this.grid.columns);
    this.shadows.cast(from, lossDb);
    for (const solid of this.building.solidsBetween(from.floor, this.floor))
      addSolidShadow(solid, from, this.userZ, this.grid, lossDb);
    return lossDb;
  }

  /** `leastDb` is each pixel's loss over the straight distance with nothing in the way, which no route can beat. */
  private takeCheaperRoutes(
    router: Router,
    source: Transmitter,
    fixedDb: number,
    leastDb: Float32Array,
    lossDb: Float32Array,
  ): void {
    const { minX, minY, stepM, columns, rows } = this.grid;
    const { radio } = this.building;
    const riseM = this.userZ - source.antennaZ;
    for (const arrival of router.arrivalsFrom(source)) {
      const { point, spot, excessDb } = arrival;
      const legDb = this.seenFromPoint[point] ?? this.obstruction(spot);
      if ((point + 1) * lossDb.length <= MOST_KEPT_PIXELS) this.seenFromPoint[point] = legDb;
      for (let row = 0, pixel = 0; row < rows; row++) {
        for (let column = 0; column < columns; column++, pixel++) {
          if (leastDb[pixel] + excessDb + legDb[pixel] >= lossDb[pixel]) continue;
          const routeDb =
            fixedDb +
            legDb[pixel] +
            onwardLossDb(radio, arrival, minX + (column + 0.5) * stepM, minY + (row + 0.5) * stepM, riseM);
          if (routeDb < lossDb[pixel]) lossDb[pixel] = routeDb;
        }
      }
    }
  }
}
