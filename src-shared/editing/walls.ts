import { between, distance, distanceToSegment, nearestShare, type Point } from '../geometry/point';
import { idMaker } from '../model/ids';
import type { Floor, Wall } from '../model/schema';

/** No edit leaves a piece of wall shorter than this. */
const SHORTEST_M = 0.01;
/** Walls join if their ends are this close, and the joint is this near the straight line. */
const JOIN_GAP_M = 0.05;

/** Replaces a wall by stretches of it, each given by the share of its length at which it ends. */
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

/** Rounds a share of the wall to its end where less than the shortest piece would be left. */
function toEnds(wall: Wall, share: number): number {
  const least = SHORTEST_M / distance(wall.from, wall.to);
  return share < least ? 0 : share > 1 - least ? 1 : share;
}

export function splitWall(floor: Floor, wall: Wall, near: Point): Floor {
  const upTo = toEnds(wall, nearestShare(near, wall.from, wall.to));
  return cutWall(floor, wall, [
    { upTo, material: wall.material },
    { upTo: 1, material: wall.material },
  ]);
}

/** The stretch of a wall, as shares, that a door of this width takes near a point. It slides to stay within the wall. */
export function doorSpan(wall: Wall, near: Point, widthM: number): [number, number] {
  const width = Math.min(1, widthM / distance(wall.from, wall.to));
  const start = Math.min(1 - width, Math.max(0, nearestShare(near, wall.from, wall.to) - width / 2));
  return [toEnds(wall, start), toEnds(wall, start + width)];
}

/** A door or window takes the place of its stretch of wall, so a line through it pays for it alone. */
export function insertDoor(floor: Floor, wall: Wall, near: Point, widthM: number, material: string): Floor {
  const [start, end] = doorSpan(wall, near, widthM);
  return cutWall(floor, wall, [
    { upTo: start, material: wall.material },
    { upTo: end, material },
    { upTo: 1, material: wall.material },
  ]);
}

/** One wall for two that lie on one line and meet or overlap. It is like the longer one. */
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

/** Joins those of `walls` that continue each other. The floor is returned as it is if none do. */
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
