import { finish, type Steps } from '../../base/task';
import type { Radio } from '../../model/schema';
import type { Building, Position } from '../../scene/building';
import { slabsCrossed } from '../../scene/slabs';
import { radiationKey, type Transmitter } from '../../scene/transmitters';
import { WallFan } from '../../scene/wall-fan';
import { referenceLossDb, type PathLoss } from '../common/link-loss';
import { obstaclesLossDb, spreadingLossDb, turnLossDb } from '../multi-wall/route-loss';
import { turningPoints } from './turning-points';

/** The best route found from a cell to a turning point. */
export interface PartialRoute {
  /** The turning point's index in `Router.positions`. */
  point: number;
  position: Position;
  /** The route to the previous turning point, or null if this is the first. */
  previous: PartialRoute | null;
  /** The direction of the last leg. */
  dx: number;
  dy: number;
  groundM: number;
  /** The loss of the walls, obstacles, slabs and turns so far, minus the antenna gain along the first leg. */
  excessDb: number;
}

const MAX_CACHED_SOURCES = 500;
const ROUNDING_DB = 1e-6;

/** The excess, turn and spreading losses of a route that continues straight to (x, y), without that last leg's walls. */
function onwardLossDb(radio: Radio, route: PartialRoute, x: number, y: number, riseM: number): number {
  const dx = x - route.position.x;
  const dy = y - route.position.y;
  const groundM = route.groundM + Math.sqrt(dx * dx + dy * dy);
  const spreadingDb = spreadingLossDb(radio, groundM * groundM + riseM * riseM);
  return route.excessDb + spreadingDb + turnLossDb(radio, route.dx, route.dy, dx, dy);
}

/** Finds the routes on one floor. They run at the users' height. */
export class Router {
  readonly positions: Position[];
  /** [from][to] the loss of the walls and obstacles between two turning points, or NaN until it is needed. */
  private readonly legsDb: Float64Array;
  private readonly approximateLegsDb: Float64Array[] = [];
  private readonly routes = new Map<string, PartialRoute[]>();

  constructor(
    private readonly building: Building,
    floor: number,
  ) {
    const startsUnderUsers = ({ bottomM }: { bottomM: number }): boolean => bottomM <= building.userZ(floor);
    this.positions = turningPoints(
      building.wallsBetween(floor, floor).filter(startsUnderUsers),
      building.obstaclesBetween(floor, floor).filter(startsUnderUsers),
    ).map((at) => building.position(floor, at));
    this.legsDb = new Float64Array(this.positions.length ** 2).fill(NaN);
  }

  /** The turning points of the best route, or null if none beats the straight line. */
  betterRoute(source: Transmitter, to: Position, direct: PathLoss): Position[] | null {
    const { radio } = this.building;
    const referenceDb = referenceLossDb(radio);
    let bestDb = direct.lossDb - direct.offsetDb - referenceDb;
    let best: PartialRoute | null = null;
    for (const route of finish(this.findRoutes(source))) {
      // No route is shorter than the straight line, and the routes are sorted by excess loss, so no later route can win.
      if (route.excessDb + direct.distanceDb - referenceDb >= bestDb) break;
      const onwardDb = onwardLossDb(radio, route, to.x, to.y, to.z - source.antennaZ);
      const lossDb = onwardDb < bestDb ? onwardDb + this.obstructionDb(route.position, to) : Infinity;
      if (lossDb < bestDb) [bestDb, best] = [lossDb, route];
    }
    const corners: Position[] = [];
    for (let route = best; route; route = route.previous) corners.unshift(route.position);
    return best && corners;
  }

  /** The best route to each turning point, in ascending order of excess loss. */
  *findRoutes(source: Transmitter): Steps<PartialRoute[]> {
    const key = radiationKey(source);
    const routes = this.routes.get(key) ?? (yield* this.search(source));
    if (this.routes.size >= MAX_CACHED_SOURCES) this.routes.clear();
    this.routes.set(key, routes);
    return routes;
  }

  /** Dijkstra's algorithm. It keeps one route to each point, so it can miss a route with a smaller turn later. */
  private *search(source: Transmitter): Steps<PartialRoute[]> {
    const { radio } = this.building;
    const slabs = this.building.slabsBetween(source.position, source.position.floor);
    const open = this.positions.map((position, point) => {
      const [dx, dy] = [position.x - source.position.x, position.y - source.position.y];
      const [groundM, riseM] = [Math.hypot(dx, dy), position.z - source.antennaZ];
      const excessDb =
        this.obstructionDb(source.position, position) +
        slabsCrossed(slabs, source.position, position).lossDb -
        source.gainDbi(dx, dy, riseM);
      const route: PartialRoute = { point, position, previous: null, dx, dy, groundM, excessDb };
      return { route, lossDb: excessDb + spreadingLossDb(radio, groundM ** 2 + riseM ** 2) };
    });
    const settled: PartialRoute[] = [];
    while (open.length > 0) {
      const nearest = open.reduce((best, { lossDb }, i) => (lossDb < open[best].lossDb ? i : best), 0);
      const [{ route: from }] = open.splice(nearest, 1);
      settled.push(from);
      const approximateDb = this.approximateLegsFrom(from.point);
      // A lower bound on every route that continues from this point.
      const lowerBoundDb = from.excessDb + spreadingLossDb(radio, from.groundM ** 2) - ROUNDING_DB;
      for (const entry of open) {
        const { point, position } = entry.route;
        if (lowerBoundDb + approximateDb[point] >= entry.lossDb) continue;
        const onwardDb = onwardLossDb(radio, from, position.x, position.y, position.z - source.antennaZ);
        if (onwardDb + approximateDb[point] - ROUNDING_DB >= entry.lossDb) continue;
        const legDb = this.legDb(from.point, point);
        if (onwardDb + legDb >= entry.lossDb) continue;
        const [dx, dy] = [position.x - from.position.x, position.y - from.position.y];
        const excessDb = from.excessDb + legDb + turnLossDb(radio, from.dx, from.dy, dx, dy);
        const groundM = from.groundM + Math.hypot(dx, dy);
        entry.route = { point, position, previous: from, dx, dy, groundM, excessDb };
        entry.lossDb = onwardDb + legDb;
      }
      yield;
    }
    return settled.sort((a, b) => a.excessDb - b.excessDb);
  }

  /** [to] the legs' losses by a faster method, which equals `legDb` except for rounding. It serves only to rule routes out. */
  private approximateLegsFrom(from: number): Float64Array {
    const { building, positions } = this;
    const fan = new WallFan(building, positions[from]);
    return (this.approximateLegsDb[from] ??= Float64Array.from(
      positions,
      // A leg has the same loss in both directions.
      (to, point) =>
        this.approximateLegsDb[point]?.[from] ??
        fan.lossDb(to) + obstaclesLossDb(building, positions[from], to),
    ));
  }

  private legDb(from: number, to: number): number {
    const at = from * this.positions.length + to;
    if (Number.isNaN(this.legsDb[at]))
      this.legsDb[at] = this.obstructionDb(this.positions[from], this.positions[to]);
    return this.legsDb[at];
  }

  private obstructionDb(from: Position, to: Position): number {
    return this.building.wallsCrossed(from, to).lossDb + obstaclesLossDb(this.building, from, to);
  }
}
