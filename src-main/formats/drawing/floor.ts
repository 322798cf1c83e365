import { InputError } from '@shared/base/errors';
import { roundedTo } from '@shared/base/numbers';
import { compose, IDENTITY } from '@shared/geometry/affine';
import { boundingBox, boxCorners, intersectBoxes, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { boxOfLines, clipped } from '@shared/geometry/polyline';
import { LIMITS } from '@shared/model/limits';
import type { Picture, ScenarioInput } from '@shared/model/schema';
import { outlineAroundWalls } from '../../walls/outline/around-walls';
import type { Piece, WallKind } from '../../walls/segments/piece';
import { endsOf, longestFirst } from '../../walls/segments/segment';
import { cleanUpWalls } from '../../walls/vector/clean-up';
import type { Findings } from '../building/findings';
import { lineworkOf } from './backdrop';
import { MAX_WALL_LINES, piecesOnPlan, wallStrokes, type Layer, type Placement } from './sheet/layers';
import type { Scan, Sheet } from './sheet/sheet';

export const SCAN_ID = 'page';
/** A plan farther from its origin is shifted, or a canvas's single-precision numbers would lose millimetres. */
const MAX_UNSHIFTED_M = 10_000;
/** Wall ends are rounded finely enough that joints stay closed to within the micrometre that the radio model allows. */
const WALL_DECIMALS = 7;

interface FloorChoices {
  metresPerUnit: number;
  /** Whether the scale is more than a guess. */
  scaled: boolean;
  crop: Box | null;
  kinds: Map<Layer, WallKind>;
}

export function scanBox({ origin: [x, y], widthPx, heightPx, unitsPerPixel }: Scan): Box {
  return { minX: x, minY: y, maxX: x + widthPx * unitsPerPixel, maxY: y + heightPx * unitsPerPixel };
}

function placementOf(sheet: Sheet, choices: FloorChoices, findings: Findings): Placement & { crop: Box } {
  const { metresPerUnit, crop, kinds } = choices;
  const boxOf = (strokes: Sheet['strokes']): Box | null =>
    boxOfLines(strokes.flatMap(({ line }) => (crop ? clipped(line, crop) : [line])));
  const box = boxOf([...kinds.keys()].flatMap(wallStrokes)) ?? boxOf(sheet.strokes);
  const far =
    box && boxCorners(box).some((corner) => Math.hypot(...corner) * metresPerUnit > MAX_UNSHIFTED_M);
  const originM = far ? [box.minX, box.minY].map((value) => Math.floor(value * metresPerUnit)) : [0, 0];
  if (originM.some(Boolean))
    findings.warn(
      `The drawing lies far from its origin, so the plan's origin is at ${originM.join(' m, ')} m in it.`,
    );
  const [x, y] = originM.map((value) => value / metresPerUnit);
  const reach = (0.99 * LIMITS.coordinateM) / metresPerUnit;
  const allowed = { minX: x - reach, minY: y - reach, maxX: x + reach, maxY: y + reach };
  return { metresPerUnit, origin: [x, y], crop: crop ? intersectBoxes(crop, allowed) : allowed };
}

function wallsOf(kinds: FloorChoices['kinds'], placement: Placement, findings: Findings): Piece[] {
  let drawn: Piece[] = [];
  for (const [layer, kind] of kinds) {
    const strokes = wallStrokes(layer);
    const dropped = layer.strokes.length - strokes.length;
    findings.skip('dashed lines and dimensions', 'are on wall layers but are not walls', dropped);
    drawn = drawn.concat(piecesOnPlan(strokes, kind, placement));
    if (drawn.length > MAX_WALL_LINES) break;
  }
  if (drawn.length > MAX_WALL_LINES)
    findings.warn(
      `Only the first ${MAX_WALL_LINES} lines of the wall layers became walls. Choose fewer layers, or crop.`,
    );
  const walls = cleanUpWalls(drawn.slice(0, MAX_WALL_LINES), findings);
  const excess = walls.length - LIMITS.wallsPerFloor;
  findings.skip('walls', `are the shortest of more than ${LIMITS.wallsPerFloor}`, excess);
  return excess > 0 ? longestFirst(walls).slice(0, LIMITS.wallsPerFloor) : walls;
}

function pictureOf(scan: Scan, { metresPerUnit, origin }: Placement, scaled: boolean): Picture {
  return {
    imageId: SCAN_ID,
    widthPx: scan.widthPx,
    heightPx: scan.heightPx,
    metresPerPixel: scan.unitsPerPixel * metresPerUnit,
    origin: [(scan.origin[0] - origin[0]) * metresPerUnit, (scan.origin[1] - origin[1]) * metresPerUnit],
    rotationDeg: 0,
    scaled,
  };
}

function rounded([x, y]: Point): Point {
  return [roundedTo(x, WALL_DECIMALS), roundedTo(y, WALL_DECIMALS)];
}

export function floorOf(
  sheet: Sheet,
  choices: FloorChoices,
  findings: Findings,
): ScenarioInput['floors'][number] {
  const { metresPerUnit, kinds, crop } = choices;
  if (crop && !(crop.minX < crop.maxX && crop.minY < crop.maxY))
    throw new InputError('the crop has no area.');
  const placement = placementOf(sheet, choices, findings);
  const outside = sheet.strokes.filter(({ line }) => clipped(line, placement.crop).length === 0);
  findings.skip('lines', 'lie outside the crop', outside.length);
  const walls = wallsOf(kinds, placement, findings);

  // Lines that became walls leave the backdrop, except on a printed page and on a mixed layer, which are shown whole.
  const replaced = new Set(
    [...kinds].flatMap(([layer, { mixed }]) =>
      mixed || sheet.paperMetresPerUnit !== null ? [] : wallStrokes(layer),
    ),
  );
  const strokes = sheet.strokes.filter((stroke) => !replaced.has(stroke));
  const linework = lineworkOf({ strokes, labels: sheet.labels }, placement, findings);
  const picture = sheet.scan && pictureOf(sheet.scan, placement, choices.scaled);

  const wallBox = boundingBox(endsOf(walls));
  if (!wallBox) {
    findings.warn(
      picture
        ? 'This page is a picture, with no lines to take walls from. Trace or detect them once it is imported.'
        : 'No walls were found. Choose the layers that hold them, and check the scale and the crop.',
    );
  }
  const unitsPerM = 1 / metresPerUnit;
  const backdropBox = wallBox || picture ? null : boxOfLines(linework.lines);
  const outline = (backdropBox ? boxCorners(backdropBox) : outlineAroundWalls(walls)).map(rounded);
  return {
    outline,
    ...(outline.length > 0 && { outlineGuessed: true }),
    ...(!choices.scaled && { scaleGuessed: true }),
    walls: walls.map(({ from, to, kind }) => ({
      from: rounded(from),
      to: rounded(to),
      material: kind.material,
    })),
    linework,
    ...(picture && { picture }),
    source: {
      name: sheet.fileName.slice(0, LIMITS.nameLength),
      toDrawing: compose(sheet.toFile ?? IDENTITY, [unitsPerM, 0, 0, unitsPerM, ...placement.origin]),
    },
  } satisfies ScenarioInput['floors'][number];
}
