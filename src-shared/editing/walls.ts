import { between, distance, distanceToSegment, nearestFraction, type Point } from '../geometry/point';
import { idMaker } from '../model/ids';
import type { Floor, Wall } from '../model/schema';

/** No edit leaves a piece of wall shorter than this. */
const MIN_LENGTH_M = 0.01;
/** Two walls can be joined if their ends are this close to each other and to one straight line. */
const JOIN_GAP_M = 0.05;

/** Replaces a wall by pieces. `upTo` is where each piece ends, as a share of the wall's length. */
function cutWall(floor: Floor, wall: Wall, pieces: { upTo: number; material: string }[]): Floor {
  const nextId = idMaker('w', floor.walls);
  const pointAt = (share: number): Point => (share === 1 ? wall.to : between(wall.from, wall.to, share));
  const parts = pieces.flatMap(({ upTo, material }, i) => {
    const from = pieces[i - 1]?.upTo ?? 0;
    return upTo > from ? { ...wall, from: pointAt(from), to: pointAt(upTo), material } : [];
  });
  const named = parts.map((part, i) => (i === 0 ? part : { ...part, id: nextId() }));
  return { ...floor, walls: floor.walls.flatMap((other) => (other.id === wall.id ? named : other)) };
}

/** Moves a cut to the wall's end if it would leave a piece shorter than the minimum. */
function snapToEnds(wall: Wall, share: number): number {
  const minShare = MIN_LENGTH_M / distance(wall.from, wall.to);
  return share < minShare ? 0 : share > 1 - minShare ? 1 : share;
}

export function splitWall(floor: Floor, wall: Wall, near: Point): Floor {
  const upTo = snapToEnds(wall, nearestFraction(near, wall.from, wall.to));
  return cutWall(floor, wall, [
    { upTo, material: wall.material },
    { upTo: 1, material: wall.material },
  ]);
}

/** The start and end of a door near a point, as shares of the wall's length. The door slides to stay within the wall. */
export function doorSpan(wall: Wall, near: Point, widthM: number): [number, number] {
  const width = Math.min(1, widthM / distance(wall.from, wall.to));
  const start = Math.min(1 - width, Math.max(0, nearestFraction(near, wall.from, wall.to) - width / 2));
  return [snapToEnds(wall, start), snapToEnds(wall, start + width)];
}

/** A door or window replaces its part of the wall, so a signal through it has only the door's loss. */
export function insertDoor(floor: Floor, wall: Wall, near: Point, widthM: number, material: string): Floor {
  const [start, end] = doorSpan(wall, near, widthM);
  return cutWall(floor, wall, [
    { upTo: start, material: wall.material },
    { upTo: end, material },
    { upTo: 1, material: wall.material },
  ]);
}

/** Merges two collinear walls that meet or overlap. The result has the longer wall's properties. */
function joined(a: Wall, b: Wall): Wall | null {
  const ends = [a.from, a.to, b.from, b.to];
  const [from, to] = ends
    .flatMap((p, i) => ends.slice(i + 1).map((q) => [p, q]))
    .reduce((far, pair) => (distance(pair[0], pair[1]) > distance(far[0], far[1]) ? pair : far));
  const [lengthA, lengthB] = [distance(a.from, a.to), distance(b.from, b.to)];
  const straight = ends.every((end) => distanceToSegment(end, from, to) <= JOIN_GAP_M);
  return straight && distance(from, to) <= lengthA + lengthB + JOIN_GAP_M
    ? { ...(lengthA >= lengthB ? a : b), from, to }
    : null;
}

/** Joins the given walls wherever one continues another. Returns the same floor if none can be joined. */
export function joinWalls(floor: Floor, walls: readonly Wall[]): Floor {
  const kept: Wall[] = [];
  for (let wall of walls) {
    for (let i = 0; i < kept.length; i++) {
      const both = joined(kept[i], wall);
      if (!both) continue;
      wall = both;
      kept.splice(i, 1);
      i = -1;
    }
    kept.push(wall);
  }
  if (kept.length === walls.length) return floor;
  const old = new Set(walls.map(({ id }) => id));
  return { ...floor, walls: [...floor.walls.filter(({ id }) => !old.has(id)), ...kept] };
}
