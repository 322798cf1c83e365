import { cached } from '../../base/memo';
import { finish, type Steps } from '../../base/task';
import type { Radio } from '../../model/schema';
import type { Building, Spot } from '../../scene/building';
import type { Transmitter } from '../../scene/transmitters';
import { WallFan } from '../../scene/wall-fan';
import {
  obstaclesLossDb,
  referenceLossDb,
  spreadingLossDb,
  turnLossDb,
  type PathLoss,
} from '../multi-wall/route-loss';
import { turningPoints } from './turning-points';

/**
 * The dominant-path model of Wölfle et al. and Plets et al.: of the routes through walls and round corners, the one with the
 * least loss by length, walls and turns. The straight line is one of them, so it never gives more than multi-wall.
 */

/** The cheapest route that was found from a cell to a turning point. */
export interface Arrival {
  /** The turning point's place in `Router.spots`. */
  point: number;
  spot: Spot;
  /** The turning point before it, if any. */
  previous: Arrival | null;
  /** The direction of the last leg. */
  dx: number;
  dy: number;
  groundM: number;
  /** Walls, obstacles and turns so far, less the antenna's gain toward the first leg. */
  excessDb: number;
}

const MAX_KEPT_SOURCES = 500;
const ROUNDING_DB = 1e-6;

/** What going on from an arrival to a point costs in spreading and turning, with all excess so far. The last leg's walls are not in it. */
function onwardLossDb(radio: Radio, arrival: Arrival, x: number, y: number, riseM: number): number {
  const dx = x - arrival.spot.x;
  const dy = y - arrival.spot.y;
  const groundM = arrival.groundM + Math.sqrt(dx * dx + dy * dy);
  return (
    arrival.excessDb +
    spreadingLossDb(radio, groundM * groundM + riseM * riseM) +
    turnLossDb(radio, arrival.dx, arrival.dy, dx, dy)
  );
}

/** The routes on one floor. They run at the users' height. */
export class Router {
  readonly spots: Spot[];
  /** [from][to] filled as it is needed. */
  private readonly legsDb: Float64Array;
  private readonly roughLegsDb: Float64Array[] = [];
  private readonly arrivals = new Map<string, Arrival[]>();

  constructor(
    private readonly building: Building,
    floor: number,
  ) {
    this.spots = turningPoints(building.wallsBetween(floor, floor), building.solidsBetween(floor, floor)).map(
      (at) => building.spot(floor, at),
    );
    this.legsDb = new Float64Array(this.spots.length ** 2).fill(NaN);
  }

  /** The turning points of the best route, or null if none beats the straight line. */
  cheaperRoute(source: Transmitter, to: Spot, direct: PathLoss): Spot[] | null {
    const { radio } = this.building;
    const referenceDb = referenceLossDb(radio);
    let bestDb = direct.lossDb - direct.offsetDb - referenceDb;
    let best: Arrival | null = null;
    for (const arrival of this.arrivalsFrom(source)) {
      // No route is shorter than the straight line, and the arrivals come in rising order of excess.
      if (arrival.excessDb + direct.distanceDb - referenceDb >= bestDb) break;
      const onwardDb = onwardLossDb(radio, arrival, to.x, to.y, to.z - source.antennaZ);
      const lossDb = onwardDb < bestDb ? onwardDb + this.obstructionDb(arrival.spot, to) : Infinity;
      if (lossDb < bestDb) [bestDb, best] = [lossDb, arrival];
    }
    const corners: Spot[] = [];
    for (let arrival = best; arrival; arrival = arrival.previous) corners.unshift(arrival.spot);
    return best && corners;
  }

  /** In rising order of excess. */
  arrivalsFrom(source: Transmitter): Arrival[] {
    return finish(this.findArrivals(source));
  }

  *findArrivals(source: Transmitter): Steps<Arrival[]> {
    const key = emissionKey(source);
    const arrivals = this.arrivals.get(key) ?? (yield* this.search(source));
    if (this.arrivals.size >= MAX_KEPT_SOURCES) this.arrivals.clear();
    this.arrivals.set(key, arrivals);
    return arrivals;
  }

  /** Dijkstra's search. It keeps one route to each point, so one that would turn less further on can be missed. */
  private *search(source: Transmitter): Steps<Arrival[]> {
    const { radio } = this.building;
    const open = this.spots.map((spot, point) => {
      const [dx, dy, riseM] = [spot.x - source.spot.x, spot.y - source.spot.y, spot.z - source.antennaZ];
      const groundM = Math.hypot(dx, dy);
      const arrival: Arrival = {
        point,
        spot,
        previous: null,
        dx,
        dy,
        groundM,
        excessDb: this.obstructionDb(source.spot, spot) - source.gainDbi(dx, dy, riseM),
      };
      return { arrival, lossDb: arrival.excessDb + spreadingLossDb(radio, groundM ** 2 + riseM ** 2) };
    });
    const settled: Arrival[] = [];
    while (open.length > 0) {
      const [{ arrival: from }] = open.splice(
        open.reduce((best, { lossDb }, i) => (lossDb < open[best].lossDb ? i : best), 0),
        1,
      );
      settled.push(from);
      const roughDb = this.roughLegsFrom(from.point);
      // No route through it is shorter than the way to it.
      const leastDb = from.excessDb + spreadingLossDb(radio, from.groundM ** 2) - ROUNDING_DB;
      for (const entry of open) {
        const { point, spot } = entry.arrival;
        if (leastDb + roughDb[point] >= entry.lossDb) continue;
        const onwardDb = onwardLossDb(radio, from, spot.x, spot.y, spot.z - source.antennaZ);
        if (onwardDb + roughDb[point] - ROUNDING_DB >= entry.lossDb) continue;
        if (onwardDb + this.legDb(from.point, point) >= entry.lossDb) continue;
        const [dx, dy, legDb] = [spot.x - from.spot.x, spot.y - from.spot.y, this.legDb(from.point, point)];
        const excessDb = from.excessDb + legDb + turnLossDb(radio, from.dx, from.dy, dx, dy);
        entry.arrival = {
          point,
          spot,
          previous: from,
          dx,
          dy,
          groundM: from.groundM + Math.hypot(dx, dy),
          excessDb,
        };
        entry.lossDb = onwardDb + legDb;
      }
      yield;
    }
    return settled.sort((a, b) => a.excessDb - b.excessDb);
  }

  /** [to] as `legDb`, but for rounding. */
  private roughLegsFrom(from: number): Float64Array {
    const { building, spots } = this;
    const fan = new WallFan(building, spots[from]);
    return (this.roughLegsDb[from] ??= Float64Array.from(
      spots,
      // A leg loses as much both ways.
      (to, point) =>
        this.roughLegsDb[point]?.[from] ?? fan.lossDb(to) + obstaclesLossDb(building, spots[from], to),
    ));
  }

  private legDb(from: number, to: number): number {
    const at = from * this.spots.length + to;
    if (Number.isNaN(this.legsDb[at])) this.legsDb[at] = this.obstructionDb(this.spots[from], this.spots[to]);
    return this.legsDb[at];
  }

  private obstructionDb(from: Spot, to: Spot): number {
    return this.building.wallsCrossed(from, to).lossDb + obstaclesLossDb(this.building, from, to);
  }
}

/** Equal for two cells that send alike from the same place, whatever their power. */
export function emissionKey({
  spot,
  antennaZ,
  cell: { antenna, azimuthDeg, tiltDeg, mounting },
}: Transmitter): string {
  return JSON.stringify([spot, antennaZ, antenna, azimuthDeg, tiltDeg, mounting]);
}

const routersOf = cached<Building, Map<number, Router>>(() => new Map());

/** Whether the model is dominant path and the source is on this floor: between floors, the straight line holds. */
export function takesRoutes(building: Building, source: Transmitter, floor: number): boolean {
  return building.radio.model === 'dominant-path' && source.spot.floor === floor;
}

export function routerOf(building: Building, source: Transmitter, floor: number): Router | null {
  if (!takesRoutes(building, source, floor)) return null;
  const own = routersOf(building);
  const router = own.get(floor) ?? new Router(building, floor);
  own.set(floor, router);
  return router;
}
