import { emptyMask, hasInk, openMask, type Mask } from '../masks/mask';
import { ENDS, lengthOf, locate, pointAt, sineBetween, strokeFinder, type Stroke } from '../segments/band';

/** Walls that are drawn as two faces with paper between them. Each must become one wall, or its loss doubles. */

const FACE_SAMPLES = 40;
const MIN_INKED_SHARE = 0.8;

/** The ink, with every gap filled that a square of this side does not fit into. */
export function withGapsFilled({ width, height, ink }: Mask, sidePx: number): Mask {
  // The margin is paper too, or a wall near the picture's edge would swell to reach it.
  const paper = emptyMask(width + 2 * sidePx, height + 2 * sidePx);
  const indexOf = (x: number, y: number): number => (y + sidePx) * paper.width + x + sidePx;
  for (let y = 1; y < paper.height - 1; y++)
    paper.ink.fill(1, y * paper.width + 1, (y + 1) * paper.width - 1);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) paper.ink[indexOf(x, y)] ^= ink[y * width + x];
  openMask(paper, sidePx);
  const filled = emptyMask(width, height);
  for (let y = 1; y < height - 1; y++)
    for (let x = 1; x < width - 1; x++) filled.ink[y * width + x] = 1 ^ paper.ink[indexOf(x, y)];
  return filled;
}

/** A line of text fills in just as a hollow wall does, but has no unbroken line along either side. */
export function hasTwoFaces(lines: Mask, stroke: Stroke): boolean {
  return [-1, 1].every((side) => {
    const inked = Array.from(
      { length: FACE_SAMPLES },
      (_, i) => ((i + 0.5) * lengthOf(stroke)) / FACE_SAMPLES,
    ).filter((alongPx) =>
      [-1.5, -0.5, 0.5, 1.5].some((slackPx) =>
        hasInk(lines, ...pointAt(stroke, alongPx, side * (stroke.thickness / 2 + slackPx))),
      ),
    );
    return inked.length >= MIN_INKED_SHARE * FACE_SAMPLES;
  });
}

/** Like strokes that run side by side within `widestPx` become one between them, which swallows their end caps. */
export function mergeFaces(faces: readonly Stroke[], widestPx: number): Stroke[] {
  const strokes = faces.toSorted((a, b) => lengthOf(b) - lengthOf(a));
  const find = strokeFinder(strokes);
  const used = new Set<Stroke>();
  return strokes.flatMap((face, i) => {
    if (used.has(face)) return [];
    const lengthPx = lengthOf(face);
    const shorter = find(face, widestPx).flatMap((j) => (j > i && !used.has(strokes[j]) ? strokes[j] : []));
    const liesIn = (band: Stroke, other: Stroke, halfPx: number): boolean =>
      ENDS.map((end) => locate(band, other[end])).every(
        ({ along, aside }) => Math.abs(aside) <= halfPx && along >= -widestPx && along <= lengthPx + widestPx,
      );
    const beside = shorter.filter(
      (other) =>
        sineBetween(face, other) < 0.05 &&
        Math.abs(face.thickness - other.thickness) <= 1 + face.thickness / 2 &&
        liesIn(face, other, widestPx),
    );
    if (beside.reduce((sum, other) => sum + lengthOf(other), 0) < lengthPx / 2) {
      // The face goes on alone for most of its length, so it stays where it is.
      for (const other of beside) used.add(other);
      return [face];
    }
    const apartPx = locate(face, pointAt(beside[0], lengthOf(beside[0]) / 2)).aside;
    const wall = {
      from: pointAt(face, 0, apartPx / 2),
      to: pointAt(face, lengthPx, apartPx / 2),
      thickness: Math.abs(apartPx) + face.thickness,
    };
    for (const other of shorter)
      if (liesIn(wall, other, wall.thickness / 2 + face.thickness)) used.add(other);
    return [wall];
  });
}
