import { jointsOf, type Joints } from '../../scene/joints';
import { pseudoAngle, SECTORS } from '../../scene/sectors';
import { TOUCH_M, type WallSet } from '../../scene/wall-set';
import { castExactShadow, type ShadowContext } from './exact-shadow';
import { Edge } from './shadow-buffer';

/** The widest margin, in pixels. A wall with a less certain edge is left to `castExactShadow`. */
const MAX_MARGIN = 0.25;
/** A wall whose ends are nearer than this to each other's rays is seen edge-on. */
const EDGE_ON_M = 20 * TOUCH_M;
/** A pixel this near a joint's ray is on that ray. The far ends of the joint's walls are never this near it. */
const ON_RAY_M = 1e-10;

/**
 * The kinds of joint, as seen from the source. Lines pass over or under a NO_SHADOW joint. A DEGENERATE joint's shadow is
 * too sensitive to rounding for the fast method.
 */
const NO_SHADOW = 0;
const REGULAR = 1;
const DEGENERATE = 2;

/**
 * The shadows of one floor's walls. A shadow is bounded by the wall and by the rays from the source through its ends. Where
 * lines rise or fall out of the wall's height, it is also bounded by a scaled copy of the wall. Walls that share a joint
 * share its ray, which is drawn only once. Lengths are in pixels from the source, unless their names end in M.
 */
export class JointShadows {
  private readonly joints: Joints;
  private readonly seamsM: number[];
  /** The arrays from here on are indexed by joint. */
  private readonly kind: Uint8Array;
  private readonly x: Float64Array;
  private readonly y: Float64Array;
  /** The shadow runs from `near` to `far` times the joint's distance. */
  private readonly near: Float64Array;
  private readonly far: Float64Array;
  /** The summed losses of the joint's walls whose shadows lie left and right of its ray, and the highest single loss. */
  private readonly leftDb: Float64Array;
  private readonly rightDb: Float64Array;
  private readonly maxDb: Float64Array;
  private readonly nextInSector: Int32Array;
  /** One object is reused for every edge, because numbers passed as separate arguments would each be boxed. */
  private readonly edge = new Edge();
  private sourceX = NaN;
  private sourceY = NaN;
  private touch = NaN;
  private reach = NaN;
  /** The uncertainty of the point at which a line leaves a wall's height, as a fraction of the line's length. */
  private heightTolerance = NaN;
  /** Whether the users are at the height of some wall's bottom or top. */
  private endsAtSeam = false;

  /** `isolated` means that no other floor's walls overlap these walls in height, so that no joint is shared between floors. */
  constructor(
    private readonly walls: WallSet,
    private readonly isolated: boolean,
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
    this.maxDb = each();
  }

  cast(context: ShadowContext): void {
    const { source, grid, riseM, reachM } = context;
    this.sourceX = (source.x - grid.minX) / grid.stepM - 0.5;
    this.sourceY = (source.y - grid.minY) / grid.stepM - 0.5;
    this.touch = (1.2 * TOUCH_M) / grid.stepM;
    this.reach = reachM / grid.stepM;
    this.heightTolerance = riseM === 0 ? 0 : (2.5 * TOUCH_M) / Math.abs(riseM);
    const userZ = source.z + riseM;
    this.endsAtSeam = this.seamsM.some((seamM) => Math.abs(seamM - userZ) < 4 * TOUCH_M);
    for (const sums of [this.leftDb, this.rightDb, this.maxDb]) sums.fill(0);
    this.classifyJoints(context);
    this.castWalls(context);
    this.castRays(context);
  }

  private classifyJoints(context: ShadowContext): void {
    for (let joint = 0; joint < this.joints.count; joint++) this.kind[joint] = this.classify(context, joint);
  }

  private castWalls(context: ShadowContext): void {
    const degenerate: number[] = [];
    for (let w = 0; w < this.walls.lossDb.length; w++) if (!this.castWall(context, w)) degenerate.push(w);
    for (const w of degenerate) castExactShadow(context, this.walls, w);
  }

  /** Casts the rays in the order of their angles, because neighbouring rays write to the same cache lines. */
  private castRays(context: ShadowContext): void {
    const { nextInSector } = this;
    const firstInSector = new Int32Array(SECTORS + 1).fill(-1);
    for (let joint = 0; joint < this.joints.count; joint++) {
      if (this.maxDb[joint] === 0) continue;
      const sector = pseudoAngle(this.x[joint], this.y[joint]) | 0;
      nextInSector[joint] = firstInSector[sector];
      firstInSector[sector] = joint;
    }
    for (let sector = 0; sector <= SECTORS; sector++)
      for (let joint = firstInSector[sector]; joint >= 0; joint = nextInSector[joint])
        this.castRay(context, joint);
  }

  /** Computes where the joint's ray begins and ends, and returns the joint's kind. */
  private classify({ source, grid, riseM }: ShadowContext, joint: number): number {
    const belowM = this.walls.bottomM - source.z;
    const aboveM = this.joints.topM[joint] - source.z;
    // A horizontal line at the height of the wall's bottom or top runs along a seam, where the rules for joints apply.
    if (riseM === 0 && !(belowM < -TOUCH_M && aboveM > TOUCH_M)) return DEGENERATE;
    const atBottom = (belowM - TOUCH_M) / riseM;
    const atTop = (aboveM + TOUCH_M) / riseM;
    const enterFraction = Math.max(0, Math.min(atBottom, atTop));
    const exitFraction = Math.min(1, Math.max(atBottom, atTop));
    if (!(enterFraction < exitFraction)) return NO_SHADOW;
    const x = (this.x[joint] = (this.joints.x[joint] - source.x) / grid.stepM);
    const y = (this.y[joint] = (this.joints.y[joint] - source.y) / grid.stepM);
    const near = (this.near[joint] = 1 / exitFraction);
    const far = (this.far[joint] = 1 / enterFraction);
    const size = Math.abs(x) + Math.abs(y);
    const steep = this.touch * this.reach < MAX_MARGIN * Math.abs(y);
    const clear = this.clearsRows(y, size, near);
    return steep && clear && (enterFraction === 0 || this.clearsRows(y, size, far)) ? REGULAR : DEGENERATE;
  }

  /** How near an edge a pixel is ambiguous. The edge is `scale` times as far from the source as its wall, which is at `gap`. */
  private marginAt(gap: number, scale: number): number {
    return scale === 1 && !this.endsAtSeam
      ? this.touch
      : (this.touch + gap * this.heightTolerance * scale) * scale;
  }

  /** Whether a shadow's corner is far enough from every row to be certain which of its edges meets that row. */
  private clearsRows(y: number, size: number, scale: number): boolean {
    const row = this.sourceY + y * scale;
    const toRow = Math.abs(row - Math.floor(row + 0.5));
    return toRow > this.marginAt(size, scale) || Math.abs(y * scale) > 2 * this.reach;
  }

  /** Draws the shadow's near and far edges, and adds its loss to the joints' rays. Returns false instead if it needs `castExactShadow`. */
  private castWall(context: ShadowContext, w: number): boolean {
    const { x, y, kind, edge } = this;
    const lossDb = this.walls.lossDb[w];
    const from = this.joints.ofEnd[2 * w];
    const to = this.joints.ofEnd[2 * w + 1];
    if (kind[from] === NO_SHADOW || lossDb === 0) return true;
    if (kind[from] === DEGENERATE || kind[to] === DEGENERATE) return false;
    // The shadow lies anticlockwise of a, and clockwise of b.
    const turn = x[from] * y[to] - y[from] * x[to];
    const a = turn > 0 ? from : to;
    const b = turn > 0 ? to : from;
    const size = Math.abs(x[a]) + Math.abs(y[a]) + Math.abs(x[b]) + Math.abs(y[b]);
    if (Math.abs(turn) * context.grid.stepM <= EDGE_ON_M * size) return false;

    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const length = Math.sqrt(dx * dx + dy * dy);
    const near = this.near[a];
    const far = this.far[a];
    const gap = Math.abs(turn) / length;
    // A wall along the x axis meets no row, since its ends are clear of the rows.
    const slant = dy === 0 ? 0 : length / Math.abs(dy);
    if (slant * this.marginAt(gap, far === Infinity ? near : far) > MAX_MARGIN) return false;
    for (let side = 0; side < (far === Infinity ? 1 : 2); side++) {
      const scale = side === 0 ? near : far;
      edge.x = this.sourceX + x[a] * scale;
      edge.y = edge.fromY = this.sourceY + y[a] * scale;
      edge.toY = this.sourceY + y[b] * scale;
      edge.slope = dx / dy;
      edge.stepDb = dy > 0 === (side === 0) ? lossDb : -lossDb;
      edge.margin = slant * this.marginAt(gap, scale);
      edge.marginPerRow = Infinity;
      edge.onLine = edge.onLineDb = 0;
      context.buffer.addEdge(edge);
    }
    // An unbounded shadow that opens to the left covers the start of every row.
    const aIsAbove = y[a] > 0;
    const bIsAbove = y[b] > 0;
    context.buffer.addEverywhere(far === Infinity && aIsAbove && !bIsAbove ? lossDb : 0);
    (aIsAbove ? this.leftDb : this.rightDb)[a] += lossDb;
    (bIsAbove ? this.rightDb : this.leftDb)[b] += lossDb;
    this.maxDb[a] = Math.max(this.maxDb[a], lossDb);
    this.maxDb[b] = Math.max(this.maxDb[b], lossDb);
    return true;
  }

  /** A pixel exactly on the ray gets only the highest loss among the joint's walls. */
  private castRay({ buffer, grid }: ShadowContext, joint: number): void {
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
    edge.onLine = this.isolated && this.joints.hasCloseNeighbour[joint] === 0 ? ON_RAY_M / grid.stepM : 0;
    edge.onLineDb = this.maxDb[joint] - this.leftDb[joint];
    buffer.addEdge(edge);
  }
}
