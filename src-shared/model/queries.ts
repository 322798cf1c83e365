import { apply, compose, similarity, type Affine } from '../geometry/affine';
import { boundingBox, boxCorners, padBox, type Box } from '../geometry/box';
import type { Point } from '../geometry/point';
import { linePoints } from '../geometry/polyline';
import type { Cell, Floor, Picture, Scenario } from './schema';

/** The planner's own cells, floor by floor. Results list cells in this order. */
export function allCells(scenario: Pick<Scenario, 'floors'>): Cell[] {
  return scenario.floors.flatMap(ownCells);
}

/** Our own cells and the external ones, floor by floor. */
export function everyCell({ floors }: Pick<Scenario, 'floors'>): Cell[] {
  return floors.flatMap(({ cells }) => cells);
}

export function ownCells(floor: Pick<Floor, 'cells'>): Cell[] {
  return floor.cells.filter((cell) => !cell.external);
}

export function floorUsers(floor: Floor): number {
  return floor.zones.reduce((sum, zone) => sum + zone.users, 0);
}

export function totalUsers(scenario: Scenario): number {
  return scenario.floors.reduce((sum, floor) => sum + floorUsers(floor), 0);
}

export function imageIds(scenario: Scenario): string[] {
  return [...new Set(scenario.floors.flatMap((floor) => floor.picture?.imageId ?? []))];
}

/** The transform from the picture's pixels, counted from its top left, to the plan. */
export function pictureToPlan({ origin, heightPx, metresPerPixel, rotationDeg }: Picture): Affine {
  return compose(similarity(metresPerPixel, rotationDeg, origin), [1, 0, 0, -1, 0, heightPx]);
}

export function pictureCorners(picture: Picture): Point[] {
  const toPlan = pictureToPlan(picture);
  return boxCorners({ minX: 0, minY: 0, maxX: picture.widthPx, maxY: picture.heightPx }).map((corner) =>
    apply(toPlan, corner),
  );
}

/** The polygons where no users stand and coverage does not count. */
export function emptyAreas(floor: Pick<Floor, 'exclusions' | 'openings'>): Point[][] {
  return [...floor.exclusions, ...floor.openings].map(({ polygon }) => polygon);
}

function* buildingPoints(floor: Floor): Generator<Point> {
  yield* floor.outline;
  if (floor.picture) yield* pictureCorners(floor.picture);
  for (const wall of floor.walls) yield* [wall.from, wall.to];
  for (const area of [...floor.zones, ...floor.obstacles]) yield* area.polygon;
  // A drawing's title block and margins would dwarf the building, so its lines count only while there is nothing else.
  if (floor.walls.length + floor.outline.length > 0) return;
  for (const line of floor.linework?.lines ?? []) yield* linePoints(line);
}

const BLANK_FLOOR: Box = { minX: 0, minY: 0, maxX: 40, maxY: 25 };

/** The box around everything on the floor, or a default sheet while the floor is empty. */
export function floorExtent(floor: Floor): Box {
  const building = boundingBox(buildingPoints(floor)) ?? BLANK_FLOOR;
  return boundingBox([...boxCorners(building), ...ownCells(floor).map((cell) => cell.at)]) ?? building;
}

/** The box that maps cover: that of the outline, or of the whole floor while it has no outline. */
export function mapExtent(floor: Floor): Box {
  const box = boundingBox(floor.outline) ?? floorExtent(floor);
  return box.maxX - box.minX < 1 || box.maxY - box.minY < 1 ? padBox(box, 5) : box;
}

/** A new picture is taken to be this long until the planner sets its scale. */
export const GUESSED_LENGTH_M = 50;

export function unscaledPicture(image: Pick<Picture, 'imageId' | 'widthPx' | 'heightPx'>): Picture {
  return {
    ...image,
    metresPerPixel: GUESSED_LENGTH_M / Math.max(image.widthPx, image.heightPx),
    origin: [0, 0],
    rotationDeg: 0,
    scaled: false,
  };
}

/** [floor][cell of that floor] splits values that are in the order of `allCells`. */
export function splitByFloor({ floors }: Scenario, values: readonly number[]): number[][] {
  let next = 0;
  return floors.map((floor) => values.slice(next, (next += ownCells(floor).length)));
}
