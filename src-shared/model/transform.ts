import { apply, compose, invert, similarity } from '../geometry/affine';
import { distance, subtract, type Point } from '../geometry/point';
import { linePoints } from '../geometry/polyline';
import { ITEM_KINDS, withPoints } from './items';
import type { Floor, ItemLists } from './schema';

export interface Placement {
  scale: number;
  /** The rotation is anticlockwise. */
  rotationDeg: number;
  shift: Point;
}

export function wrapDegrees(angleDeg: number): number {
  return ((angleDeg % 360) + 360) % 360;
}

/** The transform that moves `from[0]` onto `to[0]` and makes the two lines parallel. With `rescale`, the second points meet too. */
export function alignment(from: [Point, Point], to: [Point, Point], rescale: boolean): Placement {
  const heading = ([a, b]: [Point, Point]): number => (Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI;
  const scale = rescale ? distance(...to) / distance(...from) : 1;
  const rotationDeg = heading(to) - heading(from);
  return {
    scale,
    rotationDeg,
    shift: subtract(to[0], apply(similarity(scale, rotationDeg, [0, 0]), from[0])),
  };
}

/** Scales, rotates and shifts the floor, with its picture and everything drawn on it. */
export function placeFloor(floor: Floor, { scale, rotationDeg, shift }: Placement): Floor {
  const transform = similarity(scale, rotationDeg, shift);
  const move = (point: Point): Point => apply(transform, point);
  const { picture, linework, source } = floor;
  const lists = Object.fromEntries(
    ITEM_KINDS.map((kind) => [kind, floor[kind].map((item) => withPoints(item, move))]),
  ) as ItemLists;
  return {
    ...floor,
    ...lists,
    cells: lists.cells.map((cell) => ({ ...cell, azimuthDeg: wrapDegrees(cell.azimuthDeg - rotationDeg) })),
    outline: floor.outline.map(move),
    ...(scale !== 1 && { scaleGuessed: undefined }),
    survey: floor.survey?.map((reading) => ({ ...reading, at: move(reading.at) })),
    source: source && { ...source, toDrawing: compose(source.toDrawing, invert(transform)) },
    picture: picture && {
      ...picture,
      origin: move(picture.origin),
      metresPerPixel: picture.metresPerPixel * scale,
      rotationDeg: wrapDegrees(picture.rotationDeg + rotationDeg),
      scaled: picture.scaled || scale !== 1,
    },
    linework: linework && {
      lines: linework.lines.map((line) => linePoints(line).flatMap(move)),
      labels: linework.labels.map((label) => ({ ...label, at: move(label.at), sizeM: label.sizeM * scale })),
    },
  };
}
