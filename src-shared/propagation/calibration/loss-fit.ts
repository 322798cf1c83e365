import { Matrix, solve } from 'ml-matrix';
import { randomStream } from '../../maths/random';

/** Bounded least squares with a Gaussian prior on each parameter, so that a few readings cannot move a value far. */

export interface Parameter {
  /** The value before the fit, which is the mean of the prior. */
  prior: number;
  /** The standard deviation of the prior. */
  sigma: number;
  min: number;
  max: number;
}

export interface Observation {
  /** The measured loss, minus the terms that are not fitted. */
  lossDb: number;
  /** The model of `lossDb`: the sum of these parameters, each times its factor. */
  terms: [parameter: number, factor: number][];
}

export const FOLDS = 5;
/** The standard deviation of the readings about the model: its initial guess, and the lower bound of its estimate. */
const SCATTER_DB = { initial: 6, min: 0.3 };
const SCATTER_ROUNDS = 6;
/** The initial guess of the scatter has the weight of this many readings. */
const SCATTER_WEIGHT = 2;

export function residualDb({ lossDb, terms }: Observation, values: readonly number[]): number {
  return terms.reduce((rest, [parameter, factor]) => rest - factor * values[parameter], lossDb);
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

/**
 * Minimises ½xᵀAx - bᵀx within the parameters' bounds, by an active-set method. Each round pins the variable that is
 * furthest out of bounds, or else frees a pinned variable whose gradient points back inside.
 */
function solveWithin(a: Matrix, b: number[], parameters: readonly Parameter[]): number[] {
  const pinned = new Map<number, number>();
  let x: number[] = [];
  for (let round = 0; round <= 4 * parameters.length; round++) {
    const free = parameters.flatMap((_, i) => (pinned.has(i) ? [] : i));
    x = parameters.map((_, i) => pinned.get(i) ?? 0);
    const descent = (i: number): number => x.reduce((rest, value, j) => rest - a.get(i, j) * value, b[i]);
    if (free.length > 0)
      solve(a.selection(free, free), Matrix.columnVector(free.map(descent)))
        .to1DArray()
        .forEach((value, k) => (x[free[k]] = value));
    const excess = (i: number): number =>
      Math.max(parameters[i].min - x[i], x[i] - parameters[i].max) / parameters[i].sigma;
    const [worst] = free.filter((i) => excess(i) > 0).sort((i, j) => excess(j) - excess(i));
    const releasable = [...pinned].find(
      ([i, bound]) => (bound === parameters[i].min ? descent(i) : -descent(i)) > 1e-9,
    );
    if (worst !== undefined)
      pinned.set(worst, x[worst] < parameters[worst].min ? parameters[worst].min : parameters[worst].max);
    else if (releasable) pinned.delete(releasable[0]);
    else break;
  }
  return x.map((value, i) => Math.min(parameters[i].max, Math.max(parameters[i].min, value)));
}

/** The maximum a posteriori values. The readings' scatter, which weighs them against the priors, is estimated too. */
export function fitLoss(parameters: readonly Parameter[], observations: readonly Observation[]): number[] {
  const gram = Matrix.zeros(parameters.length, parameters.length);
  const moments = parameters.map(() => 0);
  for (const { lossDb, terms } of observations) {
    for (const [i, factor] of terms) {
      moments[i] += factor * lossDb;
      for (const [j, other] of terms) gram.set(i, j, gram.get(i, j) + factor * other);
    }
  }
  let values: number[] = [];
  for (let round = 0, scatterDb = SCATTER_DB.initial; round < SCATTER_ROUNDS; round++) {
    const priorWeights = parameters.map(({ sigma }) => (scatterDb / sigma) ** 2);
    const withPriors = moments.map((moment, i) => moment + priorWeights[i] * parameters[i].prior);
    values = solveWithin(Matrix.add(gram, Matrix.diag(priorWeights)), withPriors, parameters);
    let squares = SCATTER_WEIGHT * SCATTER_DB.initial ** 2;
    for (const observation of observations) squares += residualDb(observation, values) ** 2;
    scatterDb = Math.max(SCATTER_DB.min, Math.sqrt(squares / (observations.length + SCATTER_WEIGHT)));
  }
  return values;
}

/** Each reading's error under a fit without it. The readings of a group, such as one position, are held out together. */
export function crossValidatedResidualsDb(
  parameters: readonly Parameter[],
  observations: readonly Observation[],
  groups: readonly string[],
): number[] {
  const random = randomStream('folds');
  const shuffled = [...new Set(groups)]
    .map((group) => ({ group, order: random.uniform() }))
    .sort((a, b) => a.order - b.order);
  const foldOf = new Map(shuffled.map(({ group }, i) => [group, i % FOLDS]));
  const outside = (fold: number): Observation[] =>
    observations.filter((_, i) => foldOf.get(groups[i]) !== fold);
  const fits = Array.from({ length: FOLDS }, (_, fold) => fitLoss(parameters, outside(fold)));
  return observations.map((observation, i) => residualDb(observation, fits[foldOf.get(groups[i]) ?? 0]));
}

/** The prior and the bounds of each kind of parameter. */
export const PRIORS = {
  exponent: (prior: number): Parameter => ({ prior, sigma: 0.6, min: 1, max: 8 }),
  offset: (prior: number): Parameter => ({ prior, sigma: 10, min: -100, max: 100 }),
  cellOffset: (prior: number): Parameter => ({ prior, sigma: 3, min: -100, max: 100 }),
  wall: (prior: number): Parameter => ({ prior, sigma: Math.max(3, 0.5 * prior), min: 0, max: 1000 }),
};
