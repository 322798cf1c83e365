import type { Steps } from '../../base/task';
import type { Grid } from '../../geometry/grid';
import { takeAngles, takeLogs } from '../../maths/fast-maths';
import type { Radio } from '../../model/schema';
import type { MultiWallRaster } from '../multi-wall/multi-wall-raster';
import type { PartialRoute } from './router';

/** The shadows seen from turning points serve every cell, and are kept up to this many pixels in all. */
const MAX_KEPT_PIXELS = 40e6;
/** The side of the squares of pixels that a route is ruled out for together. */
const TILE = 8;

/** The walls and obstacles on the last leg of a route, from its last turning point. */
interface Leg {
  /** [pixel] */
  lossDb: Float32Array;
  /** [tile] */
  leastDb: Float32Array;
}

/** One cell's losses, as routes lower them. */
interface Field {
  /** [pixel] */
  lossDb: Float32Array;
  /** [tile] */
  mostDb: Float32Array;
  /** What every route of the cell loses besides its length, walls and turns. */
  fixedDb: number;
  riseM2: number;
}

/** Takes the dominant path to each pixel, where that is cheaper than the straight line. */
export class RouteRaster {
  private readonly legs: Leg[] = [];
  private readonly tileColumns: number;
  private readonly tiles: number;
  private readonly dbPerLog: number;
  private readonly dbPerRadian: number;
  /** Of those pixels of a tile where the route at hand may win. */
  private readonly pixels = new Int32Array(TILE * TILE);
  private readonly squares = new Float64Array(TILE * TILE);
  private readonly turns = new Float64Array(TILE * TILE);
  private readonly aheads = new Float64Array(TILE * TILE);

  constructor(
    radio: Radio,
    private readonly grid: Grid,
    private readonly straight: MultiWallRaster,
  ) {
    this.tileColumns = Math.ceil(grid.columns / TILE);
    this.tiles = this.tileColumns * Math.ceil(grid.rows / TILE);
    this.dbPerLog = (5 / Math.LN10) * radio.pathLossExponent;
    this.dbPerRadian = radio.turnLossDb / (Math.PI / 2);
  }

  /** `lossDb` holds the straight line's losses, and is changed in place. */
  *applyRoutes(
    lossDb: Float32Array,
    arrivals: readonly PartialRoute[],
    fixedDb: number,
    riseM: number,
  ): Steps {
    const field = { lossDb, mostDb: this.byTile(lossDb, -1), fixedDb, riseM2: riseM * riseM };
    // Trying each tile's likeliest route first rules out most others.
    const kept = arrivals.filter(({ point }) => this.keeps(point));
    const likeliest = new Int32Array(this.tiles);
    const likeliestDb = new Float64Array(this.tiles).fill(Infinity);
    for (const [i, arrival] of kept.entries()) {
      noteLikelier(arrival.excessDb, this.legFrom(arrival).leastDb, i, likeliest, likeliestDb);
      yield;
    }
    for (let tile = 0; tile < (kept.length > 0 ? this.tiles : 0); tile++)
      this.tryTile(field, kept[likeliest[tile]], this.legFrom(kept[likeliest[tile]]), tile);
    for (const arrival of arrivals) {
      this.tryTiles(field, arrival, this.legFrom(arrival));
      yield;
    }
  }

  private keeps(point: number): boolean {
    return (point + 1) * this.grid.rows * this.grid.columns <= MAX_KEPT_PIXELS;
  }

  private legFrom({ point, position }: PartialRoute): Leg {
    if (this.legs[point]) return this.legs[point];
    const lossDb = new Float32Array(this.grid.rows * this.grid.columns);
    this.straight.fillObstruction(position, lossDb);
    const leg = { lossDb, leastDb: this.byTile(lossDb, 1) };
    if (this.keeps(point)) this.legs[point] = leg;
    return leg;
  }

  /** [tile] the least of its values, or with a `sign` of -1 the greatest. */
  private byTile(values: Float32Array, sign: 1 | -1): Float32Array {
    const { columns, rows } = this.grid;
    const extremes = new Float32Array(this.tiles).fill(sign * Infinity);
    for (let row = 0; row < rows; row++) {
      for (
        let left = 0, tile = Math.floor(row / TILE) * this.tileColumns;
        left < columns;
        left += TILE, tile++
      ) {
        let least = sign * extremes[tile];
        const end = row * columns + Math.min(columns, left + TILE);
        for (let pixel = row * columns + left; pixel < end; pixel++)
          if (sign * values[pixel] < least) least = sign * values[pixel];
        extremes[tile] = sign * least;
      }
    }
    return extremes;
  }

  private tryTiles(field: Field, arrival: PartialRoute, leg: Leg): void {
    const { mostDb } = field;
    const { leastDb } = leg;
    const squareM2 = Math.max(1, arrival.groundM ** 2 + field.riseM2);
    const atCornerDb = field.fixedDb + arrival.excessDb + this.dbPerLog * Math.log(squareM2);
    for (let tile = 0; tile < mostDb.length; tile++)
      if (atCornerDb + leastDb[tile] < mostDb[tile]) this.tryTile(field, arrival, leg, tile);
  }

  private tryTile(
    { lossDb, mostDb, fixedDb, riseM2 }: Field,
    arrival: PartialRoute,
    leg: Leg,
    tile: number,
  ): void {
    const { minX, minY, stepM, columns, rows } = this.grid;
    const { pixels, squares, turns, aheads } = this;
    const { dx: ux, dy: uy, groundM } = arrival;
    const left = (tile % this.tileColumns) * TILE;
    const bottom = ((tile / this.tileColumns) | 0) * TILE;
    const firstX = minX + stepM / 2 - arrival.position.x;
    const firstY = minY + stepM / 2 - arrival.position.y;
    const beforeDb = fixedDb + arrival.excessDb;

    // No pixel of the tile is nearer, or needs less of a turn, than the circle round it allows.
    const middleX = firstX + (left + (TILE - 1) / 2) * stepM;
    const middleY = firstY + (bottom + (TILE - 1) / 2) * stepM;
    const radiusM = (TILE / Math.SQRT2) * stepM;
    const nearestM = Math.max(0, Math.sqrt(middleX * middleX + middleY * middleY) - radiusM);
    const turn = Math.abs(Math.atan2(ux * middleY - uy * middleX, ux * middleX + uy * middleY));
    const leastDb =
      beforeDb +
      this.dbPerLog * Math.log(Math.max(1, (groundM + nearestM) * (groundM + nearestM) + riseM2)) +
      this.dbPerRadian * Math.max(0, turn - radiusM / nearestM);
    if (leastDb + leg.leastDb[tile] >= mostDb[tile]) return;

    const legDb = leg.lossDb;
    const right = Math.min(columns, left + TILE);
    const top = Math.min(rows, bottom + TILE);
    let worstDb = -Infinity;
    let count = 0;
    for (let row = bottom; row < top; row++) {
      const dy = firstY + row * stepM;
      for (let column = left, pixel = row * columns + left; column < right; column++, pixel++) {
        if (leastDb + legDb[pixel] >= lossDb[pixel]) {
          if (lossDb[pixel] > worstDb) worstDb = lossDb[pixel];
          continue;
        }
        const dx = firstX + column * stepM;
        const wayM = groundM + Math.sqrt(dx * dx + dy * dy);
        squares[count] = Math.max(1, wayM * wayM + riseM2);
        turns[count] = ux * dy - uy * dx;
        aheads[count] = ux * dx + uy * dy;
        pixels[count++] = pixel;
      }
    }
    takeLogs(squares, count);
    takeAngles(turns, aheads, count);
    for (let i = 0; i < count; i++) {
      const pixel = pixels[i];
      const routeDb =
        beforeDb + legDb[pixel] + this.dbPerLog * squares[i] + this.dbPerRadian * Math.abs(turns[i]);
      if (routeDb < lossDb[pixel]) lossDb[pixel] = routeDb;
      if (lossDb[pixel] > worstDb) worstDb = lossDb[pixel];
    }
    mostDb[tile] = worstDb;
  }
}

function noteLikelier(
  excessDb: number,
  legDb: Float32Array,
  route: number,
  routes: Int32Array,
  routesDb: Float64Array,
): void {
  for (let tile = 0; tile < legDb.length; tile++) {
    if (excessDb + legDb[tile] >= routesDb[tile]) continue;
    routesDb[tile] = excessDb + legDb[tile];
    routes[tile] = route;
  }
}
