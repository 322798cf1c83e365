import { z } from 'zod';
import { InputError } from '../base/errors';
import { caseHint, checkHeader, formatPath, show, throwFaults, validate } from '../base/validation';
import { SHANNON } from '../link/link-rate';
import { powerLimits } from '../link/power-limits';
import { MAX_ANTENNAS } from '../maths/linalg/matrix';
import { fairRate } from './paper/utility';
import { channelAt, createProblem, MAX_CARRIERS, type Problem } from './problem/problem';
import type { Solution } from './solve';

const FORMAT = 'cellwright-problem';
/** A link 300 dB above the noise must be a mistake in the units. */
const MAX_SCALED_AMPLITUDE = 1e15;

export const PROBLEM_LIMITS = { cells: 2000, users: 20_000 } as const;

const antennas = z.int().min(1).max(MAX_ANTENNAS);
const fileSchema = z.object({
  version: z.literal(1),
  bandwidthHz: z.number().positive().max(1e15),
  carriers: z.int().min(1).max(MAX_CARRIERS),
  txAntennas: antennas,
  rxAntennas: antennas,
  cells: z
    .array(z.object({ maxPowerW: z.number().positive(), minPowerW: z.number().min(0).default(0) }))
    .min(1)
    .max(PROBLEM_LIMITS.cells),
  users: z
    .array(z.object({ cell: z.int().min(0), noiseW: z.number().positive() }))
    .min(1)
    .max(PROBLEM_LIMITS.users),
  channels: z.array(z.unknown()),
});

/** A problem, with the scales that convert its solution to watts and bit/s. */
export interface PhysicalProblem {
  problem: Problem;
  bandwidthHz: number;
  maxPowersW: number[];
}

/** Checks that `value` is nested lists of numbers with the given sizes, and appends the numbers to `out` in order. */
function collectNumbers(value: unknown, axes: [string, number][], path: number[], out: number[]): void {
  const place = (): string => formatPath(['channels', ...path]);
  if (path.length === axes.length) {
    if (!Number.isFinite(value))
      throw new InputError(`${place()} must be a finite number, not ${show(value)}.`);
    return void out.push(value as number);
  }
  const [axis, size] = axes[path.length];
  if (!Array.isArray(value) || value.length !== size) {
    const found = Array.isArray(value) ? `has ${value.length}` : 'is not a list';
    throw new InputError(`${place()} needs ${size} entries (${axis}), but ${found}.`);
  }
  for (let i = 0; i < size; i++) {
    path.push(i);
    collectNumbers(value[i], axes, path, out);
    path.pop();
  }
}

export function readProblem(json: unknown): PhysicalProblem {
  checkHeader(json, FORMAT, 1);
  const file = validate(fileSchema, json);
  const { bandwidthHz, carriers, txAntennas, rxAntennas, cells, users } = file;
  throwFaults([
    ...cells.flatMap((cell, i) =>
      cell.minPowerW > cell.maxPowerW ? `cells[${i}].minPowerW is above its maxPowerW` : [],
    ),
    // Only minPowerW has a default, so the schema would not notice that it is misspelt.
    ...cells.flatMap((_, i) => {
      const hint = caseHint(json, ['cells', i, 'minPowerW']);
      return hint ? `cells[${i}].minPowerW is missing${hint}` : [];
    }),
    ...users.flatMap(({ cell }, k) =>
      cell >= cells.length
        ? `users[${k}].cell is ${cell}, but the cells are numbered 0 to ${cells.length - 1}`
        : [],
    ),
  ]);
  const values: number[] = [];
  const axes: [string, number][] = [
    ['one per cell', cells.length],
    ['one per user', users.length],
    ['one per carrier', carriers],
    ['one per receive antenna', rxAntennas],
    ['one per transmit antenna', txAntennas],
    ['re and im', 2],
  ];
  collectNumbers(file.channels, axes, [], values);
  const problem = createProblem({
    carriers,
    rxAntennas,
    txAntennas: cells.map(() => txAntennas),
    limits: cells.map((cell) => ({
      rateModel: SHANNON,
      power: powerLimits(carriers, { minTotal: cell.minPowerW / cell.maxPowerW }),
    })),
    servingCell: users.map((user) => user.cell),
  });
  cells.forEach(({ maxPowerW }, cell) =>
    users.forEach(({ noiseW }, user) => {
      const scale = Math.sqrt(maxPowerW) / Math.sqrt(noiseW);
      for (let i = channelAt(problem, cell, user, 0); i < channelAt(problem, cell, user + 1, 0); i++) {
        problem.channels[i] = values[i] * scale;
        if (!(Math.abs(problem.channels[i]) <= MAX_SCALED_AMPLITUDE)) {
          throw new InputError(
            `channels[${cell}][${user}] is over 300 dB above users[${user}].noiseW. Check the units.`,
          );
        }
      }
    }),
  );
  return { problem, bandwidthHz, maxPowersW: cells.map((cell) => cell.maxPowerW) };
}

/** On a split problem, each of the carriers' sub-bands has its own entry in the arrays. */
export interface PhysicalSolution {
  /** [cell][carrier] */
  powersW: number[][];
  /** [cell][carrier][tx][tx][re, im] */
  covariances: number[][][][][];
  /** [user][carrier] */
  shares: number[][];
  ratesBps: number[];
  fairRateBps: number;
  /** The number of iterations. */
  sweeps: number;
  converged: boolean;
  messages: number;
  signallingBytes: number;
}

function chunks<T>(items: T[], size: number): T[][] {
  return Array.from({ length: items.length / size }, (_, i) => items.slice(i * size, (i + 1) * size));
}

export function physicalSolution(
  { problem, bandwidthHz, maxPowersW }: PhysicalProblem,
  solution: Solution,
  alpha: number,
): PhysicalSolution {
  const { allocation, iterations, converged, signalling } = solution;
  const { covariances, covarianceStart } = allocation;
  const ratesBps = Array.from(solution.rates, (rate) => (rate * bandwidthHz) / Math.LN2);
  return {
    powersW: chunks(Array.from(allocation.powers), problem.carriers).map((row, cell) =>
      row.map((share) => share * maxPowersW[cell]),
    ),
    covariances: Array.from(problem.txAntennas, (tx, cell) => {
      const entries = Array.from(covariances.subarray(covarianceStart[cell], covarianceStart[cell + 1]));
      return chunks(chunks(chunks(entries, 2), tx), tx);
    }),
    shares: chunks(Array.from(allocation.shares), problem.carriers),
    ratesBps,
    fairRateBps: fairRate(ratesBps, alpha),
    sweeps: iterations,
    converged,
    messages: signalling.messages,
    signallingBytes: signalling.bytes,
  };
}
