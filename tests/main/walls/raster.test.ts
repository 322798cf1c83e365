import { describe, expect, test } from 'vitest';
import { decodePicture } from '@main/formats/pictures/decode';
import { detectWalls } from '@main/walls/raster/detect';
import { apply, similarity } from '@shared/geometry/affine';
import { distanceToSegment } from '@shared/geometry/point';
import { edges } from '@shared/geometry/polygon';
import { randomStream } from '@shared/maths/random';
import { blankPicture, renderPlan, score } from '../../support/files/rendered-plans';
import { hasSharedData, sharedFile } from '../../support/shared-data';
import { expectSides, L_SIDES, looseEnds, totalLength } from '../formats/support';

const SCALE = { metresPerPixel: 0.025 };
const inPixels = (rotationDeg, shift) =>
  L_SIDES.map((side) => side.map((at) => apply(similarity(40, rotationDeg, shift), at)));
const UPRIGHT = inPixels(0, [50, 50]);

function drawn(sides, thicknessPx, size = [1000, 1000]) {
  const picture = blankPicture(...size);
  for (const [from, to] of sides) picture.line(from, to, thicknessPx);
  return picture;
}

test('precision and recall by length are over 90% on cluttered, noisy plans', () => {
  const scores = [500, 501, 502, 503].map((seed) => {
    const { raster, metresPerPixel, truth } = renderPlan(seed);
    return score(detectWalls(raster, { metresPerPixel }), truth, metresPerPixel);
  });
  const sum = (key) => scores.reduce((total, each) => total + each[key], 0);
  expect(sum('matchedM') / sum('foundM')).toBeGreaterThan(0.9);
  expect(sum('matchedM') / sum('trueM')).toBeGreaterThan(0.9);
});

test.each([0, 1, 17, 45])('an L turned by %s° keeps its handedness, with closed corners', (rotationDeg) => {
  const sides = inPixels(rotationDeg, [400, 50]);
  const walls = detectWalls(drawn(sides, 10, [1300, 900]).raster(), SCALE);
  expectSides(walls, sides, 1.5);
  expect(looseEnds(walls)).toEqual([]);
  for (const { thicknessPx } of walls) expect(Math.abs(thicknessPx - 10)).toBeLessThan(1);
});

test('walls that meet or cross stay whole', () => {
  const sides = [
    ...UPRIGHT,
    [
      [170, 50],
      [170, 530],
    ],
    [
      [50, 150],
      [850, 150],
    ],
  ];
  const walls = detectWalls(drawn(sides, 6).raster(), SCALE);
  expectSides(walls, sides, 1);
  expect(looseEnds(walls)).toEqual([]);
});

test('a 10,000 px picture keeps its coordinates', () => {
  const sides = inPixels(0, [0, 0]).map((side) => side.map(([x, y]) => [6700 + 4 * x, 40 + 4 * y]));
  const walls = detectWalls(drawn(sides, 40, [10_000, 2000]).raster(), { metresPerPixel: 0.00625 });
  expectSides(walls, sides, 4);
  expect(Math.abs(walls[0].thicknessPx - 40)).toBeLessThan(4);
});

test.each([1.5, 4])('a wall drawn as two faces of %s px is one wall', (penPx) => {
  const faces = [-6, 6].flatMap((inset) =>
    edges([
      [100 + inset, 100 + inset],
      [800 - inset, 100 + inset],
      [800 - inset, 500 - inset],
      [100 + inset, 500 - inset],
    ]),
  );
  expectSides(
    detectWalls(drawn(faces, penPx).raster(), SCALE),
    edges([
      [100, 100],
      [800, 100],
      [800, 500],
      [100, 500],
    ]),
    2,
  );
});

test('light lines on black, and a transparent ground, are read too', () => {
  const picture = drawn(UPRIGHT, 8);
  expectSides(
    detectWalls(
      picture.raster((level) => 255 - level),
      SCALE,
    ),
    UPRIGHT,
    1,
  );
  const clear = picture.raster();
  for (let at = 0; at < clear.rgba.length; at += 4) clear.rgba.set([0, 0, 0, 255 - clear.rgba[at]], at);
  expectSides(detectWalls(clear, SCALE), UPRIGHT, 1);
});

test('a higher sensitivity takes thinner strokes', () => {
  const picture = drawn(UPRIGHT, 10);
  picture.line([100, 700], [700, 700], 4);
  picture.line([100, 800], [700, 800], 2);
  const raster = picture.raster();
  expect([0, 0.5, 1].map((sensitivity) => detectWalls(raster, { ...SCALE, sensitivity }).length)).toEqual([
    6, 7, 8,
  ]);
});

test('blank, tiny and random pictures give finite walls or none, at any scale', () => {
  const { uniform } = randomStream('static');
  expect(detectWalls(blankPicture(300, 200).raster(), SCALE)).toEqual([]);
  expect(detectWalls(blankPicture(1, 1, 0).raster(), SCALE)).toEqual([]);
  for (const metresPerPixel of [1e-9, 0.02, 1e4]) {
    const walls = detectWalls(
      blankPicture(200, 200).raster(() => 255 * uniform()),
      { metresPerPixel, sensitivity: uniform() },
    );
    expect(walls.flatMap(({ from, to }) => [...from, ...to]).every(Number.isFinite)).toBe(true);
  }
});

test('bad settings are refused', () => {
  const raster = blankPicture(9, 9).raster();
  expect(() => detectWalls(raster, { metresPerPixel: 0 })).toThrow('scale');
  expect(() => detectWalls(raster, { ...SCALE, sensitivity: NaN })).toThrow('sensitivity');
});

describe.skipIf(!hasSharedData)('public picture', () => {
  test('office_hall.jpg has its black and grey walls found, and its stairs left', () => {
    const walls = detectWalls(decodePicture(sharedFile('plans/office_hall.jpg').bytes), {
      metresPerPixel: 0.03,
    });
    const isOnWall = (at) => walls.some(({ from, to }) => distanceToSegment(at, from, to) < 4);
    expect(
      [
        [388, 550],
        [1000, 269],
        [2141, 300],
        [110, 310],
      ].map(isOnWall),
    ).toEqual([true, true, true, false]);
    expect(totalLength(walls)).toBeGreaterThan(7000);
  });
});
