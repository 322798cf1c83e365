import { parseDxf } from '@main/formats/dxf/read';
import type { ImportOptions, ImportPreview } from '@shared/features/importing/preview';
import { boundingBox } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { randomStream } from '@shared/maths/random';
import { Building } from '@shared/scene/building';
import { dxfFile, type Drawing } from './dxf-builder';

export async function previewDxf(drawing: Drawing, options: ImportOptions = {}) {
  return parseDxf(dxfFile(drawing)).preview(options);
}

export function floorOf(preview: ImportPreview) {
  return preview.scenario.floors[0];
}

export function crossed(preview: ImportPreview, from: Point, to: Point) {
  const building = new Building(preview.scenario);
  const { count, hits } = building.wallsCrossed(building.position(0, from), building.position(0, to));
  return { count, materials: hits.map(({ material }) => preview.scenario.materials[material].id) };
}

export function round(value: number, decimals = 2) {
  return Number(value.toFixed(decimals)) + 0;
}

/** The walls, in an order that does not depend on how they were drawn. */
export function sortedSegments(segments: number[][], decimals = 2) {
  return segments
    .map((segment) => segment.map((value) => round(value, decimals)))
    .map(([ax, ay, bx, by]) => ((ax - bx || ay - by) < 0 ? [ax, ay, bx, by] : [bx, by, ax, ay]))
    .sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
}

export function wallsOf(preview: ImportPreview) {
  return sortedSegments(floorOf(preview).walls.map(({ from, to }) => [...from, ...to]));
}

export function sidesOf(polygon: number[][]) {
  return sortedSegments(polygon.map((corner, i) => [...corner, ...polygon[(i + 1) % polygon.length]]));
}

/** minX, minY, maxX and maxY of the walls. */
export function wallBox(preview: ImportPreview) {
  const box = boundingBox(floorOf(preview).walls.flatMap(({ from, to }) => [from, to]))!;
  return [box.minX, box.minY, box.maxX, box.maxY].map((value) => round(value));
}

export function wallLayers(preview: ImportPreview) {
  return preview.sheet!.layers.filter(({ material }) => material !== null).map(({ name }) => name);
}

export function skippedCount(preview: ImportPreview, pattern: RegExp) {
  return preview.skipped
    .filter(({ what, why }) => pattern.test(`${what} ${why}`))
    .reduce((sum, { count }) => sum + count, 0);
}

/** The outline of the union of boxes [minX, minY, maxX, maxY], as an architect draws walls that meet. */
export function unionEdges(boxes: number[][]) {
  const [xs, ys] = [0, 1].map((axis) =>
    [...new Set(boxes.flatMap((box) => [round(box[axis], 6), round(box[axis + 2], 6)]))].sort(
      (a, b) => a - b,
    ),
  );
  const solid = (i: number, j: number) => {
    const [x, y] = [(xs[i] + xs[i + 1]) / 2, (ys[j] + ys[j + 1]) / 2];
    return boxes.some(([x0, y0, x1, y1]) => x > x0 && x < x1 && y > y0 && y < y1);
  };
  const edges: [Point, Point][] = [];
  xs.forEach((x, i) =>
    ys.forEach((y, j) => {
      if (solid(i, j) !== solid(i - 1, j))
        edges.push([
          [x, y],
          [x, ys[j + 1]],
        ]);
      if (solid(i, j) !== solid(i, j - 1))
        edges.push([
          [x, y],
          [xs[i + 1], y],
        ]);
    }),
  );
  return edges;
}

/** A building split at random into rooms, with walls of several thicknesses and doors in some. */
export function randomPlan(seed: number) {
  const { uniform } = randomStream('plan', seed);
  const pick = (values: number[]) => values[Math.floor(uniform() * values.length)];
  const centres: number[][] = [];
  const boxes: number[][] = [];
  const wall = (x0: number, y0: number, x1: number, y1: number, thickness: number, overrun = 0) => {
    const [dx, dy] = x0 === x1 ? [thickness / 2, overrun] : [overrun, thickness / 2];
    centres.push([x0, y0, x1, y1]);
    boxes.push([x0 - dx, y0 - dy, x1 + dx, y1 + dy]);
  };
  const split = (low: number[], high: number[]) => {
    const axis = high[0] - low[0] > high[1] - low[1] ? 0 : 1;
    if (high[axis] - low[axis] < 6) return;
    // Walls fall on whole metres and doors between them, so that no wall ends in a doorway.
    const at = low[axis] + 2 + Math.floor(uniform() * (high[axis] - low[axis] - 3));
    const [start, end] = [low[1 - axis], high[1 - axis]];
    const door = start + 1 + Math.floor(uniform() * (end - start - 2));
    const thickness = pick([0.1, 0.12, 0.15]);
    const spans =
      uniform() < 0.6 && end - start > 2
        ? [
            [start, door + 0.24],
            [door + 0.76, end],
          ]
        : [[start, end]];
    for (const [a, b] of spans) {
      if (axis === 0) wall(at, a, at, b, thickness);
      else wall(a, at, b, at, thickness);
    }
    split(low, high.with(axis, at));
    split(low.with(axis, at), high);
  };
  const [width, height, outer] = [pick([12, 20, 31]), pick([9, 14, 18]), pick([0.2, 0.3, 0.45])];
  for (const [x0, y0, x1, y1] of [
    [0, 0, width, 0],
    [0, height, width, height],
    [0, 0, 0, height],
    [width, 0, width, height],
  ])
    wall(x0, y0, x1, y1, outer, outer / 2);
  split([0, 0], [width, height]);
  return { width, height, centres, boxes, faces: unionEdges(boxes) };
}
