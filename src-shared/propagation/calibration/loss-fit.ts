import { Matrix, solve } from 'ml-matrix';
import { randomStream } from '../../maths/random';

/** Least squares that is pulled toward what was believed before, so that few readings help and many decide. */

export interface Parameter {
  /** The value before the fit, and how far from it the truth may well lie. */
  prior: number;
  spread: number;
  least: number;
  most: number;
}

export interface Observation {
  /** The measured loss, less whatever is not fitted. */
  lossDb: number;
  /** The loss is the sum of each of these parameters times its factor. */
  terms: [parameter: number, factor: number][];
}

export const FOLDS = 5;
/** The scatter that is assumed at first, and the least that is ever believed. */
const SCATTER_DB = { first: 6, least: 0.3 };
const SCATTER_ROUNDS = 6;
/** The first guess counts as this many readings. */
const SCATTER_WEIGHT = 2;

export function residualDb({ lossDb, terms }: Observation, values: readonly number[]): number {
  return terms.reduce((rest, [parameter, factor]) => rest - factor * values[parameter], lossDb);
}

export function rootMeanSquare(values: readonly number[]): number {
  return Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
}

/** Minimises ½xᵀAx - bᵀx within the bounds, by an active set: the worst offender is pinned, and a pin that holds x back is freed. */
function solveWithin(a: Matrix, b: number[], parameters: readonly Parameter[]): number[] {
  const pinned = new Map<number, number>();
  let x: number[] = [];
  for (let round = 0; round <= 4 * parameters.length; round++) {
    const free = parameters.flatMap((_, i) => (pinned.has(i) ? [] : i));
    x = parameters.map((_, i) => pinned.get(i) ?? 0);
    const push = (i: number): number => x.reduce((rest, value, j) => rest - a.get(i, j) * value, b[i]);
    if (free.length > 0)
      solve(a.selection(free, free), Matrix.columnVector(free.map(push)))
        .to1DArray()
        .forEach((value, k) => (x[free[k]] = value));
    const excess = (i: number): number =>
      Math.max(parameters[i].least - x[i], x[i] - parameters[i].most) / parameters[i].spread;
    const [worst] = free.filter((i) => excess(i) > 0).sort((i, j) => excess(j) - excess(i));
    const held = [...pinned].find(
      ([i, bound]) => (bound === parameters[i].least ? push(i) : -push(i)) > 1e-9,
    );
    if (worst !== undefined)
      pinned.set(
        worst,
        x[worst] < parameters[worst].least ? parameters[worst].least : parameters[worst].most,
      );
    else if (held) pinned.delete(held[0]);
    else break;
  }
  return x.map((value, i) => Math.min(parameters[i].most, Math.max(parameters[i].least, value)));
}

/** The most probable values. The readings' scatter, which weighs them against the priors, is estimated along the way. */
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
  for (let round = 0, scatterDb = SCATTER_DB.first; round < SCATTER_ROUNDS; round++) {
    const pulls = parameters.map(({ spread }) => (scatterDb / spread) ** 2);
    values = solveWithin(
      Matrix.add(gram, Matrix.diag(pulls)),
      moments.map((moment, i) => moment + pulls[i] * parameters[i].prior),
      parameters,
    );
    const squares = observations.reduce(
      (sum, each) => sum + residualDb(each, values) ** 2,
      SCATTER_WEIGHT * SCATTER_DB.first ** 2,
    );
    scatterDb = Math.max(SCATTER_DB.least, Math.sqrt(squares / (observations.length + SCATTER_WEIGHT)));
  }
  return values;
}

/** Each reading's error under a fit that has not seen it. Those of one `group`, such as one position, are held out together. */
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
  const fits = Array.from({ length: FOLDS }, (_, fold) =>
    fitLoss(
      parameters,
      observations.filter((_each, i) => foldOf.get(groups[i]) !== fold),
    ),
  );
  return observations.map((observation, i) => residualDb(observation, fits[foldOf.get(groups[i]) ?? 0]));
}

/** How far each kind of parameter may well be from its default. */
export const PRIORS = {
  exponent: (prior: number): Parameter => ({ prior, spread: 0.6, least: 1, most: 8 }),
  offset: (prior: number): Parameter => ({ prior, spread: 10, least: -100, most: 100 }),
  cellOffset: (prior: number): Parameter => ({ prior, spread: 3, least: -100, most: 100 }),
  wall: (prior: number): Parameter => ({ prior, spread: Math.max(3, 0.5 * prior), least: 0, most: 1000 }),
};
