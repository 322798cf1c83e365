import { readScenario } from '@shared/loading/read-scenario';
import { randomStream } from '@shared/maths/random';

const [WIDTH_M, DEPTH_M, ROOM_M] = [100, 60, 5];

export interface TowerOptions {
  /** The share of the 5 m rooms' sides that have a wall. */
  wallShare?: number;
  cellsAcross?: number;
  cellsDeep?: number;
  usersPerFloor?: number;
  slabLossDb?: number;
  seed?: number;
}

/** An office block of 100 x 60 m on four carriers: by default 20 cells, 200 users and about 300 walls a floor. */
export function towerFile(floors: number, options: TowerOptions = {}) {
  const {
    wallShare = 0.6,
    cellsAcross = 5,
    cellsDeep = 4,
    usersPerFloor = 200,
    slabLossDb = 20,
    seed = 1,
  } = options;
  const outline = [
    [0, 0],
    [WIDTH_M, 0],
    [WIDTH_M, DEPTH_M],
    [0, DEPTH_M],
  ];
  const floor = (level: number) => {
    const random = randomStream(seed, 'tower', level);
    const walls = [];
    for (let x = 0; x < WIDTH_M; x += ROOM_M) {
      for (let y = 0; y < DEPTH_M; y += ROOM_M) {
        for (const to of [
          [x + ROOM_M, y],
          [x, y + ROOM_M],
        ])
          if (random.uniform() < wallShare)
            walls.push({ from: [x, y], to, material: random.uniform() < 0.15 ? 'heavy' : 'light' });
      }
    }
    const spread = (index: number, count: number, lengthM: number) =>
      ((index + 0.25 + random.uniform() / 2) * lengthM) / count;
    const cells = Array.from({ length: cellsAcross * cellsDeep }, (_, c) => ({
      id: `c${level}-${c}`,
      at: [
        spread(c % cellsAcross, cellsAcross, WIDTH_M),
        spread(Math.floor(c / cellsAcross), cellsDeep, DEPTH_M),
      ],
      heightM: 2.7,
      powerDbm: 24,
      antenna: 'isotropic',
    }));
    const zones = [{ polygon: outline, users: usersPerFloor }];
    return {
      id: `f${level}`,
      elevationM: 3.5 * level,
      heightM: 3.5,
      slabLossDb,
      outline,
      walls,
      cells,
      zones,
    };
  };
  return {
    format: 'cellwright-scenario',
    version: 1,
    name: `Tower of ${floors}`,
    radio: { frequencyMHz: 3600, bandwidthMHz: 80, carriers: 4, subcarrierKHz: 30, model: 'multi-wall' },
    materials: [
      { id: 'light', lossDb: 3 },
      { id: 'heavy', lossDb: 10 },
    ],
    floors: Array.from({ length: floors }, (_, level) => floor(level)),
  };
}

export const tower = (floors: number, options?: TowerOptions) => readScenario(towerFile(floors, options));
