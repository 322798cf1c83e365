import { imageSize } from 'image-size';
import { PNG } from 'pngjs';
import { apply, invert, similarity, type Affine } from '@shared/geometry/affine';
import { boundingBox, boxCorners, boxSize, longerSide, type Box } from '@shared/geometry/box';
import type { Point } from '@shared/geometry/point';
import { linePoints } from '@shared/geometry/polyline';
import { ITEM_KINDS, itemPoints } from '@shared/model/items';
import { floorExtent } from '@shared/model/queries';
import type { Floor, Picture } from '@shared/model/schema';
import { emptyMask, paintLine } from '../../walls/masks/mask';
import type { Findings } from '../building/findings';
import { decodePicture } from '../pictures/decode';

/** A floor as other planning tools need it: an upright picture that is large enough to hold every item on the floor. */
export interface FloorPicture {
  /** The transform from the plan to pixels, counted from the lower left. */
  toPixels: Affine;
  /** The rotation of the picture on the plan, anticlockwise. */
  rotationDeg: number;
  metresPerPixel: number;
  widthPx: number;
  heightPx: number;
  image: Uint8Array;
}

const MAX_REDRAWN_PIXELS = 80e6;
const MAX_REDRAWN_SIDE_PX = 20_000;
const DRAWN_METRES_PER_PIXEL = 0.025;
const MAX_DRAWN_SIDE_PX = 3000;

function pointsOn(floor: Floor): Point[] {
  return [...floor.outline, ...ITEM_KINDS.flatMap((kind) => floor[kind].flatMap(itemPoints))];
}

/** `box` is in the picture's own pixels, from its lower left. */
function pageOver(
  box: Box,
  picture: Pick<Picture, 'metresPerPixel' | 'rotationDeg' | 'origin'>,
): Omit<FloorPicture, 'image'> {
  const { metresPerPixel, rotationDeg, origin } = picture;
  const corner = apply(similarity(metresPerPixel, rotationDeg, origin), [box.minX, box.minY]);
  const [widthPx, heightPx] = boxSize(box);
  const toPixels = invert(similarity(metresPerPixel, rotationDeg, corner));
  return { toPixels, rotationDeg, metresPerPixel, widthPx, heightPx };
}

function wholePixels(points: Point[]): Box {
  const { minX, minY, maxX, maxY } = boundingBox(points) ?? { minX: 0, minY: 0, maxX: 1, maxY: 1 };
  const tolerance = 1e-6;
  const [left, bottom] = [Math.floor(minX + tolerance), Math.floor(minY + tolerance)];
  const [right, top] = [Math.ceil(maxX - tolerance), Math.ceil(maxY - tolerance)];
  return { minX: left, minY: bottom, maxX: Math.max(left + 1, right), maxY: Math.max(bottom + 1, top) };
}

function blankPng(width: number, height: number): PNG {
  const png = new PNG({ width, height });
  png.data.fill(255);
  return png;
}

const encode = (png: PNG): Uint8Array => new Uint8Array(PNG.sync.write(png, { filterType: 1 }));

/** Uses the floor's own picture. Null if that would need too large a margin to hold every item. */
function fromPicture(
  floor: Floor,
  picture: Picture,
  bytes: Uint8Array,
  findings: Findings,
): FloorPicture | null {
  const { widthPx, heightPx } = picture;
  const own = { minX: 0, minY: 0, maxX: widthPx, maxY: heightPx };
  const { toPixels } = pageOver(own, picture);
  const box = wholePixels([...boxCorners(own), ...pointsOn(floor).map((point) => apply(toPixels, point))]);
  const page = pageOver(box, picture);
  const hasGrown = page.widthPx > widthPx || page.heightPx > heightPx;
  // Not every tool rotates a photograph as its EXIF data asks, so such a picture is redrawn upright.
  if (!hasGrown && (imageSize(bytes).orientation ?? 1) === 1) return { ...page, image: bytes };
  if (page.widthPx * page.heightPx > MAX_REDRAWN_PIXELS || longerSide(box) > MAX_REDRAWN_SIDE_PX)
    return hasGrown ? null : { ...page, image: bytes };
  if (hasGrown)
    findings.warn(`The picture of "${floor.name}" was given a margin, since things lie beyond its edge.`);
  const raster = decodePicture(bytes);
  const png = blankPng(page.widthPx, page.heightPx);
  for (let y = 0; y < heightPx; y++) {
    const row = Math.floor((y * raster.heightPx) / heightPx);
    for (let x = 0, to = 4 * ((y + box.maxY - heightPx) * png.width - box.minX); x < widthPx; x++) {
      const from = raster.offsetOf(Math.floor((x * raster.widthPx) / widthPx), row);
      for (let channel = 0; channel < 4; channel++) png.data[to++] = raster.rgba[from + channel];
    }
  }
  return { ...page, image: encode(png) };
}

function fromWalls(floor: Floor): FloorPicture {
  const points = [...pointsOn(floor), ...boxCorners(floorExtent({ ...floor, picture: undefined }))];
  const extent = wholePixels(points);
  // A plan that lies near its origin includes that origin, so that its coordinates stay the same.
  if (Math.hypot(extent.minX, extent.minY) <= longerSide(extent)) points.push([0, 0]);
  const sideM = longerSide(wholePixels(points));
  const metresPerPixel = Math.max(DRAWN_METRES_PER_PIXEL, sideM / MAX_DRAWN_SIDE_PX);
  const box = wholePixels(points.map(([x, y]) => [x / metresPerPixel, y / metresPerPixel]));
  const page = pageOver(box, { metresPerPixel, rotationDeg: 0, origin: [0, 0] });
  const { widthPx, heightPx, toPixels } = page;
  const png = blankPng(widthPx, heightPx);
  const draw = (lines: Point[][], penPx: number, grey: number): void => {
    const mask = emptyMask(widthPx + 2, heightPx + 2);
    for (const line of lines) {
      const pixels = line
        .map((point) => apply(toPixels, point))
        .map(([x, y]): Point => [x + 1, heightPx - y + 1]);
      for (let i = 1; i < pixels.length; i++) paintLine(mask, pixels[i - 1], pixels[i], penPx);
    }
    for (let y = 0; y < heightPx; y++) {
      for (let x = 0, at = 4 * y * widthPx; x < widthPx; x++, at += 4)
        if (mask.ink[(y + 1) * mask.width + x + 1]) png.data.fill(grey, at, at + 3);
    }
  };
  draw(floor.linework?.lines.map(linePoints) ?? [], 1, 170);
  draw(floor.walls.map(itemPoints), 4, 40);
  return { ...page, image: encode(png) };
}

export function floorPicture(
  floor: Floor,
  images: ReadonlyMap<string, Uint8Array>,
  findings: Findings,
): FloorPicture {
  const { picture, name } = floor;
  const bytes = picture && images.get(picture.imageId);
  const page = picture && bytes && fromPicture(floor, picture, bytes, findings);
  if (picture && !picture.scaled)
    findings.warn(`The scale of "${name}" has not been set, so its size in metres is a guess.`);
  if (picture && !page)
    findings.warn(
      `The picture of "${name}" ${bytes ? 'is too far from what is drawn on it' : 'is missing'}, so a drawing of its walls is used instead.`,
    );
  return page || fromWalls(floor);
}
