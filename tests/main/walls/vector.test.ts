import { describe, expect, it } from 'vitest';
import { apply, similarity } from '@shared/geometry/affine';
import type { Point } from '@shared/geometry/point';
import { polygonArea, polygonContains } from '@shared/geometry/polygon';
import { randomStream } from '@shared/maths/random';
import { arc, line, polyline, rectangle, type Tags } from '../formats/drawing/dxf-builder';
import {
  crossed,
  floorOf,
  previewDxf,
  randomPlan,
  sidesOf,
  skippedCount,
  sortedSegments,
  unionEdges,
  wallsOf,
} from '../formats/drawing/plans';
import { L_SHAPE } from '../formats/support';

const trace = (...entities: Tags[]) => previewDxf({ entities }, { metresPerUnit: 1, crop: null });
const drawn = (layer: string, edges: Point[][]) => edges.map(([from, to]) => line(layer, from, to));
const SEEDS = Array.from({ length: 16 }, (_, seed) => seed);

/** How many walls are met on the way out from a point, for every direction. */
async function waysOut(entities: Tags[], from: Point) {
  const preview = await trace(...entities);
  const counts = Array.from(
    { length: 1440 },
    (_, i) => crossed(preview, from, apply(similarity(100, i / 4, from), [1, 0])).count,
  );
  return [...new Set(counts)];
}

describe('two faces', () => {
  it('become one centre line, without the end caps', async () => {
    const preview = await trace(rectangle('WALL', 0, 0, 8, 0.2));
    expect(wallsOf(preview)).toEqual([[0, 0.1, 8, 0.1]]);
    expect(crossed(preview, [3, -2], [5, 2]).count).toBe(1);
    expect(skippedCount(preview, /ends of walls/)).toBe(2);
  });

  it.each(['WALL', '0'])('on layer %s give the centre lines of random plans at any angle', async (layer) => {
    for (const seed of SEEDS) {
      const { faces, centres } = randomPlan(seed);
      const turn = similarity(1, seed * 17, [0, 0]);
      const preview = await trace(
        ...drawn(
          layer,
          faces.map((face) => face.map((end) => apply(turn, end))),
        ),
      );
      const back = similarity(1, -seed * 17, [0, 0]);
      const found = floorOf(preview).walls.map(({ from, to }) => [...apply(back, from), ...apply(back, to)]);
      const single = await trace(...centres.map(([x0, y0, x1, y1]) => line('WALL', [x0, y0], [x1, y1])));
      expect(sortedSegments(found), `seed ${seed}`).toEqual(wallsOf(single));
    }
  });

  it('cost what the true walls cost where each wall is its own overlapping box', async () => {
    for (const seed of SEEDS) {
      const { boxes, centres, width, height } = randomPlan(seed);
      const preview = await trace(...boxes.map(([x0, y0, x1, y1]) => rectangle('WALL', x0, y0, x1, y1)));
      const walls = centres.map(([x0, y0, x1, y1], i) => ({
        id: `${i}`,
        from: [x0, y0] as Point,
        to: [x1, y1] as Point,
        material: 'brick',
      }));
      const truth = {
        ...preview,
        scenario: { ...preview.scenario, floors: [{ ...floorOf(preview), walls }] },
      };
      const { uniform } = randomStream('links', seed);
      const somewhere = (): Point => [uniform() * (width + 4) - 2, uniform() * (height + 4) - 2];
      const links = Array.from({ length: 100 }, () => [somewhere(), somewhere()]);
      const counts = (of: typeof preview) => links.map(([from, to]) => crossed(of, from, to).count);
      expect(counts(preview), `seed ${seed}`).toEqual(counts(truth));
    }
  });

  it('are one wall across layers, of the lossier material', async () => {
    const preview = await trace(
      line('WALL-CONCRETE', [0, 0], [8, 0]),
      line('WALL-GYPSUM', [0, 0.25], [8, 0.25]),
    );
    expect(crossed(preview, [4, -1], [4, 1])).toEqual({ count: 1, materials: ['concrete'] });
  });

  it('are one wall with any number of leaves and hatching between them', async () => {
    const leaves = [0, 0.1, 0.16, 0.36].map((y) => line('WALL', [0, y], [8, y]));
    const hatching = Array.from({ length: 70 }, (_, i) => line('WALL', [i / 10, 0], [i / 10 + 0.36, 0.36]));
    expect(wallsOf(await trace(...leaves, ...hatching))).toEqual([[0, 0.18, 8, 0.18]]);
  });

  it('leave a window as glass in line with its wall', async () => {
    const panes = [0.12, 0.18].map((y) => line('A-GLAZ', [3, y], [5, y]));
    const preview = await trace(rectangle('WALL', 0, 0, 3, 0.3), rectangle('WALL', 5, 0, 9, 0.3), ...panes);
    expect([2, 4, 6].map((x) => crossed(preview, [x, -1], [x, 1]).materials)).toEqual([
      ['brick'],
      ['glass'],
      ['brick'],
    ]);
  });

  it('stay two walls on either side of a cupboard or a passage', async () => {
    const preview = await trace(rectangle('WALL', 0, 0, 6, 0.1), rectangle('WALL', 0, 0.7, 6, 0.8));
    expect(wallsOf(preview)).toEqual([
      [0, 0.05, 6, 0.05],
      [0, 0.75, 6, 0.75],
    ]);
    expect(wallsOf(await trace(line('WALL', [0, 0], [6, 0]), line('WALL', [0, 0.9], [6, 0.9])))).toHaveLength(
      2,
    );
  });

  it.each([0.05, 0.3, 0.6, 0.9])('close a room whose walls are %d m thick', async (thickness) => {
    const room = [
      rectangle('WALL', 0, 0, 12, 8),
      rectangle('WALL', -thickness, -thickness, 12 + thickness, 8 + thickness),
    ];
    expect(await waysOut(room, [5, 3])).toEqual([1]);
  });

  it('close a room with sharp and blunt corners', async () => {
    const corners = [
      [0, 0],
      [14, 0],
      [9, 4],
      [5, 5],
      [1, 5.6],
    ];
    const normals = corners.map(([x, y], i) => {
      const [nx, ny] = corners[(i + 1) % 5];
      return [ny - y, x - nx].map((value) => value / Math.hypot(nx - x, ny - y));
    });
    const outer = corners.map(([x, y], i) => {
      const [a, b] = [normals.at(i - 1)!, normals[i]];
      const reach = 0.25 / (1 + a[0] * b[0] + a[1] * b[1]);
      return [x + reach * (a[0] + b[0]), y + reach * (a[1] + b[1])];
    });
    expect(await waysOut([polyline('WALL', corners, true), polyline('WALL', outer, true)], [5, 2])).toEqual([
      1,
    ]);
  });

  it('close a room with pilasters and changes of thickness', async () => {
    const boxes = [
      [0, 0, 6, 0.4],
      [6, 0, 12, 0.15],
      [0, 0, 0.2, 8],
      [11.8, 0, 12, 8],
      [0, 7.8, 12, 8],
      [4, 7.5, 4.4, 8],
      [8, 7.7, 8.4, 8.1],
    ];
    expect(await waysOut(drawn('WALL', unionEdges(boxes)), [6, 4])).toEqual([1]);
  });

  it.each([1.5, 6, 40])(
    'are one wall round a circle of radius %d m, however its faces are cut',
    async (radius) => {
      const faces = [
        arc('WALL', [0, 0], radius, 0, 360),
        arc('WALL', [0, 0], radius + 0.25, 12, 133),
        arc('WALL', [0, 0], radius + 0.25, 133, 12),
      ];
      expect(await waysOut(faces, [0.2, 0.1])).toEqual([1]);
    },
  );

  it('close a room with a round end', async () => {
    const stadium = (r: number) =>
      polyline(
        'WALL',
        [
          [0, -r],
          [10, -r, 1],
          [10, r],
          [0, r],
        ],
        true,
      );
    const inner = stadium(3);
    const outer = polyline(
      'WALL',
      [
        [-0.3, -3.3],
        [10, -3.3, 1],
        [10, 3.3],
        [-0.3, 3.3],
      ],
      true,
    );
    expect(await waysOut([inner, outer], [8, 0.5])).toEqual([1]);
  });
});

describe('single lines', () => {
  it('are joined where they continue one another, and taken once where they repeat', async () => {
    const preview = await trace(
      line('WALL', [0, 0], [3, 0]),
      line('WALL', [7, 0], [3, 0]),
      line('WALL', [2, 0], [5, 0]),
      line('WALL', [0, 0], [3, 0]),
      line('WALL', [8, 0], [10, 0]),
    );
    expect(wallsOf(preview)).toEqual([
      [0, 0, 7, 0],
      [8, 0, 10, 0],
    ]);
    expect(skippedCount(preview, /repeat or continue/)).toBe(3);
  });

  it('are made to meet across small drawing errors', async () => {
    const room = drawn('WALL', [
      [
        [0.03, 0],
        [6, 0],
      ],
      [
        [6, 0.04],
        [6, 4.02],
      ],
      [
        [5.97, 4],
        [0, 4],
      ],
      [
        [0, 3.96],
        [0, 0.02],
      ],
    ]);
    expect(await waysOut(room, [2, 2])).toEqual([1]);
  });

  it('survive among double ones, and reach their centre lines', async () => {
    const preview = await trace(
      rectangle('WALL', 0, 0, 10, 6),
      rectangle('WALL', -0.3, -0.3, 10.3, 6.3),
      line('WALL', [4, 0], [4, 6]),
    );
    expect(wallsOf(preview)).toContainEqual([4, -0.15, 4, 6.15]);
    expect(wallsOf(preview)).toHaveLength(5);
  });
});

describe('a layer that holds everything', () => {
  const shell = [rectangle('0', 0, 0, 14, 10), rectangle('0', -0.2, -0.2, 14.2, 10.2)];
  const expected = sidesOf([
    [-0.1, -0.1],
    [14.1, -0.1],
    [14.1, 10.1],
    [-0.1, 10.1],
  ]);

  it('gives no walls for floor tiles', async () => {
    const tiles = [
      ...Array.from({ length: 13 }, (_, i) => line('0', [i + 1, 0], [i + 1, 10])),
      ...Array.from({ length: 9 }, (_, i) => line('0', [0, i + 1], [14, i + 1])),
    ];
    const preview = await trace(...shell, ...tiles);
    expect(wallsOf(preview)).toEqual(expected);
    expect(skippedCount(preview, /tiles/)).toBeGreaterThanOrEqual(22);
  });

  it('gives none for stairs, door swings, furniture or dimension lines, and keeps them in the backdrop', async () => {
    const stairs = Array.from({ length: 12 }, (_, i) => line('0', [2 + 0.28 * i, 7], [2 + 0.28 * i, 8.2]));
    const others = [
      arc('0', [9, 0], 0.9, 0, 90),
      line('0', [9, 0], [9, 0.9]),
      rectangle('0', 6, 4, 7.6, 4.8),
      line('0', [0, -1.5], [14, -1.5]),
    ];
    const preview = await trace(...shell, ...stairs, ...others);
    expect(wallsOf(preview)).toEqual(expected);
    expect(floorOf(preview).linework!.lines).toHaveLength(18);
  });
});

it('stops cleaning up a dense heap of lines, and warns', async () => {
  const { uniform } = randomStream('heap');
  const somewhere = () => [40 * uniform(), 40 * uniform()];
  const entities = Array.from({ length: 4500 }, () => line('WALL', somewhere(), somewhere()));
  const preview = await previewDxf(
    { entities },
    { metresPerUnit: 1, crop: null, wallLayers: [{ name: 'WALL', material: 'brick' }] },
  );
  expect(preview.warnings.join()).toMatch(/too dense/);
  expect(floorOf(preview).walls.length).toBeGreaterThan(2000);
});

describe('the outline', () => {
  it.each([0, 30])('follows an L turned by %d degrees, across the gap of a door', async (angleDeg) => {
    const turned = (points: Point[]) => points.map((point) => apply(similarity(1, angleDeg, [0, 0]), point));
    const { outline } = floorOf(
      await trace(polyline('WALL', turned([[9, 0], ...L_SHAPE.slice(1), [0, 0], [7.5, 0]]))),
    );
    expect(sidesOf(outline)).toEqual(sidesOf(turned(L_SHAPE)));
  });

  it('keeps its inner corner where a whole side is open', async () => {
    const { outline } = floorOf(
      await trace(...L_SHAPE.slice(1).map((_, i) => line('WALL', L_SHAPE[(i + 5) % 6], L_SHAPE[i]))),
    );
    expect(polygonArea(outline)).toBeCloseTo(142, 0);
  });

  it('is the hull of walls that enclose nothing', async () => {
    const { outline } = floorOf(await trace(line('WALL', [0, 0], [20, 0]), line('WALL', [0, 10], [10, 10])));
    expect(polygonArea(outline)).toBeCloseTo(150);
    expect(polygonContains(outline, [5, 5])).toBe(true);
  });
});
