import { range } from 'd3-array';
import { aim, antennaOf } from '../../../antennas/antennas';
import { InputError } from '../../../base/errors';
import { boxContains, boxSize, type Box } from '../../../geometry/box';
import { distanceToSegment, type Point } from '../../../geometry/point';
import { polygonContains } from '../../../geometry/polygon';
import { mapExtent } from '../../../model/queries';
import type { Floor } from '../../../model/schema';
import { wrapDegrees } from '../../../model/transform';
import type { PlacementProblem, Layout, Mount } from '../problem';
import { evenStepM } from './samples';

/** A cell exactly on a wall would reach both sides without the wall's loss. */
export const WALL_CLEARANCE_M = 0.15;
const POSITIONS_PER_M = 20;
const CANDIDATES = 300;
const MIN_CANDIDATES = 40;
/** The spacing is a multiple of this length. An eighth of it is a whole number of positions, so moves revisit the same points and reuse their losses. */
const SPACING_UNIT_M = 0.4;
const MAX_HALVINGS = 4;
const TURN_DEG = 30;
const COMPASS: Point[] = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
  [1, 1],
  [-1, -1],
  [1, -1],
  [-1, 1],
];

/** Where no cell can be mounted: no-mount areas, openings in the floor and its ceiling, and obstacles that reach the cell's height. */
function forbiddenAreas(floors: readonly Floor[], floor: Floor, heightM: number): Point[][] {
  const aboveM = Math.min(...floors.map(({ elevationM }) => elevationM).filter((m) => m > floor.elevationM));
  return [
    ...floor.noMounts,
    ...floor.openings,
    ...floors.flatMap((other) => (other.elevationM === aboveM ? other.openings : [])),
    ...floor.obstacles.filter((obstacle) => (obstacle.heightM ?? Infinity) >= heightM),
  ].map(({ polygon }) => polygon);
}

function centres(box: Box, columns: number, rows: number): Point[] {
  const [widthM, depthM] = boxSize(box);
  return range(columns * rows).map((i) => [
    box.minX + (((i % columns) + 0.5) * widthM) / columns,
    box.minY + ((Math.floor(i / columns) + 0.5) * depthM) / rows,
  ]);
}

/** The places where a cell may be mounted. */
export class Mounts {
  /** The candidates are spread evenly over all floors. */
  readonly candidates: Mount[] = [];
  readonly spacingM: number;
  private readonly floors: readonly Floor[];
  private readonly boxes: Box[];
  private readonly forbidden: Point[][][];
  private readonly directional: boolean;
  private readonly grids = new Map<string, Layout>();

  constructor({ baseScenario: { floors, antennas }, templates }: PlacementProblem) {
    this.floors = floors;
    this.boxes = floors.map(mapExtent);
    this.forbidden = floors.map((floor, f) => forbiddenAreas(floors, floor, templates[f].heightM));
    const gainDbi = aim(antennaOf(templates[0].antenna, antennas), templates[0]);
    const gainsDbi = COMPASS.slice(0, 4).map(([x, y]) => gainDbi(10 * x, 10 * y, -2));
    this.directional = Math.max(...gainsDbi) - Math.min(...gainsDbi) > 1;

    const evenM = evenStepM(this.boxes, CANDIDATES);
    this.spacingM = SPACING_UNIT_M * Math.max(1, Math.round(evenM / SPACING_UNIT_M));
    // Where little is free, such as one corridor, a coarse lattice could miss it.
    for (let halvings = 0; halvings <= MAX_HALVINGS && this.candidates.length < MIN_CANDIDATES; halvings++)
      this.candidates = this.lattice(this.spacingM / 2 ** halvings);
    if (this.candidates.length === 0)
      throw new InputError(
        'There is nowhere to mount a cell: no-mount areas, openings and obstacles cover every floor.',
      );
  }

  /** The mounts one step away in each direction and, for a directional antenna, at other azimuths. */
  neighboursOf(mount: Mount, stepM: number): Mount[] {
    const { floor, at, azimuthDeg } = mount;
    const moved = COMPASS.flatMap(
      ([x, y]) => this.mountAt(floor, [at[0] + x * stepM, at[1] + y * stepM], azimuthDeg) ?? [],
    );
    const turnsDeg = this.directional ? [TURN_DEG, -TURN_DEG, 3 * TURN_DEG, -3 * TURN_DEG, 180] : [];
    const turned = turnsDeg.map((turnDeg) => ({ ...mount, azimuthDeg: wrapDegrees(azimuthDeg + turnDeg) }));
    return [...moved, ...turned];
  }

  /** The regular grids, the same on every floor, that have `count` cells after leaving out the positions where none can be mounted. */
  regularGrids(count: number): Layout[] {
    // An outline may fill as little as a third of its box.
    const maxPositions = 3 * count;
    return range(1, maxPositions + 1)
      .flatMap((columns) =>
        range(1, Math.floor(maxPositions / columns) + 1).map((rows) => this.grid(columns, rows)),
      )
      .filter((grid) => grid.length === count);
  }

  private grid(columns: number, rows: number): Layout {
    const key = `${columns} ${rows}`;
    const grid =
      this.grids.get(key) ??
      this.boxes.flatMap((box, floor) =>
        centres(box, columns, rows).flatMap((at) => this.mountNear(floor, at) ?? []),
      );
    this.grids.set(key, grid);
    return grid;
  }

  private lattice(spacingM: number): Mount[] {
    return this.boxes.flatMap((box, floor) => {
      const [columns, rows] = boxSize(box).map((sizeM) => Math.max(1, Math.floor(sizeM / spacingM)));
      const [x, y] = centres(box, 1, 1)[0];
      const [halfX, halfY] = [(columns * spacingM) / 2, (rows * spacingM) / 2];
      const even = { minX: x - halfX, minY: y - halfY, maxX: x + halfX, maxY: y + halfY };
      return centres(even, columns, rows).flatMap((at) => this.mountNear(floor, at) ?? []);
    });
  }

  /** A mount at the point, or beside the wall that the point lies on. A directional antenna faces the middle of the floor. */
  private mountNear(floor: number, [x, y]: Point): Mount | null {
    if (!this.isFree(floor, [x, y])) return null;
    const [middleX, middleY] = centres(this.boxes[floor], 1, 1)[0];
    const turns = this.directional
      ? Math.round((Math.atan2(middleX - x, middleY - y) * 180) / Math.PI / TURN_DEG)
      : 0;
    for (const [dx, dy] of [[0, 0], ...COMPASS]) {
      const at: Point = [x + 2 * WALL_CLEARANCE_M * dx, y + 2 * WALL_CLEARANCE_M * dy];
      const mount = this.mountAt(floor, at, wrapDegrees(turns * TURN_DEG));
      if (mount) return mount;
    }
    return null;
  }

  private mountAt(floor: number, point: Point, azimuthDeg: number): Mount | null {
    const at = point.map((metres) => Math.round(metres * POSITIONS_PER_M) / POSITIONS_PER_M) as Point;
    const [x, y] = at;
    const onWall = ({ from, to }: Floor['walls'][number]): boolean =>
      Math.min(from[0], to[0]) < x + WALL_CLEARANCE_M &&
      Math.max(from[0], to[0]) > x - WALL_CLEARANCE_M &&
      Math.min(from[1], to[1]) < y + WALL_CLEARANCE_M &&
      Math.max(from[1], to[1]) > y - WALL_CLEARANCE_M &&
      distanceToSegment(at, from, to) < WALL_CLEARANCE_M;
    const isMountable = this.isFree(floor, at) && !this.floors[floor].walls.some(onWall);
    return isMountable ? { floor, at, azimuthDeg } : null;
  }

  private isFree(floor: number, at: Point): boolean {
    const { outline } = this.floors[floor];
    const inside = outline.length > 0 ? polygonContains(outline, at) : boxContains(this.boxes[floor], at);
    return inside && !this.forbidden[floor].some((polygon) => polygonContains(polygon, at));
  }
}
