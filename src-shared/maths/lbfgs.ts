import { dot } from './linalg/matrix';

/** Returns the value at `x` and writes the gradient there. It may skip the gradient if the value is below `minValue`. */
type Objective = (x: Float64Array, gradient: Float64Array, minValue?: number) => number;

/** The number of past steps that the Hessian estimate uses. */
const MEMORY = 8;
const MAX_BACKTRACKS = 20;
/** The ascent stops when this many steps together gain less than the tolerance. */
const STEPS_PER_CHECK = 10;

/** Limited-memory BFGS ascent with a backtracking line search: Nocedal and Wright, algorithms 7.4 and 7.5. */
export class Lbfgs {
  private readonly moves: Float64Array[];
  private readonly gradientChanges: Float64Array[];
  private readonly curvatures = new Float64Array(MEMORY);
  private readonly loopWeights = new Float64Array(MEMORY);
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly trial: Float64Array;
  private readonly trialGradient: Float64Array;
  private stored = 0;

  constructor(
    private readonly size: number,
    private readonly objective: Objective,
  ) {
    const vector = (): Float64Array => new Float64Array(size);
    this.moves = Array.from({ length: MEMORY }, vector);
    this.gradientChanges = Array.from({ length: MEMORY }, vector);
    this.gradient = vector();
    this.direction = vector();
    this.trial = vector();
    this.trialGradient = vector();
  }

  /** Improves `x` in place and returns its value. */
  maximise(x: Float64Array, maxSteps: number, tolerance: number): number {
    const { size, gradient, direction, trial, trialGradient } = this;
    let value = this.objective(x, gradient);
    let valueAtLastCheck = value;
    this.stored = 0;
    for (let step = 1; step <= maxSteps; step++) {
      this.chooseDirection();
      const slope = dot(gradient, 0, direction, 0, size);
      if (!(slope > 0)) break;
      let trialValue = -Infinity;
      for (let tries = 0, length = 1; tries < MAX_BACKTRACKS; tries++, length /= 3) {
        for (let i = 0; i < size; i++) trial[i] = x[i] + length * direction[i];
        const requiredValue = value + 1e-4 * length * slope;
        trialValue = this.objective(trial, trialGradient, tries < MAX_BACKTRACKS - 1 ? requiredValue : value);
        if (trialValue >= requiredValue) break;
      }
      if (!(trialValue > value)) break;
      this.storeStep(x);
      x.set(trial);
      gradient.set(trialGradient);
      value = trialValue;
      if (step % STEPS_PER_CHECK !== 0) continue;
      if (value - valueAtLastCheck < tolerance) break;
      valueAtLastCheck = value;
    }
    return value;
  }

  private storeStep(x: Float64Array): void {
    const { size, trial, gradient, trialGradient } = this;
    let curvature = 0;
    for (let i = 0; i < size; i++) curvature += (trial[i] - x[i]) * (gradient[i] - trialGradient[i]);
    // A step over which the objective is convex would make the Hessian estimate indefinite.
    if (!(curvature > 1e-16)) return;
    const slot = this.stored++ % MEMORY;
    const [move, gradientChange] = [this.moves[slot], this.gradientChanges[slot]];
    for (let i = 0; i < size; i++) {
      move[i] = trial[i] - x[i];
      gradientChange[i] = gradient[i] - trialGradient[i];
    }
    this.curvatures[slot] = curvature;
  }

  /** The two-loop recursion. Each pass over the direction also takes the dot product that the next pass needs. */
  private chooseDirection(): void {
    const { size, direction, moves, gradientChanges, curvatures, loopWeights, stored, gradient } = this;
    if (stored === 0) {
      const scale = 0.3 / Math.sqrt(dot(gradient, 0, gradient, 0, size));
      for (let i = 0; i < size; i++) direction[i] = scale * gradient[i];
      return;
    }
    const oldest = Math.max(0, stored - MEMORY);
    const newest = (stored - 1) % MEMORY;
    direction.set(gradient);
    let product = dot(moves[newest], 0, direction, 0, size);
    for (let n = stored - 1; n >= oldest; n--) {
      const slot = n % MEMORY;
      loopWeights[slot] = product / curvatures[slot];
      const next = n > oldest ? moves[(n - 1) % MEMORY] : gradientChanges[slot];
      product = addAndDot(direction, -loopWeights[slot], gradientChanges[slot], next);
    }
    const scale = curvatures[newest] / dot(gradientChanges[newest], 0, gradientChanges[newest], 0, size);
    for (let i = 0; i < size; i++) direction[i] *= scale;
    product *= scale;
    for (let n = oldest; n < stored; n++) {
      const slot = n % MEMORY;
      const weight = loopWeights[slot] - product / curvatures[slot];
      product = addAndDot(direction, weight, moves[slot], gradientChanges[(n + 1) % MEMORY]);
    }
  }
}

/** Adds weight · added to x, and returns x · other. It keeps two partial sums, so that an addition need not wait for the previous one. */
function addAndDot(x: Float64Array, weight: number, added: Float64Array, other: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (const last = x.length - 1; i < last; i += 2) {
    even += other[i] * (x[i] += weight * added[i]);
    odd += other[i + 1] * (x[i + 1] += weight * added[i + 1]);
  }
  if (i < x.length) even += other[i] * (x[i] += weight * added[i]);
  return even + odd;
}
