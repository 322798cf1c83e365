import { z } from 'zod';
import { InputError } from '../../base/errors';
import { distance, type Point } from '../../geometry/point';
import { THERMAL_NOISE_DBM_PER_HZ, toDb } from '../../link/levels';
import { SHANNON } from '../../link/link-rate';
import { powerLimits } from '../../link/power-limits';
import { MAX_ANTENNAS } from '../../maths/linalg/matrix';
import { randomStream, type Random } from '../../maths/random';
import { channelAt, createProblem, MAX_CARRIERS, type Problem } from '../../solver/problem/problem';

/** The paper states no noise level. `fitted` is the extra noise at which our results match the paper's figures. */
export const EXTRA_NOISE_DB = { thermal: 0, fitted: 38 } as const;

const pathLossLaw = (perDecadeDb: number, constantDb: number, frequencyDb: number, shadowingDb: number) =>
  z
    .object({
      perDecadeDb: z.number().min(0).max(80).default(perDecadeDb),
      constantDb: z.number().min(-50).max(150).default(constantDb),
      perFrequencyDecadeDb: z.number().min(0).max(60).default(frequencyDb),
      shadowingDb: z.number().min(0).max(20).default(shadowingDb),
    })
    .prefault({});

/** The urban micro scenario of the paper's section VI-A and Table I. */
export const umiSchema = z.object({
  cells: z.int().min(1).max(50).default(4),
  users: z.int().min(1).max(500).default(12),
  carriers: z.int().min(1).max(MAX_CARRIERS).default(2),
  txAntennas: z.int().min(1).max(MAX_ANTENNAS).default(2),
  rxAntennas: z.int().min(1).max(MAX_ANTENNAS).default(2),
  radiusM: z.number().min(1).max(2000).default(15),
  cellSpacingM: z.number().min(0).max(2000).default(5),
  userSpacingM: z.number().min(0).max(2000).default(5),
  cellHeightM: z.number().min(1.1).max(100).default(10),
  userHeightM: z.number().min(1.1).max(100).default(1.5),
  frequencyMHz: z.number().min(400).max(7125).default(3500),
  bandwidthMHz: z.number().min(0.1).max(1000).default(10),
  powerDbm: z.number().min(-30).max(60).default(26),
  /** P_min as a share of P_max. The default of 1 fixes the total power, as the paper does. */
  minPowerShare: z.number().min(0).max(1).default(1),
  noiseFigureDb: z.number().min(0).max(30).default(9),
  extraNoiseDb: z.number().min(0).max(100).default(EXTRA_NOISE_DB.thermal),
  los: pathLossLaw(22, 28, 20, 3),
  nlos: pathLossLaw(36.7, 22.7, 26, 4),
  /** The two distances in Table I's line-of-sight probability. */
  losCertainM: z.number().min(0).max(2000).default(18),
  losDecayM: z.number().min(1).max(2000).default(36),
});

export type UmiSettings = z.output<typeof umiSchema>;

const MAX_PLACEMENT_TRIES = 10_000;
const LIGHT_M_PER_US = 299.792458;

function placeInDisc(radiusM: number, others: Point[], spacingM: number, random: Random): Point {
  for (let tries = 0; tries < MAX_PLACEMENT_TRIES; tries++) {
    const rangeM = radiusM * Math.sqrt(random.uniform());
    const angle = 2 * Math.PI * random.uniform();
    const at: Point = [rangeM * Math.cos(angle), rangeM * Math.sin(angle)];
    if (others.every((other) => distance(at, other) >= spacingM)) return at;
  }
  throw new InputError(
    `A circle of radius ${radiusM} m has no room left at least ${spacingM} m from every cell. Increase the radius, or reduce the spacing.`,
  );
}

export function losProbability(settings: UmiSettings, groundM: number): number {
  const near = Math.exp(-groundM / settings.losDecayM);
  return (groundM <= settings.losCertainM ? 1 : settings.losCertainM / groundM) * (1 - near) + near;
}

/** The path loss of Table I, at the 3D distance and without shadowing. */
export function umiLossDb(settings: UmiSettings, distanceM: number, lineOfSight: boolean): number {
  const { cellHeightM, userHeightM, frequencyMHz } = settings;
  const logGHz = Math.log10(frequencyMHz / 1000);
  const breakPointM = (4 * (cellHeightM - 1) * (userHeightM - 1) * frequencyMHz) / LIGHT_M_PER_US;
  const logHeights = Math.log10((cellHeightM - 1) * (userHeightM - 1));
  if (lineOfSight && distanceM > breakPointM)
    return 40 * Math.log10(distanceM) + 7.8 - 18 * logHeights + 2 * logGHz;
  const { perDecadeDb, constantDb, perFrequencyDecadeDb } = lineOfSight ? settings.los : settings.nlos;
  return perDecadeDb * Math.log10(Math.max(1, distanceM)) + constantDb + perFrequencyDecadeDb * logGHz;
}

interface UmiDrop {
  cellsAt: Point[];
  usersAt: Point[];
  problem: Problem;
}

/** One network instance. The same seed and index give the same geometry and fading at any noise level. */
export function umiDrop(settings: UmiSettings, seed: number, index: number): UmiDrop {
  const random = randomStream(seed, 'umi', index);
  const cellsAt: Point[] = [];
  while (cellsAt.length < settings.cells)
    cellsAt.push(placeInDisc(settings.radiusM, cellsAt, settings.cellSpacingM, random));
  const usersAt = Array.from({ length: settings.users }, () =>
    placeInDisc(settings.radiusM, cellsAt, settings.userSpacingM, random),
  );
  const lossesDb = usersAt.map((user) =>
    cellsAt.map((cell) => {
      const groundM = distance(user, cell);
      const lineOfSight = random.uniform() < losProbability(settings, groundM);
      const distanceM = Math.hypot(groundM, settings.cellHeightM - settings.userHeightM);
      const { shadowingDb } = lineOfSight ? settings.los : settings.nlos;
      return umiLossDb(settings, distanceM, lineOfSight) + shadowingDb * random.normal();
    }),
  );
  const problem = createProblem({
    carriers: settings.carriers,
    rxAntennas: settings.rxAntennas,
    txAntennas: cellsAt.map(() => settings.txAntennas),
    limits: cellsAt.map(() => ({
      rateModel: SHANNON,
      power: powerLimits(settings.carriers, { minTotal: settings.minPowerShare }),
    })),
    servingCell: lossesDb.map((row) => row.indexOf(Math.min(...row))),
  });
  const carrierHz = (settings.bandwidthMHz * 1e6) / settings.carriers;
  const noiseDbm =
    THERMAL_NOISE_DBM_PER_HZ + toDb(carrierHz) + settings.noiseFigureDb + settings.extraNoiseDb;
  lossesDb.forEach((row, user) =>
    row.forEach((lossDb, cell) => {
      const amplitude = Math.SQRT1_2 * 10 ** ((settings.powerDbm - lossDb - noiseDbm) / 20);
      const end = channelAt(problem, cell, user + 1, 0);
      for (let i = channelAt(problem, cell, user, 0); i < end; i++)
        problem.channels[i] = amplitude * random.normal();
    }),
  );
  return { cellsAt, usersAt, problem };
}
