import { evenPowers, nearestPowers, type PowerLimits } from '../../link/power-limits';
import { addForward, scratchMatrix, setIdentity, trace } from '../../maths/linalg/matrix';
import type { Random } from '../../maths/random';
import { blockStarts, usersByCell, type Problem } from './problem';

/** The paper's P, Q and A. */
export interface Allocation {
  /** [cell][carrier] The powers p, as shares of the cell's budget. */
  readonly powers: Float64Array;
  /** [cell][carrier][tx][tx] The precoders Q, each of trace 1. */
  readonly covariances: Float64Array;
  /** [cell] The offset of each cell's covariances. */
  readonly covarianceStart: Int32Array;
  /** [user][carrier] The shares a of the serving cell's airtime. */
  readonly shares: Float64Array;
}

/** Equal power within the limits, Q = I/N_T and equal shares. A cell without users is silent. */
export function equalAllocation(problem: Problem): Allocation {
  const { carriers, txAntennas, servingCell } = problem;
  const covarianceStart = blockStarts(txAntennas.map((tx) => 2 * carriers * tx * tx));
  const powers = new Float64Array(txAntennas.length * carriers);
  const covariances = new Float64Array(covarianceStart[txAntennas.length]);
  const shares = new Float64Array(servingCell.length * carriers);
  usersByCell(problem).forEach((users, cell) => {
    const tx = txAntennas[cell];
    if (users.length > 0) powers.set(evenPowers(problem.limits[cell].power), cell * carriers);
    for (let m = 0; m < carriers; m++) {
      setIdentity(covariances, covarianceStart[cell] + 2 * m * tx * tx, tx, 1 / tx);
      for (const user of users) shares[user * carriers + m] = 1 / users.length;
    }
  });
  return { powers, covariances, covarianceStart, shares };
}

export function copyAllocation(allocation: Allocation): Allocation {
  const { powers, covariances, shares } = allocation;
  return { ...allocation, powers: powers.slice(), covariances: covariances.slice(), shares: shares.slice() };
}

/** Positive random numbers that add up to 1. */
function randomSimplex(count: number, random: Random): number[] {
  const draws = Array.from({ length: count }, () => 1e-3 - Math.log(1 - random.uniform()));
  const total = draws.reduce((sum, draw) => sum + draw, 0);
  return draws.map((draw) => draw / total);
}

/** Brings one cell's powers, whose total is within the limits already, under the carriers' upper bounds. */
export function underCarrierBounds(powers: ArrayLike<number>, limits: PowerLimits): ArrayLike<number> {
  return limits.maxPerCarrier.some((max, m) => powers[m] > max) ? nearestPowers(powers, limits) : powers;
}

/** A copy of `start` in which the given cells have random feasible powers, precoders and shares. */
export function randomised(problem: Problem, start: Allocation, cells: number[], random: Random): Allocation {
  const { carriers } = problem;
  const allocation = copyAllocation(start);
  const { powers, covariances, covarianceStart, shares } = allocation;
  const usersOf = usersByCell(problem);
  const identity = scratchMatrix();
  for (const cell of cells) {
    const [users, tx] = [usersOf[cell], problem.txAntennas[cell]];
    if (users.length === 0) continue;
    const factor = new Float64Array(2 * tx * tx);
    setIdentity(identity, 0, tx, 1);
    const limits = problem.limits[cell].power;
    const split = randomSimplex(carriers, random).map((share) => share * limits.maxTotal);
    powers.set(underCarrierBounds(split, limits), cell * carriers);
    for (let m = 0; m < carriers; m++) {
      const at = covarianceStart[cell] + 2 * m * tx * tx;
      for (let i = 0; i < factor.length; i++) factor[i] = random.normal();
      setIdentity(covariances, at, tx, 0);
      addForward(factor, 0, identity, 0, tx, tx, 1, covariances, at);
      const total = trace(covariances, at, tx);
      for (let i = 0; i < factor.length; i++) covariances[at + i] /= total;
      randomSimplex(users.length, random).forEach((share, u) => (shares[users[u] * carriers + m] = share));
    }
  }
  return allocation;
}

export function randomAllocation(problem: Problem, random: Random): Allocation {
  return randomised(problem, equalAllocation(problem), [...problem.txAntennas.keys()], random);
}

/** A perturbation goes this share of the way to a random allocation. */
const PERTURBATION = 0.1;

/** An allocation near `start`. The feasible set is convex, so it is feasible if `start` is. */
export function perturbed(problem: Problem, start: Allocation, random: Random): Allocation {
  const allocation = randomAllocation(problem, random);
  for (const block of ['powers', 'covariances', 'shares'] as const) {
    const [from, to] = [start[block], allocation[block]];
    for (let i = 0; i < to.length; i++) to[i] = from[i] + PERTURBATION * (to[i] - from[i]);
  }
  return allocation;
}
