import type { Point } from '../geometry/point';
import type { AntennaPattern, Floor, Material, Radio } from '../model/schema';
import { materialLossDb } from './material-loss';
import { obstaclePrismsOf, type ObstaclePrism } from './obstacles';
import { slabsOf, type Slab } from './slabs';
import { findAstride, findNear, TOUCH_M, wallSetOf, type WallSet } from './wall-set';

export type SceneFloor = Pick<
  Floor,
  'elevationM' | 'heightM' | 'slabLossDb' | 'walls' | 'obstacles' | 'openings'
>;

/** All that path loss depends on, besides the two ends. */
export interface Scene {
  radio: Radio;
  materials: readonly Material[];
  antennas: readonly AntennaPattern[];
  floors: readonly SceneFloor[];
}

/** One end of a link. `z` is above the site's datum. */
export interface Position {
  floor: number;
  x: number;
  y: number;
  z: number;
}

export interface Obstruction {
  lossDb: number;
  count: number;
}

export interface WallHit {
  /** Its place in the scenario's list. */
  material: number;
  lossDb: number;
  /** From the start of the line. */
  alongM: number;
}

/** What lies between two floors. */
interface Span {
  walls: WallSet[];
  obstacles: ObstaclePrism[];
  slabs: Slab[];
}

function addToJoint(joints: WallHit[], hit: WallHit): void {
  const joint = joints.find((other) => Math.abs(other.alongM - hit.alongM) <= 1.001 * TOUCH_M);
  if (!joint) joints.push(hit);
  else if (hit.lossDb > joint.lossDb) Object.assign(joint, hit);
}

/** A site's walls, obstacles and slabs, laid out for tracing straight lines through them. */
export class Building {
  readonly radio: Radio;
  readonly antennas: readonly AntennaPattern[];
  readonly floors: readonly SceneFloor[];
  private readonly wallSets: WallSet[];
  private readonly obstacles: ObstaclePrism[];
  private readonly slabs: Slab[];
  private readonly astride: Int32Array;
  /** [floor][floor] */
  private readonly spans: (Span | undefined)[];

  constructor({ radio, materials, antennas, floors }: Scene) {
    const placeOf = new Map(materials.map(({ id }, place) => [id, place]));
    const lossesDb = materials.map((material) => materialLossDb(material, radio.frequencyMHz));
    this.antennas = antennas;
    this.radio = radio;
    this.floors = floors;
    this.obstacles = floors.flatMap(obstaclePrismsOf);
    this.slabs = slabsOf(floors);
    this.wallSets = floors.map((floor) => wallSetOf(floor, placeOf, lossesDb));
    this.spans = Array.from({ length: floors.length ** 2 });
    this.astride = new Int32Array(Math.max(0, ...floors.map(({ walls }) => walls.length)));
  }

  spot(floor: number, [x, y]: Point, heightM = this.radio.userHeightM): Position {
    return { floor, x, y, z: this.floors[floor].elevationM + heightM };
  }

  /** The height of the floor's users above the datum. */
  userZ(floor: number): number {
    return this.floors[floor].elevationM + this.radio.userHeightM;
  }

  /** The walls of the two floors and of those between. */
  wallsBetween(floorA: number, floorB: number): WallSet[] {
    return this.spanOf(floorA, floorB).walls;
  }

  /** The obstacles of the two floors and of those between. */
  obstaclesBetween(floorA: number, floorB: number): ObstaclePrism[] {
    return this.spanOf(floorA, floorB).obstacles;
  }

  /** Slabs go by the floors of the two ends, not by height, so a cell at ceiling height is still under the slab above. */
  slabsBetween(floorA: number, floorB: number): Slab[] {
    return this.spanOf(floorA, floorB).slabs;
  }

  /** The walls that the straight line crosses. A joint counts once, as its lossiest wall; a wall that an end rests on does not count. */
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
   * The loss of `wallsCrossed`, summed in another order. `among` names, for each set of `wallsBetween`, the only walls that need
   * testing. It is quicker without a list of `hits` to fill.
   */
  wallsLossDb(from: Position, to: Position, among?: readonly Int32Array[], hits?: WallHit[]): number {
    const lengthM = Math.sqrt((to.x - from.x) ** 2 + (to.y - from.y) ** 2);
    if (lengthM <= 2 * TOUCH_M) return 0;
    const ux = (to.x - from.x) / lengthM;
    const uy = (to.y - from.y) / lengthM;
    const joints: WallHit[] = [];
    const { astride } = this;
    let sumDb = 0;
    const sets = this.wallsBetween(from.floor, to.floor);
    for (let set = 0; set < sets.length; set++) {
      const { ends, material, lossDb, bottomM, topM } = sets[set];
      const count = among
        ? findAstride(ends, among[set], among[set].length, from, ux, uy, astride)
        : findNear(sets[set], from, to, ux, uy, astride);
      for (let i = 0; i < count; i++) {
        const w = astride[i];
        const ax = ends[4 * w] - from.x,
          ay = ends[4 * w + 1] - from.y;
        const bx = ends[4 * w + 2] - from.x,
          by = ends[4 * w + 3] - from.y;
        const sideA = ux * ay - uy * ax;
        const sideB = ux * by - uy * bx;
        const touchesA = Math.abs(sideA) <= TOUCH_M;
        const touchesB = Math.abs(sideB) <= TOUCH_M;
        if (touchesA && touchesB) continue;
        const share = touchesA ? 0 : touchesB ? 1 : sideA / (sideA - sideB);
        const alongM = (1 - share) * (ux * ax + uy * ay) + share * (ux * bx + uy * by);
        if (alongM <= TOUCH_M || alongM >= lengthM - TOUCH_M) continue;
        const z = from.z + ((to.z - from.z) * alongM) / lengthM;
        if (z < bottomM - TOUCH_M || z > topM[w] + TOUCH_M) continue;
        // Where walls are stacked, a line through the seam meets the same kind of joint.
        if (
          touchesA ||
          touchesB ||
          z < bottomM + TOUCH_M ||
          (z > topM[w] - TOUCH_M && from.floor !== to.floor)
        ) {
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

  private spanOf(floorA: number, floorB: number): Span {
    return (this.spans[floorA * this.floors.length + floorB] ??= this.findSpan(floorA, floorB));
  }

  private findSpan(floorA: number, floorB: number): Span {
    const [a, b] = [this.floors[floorA].elevationM, this.floors[floorB].elevationM];
    const [lowM, highM] = [Math.min(a, b), Math.max(a, b)];
    const isWithin = ({ bottomM }: WallSet | ObstaclePrism): boolean => bottomM >= lowM && bottomM <= highM;
    return {
      walls: this.wallSets.filter(isWithin),
      obstacles: this.obstacles.filter(isWithin),
      slabs: this.slabs.filter(({ elevationM }) => elevationM > lowM && elevationM <= highM),
    };
  }
}
