import { jointsOf, type Joints } from '../../scene/joints';
import { bearing, SECTORS } from '../../scene/sectors';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';
import { castExactShadow, type Lighting } from './exact-shadow';
import { Edge } from './shadow-sheet';

/** In pixels. An edge that is less certain than this is left to `castExactShadow`. */
const WIDEST_MARGIN = 0.25;
/** A wall whose ends are nearer than this to each other's rays is seen edge-on. */
const EDGE_ON_M = 20 * TOUCH_M;
/** A pixel this near a joint's ray is on it, and no other end of the joint's walls is. */
const ON_RAY_M = 1e-10;

/** What a joint is, seen from the source. */
const UNLIT = 0;
const PLAIN = 1;
const AWKWARD = 2;

/**
 * The shadows of one floor's walls. A shadow is bounded by the wall and the rays through its ends, and where the line rises or
 * falls out of the wall's height, by a scaled copy of the wall. Walls that share a joint share its ray, which is drawn once.
 * Lengths are in pixels from the source, unless their names say otherwise.
 */
export class JointShadows {
  private readonly joints: Joints;
  private readonly seamsM: number[];
  /** The arrays below are [joint]. */
  private readonly kind: Uint8Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  /** The shadow runs from `near` to `far` times the joint's distance. */
  private readonly near: Float64Array;
  private readonly far: Float64Array;
  /** The losses of the joint's walls whose shadows lie left and right of its ray, and the greatest one. */
  private readonly leftDb: Float64Array;
  private readonly rightDb: Float64Array;
  private readonly mostDb: Float64Array;
  private readonly nextInSector: Int32Array;
  /** Filled again for each, as numbers passed one by one would each be boxed. */
  private readonly edge = new Edge();
  private sourceX = NaN;
  private sourceY = NaN;
  private touch = NaN;
  private reach = NaN;
  /** As a share of the line: how uncertain it is where the line leaves a wall's height. */
  private heightDoubt = NaN;
  /** Whether the users are as high as the foot or top of some wall. */
  private endsAtSeam = false;

  /** `alone` says that no other floor's walls reach into the height of these, and so share no joints with them. */
  constructor(
    private readonly walls: WallSet,
    private readonly alone: boolean,
  ) {
    this.joints = jointsOf(walls);
    this.seamsM = [walls.bottomM, ...new Set(walls.topM)];
    const each = (): Float64Array => new Float64Array(this.joints.count);
    this.kind = new Uint8Array(this.joints.count);
    this.nextInSector = new Int32Array(this.joints.count);
    this.x = each();
    this.y = each();
    this.near = each();
    this.far = each();
    this.leftDb = each();
    this.rightDb = each();
    this.mostDb = each();
  }

  cast(lighting: Lighting): void {
    const { source, grid, riseM, reachM } = lighting;
    this.sourceX = (source.x - grid.minX) / grid.stepM - 0.5;
    this.sourceY = (source.y - grid.minY) / grid.stepM - 0.5;
    this.touch = (1.2 * TOUCH_M) / grid.stepM;
    this.reach = reachM / grid.stepM;
    this.heightDoubt = riseM === 0 ? 0 : (2.5 * TOUCH_M) / Math.abs(riseM);
    const userZ = source.z + riseM;
    this.endsAtSeam = this.seamsM.some((seamM) => Math.abs(seamM - userZ) < 4 * TOUCH_M);
    for (const sums of [this.leftDb, this.rightDb, this.mostDb]) sums.fill(0);
    this.placeAll(lighting);
    this.castWalls(lighting);
    this.castRays(lighting);
  }

  private placeAll(lighting: Lighting): void {
    for (let joint = 0; joint < this.joints.count; joint++) this.kind[joint] = this.place(lighting, joint);
  }

  private castWalls(lighting: Lighting): void {
    const awkward: number[] = [];
    for (let w = 0; w < this.walls.lossDb.length; w++) if (!this.castWall(lighting, w)) awkward.push(w);
    for (const w of awkward) castExactShadow(lighting, this.walls, w);
  }

  /** In the order of their bearings, since neighbouring rays write to the same lines of the processor's cache. */
  private castRays(lighting: Lighting): void {
    const { nextInSector } = this;
    const firstInSector = new Int32Array(SECTORS + 1).fill(-1);
    for (let joint = 0; joint < this.joints.count; joint++) {
      if (this.mostDb[joint] === 0) continue;
      const sector = bearing(this.x[joint], this.y[joint]) | 0;
      nextInSector[joint] = firstInSector[sector];
      firstInSector[sector] = joint;
    }
    for (let sector = 0; sector <= SECTORS; sector++)
      for (let joint = firstInSector[sector]; joint >= 0; joint = nextInSector[joint])
        this.castRay(lighting, joint);
  }

  /** Works out where the joint's ray begins and ends, and returns its kind. */
  private place({ source, grid, riseM }: Lighting, joint: number): number {
    const belowM = this.walls.bottomM - source.z;
    const aboveM = this.joints.topM[joint] - source.z;
    // A level line along the wall's foot or top is within a seam all the way.
    if (riseM === 0 && !(belowM < -TOUCH_M && aboveM > TOUCH_M)) return AWKWARD;
    const atBottom = (belowM - TOUCH_M) / riseM;
    const atTop = (aboveM + TOUCH_M) / riseM;
    const earliest = Math.max(0, Math.min(atBottom, atTop));
    const latest = Math.min(1, Math.max(atBottom, atTop));
    if (!(earliest < latest)) return UNLIT;
    const x = (this.x[joint] = (this.joints.x[joint] - source.x) / grid.stepM);
    const y = (this.y[joint] = (this.joints.y[joint] - source.y) / grid.stepM);
    const near = (this.near[joint] = 1 / latest);
    const far = (this.far[joint] = 1 / earliest);
    const size = Math.abs(x) + Math.abs(y);
    const steep = this.touch * this.reach < WIDEST_MARGIN * Math.abs(y);
    const clear = this.clearsRows(y, size, near);
    return steep && clear && (earliest === 0 || this.clearsRows(y, size, far)) ? PLAIN : AWKWARD;
  }

  /** How far from an edge, `scale` times as distant as its wall at `gap`, a pixel is in doubt. */
  private marginAt(gap: number, scale: number): number {
    return scale === 1 && !this.endsAtSeam
      ? this.touch
      : (this.touch + gap * this.heightDoubt * scale) * scale;
  }

  /** Whether a corner of a shadow is clear of the rows, so that it is certain which of its edges meets each. */
  private clearsRows(y: number, size: number, scale: number): boolean {
    const row = this.sourceY + y * scale;
    return (
      Math.abs(row - Math.floor(row + 0.5)) > this.marginAt(size, scale) ||
      Math.abs(y * scale) > 2 * this.reach
    );
  }

  /** Draws the edges across the rays, and notes the rays at their joints. False, with nothing done, if the wall is awkward. */
  private castWall(lighting: Lighting, w: number): boolean {
    const { x, y, kind, edge } = this;
    const lossDb = this.walls.lossDb[w];
    const from = this.joints.ofEnd[2 * w];
    const to = this.joints.ofEnd[2 * w + 1];
    if (kind[from] === UNLIT || lossDb === 0) return true;
    if (kind[from] === AWKWARD || kind[to] === AWKWARD) return false;
    // The shadow lies anticlockwise of a, and clockwise of b.
    const turn = x[from] * y[to] - y[from] * x[to];
    const a = turn > 0 ? from : to;
    const b = turn > 0 ? to : from;
    const size = Math.abs(x[a]) + Math.abs(y[a]) + Math.abs(x[b]) + Math.abs(y[b]);
    if (Math.abs(turn) * lighting.grid.stepM <= EDGE_ON_M * size) return false;

    const across = x[b] - x[a];
    const up = y[b] - y[a];
    const length = Math.sqrt(across * across + up * up);
    const near = this.near[a];
    const far = this.far[a];
    const gap = Math.abs(turn) / length;
    // A level wall meets no row, since its ends are clear of them.
    const slant = up === 0 ? 0 : length / Math.abs(up);
    if (slant * this.marginAt(gap, far === Infinity ? near : far) > WIDEST_MARGIN) return false;
    for (let side = 0; side < (far === Infinity ? 1 : 2); side++) {
      const scale = side === 0 ? near : far;
      edge.x = this.sourceX + x[a] * scale;
      edge.y = edge.fromY = this.sourceY + y[a] * scale;
      edge.toY = this.sourceY + y[b] * scale;
      edge.slope = across / up;
      edge.stepDb = up > 0 === (side === 0) ? lossDb : -lossDb;
      edge.margin = slant * this.marginAt(gap, scale);
      edge.marginPerRow = Infinity;
      edge.onLine = edge.onLineDb = 0;
      lighting.sheet.addEdge(edge);
    }
    // An endless shadow that opens to the left covers the start of every row.
    const aIsAbove = y[a] > 0;
    const bIsAbove = y[b] > 0;
    lighting.sheet.addEverywhere(far === Infinity && aIsAbove && !bIsAbove ? lossDb : 0);
    (aIsAbove ? this.leftDb : this.rightDb)[a] += lossDb;
    (bIsAbove ? this.rightDb : this.leftDb)[b] += lossDb;
    this.mostDb[a] = Math.max(this.mostDb[a], lossDb);
    this.mostDb[b] = Math.max(this.mostDb[b], lossDb);
    return true;
  }

  /** A pixel right on the ray pays for the lossiest of the joint's walls alone. */
  private castRay({ sheet, grid }: Lighting, joint: number): void {
    const { edge } = this;
    const y = this.y[joint];
    edge.x = this.sourceX;
    edge.y = this.sourceY;
    edge.fromY = this.sourceY + y * this.near[joint];
    edge.toY = this.sourceY + y * this.far[joint];
    edge.slope = this.x[joint] / y;
    edge.stepDb = this.rightDb[joint] - this.leftDb[joint];
    edge.margin = (this.touch * this.reach) / Math.abs(y);
    edge.marginPerRow = (this.touch * Math.sqrt(1 + edge.slope * edge.slope)) / Math.abs(y);
    edge.onLine = this.alone && this.joints.crowded[joint] === 0 ? ON_RAY_M / grid.stepM : 0;
    edge.onLineDb = this.mostDb[joint] - this.leftDb[joint];
    sheet.addEdge(edge);
  }
}
