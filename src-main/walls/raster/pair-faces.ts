import { hasInk, type Mask } from '../masks/mask';
import { band, type Band } from '../segments/band';
import { absSine, along, aside, longestFirst, pointOn, totalLength } from '../segments/segment';
import { BandIndex } from '../segments/segment-index';

// A hollow wall is drawn as two faces with paper between them. The faces must become one wall, or its loss would double.

const FACE_SAMPLES = 40;
const MIN_INKED_SHARE = 0.8;

/** Whether an unbroken line runs along each side of the band. Filled-in text looks like a hollow wall, but has none. */
export function hasTwoFaces(lines: Mask, wall: Band): boolean {
  const samplesPx = Array.from({ length: FACE_SAMPLES }, (_, i) => ((i + 0.5) * wall.length) / FACE_SAMPLES);
  return [-1, 1].every((side) => {
    const inked = samplesPx.filter((alongPx) =>
      [-1.5, -0.5, 0.5, 1.5].some((shiftPx) =>
        hasInk(lines, ...pointOn(wall, alongPx, side * (wall.thickness / 2 + shiftPx))),
      ),
    );
    return inked.length >= MIN_INKED_SHARE * FACE_SAMPLES;
  });
}

/** Replaces similar bands that run side by side within `maxGapPx`, and their end caps, by one band between them. */
export function pairFaces(input: readonly Band[], maxGapPx: number): Band[] {
  const faces = longestFirst(input);
  const index = new BandIndex(faces);
  const used = new Set<Band>();
  return faces.flatMap((face, i) => {
    if (used.has(face)) return [];
    const shorter = index
      .indicesNear(face.from, face.to, maxGapPx)
      .flatMap((j) => (j > i && !used.has(faces[j]) ? faces[j] : []));
    const liesIn = (base: Band, other: Band, halfPx: number): boolean =>
      [other.from, other.to].every(
        (end) =>
          Math.abs(aside(base, end)) <= halfPx &&
          along(base, end) >= -maxGapPx &&
          along(base, end) <= face.length + maxGapPx,
      );
    const beside = shorter.filter(
      (other) =>
        absSine(face, other) < 0.05 &&
        Math.abs(face.thickness - other.thickness) <= 1 + face.thickness / 2 &&
        liesIn(face, other, maxGapPx),
    );
    if (totalLength(beside) < face.length / 2) {
      // The face has no partner for most of its length, so it stays where it is.
      for (const other of beside) used.add(other);
      return [face];
    }
    const apartPx = aside(face, pointOn(beside[0], beside[0].length / 2));
    const [from, to] = [0, face.length].map((alongPx) => pointOn(face, alongPx, apartPx / 2));
    const wall = band(from, to, Math.abs(apartPx) + face.thickness);
    for (const other of shorter)
      if (liesIn(wall, other, wall.thickness / 2 + face.thickness)) used.add(other);
    return [wall];
  });
}
