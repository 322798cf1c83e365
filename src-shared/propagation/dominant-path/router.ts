import { finish, type Steps } from '../../base/task';
import type { Radio } from '../../model/schema';
import type { Building, Position } from '../../scene/building';
import { radiationKey, type Transmitter } from '../../scene/transmitters';
import { WallFan } from '../../scene/wall-fan';
import { referenceLossDb, type PathLoss } from '../common/link-loss';
import { obstaclesLossDb, spreadingLossDb, turnLossDb } from '../multi-wall/route-loss';
import { turningPoints } from './turning-points';

/** The cheapest route that was found from a cell to a turning point. */
export interface PartialRoute {
  /** The turning point's place in `Router.positions`. */
  point: number;
  position: Position;
  /** The turning point before it, if any. */
  previous: PartialRoute | null;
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
function onwardLossDb(radio: Radio, arrival: PartialRoute, x: number, y: number, riseM: number): number {
  const dx = x - arrival.position.x;
  const dy = y - arrival.position.y;
  const groundM = arrival.groundM + Math.sqrt(dx * dx + dy * dy);
  return (
    arrival.excessDb +
    spreadingLossDb(radio, groundM * groundM + riseM * riseM) +
    turnLossDb(radio, arrival.dx, arrival.dy, dx, dy)
  );
}

/** The routes on one floor. They run at the users' height. */
export class Router {
  readonly positions: Position[];
  /** [from][to] filled as it is needed. */
  private readonly legsDb: Float64Array;
  private readonly roughLegsDb: Float64Array[] = [];
  private readonly arrivals = new Map<string, PartialRoute[]>();

  constructor(
    private readonly building: Building,
    floor: number,
  ) {
    this.positions = turningPoints(
      building.wallsBetween(floor, floor),
      building.obstaclesBetween(floor, floor),
    ).map((at) => building.spot(floor, at));
    this.legsDb = new Float64Array(this.positions.length ** 2).fill(NaN);
  }

  /** The turning points of the best route, or null if none beats the straight line. */
  betterRoute(source: Transmitter, to: Position, direct: PathLoss): Position[] | null {
    const { radio } = this.building;
    const referenceDb = referenceLossDb(radio);
    let bestDb = direct.lossDb - direct.offsetDb - referenceDb;
    let best: PartialRoute | null = null;
    for (const arrival of this.arrivalsFrom(source)) {
      // No route is shorter than the straight line, and the arrivals come in rising order of excess.
      if (arrival.excessDb + direct.distanceDb - referenceDb >= bestDb) break;
      const onwardDb = onwardLossDb(radio, arrival, to.x, to.y, to.z - source.antennaZ);
      const lossDb = onwardDb < bestDb ? onwardDb + this.obstructionDb(arrival.position, to) : Infinity;
      if (lossDb < bestDb) [bestDb, best] = [lossDb, arrival];
    }
    const corners: Position[] = [];
    for (let arrival = best; arrival; arrival = arrival.previous) corners.unshift(arrival.position);
    return best && corners;
  }

  /** In rising order of excess. */
  arrivalsFrom(source: Transmitter): PartialRoute[] {
    return finish(this.findRoutes(source));
  }

  *findRoutes(source: Transmitter): Steps<PartialRoute[]> {
    const key = radiationKey(source);
    const arrivals = this.arrivals.get(key) ?? (yield* this.search(source));
    if (this.arrivals.size >= MAX_KEPT_SOURCES) this.arrivals.clear();
    this.arrivals.set(key, arrivals);
    return arrivals;
  }

  /** Dijkstra's search. It keeps one route to each point, so one that would turn less further on can be missed. */
  private *search(source: Transmitter): Steps<PartialRoute[]> {
    const { radio } = this.building;
    const open = this.positions.map((position, point) => {
      const [dx, dy, riseM] = [
        position.x - source.position.x,
        position.y - source.position.y,
        position.z - source.antennaZ,
      ];
      const groundM = Math.hypot(dx, dy);
      const arrival: PartialRoute = {
        point,
        position,
        previous: null,
        dx,
        dy,
        groundM,
        excessDb: this.obstructionDb(source.position, position) - source.gainDbi(dx, dy, riseM),
      };
      return { arrival, lossDb: arrival.excessDb + spreadingLossDb(radio, groundM ** 2 + riseM ** 2) };
    });
    const settled: PartialRoute[] = [];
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
        const { point, position } = entry.arrival;
        if (leastDb + roughDb[point] >= entry.lossDb) continue;
        const onwardDb = onwardLossDb(radio, from, position.x, position.y, position.z - source.antennaZ);
        if (onwardDb + roughDb[point] - ROUNDING_DB >= entry.lossDb) continue;
        if (onwardDb + this.legDb(from.point, point) >= entry.lossDb) continue;
        const [dx, dy, legDb] = [
          position.x - from.position.x,
          position.y - from.position.y,
          this.legDb(from.point, point),
        ];
        const excessDb = from.excessDb + legDb + turnLossDb(radio, from.dx, from.dy, dx, dy);
        entry.arrival = {
          point,
          position,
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
    const { building, positions } = this;
    const fan = new WallFan(building, positions[from]);
    return (this.roughLegsDb[from] ??= Float64Array.from(
      positions,
      // A leg loses as much both ways.
      (to, point) =>
        this.roughLegsDb[point]?.[from] ?? fan.lossDb(to) + obstaclesLossDb(building, positions[from], to),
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
