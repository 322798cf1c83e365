import type { Steps } from '../../base/task';
import type { Grid } from '../../geometry/grid';
import { atan2InPlace, logInPlace } from '../../maths/fast-maths';
import type { Radio } from '../../model/schema';
import type { MultiWallRaster } from '../multi-wall/multi-wall-raster';
import { dbPerLogSquare } from '../multi-wall/route-loss';
import type { PartialRoute } from './router';

/** The shadows cast from a turning point serve every cell, so they are cached, up to this many pixels in total. */
const MAX_CACHED_PIXELS = 40e6;
/** The side of a tile, in pixels. A lower bound rules out most routes for a whole tile at a time. */
const TILE = 8;

/** The loss of the walls and obstacles on a route's last leg, from its last turning point to each pixel. */
interface Leg {
  /** [pixel] */
  lossDb: Float32Array;
  /** [tile] the minimum of `lossDb`. */
  minDb: Float32Array;
}

/** One cell's losses, which fall as better routes are found. */
interface CellLosses {
  /** [pixel] */
  lossDb: Float32Array;
  /** [tile] the maximum of `lossDb`. */
  maxDb: Float32Array;
  /** The part of the loss that all the cell's routes share: the loss at 1 m and the offsets. */
  fixedDb: number;
  riseM2: number;
}

/** Replaces each pixel's straight-line loss with that of the dominant path, where that is lower. */
export class RouteRaster {
  private readonly legs: Leg[] = [];
  private readonly tileColumns: number;
  private readonly tiles: number;
  private readonly dbPerLog: number;
  private readonly dbPerRadian: number;
  /** Scratch arrays for the pixels of one tile at which the current route may win. */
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
    this.dbPerLog = dbPerLogSquare(radio);
    this.dbPerRadian = radio.turnLossDb / (Math.PI / 2);
  }

  /** `lossDb` holds the straight line's losses, and is changed in place. */
  *applyRoutes(lossDb: Float32Array, routes: readonly PartialRoute[], fixedDb: number, riseM: number): Steps {
    const losses = { lossDb, maxDb: this.tileExtremes(lossDb, -1), fixedDb, riseM2: riseM * riseM };
    // Trying each tile's most promising route first rules out most of the others.
    const cachedRoutes = routes.filter(({ point }) => this.isCached(point));
    const promising = new Int32Array(this.tiles);
    const promisingDb = new Float64Array(this.tiles).fill(Infinity);
    for (const [i, route] of cachedRoutes.entries()) {
      updatePromising(route.excessDb, this.legFrom(route).minDb, i, promising, promisingDb);
      yield;
    }
    for (let tile = 0; tile < (cachedRoutes.length > 0 ? this.tiles : 0); tile++)
      this.tryTile(losses, cachedRoutes[promising[tile]], this.legFrom(cachedRoutes[promising[tile]]), tile);
    for (const route of routes) {
      this.tryTiles(losses, route, this.legFrom(route));
      yield;
    }
  }

  private isCached(point: number): boolean {
    return (point + 1) * this.grid.rows * this.grid.columns <= MAX_CACHED_PIXELS;
  }

  private legFrom({ point, position }: PartialRoute): Leg {
    if (this.legs[point]) return this.legs[point];
    const lossDb = new Float32Array(this.grid.rows * this.grid.columns);
    this.straight.fillObstruction(position, lossDb);
    const leg = { lossDb, minDb: this.tileExtremes(lossDb, 1) };
    if (this.isCached(point)) this.legs[point] = leg;
    return leg;
  }

  /** [tile] the minimum of the tile's values, or with a `sign` of -1 their maximum. */
  private tileExtremes(values: Float32Array, sign: 1 | -1): Float32Array {
    const { columns, rows } = this.grid;
    const extremes = new Float32Array(this.tiles).fill(sign * Infinity);
    for (let row = 0; row < rows; row++) {
      let tile = Math.floor(row / TILE) * this.tileColumns;
      for (let left = 0; left < columns; left += TILE, tile++) {
        let min = sign * extremes[tile];
        const end = row * columns + Math.min(columns, left + TILE);
        for (let pixel = row * columns + left; pixel < end; pixel++)
          if (sign * values[pixel] < min) min = sign * values[pixel];
        extremes[tile] = sign * min;
      }
    }
    return extremes;
  }

  private tryTiles(losses: CellLosses, route: PartialRoute, leg: Leg): void {
    const { maxDb } = losses;
    const { minDb } = leg;
    const squareM2 = Math.max(1, route.groundM ** 2 + losses.riseM2);
    const atCornerDb = losses.fixedDb + route.excessDb + this.dbPerLog * Math.log(squareM2);
    for (let tile = 0; tile < maxDb.length; tile++)
      if (atCornerDb + minDb[tile] < maxDb[tile]) this.tryTile(losses, route, leg, tile);
  }

  private tryTile(losses: CellLosses, route: PartialRoute, leg: Leg, tile: number): void {
    const { lossDb, maxDb, fixedDb, riseM2 } = losses;
    const { minX, minY, stepM, columns, rows } = this.grid;
    const { pixels, squares, turns, aheads } = this;
    const { dx: ux, dy: uy, groundM } = route;
    const left = (tile % this.tileColumns) * TILE;
    const bottom = ((tile / this.tileColumns) | 0) * TILE;
    const firstX = minX + stepM / 2 - route.position.x;
    const firstY = minY + stepM / 2 - route.position.y;
    const beforeDb = fixedDb + route.excessDb;

    // The circle around the tile gives lower bounds on the distance and on the turn to any of its pixels.
    const middleX = firstX + (left + (TILE - 1) / 2) * stepM;
    const middleY = firstY + (bottom + (TILE - 1) / 2) * stepM;
    const radiusM = (TILE / Math.SQRT2) * stepM;
    const nearestM = Math.max(0, Math.sqrt(middleX * middleX + middleY * middleY) - radiusM);
    const turn = Math.abs(Math.atan2(ux * middleY - uy * middleX, ux * middleX + uy * middleY));
    const boundDb =
      beforeDb +
      this.dbPerLog * Math.log(Math.max(1, (groundM + nearestM) * (groundM + nearestM) + riseM2)) +
      this.dbPerRadian * Math.max(0, turn - radiusM / nearestM);
    if (boundDb + leg.minDb[tile] >= maxDb[tile]) return;

    const legDb = leg.lossDb;
    const right = Math.min(columns, left + TILE);
    const top = Math.min(rows, bottom + TILE);
    let worstDb = -Infinity;
    let count = 0;
    for (let row = bottom; row < top; row++) {
      const dy = firstY + row * stepM;
      for (let column = left, pixel = row * columns + left; column < right; column++, pixel++) {
        if (boundDb + legDb[pixel] >= lossDb[pixel]) {
          if (lossDb[pixel] > worstDb) worstDb = lossDb[pixel];
          continue;
        }
        const dx = firstX + column * stepM;
        const lengthM = groundM + Math.sqrt(dx * dx + dy * dy);
        squares[count] = Math.max(1, lengthM * lengthM + riseM2);
        turns[count] = ux * dy - uy * dx;
        aheads[count] = ux * dx + uy * dy;
        pixels[count++] = pixel;
      }
    }
    logInPlace(squares, count);
    atan2InPlace(turns, aheads, count);
    for (let i = 0; i < count; i++) {
      const pixel = pixels[i];
      const routeDb =
        beforeDb + legDb[pixel] + this.dbPerLog * squares[i] + this.dbPerRadian * Math.abs(turns[i]);
      if (routeDb < lossDb[pixel]) lossDb[pixel] = routeDb;
      if (lossDb[pixel] > worstDb) worstDb = lossDb[pixel];
    }
    maxDb[tile] = worstDb;
  }
}

/** Makes `route` the most promising route of each tile where it beats the routes so far. */
function updatePromising(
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
