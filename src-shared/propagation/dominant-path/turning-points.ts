import { range } from 'd3-array';
import { add, between, distance, type Point } from '../../geometry/point';
import { edges } from '../../geometry/polygon';
import type { ObstaclePrism } from '../../scene/obstacles';
import type { WallSet } from '../../scene/wall-set';

/** A route passes this far from a corner, so that it clears the walls there. */
const CLEARANCE_M = 0.1;
const JOINT_M = 0.01;
/** A short piece of wall is a door or a window if its loss is this much lower than that of a wall that it joins. */
const DOOR = { maxWidthM: 3, minLossGapDb: 2 };
/** The search time grows with the square of the point count, so only this many are kept, at the longest and lossiest walls. */
const MAX_POINTS = 400;

/** A wall or an obstacle's side, as seen from one of its ends. */
interface Arm {
  angle: number;
  lengthM: number;
  lossDb: number;
  middle: Point;
}

function clearOf(at: Point, angle: number): Point {
  return add(at, [CLEARANCE_M * Math.cos(angle), CLEARANCE_M * Math.sin(angle)]);
}

/** The points at which a route may turn: outside each convex corner, at each free wall end, and in front of each door. */
export function turningPoints(wallSets: readonly WallSet[], obstacles: readonly ObstaclePrism[]): Point[] {
  const joints = new Map<string, { at: Point; arms: Arm[] }>();
  const addArm = (at: Point, other: Point, lossDb: number): void => {
    const lengthM = distance(at, other);
    if (!(lengthM > JOINT_M && lossDb > 0)) return;
    const key = String(at.map((metres) => Math.round(metres / JOINT_M)));
    const joint = joints.get(key) ?? { at, arms: [] };
    const angle = Math.atan2(other[1] - at[1], other[0] - at[0]);
    joint.arms.push({ angle, lengthM, lossDb, middle: between(at, other, 0.5) });
    joints.set(key, joint);
  };
  const addSide = (from: Point, to: Point, lossDb: number): void => {
    addArm(from, to, lossDb);
    addArm(to, from, lossDb);
  };
  for (const { ends, lossDb } of wallSets)
    lossDb.forEach((each, w) =>
      addSide([ends[4 * w], ends[4 * w + 1]], [ends[4 * w + 2], ends[4 * w + 3]], each),
    );
  for (const { corners, lossDbPerM } of obstacles) {
    const polygon = range(0, corners.length, 2).map((i): Point => [corners[i], corners[i + 1]]);
    for (const [from, to] of edges(polygon)) addSide(from, to, lossDbPerM);
  }

  const found = new Map<string, { at: Point; weight: number }>();
  for (const { at, arms } of joints.values()) {
    const weight = arms.reduce((sum, arm) => sum + arm.lossDb * Math.min(arm.lengthM, 10), 0);
    const maxLossDb = Math.max(...arms.map(({ lossDb }) => lossDb));
    for (const [i, arm] of arms.sort((a, b) => a.angle - b.angle).entries()) {
      const gap = (arms.at(i + 1)?.angle ?? arms[0].angle + 2 * Math.PI) - arm.angle;
      if (gap > 1.05 * Math.PI) found.set(`corner ${at}`, { at: clearOf(at, arm.angle + gap / 2), weight });
      if (arm.lengthM <= DOOR.maxWidthM && arm.lossDb <= maxLossDb - DOOR.minLossGapDb) {
        const key = `door ${arm.middle.map((metres) => metres.toFixed(3))}`;
        found.set(key, { at: clearOf(arm.middle, arm.angle + Math.PI / 2), weight });
      }
    }
  }
  return [...found.values()]
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MAX_POINTS)
    .map(({ at }) => at);
}
