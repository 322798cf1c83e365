import type { Point } from '../geometry/point';
import type { AntennaPattern, Floor, Material, Radio } from '../model/schema';
import { materialLossDb } from './material-loss';
import { obstaclePrismsOf, type ObstaclePrism } from './obstacles';
import { CEILING_TOLERANCE_M, slabsBetween, type Slab } from './slabs';
import { findStraddling, findCandidates, TOUCH_M, wallSetOf, type WallSet } from './wall-set';

export type SceneFloor = Pick<
  Floor,
  'elevationM' | 'heightM' | 'slabLossDb' | 'outline' | 'walls' | 'obstacles' | 'openings'
>;

/** The parts of a scenario that path loss depends on, besides the two ends of the link. */
export interface Scene {
  radio: Radio;
  materials: readonly Material[];
  antennas: readonly AntennaPattern[];
  floors: readonly SceneFloor[];
}

/** One end of a link. `z` is the height above the building's datum. */
export interface Position {
  floor: number;
  x: number;
  y: number;
  z: number;
  /** Set for a cell that stands clear of its floor's outline. */
  outdoors?: boolean;
}

export interface Obstruction {
  lossDb: number;
  count: number;
}

export interface WallHit {
  /** The material's index in the scenario. */
  material: number;
  lossDb: number;
  /** The horizontal distance from the start of the line. */
  alongM: number;
}

/** Everything that a line from one floor to another may cross. */
interface FloorRange {
  walls: WallSet[];
  obstacles: ObstaclePrism[];
  /** [whether the line starts outdoors] filled on first use. */
  slabs: (Slab[] | undefined)[];
}

function addToJoint(joints: WallHit[], hit: WallHit): void {
  const joint = joints.find((other) => Math.abs(other.alongM - hit.alongM) <= 1.001 * TOUCH_M);
  if (!joint) joints.push(hit);
  else if (hit.lossDb > joint.lossDb) Object.assign(joint, hit);
}

/** Whether two floors share some of their height, as a hall and its mezzanine do. */
function overlaps(a: SceneFloor, b: SceneFloor): boolean {
  const ceilingM = Math.min(a.elevationM + a.heightM, b.elevationM + b.heightM);
  return ceilingM > Math.max(a.elevationM, b.elevationM) + CEILING_TOLERANCE_M;
}

/** A scene's walls, obstacles and slabs, laid out for tracing straight lines through them. */
export class Building {
  readonly radio: Radio;
  readonly antennas: readonly AntennaPattern[];
  readonly floors: readonly SceneFloor[];
  private readonly wallSets: WallSet[];
  /** [floor] */
  private readonly obstacles: ObstaclePrism[][];
  private readonly straddling: Int32Array;
  /** [floor][floor] filled on first use. */
  private readonly ranges: (FloorRange | undefined)[];

  constructor({ radio, materials, antennas, floors }: Scene) {
    const indexById = new Map(materials.map(({ id }, index) => [id, index]));
    const lossesDb = materials.map((material) => materialLossDb(material, radio.frequencyMHz));
    this.antennas = antennas;
    this.radio = radio;
    this.floors = floors;
    this.obstacles = floors.map(obstaclePrismsOf);
    this.wallSets = floors.map((floor) => wallSetOf(floor, indexById, lossesDb));
    this.ranges = Array.from({ length: floors.length ** 2 });
    this.straddling = new Int32Array(Math.max(0, ...floors.map(({ walls }) => walls.length)));
  }

  position(floor: number, [x, y]: Point, heightM = this.radio.userHeightM): Position {
    return { floor, x, y, z: this.floors[floor].elevationM + heightM };
  }

  /** The height of the floor's users above the datum. */
  userZ(floor: number): number {
    return this.floors[floor].elevationM + this.radio.userHeightM;
  }

  /** The walls of the two floors, and of the floors between them or at their heights. */
  wallsBetween(floorA: number, floorB: number): WallSet[] {
    return this.rangeOf(floorA, floorB).walls;
  }

  /** The obstacles of the same floors as in `wallsBetween`. */
  obstaclesBetween(floorA: number, floorB: number): ObstaclePrism[] {
    return this.rangeOf(floorA, floorB).obstacles;
  }

  /** The slabs that a line from this position to a floor may cross. */
  slabsBetween({ floor, outdoors = false }: Position, toFloor: number): Slab[] {
    const { floors } = this;
    const { slabs } = this.rangeOf(floor, toFloor);
    return (slabs[+outdoors] ??= slabsBetween(floors, floors[floor], floors[toFloor], outdoors));
  }

  /** The walls that the line crosses, except any on which it starts or ends. A joint counts once, as its wall with the highest loss. */
  wallsCrossed(from: Position, to: Position): Obstruction & { hits: WallHit[] } {
    const hits: WallHit[] = [];
    this.wallsLossDb(from, to, undefined, hits);
    return {
      hits: hits.sort((a, b) => a.alongM - b.alongM),
      count: hits.length,
      lossDb: hits.reduce((sum, { lossDb }) => sum + lossDb, 0),
    };
  }

  /**
   * The loss of `wallsCrossed`, summed in another order. `candidates` lists, for each set of `wallsBetween`, the only walls
   * that need testing. If `hits` is given, the crossed walls are added to it, which is slower.
   */
  wallsLossDb(from: Position, to: Position, candidates?: readonly Int32Array[], hits?: WallHit[]): number {
    const lengthM = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    if (lengthM <= 2 * TOUCH_M) return 0;
    const ux = (to.x - from.x) / lengthM;
    const uy = (to.y - from.y) / lengthM;
    const joints: WallHit[] = [];
    const { straddling } = this;
    let sumDb = 0;
    const sets = this.wallsBetween(from.floor, to.floor);
    for (let set = 0; set < sets.length; set++) {
      const { ends, material, lossDb, bottomM, topM } = sets[set];
      const count = candidates
        ? findStraddling(ends, candidates[set], candidates[set].length, from, ux, uy, straddling)
        : findCandidates(sets[set], from, to, ux, uy, straddling);
      for (let i = 0; i < count; i++) {
        const w = straddling[i];
        const ax = ends[4 * w] - from.x,
          ay = ends[4 * w + 1] - from.y;
        const bx = ends[4 * w + 2] - from.x,
          by = ends[4 * w + 3] - from.y;
        const sideA = ux * ay - uy * ax;
        const sideB = ux * by - uy * bx;
        const touchesA = Math.abs(sideA) <= TOUCH_M;
        const touchesB = Math.abs(sideB) <= TOUCH_M;
        if (touchesA && touchesB) continue;
        const fraction = touchesA ? 0 : touchesB ? 1 : sideA / (sideA - sideB);
        const alongM = (1 - fraction) * (ux * ax + uy * ay) + fraction * (ux * bx + uy * by);
        if (alongM <= TOUCH_M || alongM >= lengthM - TOUCH_M) continue;
        const z = from.z + ((to.z - from.z) * alongM) / lengthM;
        if (z < bottomM - TOUCH_M || z > topM[w] + TOUCH_M) continue;
        // A line through the seam between two stacked walls counts once, like a line through a joint.
        const atSeam = z < bottomM + TOUCH_M || (z > topM[w] - TOUCH_M && from.floor !== to.floor);
        if (touchesA || touchesB || atSeam) {
          addToJoint(joints, { material: material[w], lossDb: lossDb[w], alongM });
        } else {
          sumDb += lossDb[w];
          hits?.push({ material: material[w], lossDb: lossDb[w], alongM });
        }
      }
    }
    hits?.push(...joints);
    return joints.reduce((sum, { lossDb }) => sum + lossDb, sumDb);
  }

  private rangeOf(floorA: number, floorB: number): FloorRange {
    return (this.ranges[floorA * this.floors.length + floorB] ??= this.findRange(floorA, floorB));
  }

  private findRange(floorA: number, floorB: number): FloorRange {
    const [a, b] = [this.floors[floorA], this.floors[floorB]];
    const [lowM, highM] = [Math.min(a.elevationM, b.elevationM), Math.max(a.elevationM, b.elevationM)];
    const isWithin = this.floors.map(
      (floor) =>
        (floor.elevationM >= lowM && floor.elevationM <= highM) || overlaps(floor, a) || overlaps(floor, b),
    );
    return {
      walls: this.wallSets.filter((_, floor) => isWithin[floor]),
      obstacles: this.obstacles.filter((_, floor) => isWithin[floor]).flat(),
      slabs: [],
    };
  }
}
