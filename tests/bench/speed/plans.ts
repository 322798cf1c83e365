import type { Point } from '@shared/geometry/point';
import { randomStream, type Random } from '@shared/maths/random';
import { rectangle, smallFile } from '../../support/scenarios';

/** Seeded floors of 100 x 60 m with 20 cells, as scenario files. */

export const SIZE_M: Point = [100, 60];
export const STEP_M = 0.25;
export const CELLS = 20;
const MATERIALS = [
  { id: 'm0', lossDb: 2, colour: '#8a6d3b' },
  { id: 'm1', lossDb: 3.7, colour: '#4a5568' },
  { id: 'm2', lossDb: 12, colour: '#1f2630' },
];

type Ends = [from: Point, to: Point];

const anywhere = (random: Random): Point => [SIZE_M[0] * random.uniform(), SIZE_M[1] * random.uniform()];

function shortWalls(random: Random, count: number, meanM: number): Ends[] {
  return Array.from({ length: count }, () => {
    const [x, y] = anywhere(random);
    const [angle, lengthM] = [2 * Math.PI * random.uniform(), meanM * (0.3 + 1.4 * random.uniform())];
    return [
      [x, y],
      [x + lengthM * Math.cos(angle), y + lengthM * Math.sin(angle)],
    ];
  });
}

/** 40 x 24 rooms, 1984 walls in all. */
function rooms(): Ends[] {
  const walls: Ends[] = [];
  const corner = (i: number, j: number): Point => [2.5 * i, 2.5 * j];
  for (let i = 0; i <= 40; i++) {
    for (let j = 0; j <= 24; j++) {
      if (i < 40) walls.push([corner(i, j), corner(i + 1, j)]);
      if (j < 24) walls.push([corner(i, j), corner(i, j + 1)]);
    }
  }
  return walls;
}

function floorOf(random: Random, walls: Ends[], cells: { at: Point }[]) {
  return {
    outline: rectangle(0, 0, ...SIZE_M),
    walls: walls.map(([from, to]) => ({ from, to, material: `m${Math.floor(2.2 * random.uniform())}` })),
    cells: cells.map((cell) => ({ heightM: 2.7, powerDbm: 24, antenna: 'isotropic', ...cell })),
    zones: [{ polygon: rectangle(0, 0, ...SIZE_M), users: 100 }],
  };
}

const scattered = (random: Random, count = CELLS) =>
  Array.from({ length: count }, () => ({ at: anywhere(random) }));

const FLOORS = {
  'short walls': (random) => [floorOf(random, shortWalls(random, 2000, 3), scattered(random))],
  'long oblique walls': (random) => [
    floorOf(
      random,
      Array.from({ length: 2000 }, () => [anywhere(random), anywhere(random)]),
      scattered(random),
    ),
  ],
  // From the middle of a room, the lines to many pixels pass exactly through joints.
  'a grid of rooms': (random) => [
    floorOf(
      random,
      rooms(),
      scattered(random).map(({ at }) => ({
        at: at.map((metres) => 2.5 * Math.floor(metres / 2.5) + 1.25) as Point,
      })),
    ),
  ],
  'directional antennas': (random) => [
    floorOf(
      random,
      shortWalls(random, 2000, 3),
      scattered(random).map((cell, i) => ({
        ...cell,
        antenna: ['wall-panel', '3gpp-element', 'ceiling-omni'][i % 3],
        azimuthDeg: 360 * random.uniform(),
        tiltDeg: 10,
      })),
    ),
  ],
  'three floors': (random) =>
    [7, 7, 6].map((cells) => floorOf(random, shortWalls(random, 2000, 3), scattered(random, cells))),
  '20,000 walls': (random) => [floorOf(random, shortWalls(random, 20_000, 1), scattered(random))],
} satisfies Record<string, (random: Random) => object[]>;

export type PlanKind = keyof typeof FLOORS;

export function planFile(kind: PlanKind, model = 'multi-wall') {
  const floors = FLOORS[kind](randomStream('speed', kind));
  return { ...smallFile(), materials: MATERIALS, radio: { model }, floors };
}
